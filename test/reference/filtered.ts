// "Filtered blocks": elements as series of integers, each coded as residuals in byte planes.

import { join, type Reader } from "./bits.js";
import { must } from "./must.js";
import { readByteStream } from "./static.js";

const GROUP = 32;

interface Series {
  readonly transform: number;
  readonly shift: number;
  readonly classes: Uint8Array;
  /** Without the padding. */
  readonly residuals: bigint[];
}

export interface Filtered {
  readonly kind: "filtered";
  readonly width: number;
  readonly channels: number;
  readonly lead: Uint8Array;
  readonly tail: Uint8Array;
  readonly elements: number;
  readonly series: Series[];
}

const integerWidth = (width: number): number => (width === 3 ? 4 : width);

/** For each series, the number of the element that each of its integers is. */
function membersOfSeries(elements: number, channels: number): number[][] {
  const members = Array.from({ length: channels }, (): number[] => []);
  for (let i = 0; i < elements; i++) members[i % channels]!.push(i);
  return channels <= 16 ? members : [members.flat()];
}

export function readFiltered(input: Reader, size: number): Filtered {
  const width = input.bits(3) + 1;
  const leadSize = input.bits(3);
  const channels = input.gamma();
  input.skipPadding();
  must([1, 2, 3, 4, 8].includes(width), "the width must be 1, 2, 3, 4 or 8");
  must(leadSize < width, "the lead must be less than the width");
  const elements = Math.floor((size - leadSize) / width);
  must(elements >= channels, "there must be an element for each channel");

  const lead = input.bytes(leadSize);
  const tail = input.bytes(size - leadSize - elements * width);
  const series = membersOfSeries(elements, channels).map(({ length }) =>
    readSeries(input, length, integerWidth(width)),
  );
  return { kind: "filtered", width, channels, lead, tail, elements, series };
}

function readSeries(input: Reader, n: number, W: number): Series {
  const transform = input.bits(8);
  const shift = input.bits(8);
  must(transform <= 5, "the transform must be from 0 to 5");
  must(shift < 8 * W, "the shift must be below 8W");
  const classes = readByteStream(input, Math.ceil(n / GROUP));
  must(Math.max(...classes) <= 8 * W, "a group's class must be at most 8W");

  const residuals = new Array<bigint>(GROUP * classes.length).fill(0n);
  for (let p = 0; p < W; p++) {
    for (let c = 8 * p + 1; c <= 8 * W; c++) {
      const groups = [...classes.keys()].filter((group) => classes[group] === c);
      readByteStream(input, GROUP * groups.length).forEach((byte, i) => {
        const group = groups[Math.floor(i / GROUP)]!;
        residuals[GROUP * group + (i % GROUP)]! |= BigInt(byte) << BigInt(8 * p);
      });
    }
  }
  return { transform, shift, classes, residuals: residuals.slice(0, n) };
}

function integersOf({ transform, shift, residuals }: Series, bits: number): bigint[] {
  let values = residuals;
  if (transform === 1) values = values.map((r) => (r >> 1n) | ((r & 1n) << BigInt(bits - 1)));
  if (transform >= 2) values = values.map((r) => (r % 2n === 0n ? r / 2n : -(r + 1n) / 2n));
  for (let times = transform - 2; times > 0; times--) {
    let sum = 0n;
    values = values.map((value) => (sum += value));
  }
  return values.map((value) => BigInt.asUintN(bits, value << BigInt(shift)));
}

export function expandFiltered(block: Filtered): Uint8Array {
  const { width, elements } = block;
  const body = new Uint8Array(elements * width);
  membersOfSeries(elements, block.channels).forEach((members, s) => {
    integersOf(block.series[s]!, 8 * integerWidth(width)).forEach((integer, i) => {
      for (let p = 0; p < width; p++) {
        body[members[i]! * width + p] = Number((integer >> BigInt(8 * p)) & 255n);
      }
    });
  });
  return join([block.lead, body, block.tail]);
}
