import { trace } from "huffle";
import { damage } from "./damage.js";
import { explain } from "./explain.js";
import { send } from "./feed.js";
import { pack, restore } from "./files.js";
import { measure } from "./measure.js";
import { spending } from "./spending.js";

/** All that the page can ask of a worker. */
export const JOBS = { damage, explain, measure, pack, restore, send, spending, trace };

export type Jobs = typeof JOBS;

export interface Request {
  job: keyof Jobs;
  args: unknown[];
}

export type Reply = { value: unknown } | { error: string };
