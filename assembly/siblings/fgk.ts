// Algorithm FGK, of Faller, Gallager and Knuth.

import { OK } from "../../src/contract/reasons";
import { NO_ID } from "../symbols/alphabet";
import { resetOrder, SiblingModel } from "./order";
import { addAlongPath, attachLeaf, increment, Node, splitLast } from "./tree";

/** Has what encode.ts asks of a node. */
@unmanaged
export class FgkNode extends Node {

  @inline
  get located(): FgkNode {
    return this;
  }


  @inline
  count(): i32 {
    return this.add(1);
  }


  @inline
  uncount(model: SiblingModel): void {
    addAlongPath(model, this, -1);
  }


  @inline
  update(model: SiblingModel): void {
    increment(model, this);
  }

  split(model: SiblingModel, id: u32): void {
    splitLast(model, 0, id, NO_ID);
    increment(model, changetype<Node>(model.symbol(id).leaf));
  }
}

/** Starts a tree that is the escape alone. Forward and hybrid start from it too. */
export function fgkReset(model: SiblingModel, width: u32, signed: bool, seed: u32): i32 {
  const status = resetOrder(model, width, signed, seed);
  if (status == OK) attachLeaf(model, changetype<Node>(model.root), NO_ID);
  return status;
}
