// `huffle/node`: Node's `Transform` streams.

import { Buffer } from "node:buffer";
import { nextTick } from "node:process";
import { finished, Transform, type TransformCallback, type TransformOptions } from "node:stream";
import { HuffleError } from "../errors.js";
import type { DecompressOptions } from "../options.js";
import {
  CompressPump,
  type CompressStreamOptions,
  DecompressPump,
  type Pump,
  type Step,
} from "../streams/pump.js";
import { type NodeStreamOptions, withOptions } from "./options.js";

/** Stops between chunks of output when the reader falls behind, even within one chunk of input. */
class PumpTransform extends Transform {
  private readonly pump: Pump<Uint8Array>;
  private carryOn: (() => void) | undefined;

  constructor(pump: Pump<Uint8Array>, options: TransformOptions) {
    super(options);
    this.pump = pump;
  }

  override _transform(chunk: Uint8Array, _encoding: string, done: TransformCallback): void {
    this.deliver(() => this.pump.write(chunk), done);
  }

  override _flush(done: TransformCallback): void {
    this.deliver(() => this.pump.end(), done);
  }

  override _read(size: number): void {
    const { carryOn } = this;
    this.carryOn = undefined;
    carryOn?.();
    super._read(size);
  }

  protected deliver(produce: () => Iterable<Step>, done: TransformCallback): void {
    let steps: Iterator<Step> | undefined;
    const run = (): void => {
      while (!this.destroyed) {
        let next: IteratorResult<Step, unknown>;
        try {
          next = (steps ??= produce()[Symbol.iterator]()).next();
        } catch (error) {
          done(error as Error);
          return;
        }
        if (next.done) {
          done();
          return;
        }
        if ("then" in next.value) {
          // Outside the promise, what a listener throws is an uncaught exception, as in any stream.
          void next.value.then(() => {
            nextTick(run);
          });
          return;
        }
        if (!this.push(next.value) && !(this.destroyed as boolean)) {
          this.carryOn = run;
          return;
        }
      }
      // This follows the `close` event, so that it is not taken for the cause.
      nextTick(
        done,
        this.errored ?? new HuffleError("invalid-argument", "this stream has been destroyed"),
      );
    };
    run();
  }

  /** A write that waits for the reader must still be called back. */
  override _destroy(error: Error | null, done: (error: Error | null) => void): void {
    if (this.carryOn) nextTick(this.carryOn);
    this.carryOn = undefined;
    this.pump.close();
    done(error);
  }
}

/** A `Transform` that compresses, and can be flushed. */
export interface CompressTransform extends Transform {
  /** Emits what is needed to decode all that was written before this call. The model carries on. */
  flush(callback?: (error?: Error | null) => void): void;
}

/** Written like a chunk, so that a flush takes its turn among the writes. */
const FLUSH = /* @__PURE__ */ Buffer.alloc(0);

class FlushableTransform extends PumpTransform implements CompressTransform {
  private readonly compressor: CompressPump;

  constructor(pump: CompressPump, options: TransformOptions) {
    // Node would encode each string by itself, and spoil a surrogate pair that two of them share.
    super(pump, { ...options, decodeStrings: false });
    this.compressor = pump;
  }

  flush(callback?: (error?: Error | null) => void): void {
    // zlib's takes a kind of flush first.
    if (callback !== undefined && typeof callback !== "function") {
      throw new HuffleError("invalid-argument", "there is one kind of flush; pass only a callback");
    }
    if (!this.writableEnded) this.write(FLUSH, callback);
    else if (callback) finished(this, { readable: false }, callback);
  }

  override _transform(
    chunk: Uint8Array | string,
    encoding: BufferEncoding,
    done: TransformCallback,
  ): void {
    const { compressor } = this;
    const input =
      typeof chunk === "string" && !/^utf-?8$/i.test(encoding)
        ? Buffer.from(chunk, encoding)
        : chunk;
    this.deliver(() => (chunk === FLUSH ? compressor.flush() : compressor.write(input)), done);
  }
}

/**
 * A Node stream that compresses into one frame. Node hands it plain bytes, so give `element` for
 * typed data.
 *
 * @example
 * ```js
 * import { Readable } from "node:stream";
 * import { buffer } from "node:stream/consumers";
 * import { createCompress } from "huffle/node";
 *
 * const packed = await buffer(Readable.from(["BANANAS"]).pipe(createCompress({ level: 3 })));
 * ```
 */
export function createCompress(
  options: CompressStreamOptions & NodeStreamOptions = {},
): CompressTransform {
  return withOptions(
    options,
    (ours, nodes) => new FlushableTransform(new CompressPump(ours), nodes),
  );
}

/**
 * A Node stream that decompresses one frame or several. Only verified bytes come out, in chunks of
 * at most 128 KiB.
 *
 * @example
 * ```js
 * import { text } from "node:stream/consumers";
 * import { compress } from "huffle";
 * import { createDecompress } from "huffle/node";
 *
 * console.log(await text(createDecompress().end(compress("BANANAS")))); // BANANAS
 * ```
 */
export function createDecompress(options: DecompressOptions & NodeStreamOptions = {}): Transform {
  return withOptions(
    options,
    (ours, nodes) => new PumpTransform(new DecompressPump(ours, "createDecompress"), nodes),
  );
}
