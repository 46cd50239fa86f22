// A picture or a `.npy` file: its size beside gzip's, and what each step saves.

import type { Explanation } from "../worker/explain.js";
import type { Grid } from "../worker/grid.js";
import { drawSizes, sayVerdict } from "./bars.js";
import { offerSamples, onFileChosen } from "./choose.js";
import { byId, reportTo, say, whileBusy } from "./dom.js";
import { countOf, formatCount } from "./format.js";
import { GRIDS, type GridSample } from "./grids.js";
import { Lane } from "./lane.js";
import { rowsOf } from "./savings.js";

const PIXELS: Record<number, string> = { 1: "grey", 3: "RGB", 4: "RGBA" };

const LEVELS = [
  { name: "1", label: "Level 1, the default", level: 1 },
  { name: "2", label: "Level 2", level: 2 },
] as const;

type Level = (typeof LEVELS)[number]["level"];

const status = byId("grid-status", HTMLElement);
const result = byId("grid-result", HTMLElement);
const preview = byId("grid-preview", HTMLCanvasElement);
const lane = new Lane();

export function looksLikeArray({ name, type }: File): boolean {
  return type.startsWith("image/") || /\.npy$/i.test(name);
}

function summarize({ kind, element, shape }: Explanation): string {
  const sides = shape.map(formatCount);
  if (kind === "picture") return `${sides[1]} × ${sides[0]} pixels, ${PIXELS[shape[2]!]}`;
  return `an array of ${sides.join(" × ") || 1} ${element}`;
}

function drawTotals({ kind, sizes, verified }: Explanation, source: File | Grid): void {
  const gzip = { name: "gzip", note: "CompressionStream", size: sizes.gzip };
  const rows = [
    { name: "Unpacked", note: "", size: sizes.plain },
    gzip,
    { name: "Huffle", note: "compress, with the shape", size: sizes.huffle },
  ];
  if (kind === "picture" && source instanceof File)
    rows.push({ name: "Your file", note: "its format may be lossy", size: source.size });
  drawSizes(byId("grid-sizes", HTMLElement), rows, (size) => countOf(size, "byte"));
  sayVerdict(byId("grid-verdict", HTMLElement), sizes.huffle, gzip, verified);
}

function drawPreview(image: ImageData): void {
  preview.width = image.width;
  preview.height = image.height;
  preview.getContext("2d")!.putImageData(image, 0, 0);
  preview.hidden = false;
}

async function show(name: string, source: File | Grid, level: Level): Promise<void> {
  say(status, `Measuring ${name}…`);
  preview.hidden = true;
  const explanation = await whileBusy(result, lane.run("explain", source, level));
  const { sizes, savings, thumbnail } = explanation;
  say(status, `${name}: ${summarize(explanation)}.`);
  if (thumbnail) drawPreview(thumbnail);
  drawTotals(explanation, source);
  byId("savings", HTMLElement).replaceChildren(...rowsOf(savings));
  const limit = `The sizes above are of the whole array. The steps below are of only ${countOf(savings.size, "byte")}, from places spread through it.`;
  say(byId("grid-limit", HTMLElement), savings.size < sizes.plain ? limit : "");
}

/** Returns the way to open a file. */
export function setUpArrays(): (file: File) => void {
  let level: Level = 1;
  let refresh: () => void;
  function use(name: string, source: File | Grid, sample?: GridSample): void {
    mark(sample);
    refresh = () => void show(name, source, level).catch(reportTo(status, `Cannot read ${name}`));
    refresh();
  }
  const useSample = (sample: GridSample): void => use(sample.name, sample.make(), sample);
  const useFile = (file: File): void => use(file.name, file);

  const mark = offerSamples("grid", GRIDS, useSample);
  const markLevel = offerSamples("level", LEVELS, (chosen) => {
    level = chosen.level;
    refresh();
  });
  markLevel(LEVELS[0]);
  onFileChosen(byId("grid-file", HTMLInputElement), useFile);
  useSample(GRIDS[0]!);
  return useFile;
}
