// Arrays that call for every step of `auto`, alone and together. Each is a signal of integers, on a
// scale, perhaps with holes and with the extremes of its element.

import type { CompressOptions, Element } from "huffle";
import { ELEMENTS } from "../../src/contract/names.js";
import { widthOf } from "../../src/elements.js";
import { extremes } from "../support/stepped.js";
import type { Random } from "./random.js";

interface Geometry {
  channels: number;
  /** In elements. */
  row: number;
  options: CompressOptions;
}

function geometry(random: Random): Geometry {
  const channels = random.pick([1, 1, 1, 1, 1, 1, 2, 3, 3, 4, 2 + random.below(20), 17]);
  const columns = 2 + random.below(random.pick([8, 70, 70]));
  const options = random.pick<CompressOptions>([
    {},
    { channels },
    { shape: [0, channels] },
    { shape: [0, columns, channels] },
    { shape: [0, columns, channels] },
    { shape: [0, 2 + random.below(4), columns, channels] },
  ]);
  return { channels, row: columns * channels, options };
}

/** Returns each integer in turn. It is the sum of some of: a row like the last, a walk that channels share, a ringing, and noise. */
function signal(random: Random, { channels, row }: Geometry): (i: number) => number {
  const spread = (limit: number): number => (random.oneIn(2) ? 1 : 2 + random.scaled(limit));
  // A walk that holds still for a while makes runs.
  const hold = random.oneIn(4) ? 2 + random.below(30) : 1;
  const [roughness, stride, noise] =
    hold > 1 ? [1, 2 + random.scaled(1e6), 1] : [spread(1e6), spread(2000), spread(8)];
  const levels = Array.from({ length: row }, () => random.below(roughness));
  const loudness = random.oneIn(3) ? 2 + random.scaled(1e5) : 0;
  let [walk, ringing, before] = [0, 0, 0];
  return (i) => {
    if (i % channels === 0 && loudness)
      [ringing, before] = [
        Math.round(1.3 * ringing - 0.98 * before) + random.below(loudness),
        ringing,
      ];
    if (i % channels === 0 && (hold === 1 || random.oneIn(hold)))
      walk += random.below(stride) - (stride >> 1);
    return levels[i % row]! + walk + ringing + (noise > 1 ? random.below(noise) : 0);
  };
}

/** Writes 8 bytes that start with an element. The next element overwrites the rest. */
type Write = (view: DataView, at: number, value: number) => void;

const writeInteger: Write = (view, at, value) => {
  view.setUint32(at, value, true);
  view.setUint32(at + 4, Math.floor(value / 2 ** 32), true);
};

const FLOAT_WRITERS: Partial<Record<Element, Write>> = {
  f32: (view, at, value) => view.setFloat32(at, value, true),
  f64: (view, at, value) => view.setFloat64(at, value, true),
};

/** Writes the entry of a table of any bits that a value picks. */
function lookUp(bits: ArrayBuffer): Write {
  const words = new Uint32Array(bits);
  return (view, at, value) => {
    const entry = 2 * (Math.abs(value) % (words.length / 2));
    view.setUint32(at, words[entry]!, true);
    view.setUint32(at + 4, words[entry + 1]!, true);
  };
}

function scale(random: Random, element: Element | undefined): Write {
  if (random.oneIn(4)) return lookUp(random.bytes(8 * (1 + random.scaled(400))).buffer);
  const factor = random.pick([1, 1, 1, 6, 256, 1000, 1 + random.scaled(2 ** 30)]);
  const writeFloat = element && FLOAT_WRITERS[element];
  if (!writeFloat) {
    const base = random.pick([0, 17, -random.scaled(2 ** 50)]);
    return (view, at, value) => writeInteger(view, at, value * factor + base);
  }
  const tiny = element === "f32" ? 2 ** -149 : 2 ** -1074;
  const [step, base, divisor] = random.pick([
    [1, 0, 10 ** random.below(8)],
    [1, 0, 10 ** random.below(8)],
    [0.0018311, 273.15, 1],
    [180 / 2 ** 31, -0, 1],
    [random.pick([tiny, 2 ** 120, 1e300, Math.PI]), 0, 1],
  ] as const);
  return (view, at, value) => writeFloat(view, at, (value * factor * step + base) / divisor);
}

const EXTREMES = new Map(
  ELEMENTS.map((element) => [element, lookUp(BigUint64Array.from(extremes(element)).buffer)]),
);

export interface Sample {
  bytes: Uint8Array;
  /** What a caller might say of it. */
  options: CompressOptions;
}

/** `size` bytes of an array. Without an element, its width is for `auto` to find. */
export function makeArray(random: Random, size: number, element: Element | undefined): Sample {
  const width = element ? widthOf(element) : random.pick([1, 2, 3, 4, 8]);
  const shape = geometry(random);
  const [valueAt, write] = [signal(random, shape), scale(random, element)];
  const writeExtreme = EXTREMES.get(element ?? "f64")!;
  // In thousandths of the elements.
  const holes = random.pick([0, 0, 0, 0, 300, 900, 990]);
  const strays = holes + random.pick([0, 0, 2, 20, random.scaled(1000)]);
  const fill = random.pick([0, random.below(20)]);

  const view = new DataView(new ArrayBuffer(size + 8));
  for (let at = 0, i = 0; at < size; at += width, i++) {
    const value = valueAt(i);
    const lot = strays && random.below(1000);
    if (lot >= strays) write(view, at, value);
    else writeExtreme(view, at, lot < holes ? fill : random.below(1000));
  }
  return { bytes: new Uint8Array(view.buffer, 0, size), options: shape.options };
}
