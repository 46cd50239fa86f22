// What the web streams and Node's have in common: output made on demand, in bounded chunks.

import { type Binary, type Bytes, checkStillThere, type Input } from "../bytes.js";
import { copyOf } from "../engine/allocate.js";
import { collect, type Output } from "../frame/output.js";
import {
  checkChoice,
  type CompressOptions,
  copyOptions,
  type DecompressOptions,
} from "../options.js";
import { StreamDecoder } from "./decoder.js";
import { StreamEncoder } from "./encoder.js";

/** Options for a stream that compresses. */
export interface CompressStreamOptions extends CompressOptions {
  /** `"chunk"` flushes after every chunk written, so that each can be decoded on arrival. */
  flush?: "chunk" | undefined;
}

/** Each method does its work only as its chunks are taken, so a slow reader holds it up. */
export interface Pump<In> {
  write(chunk: In): Iterable<Bytes>;
  end(): Iterable<Bytes>;
}

/** The largest chunk that a stream emits, and the most input that it codes between two chunks. */
const MAX_CHUNK = 2 ** 17;

function copyInPieces(bytes: Uint8Array): Bytes[] {
  const pieces = [];
  for (let at = 0; at < bytes.length; at += MAX_CHUNK)
    pieces.push(copyOf(bytes.subarray(at, at + MAX_CHUNK)));
  return pieces;
}

function piecesOf(write: (out: Output) => void): Bytes[] {
  const bytes = collect(write);
  return bytes.length > 0 && bytes.length <= MAX_CHUNK ? [bytes] : copyInPieces(bytes);
}

export class CompressPump implements Pump<Input> {
  private readonly encoder: StreamEncoder;
  private readonly flushEach: boolean;

  constructor(options: CompressStreamOptions) {
    const flush = (options as CompressStreamOptions | null)?.flush;
    this.flushEach = flush !== undefined && Boolean(checkChoice("flush", flush, ["chunk"]));
    this.encoder = new StreamEncoder(
      this.flushEach ? ({ ...copyOptions(options), flush: undefined } as CompressOptions) : options,
    );
  }

  *write(chunk: Input): Iterable<Bytes> {
    const { encoder } = this;
    const bytes = encoder.accept(chunk);
    const { length } = bytes;
    for (let at = 0; at < length; at += MAX_CHUNK) {
      checkStillThere(bytes, length);
      yield* piecesOf((out) => {
        encoder.write(bytes.subarray(at, at + MAX_CHUNK), out);
        if (this.flushEach && at + MAX_CHUNK >= length) encoder.flush(out);
      });
    }
  }

  *flush(): Iterable<Bytes> {
    yield* piecesOf((out) => {
      this.encoder.flush(out);
    });
  }

  *end(): Iterable<Bytes> {
    yield* piecesOf((out) => {
      this.encoder.finish(out);
    });
  }
}

export class DecompressPump implements Pump<Binary> {
  private readonly decoder: StreamDecoder;

  constructor(options: DecompressOptions, user: string) {
    this.decoder = new StreamDecoder(options, user);
  }

  *write(chunk: Binary): Iterable<Bytes> {
    // All of a block is copied before any is yielded, since others may use the engine meanwhile.
    for (const bytes of this.decoder.decode(chunk)) yield* copyInPieces(bytes);
  }

  end(): Iterable<Bytes> {
    this.decoder.finish();
    return [];
  }
}
