import { OUT_OF_MEMORY } from "../contract/reasons.js";
import { errorFor } from "../failure.js";
import type { Core } from "./core.js";
import { Machine } from "./machine.js";

/** The JavaScript engine asks nothing of the platform but memory, so nothing else can stop it. */
export function startJs(instantiate: () => Core): Machine {
  try {
    return new Machine("js", instantiate);
  } catch {
    throw errorFor(OUT_OF_MEMORY);
  }
}
