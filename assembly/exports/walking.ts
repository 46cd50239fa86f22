// The walk through frames, and the two places that a host keeps for it.

import { WALKER_SIZE } from "../../src/contract/records";
import { MOST_FRAMING } from "../frame/items";

export { endWalk, passItem, readItem, startWalk } from "../frame/walker";
export { shortOutput } from "./short";

const WALKER: usize = memory.data(WALKER_SIZE, 8);
const FIELDS: usize = memory.data(MOST_FRAMING, 8);

/** Room for one walker. */
export function walkerAddress(): usize {
  return WALKER;
}

/** Room for the fields of an item, on their way in or out. */
export function fieldsAddress(): usize {
  return FIELDS;
}
