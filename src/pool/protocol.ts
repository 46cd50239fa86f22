// What passes between the caller's thread and a worker.
//
// A job is one call, cut into parcels of whole blocks. A parcel that is fresh may go to any thread. One
// that is not carries on a run, and goes where the parcel before it went, since the model is there.

import type { Bytes } from "../bytes.js";
import type { EngineName } from "../engine/machine.js";
import type { HuffleErrorCode } from "../errors.js";
import type { Bookmark } from "../frame/bookmark.js";
import type { CompressOptions } from "../options.js";

interface BaseParcel {
  /** It holds `length` bytes of input, and then room for the output. It is moved there and back, never copied. */
  readonly bytes: Bytes;
  readonly length: number;
  readonly fresh: boolean;
}

export interface PlainParcel extends BaseParcel {
  readonly kind: "plain";
  /** Its place in the frame. */
  readonly offset: number;
  /** On the way back: each block's `packing`. The output is the payloads of those that are not stored. */
  readonly packings: number[];
}

export interface PackedParcel extends BaseParcel {
  readonly kind: "packed";
  readonly bookmark: Bookmark;
  /** The bytes that it holds, which are the output. */
  readonly size: number;
}

export type Parcel = PlainParcel | PackedParcel;

/** A job's options come with the first parcel that a thread gets of it. A request without a parcel ends the job. */
export interface Request {
  readonly job: number;
  readonly options?: CompressOptions | undefined;
  readonly parcel?: Parcel;
}

/** Each request with a parcel has one, in order. */
export type Reply =
  { readonly parcel: Parcel } | { readonly code: HuffleErrorCode; readonly message: string };

/** A worker's first message, once its engine runs. */
export interface Greeting {
  readonly engine: EngineName;
}
