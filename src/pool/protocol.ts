// What passes between the caller's thread and a worker.
//
// A job is one call, cut into pieces of whole blocks. A piece that is fresh may go to any thread. One
// that is not carries on a run, and goes where the piece before it went, since the model is there.

import type { Bookmark } from "../bookmark.js";
import type { Bytes } from "../bytes.js";
import type { EngineName } from "../engine/machine.js";
import type { HuffleErrorCode } from "../errors.js";
import type { Format } from "../methods/method.js";
import type { CompressOptions } from "../options.js";

/** A bookmark that can be sent: it has the method's id. */
export interface SentBookmark extends Omit<Bookmark, "format"> {
  readonly format: Omit<Format, "method"> & { readonly method: number };
}

interface BasePiece {
  /** It holds `length` bytes of input, and then room for the output. It is moved there and back, never copied. */
  readonly bytes: Bytes;
  readonly length: number;
  readonly fresh: boolean;
}

export interface PlainPiece extends BasePiece {
  readonly kind: "plain";
  /** Its place in the frame. */
  readonly offset: number;
  /** On the way back: each block's `packing`. The output is the payloads of those that are not stored. */
  readonly packings: number[];
}

export interface PackedPiece extends BasePiece {
  readonly kind: "packed";
  readonly bookmark: SentBookmark;
  /** The bytes that it holds, which are the output. */
  readonly size: number;
}

export type Piece = PlainPiece | PackedPiece;

/** A job's options come with the first piece that a thread gets of it. A request without a piece ends the job. */
export interface Request {
  readonly job: number;
  readonly options?: CompressOptions | undefined;
  readonly piece?: Piece;
}

/** Each request with a piece has one, in order. */
export type Reply =
  { readonly piece: Piece } | { readonly code: HuffleErrorCode; readonly message: string };

/** A worker's first message, once its engine runs. */
export interface Greeting {
  readonly engine: EngineName;
}
