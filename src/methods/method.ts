import type { Element } from "../elements.js";
import type { Machine } from "../engine/machine.js";
import type { CompressOptions, MethodName } from "../options.js";

/** What a frame's header says: all that decoding depends on. */
export interface Format {
  readonly method: Method;
  readonly element: Element | undefined;
  readonly checksum: boolean;
  /** The method's own options as one number, or 0 if it has none. */
  readonly parameter: number;
}

/** What only the encoder needs to know. */
export interface Tuning {
  readonly channels: number;
  readonly level: number;
}

/** A block, as far as a coder cares. */
export interface Span {
  /** Its place among the frame's unpacked bytes. */
  readonly offset: number;
  readonly size: number;
}

/** Codes one frame's blocks. Its model lives in the arena, which the caller has claimed for it. */
export interface Coder {
  /** Starts the model afresh, for a block of `size` bytes and those that follow. */
  reset(size: number): void;
  /** False if the model has no room for a block of `size` bytes, and must be reset first. */
  fits?(size: number): boolean;
  /** Where the next block's own bytes lie, if not in the plain window. */
  place?(size: number): number;
  /**
   * Codes a block into the packed window and returns its packed size. Above `capacity` the block
   * will be stored instead, and the model is left as `absorb` would leave it.
   */
  encode(block: Span, capacity: number): number;
  /** Decodes from the packed window and returns a status. On failure it leaves no stale byte. */
  decode(block: Span, packedSize: number): number;
  /** Brings a decoder's model past a stored block, and returns a status. */
  absorb?(block: Span): number;
}

/** How a method's options travel in the header. */
export interface Parameter {
  fromOptions(options: CompressOptions, element: Element | undefined): number;
  /** Throws if the number, which comes from a frame, stands for no valid options. */
  toOptions(parameter: number): CompressOptions;
}

export interface Method {
  readonly name: MethodName;
  /** Its number in a frame. */
  readonly id: number;
  /** The options it takes, besides `method`, `element` and `checksum`. */
  readonly options: readonly (keyof CompressOptions)[];
  readonly parameter?: Parameter;
  /** A tree method's kind of tree. Its symbols are whole elements, of at most 32 bits. */
  readonly tree?: "classes" | "siblings" | "vitter";
  /** The most bytes in a block. */
  readonly maxBlock: number;
  /** The most bytes from one reset of the model to the next, or 0 if every block starts afresh. */
  readonly maxRun: number;
  /** The default of `restart`, where that is less than the most. */
  readonly defaultRestart?: number;
  coder(machine: Machine, format: Format, tuning?: Tuning): Coder;
}

/** Adaptive models are reset at least this often, which is why no count can overflow. */
export const LONGEST_RUN = 2 ** 29;
