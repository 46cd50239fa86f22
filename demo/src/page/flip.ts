// One flipped bit, and what two methods can still make of the text.

import type { CompressOptions } from "huffle";
import type { Damage, Fate } from "../worker/damage.js";
import { byId, html, reportTo, say } from "./dom.js";
import { countOf, formatCount } from "./format.js";
import { Lane } from "./lane.js";
import { PROSE } from "./prose.js";

const CODERS: CompressOptions[] = [{ method: "vitter" }, { method: "blockwise" }];

const text = byId("flip-text", HTMLTextAreaElement);
const slider = byId("flip-at", HTMLInputElement);
const status = byId("flip-status", HTMLElement);
const lane = new Lane();
const panes = CODERS.map(({ method }) => ({
  summary: byId(`${method}-summary`, HTMLElement),
  output: byId(`${method}-text`, HTMLElement),
}));

function drawRun({ fate, bytes }: Damage["runs"][number]): HTMLElement {
  const visible = new TextDecoder().decode(bytes).replace(/[^\P{Cc}\n\t]/gu, "·");
  return html(fate === "intact" ? "span" : "mark", { class: fate }, visible);
}

function summarize({ bit, bits, runs }: Damage): string {
  const bytesWith = (wanted: Fate): number =>
    runs.reduce((sum, { fate, bytes }) => sum + (fate === wanted ? bytes.length : 0), 0);
  const flipped = `Bit ${formatCount(bit + 1)} of ${formatCount(bits)}`;
  if (runs.length === 0) return `${flipped}: nothing could be salvaged`;
  const shifted = bytesWith("shifted") > 0 ? `, ${formatCount(bytesWith("shifted"))} shifted` : "";
  return `${flipped}: ${countOf(bytesWith("garbled"), "byte")} garbled${shifted}`;
}

async function flip(): Promise<void> {
  lane.abandon();
  const share = slider.valueAsNumber / Number(slider.max);
  slider.ariaValueText = `${(100 * share).toFixed(1)}% of the way in`;
  byId("flip-share", HTMLElement).textContent = slider.ariaValueText;
  for (const part of panes.flatMap(({ summary, output }) => [summary, output]))
    part.replaceChildren();
  say(status, text.value ? "" : "Type some text to damage.");
  if (!text.value) return;

  const results = await lane.run("damage", new TextEncoder().encode(text.value), CODERS, share);
  for (const [i, { summary, output }] of panes.entries()) {
    summary.textContent = summarize(results[i]!);
    output.append(...results[i]!.runs.map(drawRun));
    const first = output.querySelector("mark");
    output.scrollTop = (first?.offsetTop ?? 0) - output.clientHeight / 3;
  }
}

export function setUpFlip(): void {
  const update = (): void => void flip().catch(reportTo(status));
  text.value = PROSE;
  text.oninput = slider.oninput = update;
  byId("flip-random", HTMLButtonElement).onclick = () => {
    slider.valueAsNumber = Math.round(Math.random() * Number(slider.max));
    update();
  };
  update();
}
