// The synchronous streams: each call returns the bytes that are ready.

import type { Binary, Bytes, Input } from "../bytes.js";
import { collect } from "../frame/output.js";
import type { CompressOptions, DecompressOptions } from "../options.js";
import { StreamDecoder } from "./decoder.js";
import { StreamEncoder } from "./encoder.js";
import { DECODING, ENCODING } from "./internals.js";

/**
 * Compresses piece by piece into one frame. The bytes do not depend on how the input is cut up,
 * only on where it is flushed. There is nothing to free.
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
export class Compressor {
  private readonly encoder: StreamEncoder;

  /** @internal */
  static internals(): typeof ENCODING {
    return ENCODING;
  }

  /** Without an `element` option, the type of the first chunk gives it. */
  constructor(options: CompressOptions = {}) {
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
}

/**
 * Decompresses piece by piece: one frame, or several concatenated. There is nothing to free.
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
export class Decompressor {
  private readonly decoder: StreamDecoder;

  /** @internal */
  static internals(): typeof DECODING {
    return DECODING;
  }

  /** `maxOutputSize` limits the total. Without it, each `push` may return up to 1 GiB. */
  constructor(options: DecompressOptions = {}) {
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
}
