// `huffle/node`: Node's `Transform` streams.

import { finished, Transform, type TransformCallback, type TransformOptions } from "node:stream";
import type { Bytes } from "../bytes.js";
import { CompressStream, DecompressStream, HuffleError } from "../index.js";
import type { DecompressOptions } from "../options.js";
import type { CompressPump, CompressStreamOptions, Pump } from "../streams/pump.js";

/** Stops between chunks of output when the reader falls behind, even within one chunk of input. */
class PumpTransform extends Transform {
  private readonly pump: Pump<Uint8Array>;
  private carryOn: (() => void) | undefined;

  constructor(pump: Pump<Uint8Array>, options?: TransformOptions) {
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

  protected deliver(produce: () => Iterable<Bytes>, done: TransformCallback): void {
    let pieces: Iterator<Bytes> | undefined;
    const run = (): void => {
      for (;;) {
        let next: IteratorResult<Bytes, unknown>;
        try {
          next = (pieces ??= produce()[Symbol.iterator]()).next();
        } catch (error) {
          done(error as Error);
          return;
        }
        if (next.done) break;
        if (!this.push(next.value)) {
          this.carryOn = run;
          return;
        }
      }
      done();
    };
    run();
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

  constructor(pump: CompressPump) {
    // Node would encode each string by itself, and spoil a surrogate pair that two of them share.
    super(pump, { decodeStrings: false });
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
export function createCompress(options: CompressStreamOptions = {}): CompressTransform {
  return new FlushableTransform(CompressStream.pump(options));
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
export function createDecompress(options: DecompressOptions = {}): Transform {
  return new PumpTransform(DecompressStream.pump(options, "createDecompress"));
}
