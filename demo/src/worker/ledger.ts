// What each step of one block saves. Numbers are priced by really coding them, and a step saves the
// price of what it takes less the price of what it leaves. What one step leaves the next takes, so
// the savings add up to all that the block saves.

import { analyze } from "huffle";
import type { AutoBlock } from "../../../test/reference/auto.js";
import { Reader } from "../../../test/reference/bits.js";
import type { Filtered } from "../../../test/reference/filtered.js";
import { type Planes, readPlanes } from "../../../test/reference/planes.js";
import type { Series } from "../../../test/reference/series.js";

/** By their numbers in the format. Transform 0 changes nothing. */
const TRANSFORMS = [undefined, "rotate", "zigzag", "order1", "order2", "order3"] as const;

export type StepName =
  | Exclude<Series["kind"], "residuals">
  | NonNullable<(typeof TRANSFORMS)[number]>
  | "huffman"
  | "shift"
  | "groups"
  | "matches"
  | "framing";

export interface Ledger {
  saved: Map<StepName, number>;
  /** The bytes that the last steps leave. All else that the block takes in the frame is framing. */
  left: number;
}

const sum = (numbers: number[]): number => numbers.reduce((total, each) => total + each, 0);

function book({ saved }: Ledger, name: StepName, bytes: number): void {
  saved.set(name, (saved.get(name) ?? 0) + bytes);
}

/** The bytes of the Huffman codes, with their tables. */
function priceOfBytes(bytes: Uint8Array): number {
  const { payloadBits, modelBits } = analyze(bytes, { method: "static" });
  return (payloadBits + modelBits) / 8;
}

/** The price of numbers that lie `stride` bytes apart, when each of their `width` bytes has its own code. */
function priceOfPlanes(bytes: Uint8Array, width: number, stride = width): number {
  const plane = new Uint8Array(Math.floor(bytes.length / stride));
  let price = 0;
  for (let byte = 0; byte < width; byte++) {
    for (let i = 0; i < plane.length; i++) plane[i] = bytes[i * stride + byte]!;
    price += priceOfBytes(plane);
  }
  return price;
}

function priceOf({ integers, W }: Pick<Series, "integers" | "W">): number {
  return priceOfPlanes(new Uint8Array(new BigUint64Array(integers).buffer), W, 8);
}

function enterPlanes(ledger: Ledger, series: Series & Planes, price: number): void {
  const { integers, W, bytes } = series;
  const priceShifted = (numbers: bigint[]): number =>
    priceOf({ integers: numbers.map((x) => x >> BigInt(series.shift)), W });
  const advance = (name: StepName, next: number): void => {
    book(ledger, name, price - next);
    price = next;
  };
  if (series.shift > 0) advance("shift", priceShifted(integers));
  const transform = TRANSFORMS[series.transform];
  if (transform) {
    // Read again as if they had no transform, the planes give their residuals.
    const residuals = readPlanes(new Reader(bytes.subarray(1)), 0, integers.length, W);
    advance(transform, priceShifted(residuals.integers));
  }
  advance("groups", bytes.length);
  ledger.left += bytes.length;
}

function enterSeries(ledger: Ledger, series: Series, price: number): void {
  if (series.kind === "planes") return enterPlanes(ledger, series, price);
  const { kind, bytes, parts } = series;
  const fields = bytes.length - sum(parts.map((part) => part.bytes.length));
  const name = kind === "residuals" ? TRANSFORMS[bytes[1]!]! : kind;
  book(ledger, name, price - fields - enterParts(ledger, parts));
  ledger.left += fields;
}

/** Returns their price. */
function enterParts(ledger: Ledger, parts: readonly Series[]): number {
  const prices = parts.map(priceOf);
  parts.forEach((part, i) => enterSeries(ledger, part, prices[i]!));
  return sum(prices);
}

function enterFiltered(ledger: Ledger, block: Filtered, bytes: Uint8Array, price: number): void {
  const planes = priceOfPlanes(bytes, block.width);
  if (block.width > 1) book(ledger, "planes", price - planes);
  const parted = enterParts(ledger, block.series);
  if (block.channels > 1) book(ledger, "channels", planes - parted);
}

/** For a block of whole elements that holds `bytes`, and was read from a payload of `packedSize`. */
export function ledgerOf(block: AutoBlock, bytes: Uint8Array, packedSize: number): Ledger {
  const ledger: Ledger = { saved: new Map(), left: block.kind === "filtered" ? 0 : packedSize };
  const price = block.kind === "plain" ? packedSize : priceOfBytes(bytes);
  book(ledger, "huffman", bytes.length - price);
  if (block.kind === "matched") book(ledger, "matches", price - packedSize);
  if (block.kind === "filtered") enterFiltered(ledger, block, bytes, price);
  return ledger;
}
