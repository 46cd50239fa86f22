import { trace } from "huffle";
import { damage } from "./damage.js";
import { pack, restore } from "./files.js";
import { measure } from "./measure.js";
import { spending } from "./spending.js";

/** All that the page can ask of a worker. */
export const JOBS = { damage, measure, pack, restore, spending, trace };

export type Jobs = typeof JOBS;

export interface Request {
  job: keyof Jobs;
  args: unknown[];
}

export type Reply = { value: unknown } | { error: string };
