import { type Binary, viewOf } from "../bytes.js";
import { invalidArgument } from "../errors.js";
import { BlockDecoder } from "../frame/decoder.js";
import { checkOutputSize, type DecompressOptions, outputLimit } from "../options.js";
import { StreamReader } from "./reader.js";

/** Decodes chunks of any size a block at a time. After a failure it only repeats that failure. */
export class StreamDecoder {
  /** The caller's limit on the total. */
  readonly limit: number | undefined;
  private readonly reader = new StreamReader();
  private readonly blocks = new BlockDecoder();
  private total = 0;
  private ended: Error | undefined;

  constructor(options: DecompressOptions, user: string) {
    this.limit = outputLimit(options, user);
  }

  /**
   * Yields each block that the chunk completes, verified, as a view that the next call into the
   * engine ends. They may add up to `allowance` bytes.
   */
  *decode(chunk: Binary, allowance = Infinity): Generator<Uint8Array<ArrayBuffer>> {
    if (this.ended) throw this.ended;
    const input = viewOf(chunk);
    const before = this.total;
    try {
      for (const { bytes, block } of this.reader.read(input)) {
        if (!block) continue;
        this.total += block.item.size;
        checkOutputSize(this.total, this.limit ?? Infinity);
        checkOutputSize(this.total - before, allowance);
        yield this.blocks.decode(bytes, block);
      }
    } catch (error) {
      throw this.end(error as Error);
    }
  }

  finish(): void {
    if (this.ended) throw this.ended;
    try {
      this.reader.finish();
    } catch (error) {
      throw this.end(error as Error);
    }
    this.end(invalidArgument("this stream has finished; start a new one"));
  }

  end(reason: Error): Error {
    this.blocks.close();
    return (this.ended = reason);
  }
}
