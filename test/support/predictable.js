// Seeded signals and grids that suit linear prediction, and the predictions that a frame turns out to have.

import { decode } from "../reference/index.ts";
import { random } from "./data.js";
import { series } from "./shapes.js";
import { widthOf } from "./stepped.js";

/** The columns of a surface or a picture, unless others are asked for. */
export const COLUMNS = 75;

const range = (n, at) => Array.from({ length: n }, (_, i) => at(i));
const bell = (next) => next() + next() - next() - next();

/** Scales numbers so that the largest in magnitude is 1. */
function normalised(values) {
  const peak = values.reduce((most, x) => Math.max(most, Math.abs(x)), Number.MIN_VALUE);
  return values.map((x) => x / peak);
}

const interleaved = (count, channels) =>
  range(count, (i) => channels[i % channels.length][Math.floor(i / channels.length)]);

// Each of these takes a count, a generator and a number of columns, and returns numbers from -1 to 1.

/** Noise through two sharp resonators, as a voice or an instrument makes. */
export function resonant(count, next) {
  let values = range(count, () => bell(next));
  for (const angle of [0.4 + 0.2 * next(), 1.1 + 0.3 * next()]) {
    let [last, before] = [0, 0];
    values = values.map((x) => {
      [last, before] = [x + 2 * 0.99 * Math.cos(angle) * last - 0.99 ** 2 * before, last];
      return last;
    });
  }
  return normalised(values);
}

/** Two channels that hear one source, the second more quietly and with a little of another. */
export function stereo(count, next) {
  const [source, other] = range(2, () => resonant(Math.ceil(count / 2), next));
  return interleaved(count, [source, source.map((x, i) => 0.6 * x + 0.05 * other[i])]);
}

/** Waves that run across the rows at a slant, with noise. */
export function surface(count, next, columns = COLUMNS) {
  const waves = range(4, () => [0.2 + 0.6 * next(), 1.4 * next() - 0.7, 6 * next()]);
  const heightAt = (x, y) =>
    waves.reduce((sum, [across, down, phase]) => sum + Math.sin(across * x + down * y + phase), 0);
  return normalised(
    range(count, (i) => heightAt(i % columns, Math.floor(i / columns)) + 0.02 * bell(next)),
  );
}

/** Channels that share a surface and two kinds of grain, in different measures. The second has the least of its own. */
function picture(channels) {
  return (count, next, columns = COLUMNS) => {
    const pixels = Math.ceil(count / channels);
    const light = surface(pixels, next, columns);
    const [grain, tint] = range(2, () => range(pixels, () => 0.04 * bell(next)));
    const measures = [
      [0.7, 1],
      [0.8, 0],
      [0.6, -0.7],
      [0.5, 0.6],
    ].slice(0, channels);
    const planes = measures.map(([gain, colour]) =>
      light.map((x, i) => gain * (x + grain[i]) + colour * tint[i] + 0.002 * bell(next)),
    );
    return interleaved(count, planes);
  };
}

export const rgb = picture(3);
export const rgba = picture(4);

export const SOURCES = { resonant, stereo, surface, rgb, rgba };

/** The `shape` to compress a source with. */
export const shapeOf = (source, columns = COLUMNS) =>
  ({
    resonant: [0],
    stereo: [0, 2],
    surface: [0, columns],
    rgb: [0, columns, 3],
    rgba: [0, columns, 4],
  })[source];

function bitsOfDecimal(element, k) {
  if (element === "f64") return new BigUint64Array(Float64Array.of(k / 100).buffer)[0];
  return new Uint32Array(Float32Array.of(k / 100).buffer)[0];
}

/**
 * The bytes of `count` elements of a source, as integers that span `bits` bits. Unsigned elements
 * have them above 0, and `f32` and `f64` have them as hundredths.
 */
export function generate({ source, element, count, seed = 1, columns = COLUMNS, bits }) {
  const width = widthOf(element);
  const isFloat = element === "f32" || element === "f64";
  const half = 2 ** ((bits ?? (isFloat ? 16 : { 1: 8, 2: 14, 4: 22, 8: 24 }[width])) - 1);
  const middle = element.startsWith("u") ? half : 0;
  const integers = SOURCES[source](count, random(seed), columns).map(
    (x) => middle + Math.round(x * (half - 1)),
  );
  return series(count, width, (i) => (isFloat ? bitsOfDecimal(element, integers[i]) : integers[i]));
}

/** What the reference decoder finds of format 3: "grid", "signal", "m mixes", "shift", "kept" and "turn". */
export function predictionsIn(frame) {
  const found = new Set();
  function visit({ kind, form, mixes, shift, kept, turn, parts }) {
    if (kind === "linear") found.add(form).add(`${mixes} mixes`);
    if (kind === "linear" && shift > 0) found.add("shift");
    if (kept) found.add("kept");
    if (turn > 0) found.add("turn");
    parts.forEach(visit);
  }
  decode(frame, { onAutoBlock: ({ series = [] }) => series.forEach(visit) });
  return [...found];
}
