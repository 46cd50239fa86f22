// Exposes the garbage collector, as --expose-gc does. It is imported before measure.ts, which looks for it.

import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";

setFlagsFromString("--expose-gc");
globalThis.gc ??= runInNewContext("gc") as typeof gc;
