// What the tree methods and `blockwise` have in common, in either direction. A block is whole symbols
// in one bit stream. The odd bytes at its two ends, which a flush or the end of the input may leave, go
// ahead of that as they are.

import { M, MPLUS, VITTER } from "../../src/contract/constants";
import { OK, OUT_OF_MEMORY } from "../../src/contract/reasons";
import { BLOCKWISE_SIZE, BlockwiseModel, blockwiseReset } from "../blockwise/model";
import { allocateOnTop } from "../heap";
import { OVERSHOOT, PLAIN } from "../memory";
import { dropModel, newModel, Owner } from "../model";
import { SetsModel } from "../sets/model";
import { setsFirstSize, setsGrowth, setsReset } from "../sets/setup";
import { setsResize } from "../sets/update";
import { fgkReset } from "../siblings/fgk";
import { SiblingModel, siblingsFirstSize, siblingsGrowth } from "../siblings/order";
import { vitterReset } from "../siblings/vitter";
import { Block, FIRST_FLOAT, Format, NO_ELEMENT } from "./format";
import { reserveLinked } from "./room";
import { defaultExponent, longestExponent } from "./window";

/** For hash tables, whose layout never affects the output. */
const SEED: usize = memory.data<u32>([0x9e3779b1]);

/** A host gives a random number, so that no input can be prepared to collide. */
export function setSeed(seed: u32): void {
  store<u32>(SEED, seed);
}

/** How a block falls into symbols. */
@unmanaged
export class Split {
  /** The bytes before the first whole symbol, and after the last. */
  lead: u32;
  tail: u32;
  count: u32;


  @inline
  get odd(): u32 {
    return this.lead + this.tail;
  }
}

const SPLIT: usize = memory.data(offsetof<Split>(), 4);

export function symbolWidth(format: Format): u32 {
  return format.hasTree ? format.width : 1;
}

export function splitBlock(format: Format, block: Block): Split {
  const width = symbolWidth(format);
  const split = changetype<Split>(SPLIT);
  split.lead = min(block.lead(width), block.size);
  split.count = (block.size - split.lead) / width;
  split.tail = (block.size - split.lead) % width;
  return split;
}


@inline
export function hasClasses(format: Format): bool {
  return format.method == M || format.method == MPLUS;
}

/** Starts the model of a tree method at an address where it has room, or can grow. */
function startTree(model: usize, format: Format): i32 {
  const width = format.width;
  const signed =
    format.element != NO_ELEMENT && format.element < FIRST_FLOAT && format.element % 2 == 0;
  const seed = load<u32>(SEED);
  if (format.method == VITTER)
    return vitterReset(changetype<SiblingModel>(model), width, signed, seed);
  if (!hasClasses(format)) return fgkReset(changetype<SiblingModel>(model), width, signed, seed);
  const sets = changetype<SetsModel>(model);
  const longest = format.namesWindows ? (<u32>1) << longestExponent(width) : <u32>format.parameter;
  const status = setsReset(sets, width, signed, seed, longest);
  if (format.namesWindows) setsResize(sets, 1 << defaultExponent(width));
  return status;
}

function firstTreeSize(format: Format): u32 {
  return hasClasses(format) ? setsFirstSize() : siblingsFirstSize();
}

/** Starts a tree that grows as it needs to, until something else is allocated. */
export function startTreeOnTop(owner: Owner, format: Format): i32 {
  dropModel(owner);
  owner.model = allocateOnTop(firstTreeSize(format) + OVERSHOOT);
  return owner.model ? startTree(owner.model, format) : OUT_OF_MEMORY;
}

function reset(owner: Owner, format: Format): i32 {
  if (!newModel(owner, format.hasTree ? firstTreeSize(format) : BLOCKWISE_SIZE))
    return OUT_OF_MEMORY;
  if (format.hasTree) return startTree(owner.model, format);
  return blockwiseReset(changetype<BlockwiseModel>(owner.model), format.interval, format.rescales);
}

/** Gets the model ready for a block. One that counts down has a model only while it is coded. */
export function prepareSymbols(owner: Owner, format: Format, block: Block): i32 {
  block.at = PLAIN;
  if (format.countsDown) return OK;
  const status = block.isFresh ? reset(owner, format) : OK;
  if (status != OK || !format.hasTree) return status;
  const count = block.size / format.width;
  const growth = hasClasses(format)
    ? setsGrowth(changetype<SetsModel>(owner.model), count)
    : siblingsGrowth(changetype<SiblingModel>(owner.model), count);
  return reserveLinked(owner, growth) ? OK : OUT_OF_MEMORY;
}
