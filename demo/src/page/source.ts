// The input that the comparison and the plot work on, and the ways to choose it.

import type { CompressOptions, Element } from "huffle";
import { offerSamples, onFileChosen } from "./choose.js";
import { byId, say } from "./dom.js";
import { countOf } from "./format.js";
import { type Sample, SAMPLES } from "./samples.js";

export interface Source {
  file: File;
  element: Element | undefined;
}

/** The input, its packed form and its restored form are all in memory at once. */
const MAX_SIZE = 500e6;

const ELEMENT_CODERS = ["auto", "static", "blockwise"];

/** The bytes in one of the source's values. */
export function widthOf({ element }: Source): number {
  return element ? Number(element.replace(/\D+/, "")) / 8 : 1;
}

/** `options` with the source's element, which a tree method takes in halves if it has 64 bits. */
export function optionsFor(source: Source, options: CompressOptions): CompressOptions {
  const halves = widthOf(source) === 8 && !ELEMENT_CODERS.includes(options.method ?? "auto");
  return { ...options, element: halves ? "u32" : source.element };
}

/** Calls `onChange` with each new source, or with none. Returns the way to open a file. */
export function setUpSource(onChange: (source?: Source) => void): (file: File) => void {
  const text = byId("text", HTMLTextAreaElement);
  const elements = byId("element", HTMLSelectElement);
  const status = byId("source-status", HTMLElement);
  let file: File;

  function announce(): void {
    const size = `${file.name}: ${countOf(file.size, "byte")}`;
    const usable = file.size > 0 && file.size <= MAX_SIZE;
    if (usable) say(status, size);
    else if (file.size === 0) say(status, `${size}. There is nothing to compress.`);
    else say(status, `${size}. This page takes up to 500 MB; use the huffle command.`, "bad");
    const element = (elements.value || undefined) as Element | undefined;
    onChange(usable ? { file, element } : undefined);
  }

  function use(next: File, origin: Sample | "text" | "file"): void {
    const sample = typeof origin === "object" ? origin : undefined;
    mark(sample);
    if (origin !== "text") text.value = "";
    elements.value = sample?.element ?? "";
    file = next;
    announce();
  }

  const useSample = (sample: Sample): void => use(new File([sample.make()], sample.name), sample);
  const useFile = (chosen: File): void => use(chosen, "file");

  const mark = offerSamples("sample", SAMPLES, useSample);
  text.oninput = () => use(new File([text.value], "text.txt"), "text");
  elements.onchange = announce;
  onFileChosen(byId("file", HTMLInputElement), useFile);
  useSample(SAMPLES[0]!);
  return useFile;
}
