// Bits a symbol along the input, for the methods chosen.

import type { MethodName } from "huffle";
import { Chart, type Line } from "./chart.js";
import { byId, choice, html, reportTo, say } from "./dom.js";
import { countOf, formatCount, formatSize } from "./format.js";
import { Lane } from "./lane.js";
import { optionsFor, type Source, widthOf } from "./source.js";

/** A flush keeps the model of these, so it shows what they spend without changing it. */
const FOLLOWED: MethodName[] = ["mplus", "m", "vitter", "fgk", "blockwise"];

/** These look at a whole block first, so a flush would change what they spend. */
const AVERAGED: MethodName[] = ["static", "forward", "hybrid", "auto"];

const METHODS = [...FOLLOWED, ...AVERAGED];

const MAX_SIZE = 8e6;
const MAX_STRETCHES = 100;

/** In a stretch of fewer symbols, the flush itself would be much of the cost. */
const MIN_STRETCH = 200;

const slider = byId("window", HTMLInputElement);
const status = byId("adapt-status", HTMLElement);
const chart = new Chart(byId("chart", HTMLElement), byId("readout", HTMLElement));
const lane = new Lane();
const chosen = new Set<MethodName>(["mplus", "vitter", "static"]);
const means = new Map(METHODS.map((method) => [method, html("small")]));

let source: Source | undefined;

/** What has been worked out for the present source and window. */
const lines = new Map<MethodName, Line>();

const windowSize = (): number => 2 ** slider.valueAsNumber;

/** Where each stretch ends, in bytes. Each holds whole symbols. */
function stretchEnds(of: Source): number[] {
  const width = widthOf(of);
  const symbols = Math.floor(Math.min(of.file.size, MAX_SIZE) / width);
  const count = Math.min(Math.floor(symbols / MIN_STRETCH), MAX_STRETCHES);
  return Array.from({ length: count }, (_, i) => width * Math.floor(((i + 1) * symbols) / count));
}

async function lineOf(of: Source, method: MethodName, ends: number[]): Promise<Line> {
  const size = ends.at(-1)!;
  const level = AVERAGED.includes(method);
  const options = optionsFor(of, { method, window: method === "mplus" ? windowSize() : undefined });
  const spent = await lane.run("spending", of.file.slice(0, size), options, level ? [size] : ends);
  const rate = (bytes: number, over: number): number => (8 * bytes * widthOf(of)) / over;
  const total = spent.reduce((sum, bytes) => sum + bytes);
  const mean = rate(total, size);
  const values = ends.map((end, i) => (level ? mean : rate(spent[i]!, end - (ends[i - 1] ?? 0))));
  return { method, level, mean, values };
}

function draw(ends: number[]): void {
  const shown = METHODS.flatMap((method) => (chosen.has(method) && lines.get(method)) || []);
  for (const [method, mean] of means)
    mean.textContent = shown.find((line) => line.method === method)?.mean.toFixed(2) ?? "";
  chart.draw(ends, shown);

  const headings = ["Up to byte", ...shown.map(({ method }) => method)];
  const cellsAt = (end: number, i: number): HTMLElement[] => [
    html("th", { scope: "row" }, formatCount(end)),
    ...shown.map(({ values }) => html("td", {}, values[i]!.toFixed(2))),
  ];
  byId("numbers", HTMLTableElement).replaceChildren(
    html("tr", {}, ...headings.map((heading) => html("th", { scope: "col" }, heading))),
    ...ends.map((end, i) => html("tr", {}, ...cellsAt(end, i))),
  );
}

async function refresh(): Promise<void> {
  lane.abandon();
  slider.ariaValueText = countOf(windowSize(), "symbol");
  byId("window-size", HTMLElement).textContent = slider.ariaValueText;
  const ends = source ? stretchEnds(source) : [];
  draw(ends);
  if (!source || ends.length < 2)
    return say(status, `A plot needs at least ${2 * MIN_STRETCH} symbols.`);

  say(status, "Working…");
  for (const method of chosen) {
    if (lines.has(method)) continue;
    lines.set(method, await lineOf(source, method, ends));
    draw(ends);
  }
  const { name, size } = source.file;
  const part = size > MAX_SIZE ? `the first ${formatSize(MAX_SIZE)} of ` : "";
  say(status, `Bits for each ${8 * widthOf(source)}-bit symbol of ${part}${name}`);
}

function update(): void {
  refresh().catch(reportTo(status));
}

export function setUpPlot(): void {
  for (const method of METHODS) {
    const swatch = html("i", { class: AVERAGED.includes(method) ? "swatch level" : "swatch" });
    swatch.style.color = `var(--${method})`;
    const toggle = (checked: boolean): void => {
      if (checked) chosen.add(method);
      else chosen.delete(method);
      update();
    };
    const box = { type: "checkbox", name: "line", value: method } as const;
    byId("lines", HTMLElement).append(
      choice(box, chosen.has(method), toggle, swatch, method, means.get(method)!),
    );
  }
  slider.oninput = () => {
    lines.delete("mplus");
    update();
  };
}

export function plot(next?: Source): void {
  source = next;
  lines.clear();
  update();
}
