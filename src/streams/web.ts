// The web streams. A `TransformStream` would queue all that one chunk expands to, however slow the
// reader, so the two sides are joined here by hand.

import type { Binary, Bytes, Input } from "../bytes.js";
import { Closable } from "../closable.js";
import { HuffleError, invalidArgument } from "../errors.js";
import type { DecompressOptions } from "../options.js";
import { CompressPump, type CompressStreamOptions, DecompressPump, type Pump } from "./pump.js";

/** The bytes that may wait for the reader before the writer is held up. */
const QUEUE_SIZE = 2 ** 16;

function connect<In>(pump: Pump<In>): ReadableWritablePair<Bytes, In> & { stop: () => void } {
  for (const name of ["ReadableStream", "WritableStream"] as const) {
    if (typeof globalThis[name] !== "function") {
      throw new HuffleError(
        "engine-unavailable",
        `this platform has no ${name}; add a polyfill, or use Compressor and Decompressor`,
      );
    }
  }

  let output: ReadableStreamDefaultController<Bytes>;
  let input: WritableStreamDefaultController;
  // The queue is kept here, and only `pull` drains it. The stream's own would be emptied by an
  // error, and in workerd its `desiredSize` waits for the slower branch of a tee. It is two
  // stacks, because `shift` takes time in proportion to the length of a long array.
  let arriving: Bytes[] = [];
  let leaving: Bytes[] = [];
  let queued = 0;
  let pulled = false;
  let closed = false;
  let drained = false;
  let wakeWriter: (() => void) | undefined;
  let stopped: { reason: unknown } | undefined;

  /** Answers a waiting read. The end, or a failure, follows the last good chunk. */
  const feed = (): void => {
    if (pulled && leaving.length === 0) [leaving, arriving] = [arriving.reverse(), leaving];
    const piece = pulled ? leaving.pop() : undefined;
    if (piece) {
      pulled = false;
      queued -= piece.length;
      output.enqueue(piece);
      wakeWriter?.();
    }
    if (queued > 0) return;
    if (stopped) output.error(stopped.reason);
    else if (closed && !drained) {
      drained = true;
      output.close();
    }
  };
  const put = (piece: Bytes): void => {
    arriving.push(piece);
    queued += piece.length;
    feed();
  };
  const fail = (reason: unknown): void => {
    stopped ??= { reason };
    pump.close();
    feed();
    wakeWriter?.();
  };
  /** A failure that a user asked for, which does not wait for the queue to be read. */
  const abandon = (reason: unknown): void => {
    arriving = [];
    leaving = [];
    queued = 0;
    fail(reason);
  };

  const readable = new ReadableStream<Bytes>(
    {
      start: (controller) => void (output = controller),
      pull() {
        pulled = true;
        feed();
      },
      cancel(reason) {
        input.error(reason);
        abandon(reason);
      },
    },
    { highWaterMark: 0 },
  );
  const writable = new WritableStream<In>({
    start(controller) {
      input = controller;
      // `abort` is not called until a pending write is over, and that may be waiting for the reader.
      const signal = controller.signal as AbortSignal | undefined;
      signal?.addEventListener("abort", () => {
        // A close that has begun wins, as in a `TransformStream`.
        if (!closed) abandon(signal.reason);
      });
    },
    async write(chunk) {
      try {
        for (const step of pump.write(chunk)) {
          if ("then" in step) await step;
          else put(step);
          while (!stopped && queued >= QUEUE_SIZE)
            await new Promise<void>((wake) => (wakeWriter = wake));
          if (stopped) throw stopped.reason;
        }
      } catch (error) {
        fail(error);
        throw error;
      }
    },
    // The last block is made all at once, so nothing would be saved by waiting for the reader.
    close() {
      try {
        for (const piece of pump.end()) put(piece);
      } catch (error) {
        fail(error);
        throw error;
      }
      closed = true;
      feed();
    },
    abort: abandon,
  });
  const stop = (): void => {
    if (closed || stopped) return;
    const reason = invalidArgument("this stream has been closed; start a new one");
    input.error(reason);
    abandon(reason);
  };
  return { readable, writable, stop };
}

/**
 * Compresses a web stream, through `pipeThrough`. Unlike `CompressionStream`, it can flush.
 *
 * @example
 * ```js
 * import { CompressStream } from "huffle";
 *
 * const stream = new Blob(["BANANAS"]).stream().pipeThrough(new CompressStream());
 * const packed = await new Response(stream).arrayBuffer();
 * ```
 */
export class CompressStream extends Closable {
  readonly readable: ReadableStream<Bytes>;
  readonly writable: WritableStream<Input>;
  private readonly stop: () => void;

  constructor(options: CompressStreamOptions = {}) {
    super();
    ({
      readable: this.readable,
      writable: this.writable,
      stop: this.stop,
    } = connect(new CompressPump(options)));
  }

  /** Gives the memory back at once. Unless all has been written, both sides fail. Nobody has to call it. */
  override close(): void {
    this.stop();
  }
}

/**
 * Decompresses a web stream of one frame or several, through `pipeThrough`. Only verified bytes
 * come out, in chunks of at most 128 KiB.
 *
 * @example
 * ```js
 * import { compress, DecompressStream } from "huffle";
 *
 * const stream = new Blob([compress("BANANAS")]).stream().pipeThrough(new DecompressStream());
 * console.log(await new Response(stream).text()); // BANANAS
 * ```
 */
export class DecompressStream extends Closable {
  readonly readable: ReadableStream<Bytes>;
  readonly writable: WritableStream<Binary>;
  private readonly stop: () => void;

  constructor(options: DecompressOptions = {}) {
    super();
    ({
      readable: this.readable,
      writable: this.writable,
      stop: this.stop,
    } = connect(new DecompressPump(options, "DecompressStream")));
  }

  /** Gives the memory back at once. Unless all has been written, both sides fail. Nobody has to call it. */
  override close(): void {
    this.stop();
  }
}
