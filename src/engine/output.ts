import type { Bytes } from "../bytes.js";
import { allocate, copyOf } from "./allocate.js";
import { HuffleError, invalidArgument } from "../errors.js";

/** A view costs more than copying so many bytes one by one. */
const WORTH_A_VIEW = 32;

/** Where bytes are written: a buffer, and how much of it is filled. */
export abstract class Output {
  bytes: Uint8Array;
  at = 0;

  constructor(bytes: Uint8Array) {
    this.bytes = bytes;
  }

  /** Makes room for `size` more bytes. */
  abstract reserve(size: number): void;

  append(bytes: Uint8Array): void {
    this.reserve(bytes.length);
    this.bytes.set(bytes, this.at);
    this.at += bytes.length;
  }

  appendRange(source: Uint8Array, start: number, size: number): void {
    this.reserve(size);
    const { bytes, at } = this;
    if (size >= WORTH_A_VIEW) bytes.set(source.subarray(start, start + size), at);
    else for (let i = 0; i < size; i++) bytes[at + i] = source[start + i]!;
    this.at += size;
  }
}

export function outputTooSmall(size: number, remedy: string): HuffleError {
  return new HuffleError(
    "limit-exceeded",
    `the output buffer's ${size} bytes are too few; ${remedy}`,
  );
}

/** The caller's buffer. */
export class FixedOutput extends Output {
  reserve(size: number): void {
    if (this.at + size > this.bytes.length) {
      throw outputTooSmall(this.bytes.length, "compressBound gives a size that is always enough");
    }
  }
}

/** Collects blocks whose headers have told their total. A buffer is made once one has proved sound. */
export class ExactOutput {
  private readonly size: number;
  private bytes: Bytes | undefined;
  private at = 0;

  constructor(size: number, bytes?: Bytes) {
    this.size = size;
    this.bytes = bytes;
  }

  append(block: Uint8Array): void {
    const { size, at } = this;
    this.at += block.length;
    if (!this.bytes && block.length === size) this.bytes = copyOf(block);
    else if (this.at <= size) (this.bytes ??= allocate(size)).set(block, at);
  }

  finish(): Bytes {
    // Only another thread, writing to a shared buffer, can make the blocks belie their headers.
    if (this.at !== this.size) throw invalidArgument("the input changed while it was being read");
    return this.bytes ?? new Uint8Array(0);
  }
}

const NOTHING = /* @__PURE__ */ new Uint8Array(0);

/** The largest buffer that is kept between calls. */
const SCRATCH_LIMIT = 2 ** 23;

/** Small buffers are powers of two, so one that collects a block is never larger than the block. */
function capacityFor(needed: number, present: number): number {
  return needed <= SCRATCH_LIMIT
    ? 2 ** (32 - Math.clz32(needed - 1))
    : Math.max(needed, 2 * present);
}

/** A buffer that grows as it fills. */
export class GrowingOutput extends Output {
  constructor() {
    super(NOTHING);
  }

  reserve(size: number): void {
    if (this.at + size <= this.bytes.length) return;
    const larger = allocate(capacityFor(this.at + size, this.bytes.length));
    larger.set(this.filled);
    this.bytes = larger;
  }

  get filled(): Uint8Array {
    return this.bytes.subarray(0, this.at);
  }

  /** Starts again, in the same buffer if that has no more than `keep` bytes. */
  clear(keep: number): void {
    this.at = 0;
    if (this.bytes.length > keep) this.bytes = NOTHING;
  }
}

let scratch: GrowingOutput | undefined;

/** Runs `write`, which must not call out to user code, and returns what it wrote. */
export function collect(write: (out: Output) => void): Bytes {
  scratch ??= new GrowingOutput();
  try {
    write(scratch);
    return copyOf(scratch.filled);
  } finally {
    scratch.clear(SCRATCH_LIMIT);
  }
}
