// The work on parcels, which is the same in a worker and on the caller's thread.

import { withRoom } from "../engine/arena.js";
import { machine } from "../engine/index.js";
import { ExactOutput } from "../engine/output.js";
import { HuffleError, invalidArgument } from "../errors.js";
import { walkerAt } from "../frame/bookmark.js";
import { BlockDecoder } from "../frame/decoder.js";
import { FrameEncoder } from "../frame/encoder.js";
import type { Walker } from "../frame/walker.js";
import type { CompressOptions } from "../options.js";
import type { PackedParcel, Parcel, PlainParcel, Reply, Request } from "./protocol.js";

/** Work that stops after each block, and yields that block's size. */
type Steps<T> = Generator<number, T>;

/** What one thread has of one job. */
class JobCoder {
  private readonly options: CompressOptions;
  private encoder: FrameEncoder | undefined;
  private decoder: BlockDecoder | undefined;
  private walker: Walker | undefined;

  constructor(options: CompressOptions) {
    this.options = options;
  }

  code(parcel: Parcel): Steps<void> {
    return parcel.kind === "plain" ? this.encode(parcel) : this.decode(parcel);
  }

  close(): void {
    this.encoder?.close();
    this.decoder?.close();
  }

  private *encode({ bytes, length, fresh, offset, packings }: PlainParcel): Steps<void> {
    const engine = machine();
    const encoder = (this.encoder ??= new FrameEncoder(this.options));
    const { blockSize } = encoder;
    if (fresh) engine.core.startRun(encoder.address, offset);
    for (let at = 0, out = length; at < length; at += blockSize) {
      const block = bytes.subarray(at, Math.min(at + blockSize, length));
      const address = encoder.place(block);
      packings.push(withRoom(() => engine.core.encodeBlock(address)));
      const [start, size] = [engine.result(0), engine.result(1)];
      // A payload as long as its block is the block itself.
      if (size < block.length) {
        bytes.set(engine.bytes.subarray(start, start + size), out);
        out += size;
      }
      yield block.length;
    }
  }

  private *decode({ bytes, length, fresh, bookmark, size }: PackedParcel): Steps<void> {
    this.decoder ??= new BlockDecoder(this.options);
    const walker = (this.walker = (fresh ? undefined : this.walker) ?? walkerAt(bookmark, "block"));
    const input = bytes.subarray(0, length);
    const out = new ExactOutput(size, bytes.subarray(length));
    for (let at = 0; at < length && walker.step(input, at); at += walker.length) {
      if (walker.isAtBlock) out.append(this.decoder.decode(walker, input, at));
      yield walker.size;
    }
    out.finish();
  }
}

/** Answers the requests that come to one thread. */
export class Coder {
  private readonly jobs = new Map<number, JobCoder>();

  *answer({ job, options, parcel }: Request): Steps<Reply | undefined> {
    if (options) this.jobs.set(job, new JobCoder(options));
    if (!parcel) {
      this.end(job);
      return undefined;
    }
    try {
      const coder = this.jobs.get(job);
      if (!coder) throw invalidArgument("the job has already failed");
      yield* coder.code(parcel);
      return { parcel };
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
