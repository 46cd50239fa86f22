// Has a pool compress three pieces, and reports what it sent to workers.

import { sameBytes } from "./bytes.js";
import { heights } from "./large.js";

function typedArraysIn(value) {
  if (ArrayBuffer.isView(value)) return 1;
  const parts = typeof value === "object" && value ? Object.values(value) : [];
  return parts.reduce((sum, part) => sum + typedArraysIn(part), 0);
}

export async function surveyPool({ compress, trainDictionary }, createPool) {
  const sent = { pieces: 0, arrays: 0 };
  const { Worker } = globalThis.process?.getBuiltinModule("node:worker_threads") ?? globalThis;
  const { postMessage } = Worker.prototype;
  Worker.prototype.postMessage = function (message, buffers) {
    sent.pieces += buffers.length;
    sent.arrays += typedArraysIn(message);
    postMessage.call(this, message, buffers);
  };

  const pool = createPool();
  const options = { dictionary: trainDictionary(["BANANAS"]), restart: 2 ** 20 };
  const same = sameBytes(await pool.compress(heights(), options), compress(heights(), options));
  await pool.close();
  return { same, ...sent, ...(pool.fallback && { fallback: pool.fallback.message }) };
}
