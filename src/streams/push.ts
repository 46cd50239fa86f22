// The synchronous streams: each call returns the bytes that are ready.

import type { Binary, Bytes, Input } from "../bytes.js";
import { Closable } from "../closable.js";
import { collect } from "../engine/output.js";
import type { CompressOptions, DecompressOptions } from "../options.js";
import { StreamDecoder } from "./decoder.js";
import { StreamEncoder } from "./encoder.js";

/**
 * Compresses piece by piece into one frame. The bytes do not depend on how the input is cut up,
 * only on where it is flushed.
 *
 * @example
 * ```js
 * import { Compressor } from "huffle";
 *
 * const compressor = new Compressor({ method: "mplus" });
 * const parts = [compressor.push("first message"), compressor.flush()];
 * parts.push(compressor.push("second message"), compressor.finish());
 * ```
 */
export class Compressor extends Closable {
  private readonly encoder: StreamEncoder;

  /** Without an `element` option, the type of the first chunk gives it. */
  constructor(options: CompressOptions = {}) {
    super();
    this.encoder = new StreamEncoder(options);
  }

  /** Takes a chunk, and returns the blocks that it completes: often none. */
  push(chunk: Input): Bytes {
    const bytes = this.encoder.accept(chunk);
    return collect((out) => {
      this.encoder.write(bytes, out);
    });
  }

  /** Returns what is needed to decode everything pushed so far. The model carries on. */
  flush(): Bytes {
    return collect((out) => {
      this.encoder.flush(out);
    });
  }

  /** Returns the rest of the frame. */
  finish(): Bytes {
    return collect((out) => {
      this.encoder.finish(out);
    });
  }

  override close(): void {
    this.encoder.close();
  }
}

/**
 * Decompresses piece by piece: one frame, or several concatenated.
 *
 * @example
 * ```js
 * import { compress, Decompressor } from "huffle";
 *
 * const packed = compress("BANANAS");
 * const decompressor = new Decompressor();
 * const parts = [decompressor.push(packed.subarray(0, 9)), decompressor.push(packed.subarray(9))];
 * decompressor.finish();
 * ```
 */
export class Decompressor extends Closable {
  private readonly decoder: StreamDecoder;

  /** `maxOutputSize` limits the total. Without it, each `push` may return up to 1 GiB. */
  constructor(options: DecompressOptions = {}) {
    super();
    this.decoder = new StreamDecoder(options, "Decompressor");
  }

  /** Takes a chunk, and returns the bytes of the blocks that it completes, verified. */
  push(chunk: Binary): Bytes {
    return this.decoder.decodeAll(chunk);
  }

  /** Throws `truncated` if a frame is unfinished. Every byte is out by now, so it returns none. */
  finish(): Bytes {
    this.decoder.finish();
    return new Uint8Array(0);
  }

  override close(): void {
    this.decoder.close();
  }
}
