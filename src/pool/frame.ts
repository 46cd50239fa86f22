// Writes a frame whose blocks other threads code. Its bytes are those that one thread writes, since
// a run owes nothing to those before it, and all that does (checksums, anchors, the index) is done here.

import { bufferGone, type Bytes, checkStillThere } from "../bytes.js";
import { machine } from "../engine/index.js";
import { GrowingOutput, type Output } from "../engine/output.js";
import { FrameEncoder } from "../frame/encoder.js";
import { type Job, PARCEL } from "./job.js";
import type { PlainParcel } from "./protocol.js";

export type Chunks = AsyncIterable<Uint8Array> | Iterable<Uint8Array>;

/** The caller's thread frames a parcel in one go. */
const MOST_BLOCKS_IN_A_PARCEL = 2 ** 10;

/** Where a frame's runs start, and so where its input can be cut. */
class Layout {
  /** The bytes of a run of whole blocks, or Infinity if only the encoder can tell. */
  readonly runSize: number;
  /** Whole runs if they are short, and otherwise whole blocks. */
  readonly parcelSize: number;
  private readonly encoder: FrameEncoder;

  constructor(encoder: FrameEncoder) {
    const { blockSize } = encoder;
    this.encoder = encoder;
    this.runSize = machine().core.runSize(encoder.settings) || Infinity;
    const wanted = Math.min(PARCEL, MOST_BLOCKS_IN_A_PARCEL * blockSize);
    const unit = this.runSize <= wanted ? this.runSize : blockSize;
    this.parcelSize = Math.max(wanted - (wanted % unit), unit);
  }

  parcelSizeAt(offset: number): number {
    const { runSize, parcelSize } = this;
    return runSize > parcelSize ? Math.min(parcelSize, runSize - (offset % runSize)) : parcelSize;
  }

  isFresh(offset: number, length: number): boolean {
    return (
      offset === 0 ||
      (offset % this.runSize === 0 && machine().core.endsRun(this.encoder.settings, length) > 0)
    );
  }
}

async function* parcelsOf(
  chunks: Chunks,
  size: number,
  layout: Layout,
  job: Job,
): AsyncGenerator<PlainParcel> {
  let bytes: Bytes | undefined;
  let [offset, length] = [0, 0];
  const take = (): PlainParcel => {
    const parcel = {
      kind: "plain" as const,
      bytes: bytes!,
      length,
      offset,
      fresh: layout.isFresh(offset, length),
      packings: [],
    };
    [bytes, offset, length] = [undefined, offset + length, 0];
    return parcel;
  };
  for await (const chunk of chunks) {
    for (let at = 0, end = chunk.length; at < end;) {
      const room = layout.parcelSizeAt(offset) - length;
      const count = Math.min(room, end - at);
      checkStillThere(chunk, end, "input");
      bytes ??= job.buffer(2 * Math.min(layout.parcelSize, size));
      bytes.set(chunk.subarray(at, (at += count)), length);
      length += count;
      if (count === room) yield take();
    }
  }
  if (size < Infinity && offset + length < size) throw bufferGone("input");
  if (length > 0) yield take();
}

/** Checksums are made from the parcel's own copy of the input, so they hold whatever the caller does to theirs. */
function frameBlocks(
  { bytes, length, packings }: PlainParcel,
  encoder: FrameEncoder,
  out: Output,
): void {
  const { blockSize } = encoder;
  let payloadAt = length;
  packings.forEach((packing, i) => {
    const block = bytes.subarray(i * blockSize, Math.min((i + 1) * blockSize, length));
    payloadAt += encoder.adopt(block, packing, bytes, payloadAt, out);
  });
}

/** Some of a frame's bytes. They are good until the next part is asked for. */
export interface Part {
  readonly bytes: Uint8Array;
  /** How many bytes of the input are in the frame so far. The part that closes the frame adds none. */
  readonly done?: number;
}

/** Yields the frame of `chunks`. `size` is their total, or Infinity if that is not known. */
export async function* frameParts(chunks: Chunks, size: number, job: Job): AsyncGenerator<Part> {
  const encoder = new FrameEncoder(job.options);
  const out = new GrowingOutput();
  try {
    const layout = new Layout(encoder);
    const parcelsInRun = Math.ceil(layout.runSize / layout.parcelSize);
    for await (const parcel of job.run(parcelsOf(chunks, size, layout, job), parcelsInRun)) {
      frameBlocks(parcel, encoder, out);
      yield { bytes: out.filled, done: parcel.offset + parcel.length };
      out.clear(Infinity);
    }
    encoder.finish(out);
  } finally {
    encoder.close();
  }
  yield { bytes: out.filled };
}
