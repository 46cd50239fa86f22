import { OK, OUT_OF_MEMORY } from "../../src/contract/reasons";
import { Dictionary } from "../context/dictionary";
import { REACH } from "../context/model";
import { contextPlace, contextReserve, contextReset } from "../context/room";
import { Owner } from "../model";
import { Block } from "./format";

/** Gets a model of `context` ready for a block of a frame, in either direction. */
export function prepareContext(owner: Owner, block: Block, dictionary: Dictionary | null): i32 {
  if ((block.isFresh && !contextReset(owner, dictionary)) || !contextReserve(REACH))
    return OUT_OF_MEMORY;
  block.at = contextPlace(owner, block.size);
  return OK;
}
