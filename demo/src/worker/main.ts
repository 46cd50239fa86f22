// The only place where the package runs, so that the page never waits for it.

import { init } from "huffle";
import { JOBS, type Reply, type Request } from "./jobs.js";

async function answer({ job, args }: Request): Promise<Reply> {
  try {
    await init();
    return { value: await Reflect.apply(JOBS[job], undefined, args) };
  } catch (error) {
    return { error: error instanceof Error ? error.message : String(error) };
  }
}

self.onmessage = async ({ data }: MessageEvent<Request>) => self.postMessage(await answer(data));
