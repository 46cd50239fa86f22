// `huffle/pool`: calls that use every core, and leave the caller's thread free.

import { cores } from "#threads";
import type { ArrayType } from "../array-type.js";
import type { Binary, Bytes, Input } from "../bytes.js";
import { checkCount, checkNames } from "../checks.js";
import { describe, type HuffleErrorCode, invalidArgument } from "../errors.js";
import type { CompressOptions, DecompressOptions } from "../options.js";
import type { CallOptions } from "./call.js";
import { compress } from "./compress.js";
import { Crew, MAX_THREADS } from "./crew.js";
import { decompress } from "./decompress.js";
import type { PoolWorker } from "./link.js";

export type { CallOptions } from "./call.js";
export type { PoolWorker } from "./link.js";

/** Options for {@link createPool}. */
export interface PoolOptions {
  /** The most workers to start. The default is the number of cores. */
  threads?: number | undefined;
  /** Starts a worker that runs `huffle/worker`, for where the pool cannot find that script by itself. */
  worker?: (() => PoolWorker) | undefined;
}

/** Workers that calls share. A call reads its input until it settles, and never detaches it. */
export interface Pool {
  /**
   * Why the pool asks for no more workers, once one has failed to start. Calls still work: on the
   * workers that did start or, if there are none, on the caller's thread.
   */
  readonly fallback?: (Error & { readonly code: HuffleErrorCode }) | undefined;
  /** Gives exactly the bytes that `compress` does. */
  compress(input: Input, options?: CompressOptions & CallOptions): Promise<Bytes>;
  /** Gives what `decompress` does. */
  decompress(
    input: Binary,
    options?: DecompressOptions & CallOptions & { as?: undefined },
  ): Promise<Bytes>;
  decompress<T extends ArrayBufferView>(
    input: Binary,
    options: DecompressOptions & CallOptions & { as: ArrayType<T> },
  ): Promise<T>;
  /** Refuses new calls, waits for those under way, and stops the workers. */
  close(): Promise<void>;
}

/**
 * Makes a pool. Its workers start when there is work for them, and do not keep a process alive while
 * they are idle. Where none can start, the same calls work in slices on the caller's thread.
 *
 * @example
 * ```js
 * import { createPool } from "huffle/pool";
 *
 * const pool = createPool();
 * const heights = Float32Array.from({ length: 1e6 }, (_, i) => i / 4);
 * const packed = await pool.compress(heights, { level: 2 });
 * const again = await pool.decompress(packed, { as: Float32Array });
 * await pool.close();
 * console.log(again[500000]); // 125000
 * ```
 */
export function createPool(options: PoolOptions = {}): Pool {
  checkNames(options, ["threads", "worker"], "createPool");
  const { threads = Math.min(cores(), MAX_THREADS), worker } = options;
  if (worker !== undefined && typeof worker !== "function")
    throw invalidArgument(`worker must be a function that starts one, not ${describe(worker)}`);
  const crew = new Crew(checkCount("threads", threads, 1, MAX_THREADS), worker);
  const underWay = new Set<Promise<unknown>>();
  let closing: Promise<void> | undefined;

  function call<I, O extends CallOptions, R>(
    work: (crew: Crew, input: I, options: O) => Promise<R>,
  ): (input: I, options?: O) => Promise<R> {
    return async (input, given = {} as O) => {
      if (closing) throw invalidArgument("this pool is closed; create another");
      const result = work(crew, input, given);
      underWay.add(result);
      try {
        return await result;
      } finally {
        underWay.delete(result);
      }
    };
  }

  return {
    get fallback() {
      return crew.fallback;
    },
    compress: call(compress),
    decompress: call(decompress) as Pool["decompress"],
    close: () => (closing ??= Promise.allSettled(underWay).then(() => crew.stop())),
  };
}
