// Writes a frame whose blocks other threads code. Its bytes are those that one thread writes, since
// a run owes nothing to those before it, and all that does (checksums, anchors, the index) is done here.

import { encoding } from "../borrowed.js";
import { bufferGone, type Bytes, checkStillThere } from "../bytes.js";
import { MAX_SYMBOLS } from "../constants.js";
import { widthOf } from "../elements.js";
import type { BlockHeader } from "../frame/items.js";
import type { Output } from "../frame/output.js";
import type { FrameWriter } from "../frame/writer.js";
import type { Settings } from "../methods/index.js";
import { type Job, PIECE } from "./job.js";
import type { PlainPiece } from "./protocol.js";

export type Chunks = AsyncIterable<Uint8Array> | Iterable<Uint8Array>;

/** The caller's thread frames a piece in one go. */
const MOST_BLOCKS_IN_A_PIECE = 2 ** 10;

/** Where a frame's runs start, and so where its input can be cut. */
class Layout {
  /** The bytes of a run of whole blocks, or Infinity if only the encoder can tell. */
  readonly runSize: number;
  /** Whole runs if they are short, and otherwise whole blocks. */
  readonly pieceSize: number;
  private readonly settings: Settings;

  constructor(settings: Settings) {
    const { method, element, restart, blockSize } = settings;
    this.settings = settings;
    // A model is also reset before it has too many distinct symbols.
    const mayFill =
      method.tree && method.maxRun && widthOf(element) === 4 && restart / 4 >= MAX_SYMBOLS - 1;
    this.runSize = mayFill ? Infinity : method.maxRun ? restart - (restart % blockSize) : blockSize;
    const wanted = Math.min(PIECE, MOST_BLOCKS_IN_A_PIECE * blockSize);
    const unit = this.runSize <= wanted ? this.runSize : blockSize;
    this.pieceSize = Math.max(wanted - (wanted % unit), unit);
  }

  pieceSizeAt(offset: number): number {
    const { runSize, pieceSize } = this;
    return runSize > pieceSize ? Math.min(pieceSize, runSize - (offset % runSize)) : pieceSize;
  }

  /** The short block that ends the input joins the run before it, if that has room. */
  isFresh(offset: number, length: number): boolean {
    const { method, restart } = this.settings;
    return (
      offset % this.runSize === 0 &&
      (offset === 0 || !method.maxRun || this.runSize + length > restart)
    );
  }
}

async function* piecesOf(
  chunks: Chunks,
  size: number,
  layout: Layout,
  job: Job,
): AsyncGenerator<PlainPiece> {
  let bytes: Bytes | undefined;
  let [offset, length] = [0, 0];
  const take = (): PlainPiece => {
    const piece = {
      kind: "plain" as const,
      bytes: bytes!,
      length,
      offset,
      fresh: layout.isFresh(offset, length),
      packings: [],
    };
    [bytes, offset, length] = [undefined, offset + length, 0];
    return piece;
  };
  for await (const chunk of chunks) {
    for (let at = 0, end = chunk.length; at < end;) {
      const room = layout.pieceSizeAt(offset) - length;
      const count = Math.min(room, end - at);
      checkStillThere(chunk, end, "input");
      bytes ??= job.buffer(2 * Math.min(layout.pieceSize, size));
      bytes.set(chunk.subarray(at, (at += count)), length);
      length += count;
      if (count === room) yield take();
    }
  }
  if (size < Infinity && offset + length < size) throw bufferGone("input");
  if (length > 0) yield take();
}

/** Checksums are made from the piece's own copy of the input, so they hold whatever the caller does to theirs. */
function writePiece(
  { bytes, length, packings }: PlainPiece,
  blockSize: number,
  writer: FrameWriter,
  out: Output,
): void {
  const engine = encoding.machine();
  let payloadAt = length;
  packings.forEach((packing, i) => {
    const plain = bytes.subarray(i * blockSize, Math.min((i + 1) * blockSize, length));
    const packedSize = packing >> 1;
    const block: BlockHeader = {
      kind: "block",
      size: plain.length,
      packedSize,
      fresh: packing % 2 === 1,
    };
    engine.bytes.set(plain, engine.plain);
    writer.write(
      block,
      engine.plain,
      packedSize ? bytes.subarray(payloadAt, (payloadAt += packedSize)) : plain,
      out,
    );
  });
}

/** Some of a frame's bytes. They are good until the next part is asked for. */
export interface Part {
  readonly bytes: Uint8Array;
  /** How many bytes of the input are in the frame so far. The part that closes the frame adds none. */
  readonly done?: number;
}

/** Yields the frame of `chunks`. `size` is their total, or Infinity if that is not known. */
export async function* frameParts(
  chunks: Chunks,
  size: number,
  settings: Settings,
  job: Job,
): AsyncGenerator<Part> {
  const layout = new Layout(settings);
  const writer = new encoding.FrameWriter(settings);
  const out = new encoding.GrowingOutput();
  const piecesInRun = Math.ceil(layout.runSize / layout.pieceSize);
  for await (const piece of job.run(piecesOf(chunks, size, layout, job), piecesInRun)) {
    writePiece(piece, settings.blockSize, writer, out);
    yield { bytes: out.filled, done: piece.offset + piece.length };
    out.clear(Infinity);
  }
  writer.finish(out);
  yield { bytes: out.filled };
}
