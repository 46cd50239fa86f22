import { type Binary, type Bytes, viewOf } from "../bytes.js";
import { DEFAULT_MAX_OUTPUT } from "../contract/constants.js";
import { ExactOutput } from "../engine/output.js";
import { invalidArgument } from "../errors.js";
import { BlockDecoder } from "../frame/decoder.js";
import {
  DECOMPRESS_OPTIONS,
  checkOutputSize,
  type DecompressOptions,
  outputLimit,
  trailingOf,
} from "../options.js";
import { StreamReader, type Trailer } from "./reader.js";

/** Decodes chunks of any size a block at a time. After a failure it only repeats that failure. */
export class StreamDecoder {
  /** The caller's limit on the total. */
  private readonly limit: number | undefined;
  private readonly reader: StreamReader;
  private readonly blocks: BlockDecoder;
  private total = 0;
  private ended: Error | undefined;

  constructor(options: DecompressOptions, user: string) {
    this.limit = outputLimit(options, user, DECOMPRESS_OPTIONS);
    this.blocks = new BlockDecoder(options);
    this.reader = new StreamReader(trailingOf(options));
  }

  get trailer(): Trailer {
    return this.reader.trailer;
  }

  /** Yields each block that the chunk completes, verified, as a view that the next call into the engine ends. */
  *decode(chunk: Binary): Generator<Uint8Array<ArrayBuffer>> {
    this.checkOpen();
    const input = viewOf(chunk);
    const { walker } = this.reader;
    try {
      for (const { bytes, start } of this.reader.read(input)) {
        if (!walker.isAtBlock) continue;
        checkOutputSize((this.total += walker.size), this.limit ?? Infinity);
        yield this.blocks.decode(walker, bytes, start);
        // It may have been closed meanwhile.
        this.checkOpen();
      }
    } catch (error) {
      throw this.end(error as Error);
    }
  }

  /** Returns all the blocks that the chunk completes. Too many are refused from their headers. */
  decodeAll(chunk: Binary): Bytes {
    this.checkOpen();
    const input = viewOf(chunk);
    const { walker } = this.reader;
    let out: ExactOutput | undefined;
    try {
      for (const { bytes, start, next } of this.reader.read(input)) {
        if (!walker.isAtBlock) continue;
        out ??= new ExactOutput(this.admit(walker.size, input, next));
        out.append(this.blocks.decode(walker, bytes, start));
      }
      return out?.finish() ?? new Uint8Array(0);
    } catch (error) {
      throw this.end(error as Error);
    }
  }

  /** Adds to `size` the whole blocks of `input` from `at` on, and counts all that as output. */
  private admit(size: number, input: Uint8Array, at: number): number {
    const { limit, total } = this;
    const add = (more: number): void => {
      size += more;
      checkOutputSize(limit === undefined ? size : total + size, limit ?? DEFAULT_MAX_OUTPUT);
    };
    add(0);
    if (at < input.length) {
      this.reader.walker.fork().walk(input, at, (item) => {
        add(item.size);
      });
    }
    this.total += size;
    return size;
  }

  finish(): void {
    this.checkOpen();
    try {
      this.reader.finish();
    } catch (error) {
      throw this.end(error as Error);
    }
    this.end(invalidArgument("this stream has finished; start a new one"));
  }

  close(): void {
    this.end(invalidArgument("this stream has been closed; start a new one"));
  }

  private end(reason: Error): Error {
    this.blocks.close();
    return (this.ended ??= reason);
  }

  private checkOpen(): void {
    if (this.ended) throw this.ended;
  }
}
