// The work on pieces, which is the same in a worker and on the caller's thread.

import { walkerAt } from "../bookmark.js";
import { decoding, encoding } from "../borrowed.js";
import { HuffleError, invalidArgument } from "../errors.js";
import { FieldReader } from "../fields.js";
import type { BlockDecoder } from "../frame/decoder.js";
import type { BlockEncoder } from "../frame/encoder.js";
import { packingOf } from "../frame/items.js";
import type { FrameWalker } from "../frame/walker.js";
import type { Settings } from "../methods/index.js";
import type { CompressOptions } from "../options.js";
import type { PackedPiece, Piece, PlainPiece, Reply, Request } from "./protocol.js";

/** Work that stops after each block, and yields that block's size. */
type Steps<T> = Generator<number, T>;

/** What one thread has of one job. */
class JobCoder {
  private readonly options: CompressOptions;
  private settings: Settings | undefined;
  private encoder: BlockEncoder | undefined;
  private decoder: BlockDecoder | undefined;
  private walker: FrameWalker | undefined;

  constructor(options: CompressOptions) {
    this.options = options;
  }

  code(piece: Piece): Steps<void> {
    return piece.kind === "plain" ? this.encode(piece) : this.decode(piece);
  }

  close(): void {
    this.encoder?.close();
    this.decoder?.close();
  }

  private *encode({ bytes, length, fresh, offset, packings }: PlainPiece): Steps<void> {
    const settings = (this.settings ??= encoding.settingsFor(this.options));
    if (fresh || !this.encoder) {
      this.close();
      this.encoder = new encoding.BlockEncoder(settings, offset);
    }
    const input = bytes.subarray(0, length);
    for (let at = 0, out = length; at < length; at += settings.blockSize) {
      const block = this.encoder.encode(input.subarray(at, at + settings.blockSize));
      if (block.packedSize) bytes.set(block.payload, out);
      out += block.packedSize;
      packings.push(packingOf(block));
      yield block.size;
    }
  }

  private *decode({ bytes, length, fresh, bookmark, size }: PackedPiece): Steps<void> {
    this.decoder ??= new decoding.BlockDecoder(this.options);
    if (fresh || !this.walker) {
      const format = { ...bookmark.format, method: decoding.METHODS[bookmark.format.method]! };
      this.walker = walkerAt({ ...bookmark, format }, "block");
    }
    const fields = new FieldReader(bytes.subarray(0, length), 0);
    const out = new decoding.ExactOutput(size, bytes.subarray(length));
    while (fields.at < length) {
      const block = this.walker.step(fields);
      if (block) out.append(this.decoder.decode(bytes, block));
      yield block?.item.size ?? 0;
    }
    out.finish();
  }
}

/** Answers the requests that come to one thread. */
export class Coder {
  private readonly jobs = new Map<number, JobCoder>();

  *answer({ job, options, piece }: Request): Steps<Reply | undefined> {
    if (options) this.jobs.set(job, new JobCoder(options));
    if (!piece) {
      this.end(job);
      return undefined;
    }
    try {
      const coder = this.jobs.get(job);
      if (!coder) throw invalidArgument("the job has already failed");
      yield* coder.code(piece);
      return { piece };
    } catch (error) {
      this.end(job);
      if (error instanceof HuffleError) return { code: error.code, message: error.message };
      throw error;
    }
  }

  private end(job: number): void {
    this.jobs.get(job)?.close();
    this.jobs.delete(job);
  }
}
