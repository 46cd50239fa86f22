import type { Element } from "../elements.js";
import type { Relocate } from "../engine/kernels.js";
import type { Machine } from "../engine/machine.js";
import type { CompressOptions, MethodName } from "../options.js";
import type { Dictionary } from "./dictionary.js";
import type { Geometry } from "./geometry.js";

/** The version of the format that added the index. */
export const INDEX_VERSION = 2;

/** What a frame's header says: all that decoding depends on. */
export interface Format {
  readonly version: number;
  readonly method: Method;
  readonly element: Element | undefined;
  readonly checksum: boolean;
  readonly index: boolean;
  /** The method's own options as one number, or 0 if it has none. */
  readonly parameter: number;
}

/** What only the encoder needs to know. */
export interface Tuning {
  readonly geometry: Geometry;
  readonly level: number;
  readonly dictionary: Dictionary | undefined;
}

/** A block, as far as a coder cares. */
export interface Span {
  /** Its place among the frame's unpacked bytes. */
  readonly offset: number;
  /** Where its own bytes lie in the engine. */
  readonly at: number;
  readonly size: number;
}

/** What a method's encoder and decoder both do for one frame. `model` is the address of theirs. */
export interface Coder {
  /** Starts the model afresh, for a block of `size` bytes and those that follow. */
  reset(model: number, size: number): void;
  /** For a model that outlives a block: the room that it may need for `size` more bytes. */
  room?(model: number, size: number): number;
  /** For such a model, if it holds addresses. */
  readonly relocate?: Relocate | undefined;
  /** Where the next block's own bytes lie, if not in the plain buffer. */
  place?(model: number, size: number): number;
}

export interface Encoder extends Coder {
  /** False if the model cannot take a block of `size` bytes, and must be reset first. */
  fits?(model: number, size: number): boolean;
  /**
   * Codes a block into the packed buffer and returns its packed size. Above `capacity` the block
   * will be stored instead, and the model is left as a decoder's `absorb` would leave it.
   */
  encode(model: number, block: Span, capacity: number): number;
}

export interface Decoder extends Coder {
  /** Decodes from the packed buffer and returns a status. On failure it leaves no stale byte. */
  decode(model: number, block: Span, packedSize: number): number;
  /** Brings the model past a stored block, and returns a status. */
  absorb?(model: number, block: Span): number;
}

export type MakeEncoder = (machine: Machine, format: Format & Tuning) => Encoder;
export type MakeDecoder = (machine: Machine, format: Format, dictionary?: Dictionary) => Decoder;

/** How a method's options travel in the header. */
export interface Parameter {
  fromOptions(
    options: CompressOptions,
    element: Element | undefined,
    dictionary?: Dictionary,
  ): number;
  /** Throws if the number, which comes from a frame, stands for no valid options. */
  toOptions(parameter: number): CompressOptions;
}

/** All that framing needs to know of a method. Its encoder and its decoder stand apart. */
export interface Method {
  readonly name: MethodName;
  /** Its number in a frame. */
  readonly id: number;
  /** The first version of the format that has it. */
  readonly version: number;
  /** The last version that adds to it, if any does. It is written unless the caller asks for less. */
  readonly latestVersion?: number;
  /** The options it takes, besides those that every method takes. */
  readonly options: readonly (keyof CompressOptions)[];
  readonly parameter?: Parameter;
  /** A tree method's kind of tree. Its symbols are whole elements, of at most 32 bits. */
  readonly tree?: { readonly kind: number };
  /** The most bytes in a block. */
  readonly maxBlock: number;
  /** The most bytes from one reset of the model to the next, or 0 if every block starts afresh. */
  readonly maxRun: number;
  /** The default of `restart`, where that is less than the most. */
  readonly defaultRestart?: number;
}
