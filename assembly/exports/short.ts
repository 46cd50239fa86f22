// A short input costs more in calls than in coding, so it has a place that a host need not ask for each time.

import { SHORT_INPUT } from "../../src/contract/constants";
import { OVERSHOOT } from "../memory";

/** The input, and then the output, which a frame of tiny blocks can make longer than the input. */
const SHORT: usize = memory.data(3 * SHORT_INPUT + 2 * OVERSHOOT, 16);

/** Where up to SHORT_INPUT bytes are to be put. */
export function shortInput(): usize {
  return SHORT;
}

/** Where up to twice as many bytes of frames come out. */
export function shortOutput(): usize {
  return SHORT + SHORT_INPUT + OVERSHOOT;
}
