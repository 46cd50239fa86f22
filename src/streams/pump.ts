// What the web streams and Node's have in common: output made on demand, in bounded chunks.

import { type Binary, type Bytes, checkStillThere, type Input, viewOf } from "../bytes.js";
import { checkChoice } from "../checks.js";
import { copyOf } from "../engine/allocate.js";
import { collect, GrowingOutput, type Output } from "../engine/output.js";
import { type CompressOptions, copyOptions, type DecompressOptions } from "../options.js";
import { StreamDecoder } from "./decoder.js";
import { StreamEncoder } from "./encoder.js";
import { Pacer } from "./turns.js";

/** Options for a stream that compresses. */
export interface CompressStreamOptions extends CompressOptions {
  /** `"chunk"` flushes after every chunk written, so that each can be decoded on arrival. */
  flush?: "chunk" | undefined;
}

/** A chunk of output, or a turn of the event loop to wait for. It never rejects. */
export type Step = Bytes | Promise<void>;

/** Each method does its work only as its steps are taken, so a slow reader holds it up. */
export interface Pump<In> {
  write(chunk: In): Iterable<Step>;
  end(): Iterable<Bytes>;
  /** Gives its memory back. It must not be used afterwards. */
  close(): void;
}

/** The largest chunk that a stream emits, and the most input that it codes between two chunks. */
const MAX_CHUNK = 2 ** 17;

/** The input that the adaptive methods, which are slower, code between two looks at the clock. */
const ADAPTIVE_STRIDE = 2 ** 15;

/** The same for a decoder, whose input may be all headers and marks, with no block to stop at. */
const DECODER_STRIDE = 2 ** 20;

/** Blocks under this size are joined into chunks of about this size. */
const SMALL_BLOCK = 2 ** 14;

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
  private readonly stride: number;
  private readonly pacer = new Pacer();

  constructor(options: CompressStreamOptions) {
    const flush = (options as CompressStreamOptions | null)?.flush;
    this.flushEach = flush !== undefined && Boolean(checkChoice("flush", flush, ["chunk"]));
    this.encoder = new StreamEncoder(
      this.flushEach ? copyOptions(options, { flush: undefined }) : options,
    );
    const { dictionary, method = dictionary ? "context" : "auto" } = options;
    this.stride = method === "auto" || method === "static" ? MAX_CHUNK : ADAPTIVE_STRIDE;
  }

  *write(chunk: Input): Iterable<Step> {
    const { encoder, stride } = this;
    const bytes = encoder.accept(chunk);
    const { length } = bytes;
    let at = 0;
    // An empty chunk is a step too, or a run of them would never give way.
    do {
      checkStillThere(bytes, length);
      const part = length > stride ? bytes.subarray(at, at + stride) : bytes;
      at += stride;
      if (length > 0) {
        yield* piecesOf((out) => {
          encoder.write(part, out);
          if (this.flushEach && at >= length) encoder.flush(out);
        });
      }
      const turn = this.pacer.step(part.length);
      if (turn) yield turn;
    } while (at < length);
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

  close(): void {
    this.encoder.close();
  }
}

export class DecompressPump implements Pump<Binary> {
  private readonly decoder: StreamDecoder;
  private readonly pacer = new Pacer();
  /** Small blocks of the present chunk that are yet to be emitted. */
  private readonly joined = new GrowingOutput();

  constructor(options: DecompressOptions, user: string) {
    this.decoder = new StreamDecoder(options, user);
  }

  *write(chunk: Binary): Iterable<Step> {
    try {
      yield* this.decode(viewOf(chunk));
    } catch (error) {
      // The blocks before the damage are sound.
      yield* this.takeJoined();
      throw error;
    }
    yield* this.takeJoined();
  }

  end(): Iterable<Bytes> {
    this.decoder.finish();
    return [];
  }

  close(): void {
    this.decoder.close();
  }

  private *decode(input: Uint8Array): Iterable<Step> {
    const { joined, pacer } = this;
    const { length } = input;
    let at = 0;
    do {
      checkStillThere(input, length);
      const part = length > DECODER_STRIDE ? input.subarray(at, at + DECODER_STRIDE) : input;
      at += DECODER_STRIDE;
      const partLength = part.length;
      for (const block of this.decoder.decode(part)) {
        const size = block.length;
        // All of a block is copied before any is yielded, since others may use the engine meanwhile.
        if (size < SMALL_BLOCK) {
          joined.append(block);
          if (joined.at >= SMALL_BLOCK) yield* this.takeJoined();
        } else {
          const pieces = copyInPieces(block);
          yield* this.takeJoined();
          yield* pieces;
        }
        const turn = pacer.step(size);
        if (turn) yield turn;
      }
      const turn = pacer.step(partLength);
      if (turn) yield turn;
    } while (at < length);
  }

  private takeJoined(): Bytes[] {
    const pieces = copyInPieces(this.joined.filled);
    this.joined.clear(2 * SMALL_BLOCK);
    return pieces;
  }
}
