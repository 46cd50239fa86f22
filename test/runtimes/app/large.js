// Does the work of `huffle/seek` and `huffle/pool`, which the caller imports in its own way.

import { sameBytes } from "./bytes.js";

/** Three runs of numbers. */
export const heights = () =>
  Int32Array.from({ length: 700_000 }, (_, i) => Math.imul(i * i, 0x9e3779b1) >>> 28);

const RANGE = [1_500_000, 2_500_000];

/** True if a range of the file of `heights` is right; otherwise false, or the error's code and message. */
export async function readsRight(open, source, options) {
  try {
    const file = await open(source, options);
    const part = await file.read(...RANGE, { as: Int32Array });
    return sameBytes(part, heights().subarray(RANGE[0] / 4, RANGE[1] / 4));
  } catch ({ code, message }) {
    return `${code}: ${message}`;
  }
}

/** Counts the pieces that are sent to workers. */
function countPieces() {
  const count = { pieces: 0 };
  const { Worker } = globalThis.process?.getBuiltinModule?.("node:worker_threads") ?? globalThis;
  const { postMessage } = Worker?.prototype ?? {};
  if (postMessage) {
    Worker.prototype.postMessage = function (message, buffers) {
      count.pieces += buffers.length;
      postMessage.call(this, message, buffers);
    };
  }
  return count;
}

/** `url` is that of the file of `heights`. The pool is left open, and must not keep a process alive. */
export async function surveyLarge({ compress, engine }, { open }, { createPool }, url, options) {
  const count = countPieces();
  const input = heights();
  const pool = createPool({ threads: 2 });
  const packed = await pool.compress(input, { index: true });
  const restored = await pool.decompress(packed, { as: Int32Array });
  const onWorkers = count.pieces;

  const other = createPool({ threads: 1 });
  const controller = new AbortController();
  const onProgress = () => controller.abort("enough");
  const cancelled = await other
    .compress(input, { signal: controller.signal, onProgress })
    .catch(String);
  await other.close();

  return {
    engine: engine(),
    same: sameBytes(packed, compress(input, { index: true })) && sameBytes(restored, input),
    onWorkers,
    cancelled,
    ranges: [
      await readsRight(open, packed),
      await readsRight(open, new Blob([packed])),
      await readsRight(open, url, options),
    ],
  };
}
