// Algorithm FGK, of Faller, Gallager and Knuth.

import { OK } from "../status";
import { NO_ID } from "../symbols/alphabet";
import { decodeGrowing, encodeGrowing } from "./growing";
import { resetOrder, ROOT, symbolRecord } from "./order";
import { addAlongPath, attachLeaf, increment, Node, splitLast } from "./tree";


@unmanaged
class FgkNode extends Node {

  @inline
  get located(): FgkNode {
    return this;
  }


  @inline
  count(): i32 {
    return this.add(1);
  }


  @inline
  uncount(): void {
    addAlongPath(this, -1);
  }


  @inline
  update(): void {
    increment(this);
  }

  sprout(id: u32): void {
    splitLast(0, id, NO_ID);
    increment(changetype<Node>(symbolRecord(id).leaf));
  }
}

/** Starts a tree that is the escape alone. Forward and hybrid start from it too. */
export function fgkReset(width: u32, signed: bool): i32 {
  const status = resetOrder(width, signed);
  if (status == OK) attachLeaf(changetype<Node>(ROOT), NO_ID);
  return status;
}

export function fgkEncode(at: usize, count: u32): i32 {
  return encodeGrowing<FgkNode>(at, count);
}

export function fgkDecode(out: usize, count: u32): i32 {
  return decodeGrowing<FgkNode>(out, count);
}
