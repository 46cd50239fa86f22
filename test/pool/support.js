import { createPool } from "huffle/pool";
import { onTestFinished } from "vitest";

/** A pool that is closed when the test ends, and the workers that it has started. */
export function watchedPool(options) {
  const workers = [];
  const note = (worker) => workers.push(worker);
  process.on("worker", note);
  const pool = createPool(options);
  onTestFinished(async () => {
    process.off("worker", note);
    await pool.close();
  });
  return { pool, workers };
}
