import { SHORT_INPUT } from "../../src/contract/constants";
import { WALKER_SIZE } from "../../src/contract/records";
import { startWalk, Walker } from "../frame/walker";
import { decodeFrames } from "../frame/whole-decode";
import { dropModel, Owner } from "../model";
import { shortInput, shortOutput } from "./short";

const WALKER: usize = memory.data(WALKER_SIZE, 8);
const DECODER: usize = memory.data(offsetof<Owner>(), 4);

/** Decodes a short input of frames that need no dictionary, and returns how many bytes they hold, or a reason. */
export function decodeShortBy<D>(size: u32, limit: f64, ignoresTrailer: bool, isBasic: bool): i32 {
  const walker = changetype<Walker>(WALKER);
  // No method's whole block fits, so a long frame is given up before any of it is decoded.
  const capacity = <u32>min<f64>(limit, 2 * SHORT_INPUT - 1);
  startWalk(walker, ignoresTrailer, isBasic);
  const result = decodeFrames<D>(
    changetype<D>(DECODER),
    walker,
    null,
    shortInput(),
    size,
    shortOutput(),
    capacity,
  );
  dropModel(changetype<Owner>(DECODER));
  return result;
}
