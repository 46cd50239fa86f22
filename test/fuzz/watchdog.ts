// A kernel that never returns cannot be stopped from its own thread, so another keeps the time.

import { Worker } from "node:worker_threads";

/** Hundreds of times what the largest honest case takes, even in the checked build. */
const HANG_MS = 60_000;

const WATCH = `
const { workerData: current } = require("node:worker_threads");
let last;
setInterval(() => {
  const now = Atomics.load(current, 0);
  if (now === last) {
    require("node:fs").writeSync(2, "Finding: case " + now + " hangs\\n");
    process.kill(process.pid, "SIGKILL");
  }
  last = now;
}, ${HANG_MS});
`;

/** Returns a function to tell the number of each case. The process is ended if one takes too long. */
export function startWatchdog(): (number: number) => void {
  const current = new Int32Array(new SharedArrayBuffer(4));
  new Worker(WATCH, { eval: true, execArgv: [], workerData: current }).unref();
  return (number) => Atomics.store(current, 0, number);
}
