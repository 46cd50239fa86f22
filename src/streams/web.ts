// The web streams. A `TransformStream` would queue all that one chunk expands to, however slow the
// reader, so the two sides are joined here by hand.

import type { Binary, Bytes, Input } from "../bytes.js";
import type { DecompressOptions } from "../options.js";
import { CompressPump, type CompressStreamOptions, DecompressPump, type Pump } from "./pump.js";

/** The bytes that may wait for the reader before the writer is held up. */
const QUEUE_SIZE = 2 ** 16;

function connect<In>(pump: Pump<In>): ReadableWritablePair<Bytes, In> {
  let output: ReadableStreamDefaultController<Bytes>;
  let input: WritableStreamDefaultController;
  // The queue is kept here, and only `pull` drains it. The stream's own would be emptied by an
  // error, and in workerd its `desiredSize` waits for the slower branch of a tee.
  const queue: Bytes[] = [];
  let queued = 0;
  let pulled = false;
  let ended = false;
  let wakeWriter: (() => void) | undefined;
  let stopped: { reason: unknown } | undefined;

  /** Answers a waiting read. The end, or a failure, follows the last good chunk. */
  const feed = (): void => {
    const piece = pulled ? queue.shift() : undefined;
    if (piece) {
      pulled = false;
      queued -= piece.length;
      output.enqueue(piece);
      wakeWriter?.();
    }
    if (queue.length > 0) return;
    if (stopped) output.error(stopped.reason);
    else if (ended) {
      ended = false;
      output.close();
    }
  };
  const stop = (reason: unknown): void => {
    stopped ??= { reason };
    feed();
    wakeWriter?.();
  };
  const deliver = async (produce: () => Iterable<Bytes>): Promise<void> => {
    try {
      for (const piece of produce()) {
        queue.push(piece);
        queued += piece.length;
        feed();
        while (!stopped && queued >= QUEUE_SIZE)
          await new Promise<void>((wake) => (wakeWriter = wake));
        if (stopped) throw stopped.reason;
      }
    } catch (error) {
      stop(error);
      throw error;
    }
  };

  const readable = new ReadableStream<Bytes>(
    {
      start: (controller) => void (output = controller),
      pull() {
        pulled = true;
        feed();
      },
      cancel(reason) {
        pulled = false;
        input.error(reason);
        stop(reason);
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
        stop(signal.reason);
      });
    },
    write: (chunk) => deliver(() => pump.write(chunk)),
    async close() {
      await deliver(() => pump.end());
      ended = true;
      feed();
    },
    abort: stop,
  });
  return { readable, writable };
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
export class CompressStream {
  readonly readable: ReadableStream<Bytes>;
  readonly writable: WritableStream<Input>;

  /** @internal For `huffle/node`, which is bundled apart and can reach only the public names. */
  static pump(options: CompressStreamOptions): CompressPump {
    return new CompressPump(options);
  }

  constructor(options: CompressStreamOptions = {}) {
    ({ readable: this.readable, writable: this.writable } = connect(new CompressPump(options)));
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
export class DecompressStream {
  readonly readable: ReadableStream<Bytes>;
  readonly writable: WritableStream<Binary>;

  /** @internal As in `CompressStream`. */
  static pump(options: DecompressOptions, user: string): DecompressPump {
    return new DecompressPump(options, user);
  }

  constructor(options: DecompressOptions = {}) {
    ({ readable: this.readable, writable: this.writable } = connect(
      new DecompressPump(options, "DecompressStream"),
    ));
  }
}
