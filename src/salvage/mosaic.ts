import { allocateZeroed, type Bytes } from "../bytes.js";

const ALL = 0xff;

/** The bytes that one page of the bitmap stands for. A small input can claim a gap of a gigabyte. */
const PAGE = 2 ** 16;

/**
 * Salvaged data, put together from blocks that may come in any order and overlap. One bit for each
 * byte says whether it is verified, so memory does not depend on the number of blocks.
 */
export class Mosaic {
  readonly data: Bytes;
  /** A page is made when the first of its bytes is verified. */
  private readonly pages = new Map<number, Uint8Array>();

  constructor(size: number) {
    this.data = allocateZeroed(size);
  }

  placeVerified(bytes: Uint8Array, start: number): void {
    this.data.set(bytes, start);
    const end = start + bytes.length;
    for (let base = start - (start % PAGE); base < end; base += PAGE) {
      let page = this.pages.get(base);
      if (!page) this.pages.set(base, (page = allocateZeroed(PAGE / 8)));
      setBits(page, Math.max(start - base, 0), Math.min(end - base, PAGE));
    }
  }

  /** Writes around the bytes that are verified. */
  placeUnverified(bytes: Uint8Array, start: number): void {
    const end = start + bytes.length;
    for (let from = this.next(false, start, end); from < end;) {
      const to = this.next(true, from, end);
      this.data.set(bytes.subarray(from - start, to - start), from);
      from = this.next(false, to, end);
    }
  }

  /** The first offset in [at, end) whose byte is verified, or is not; otherwise `end`. */
  next(isVerified: boolean, at: number, end = this.data.length): number {
    for (let base = at - (at % PAGE); base < end; base += PAGE) {
      const page = this.pages.get(base);
      const [from, to] = [Math.max(at - base, 0), Math.min(end - base, PAGE)];
      const found = page ? findBit(page, isVerified, from, to) : isVerified ? to : from;
      if (found < to) return base + found;
    }
    return end;
  }
}

function setBits(bitmap: Uint8Array, start: number, end: number): void {
  const [first, last] = [start >> 3, end >> 3];
  const fromStart = ALL << (start & 7);
  const beforeEnd = ~(ALL << (end & 7));
  if (first === last) {
    bitmap[first]! |= fromStart & beforeEnd;
  } else {
    bitmap[first]! |= fromStart;
    bitmap.fill(ALL, first + 1, last);
    if (beforeEnd) bitmap[last]! |= beforeEnd;
  }
}

/** The first bit from `start` on that is set, or is not. If there is none before `end`, it is no less. */
function findBit(bitmap: Uint8Array, isSet: boolean, start: number, end: number): number {
  const invert = isSet ? 0 : ALL;
  for (let index = start >> 3, mask = ALL << (start & 7); 8 * index < end; index++, mask = ALL) {
    const bits = (bitmap[index]! ^ invert) & mask;
    if (bits) return 8 * index + 31 - Math.clz32(bits & -bits);
  }
  return end;
}
