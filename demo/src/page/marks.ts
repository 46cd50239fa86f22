// A message as text, marked with its literals and matches. Those count in bytes, so a character may
// belong to more than one.

import type { Run } from "../worker/runs.js";
import { html } from "./dom.js";
import { countOf } from "./format.js";

const decoder = new TextDecoder("utf-8", { ignoreBOM: true });

/** Control characters but the tab, and what a decoder gives for bytes that are not UTF-8. */
const NOT_TEXT = /[^\P{Cc}\t]|\uFFFD/u;

/** The character that `bytes` start with, or else their first byte in hexadecimal. */
function firstCharacter(bytes: Uint8Array): { text: string; length: number } {
  const lead = bytes[0]!;
  const length = lead < 0xc0 ? 1 : lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
  const text = decoder.decode(bytes.subarray(0, length));
  if (!NOT_TEXT.test(text)) return { text, length };
  return { text: `\\x${lead.toString(16).padStart(2, "0")}`, length: 1 };
}

function describe({ kind, length, distance, bits }: Run): string {
  const what = {
    literal: countOf(length, "literal"),
    match: `A match of ${countOf(length, "byte")} from ${countOf(distance, "byte")} back`,
    stored: `${countOf(length, "byte")} stored`,
  };
  return `${what[kind]}: ${countOf(bits, "bit")}`;
}

/** A mark for each run, and one for each character that runs share. */
export function marksOf(bytes: Uint8Array, runs: Run[]): HTMLElement[] {
  const stretches: { text: string; runs: Run[] }[] = [];
  for (let at = 0; at < bytes.length;) {
    const { text, length } = firstCharacter(bytes.subarray(at));
    const own = runs.filter((run) => run.start < at + length && at < run.start + run.length);
    const last = stretches.at(-1);
    if (last && last.runs[0] === own.at(-1)) last.text += text;
    else stretches.push({ text, runs: own });
    at += length;
  }
  return stretches.map(({ text, runs }) => {
    const { kind } = runs[0]!;
    const isMixed = runs.some((run) => run.kind !== kind);
    return html(
      "mark",
      { class: isMixed ? "mixed" : kind, title: runs.map(describe).join("\n") },
      text,
    );
  });
}
