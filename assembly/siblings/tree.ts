// The sibling tree of FGK, forward and hybrid, with explicit links. A node keeps the order true by
// changing places with the first or the last of its run before its weight goes up or down by one.

import {
  append,
  dropLast,
  enterFromAbove,
  enterFromBelow,
  leaveAsFirst,
  leaveAsLast,
  model,
  Place,
  symbolRecord,
} from "./order";


@unmanaged
export class Node extends Place {
  parent: Node;
  /** An internal node's children or, in a leaf, 2 × id + 1. */
  children: usize;
  /** The rest of the node's half of a cell. */
  private unrelated0: u64;
  private unrelated1: u64;


  @inline
  get isLeaf(): bool {
    return (this.children & 1) != 0;
  }


  @inline
  get id(): u32 {
    return (<i32>this.children) >> 1;
  }
}

/** Puts a subtree or a leaf, given as a value of `children`, at `node`. */
@inline
function attach(node: Node, children: usize): void {
  node.children = children;
  if (node.isLeaf) {
    symbolRecord(node.id).leaf = changetype<usize>(node);
  } else {
    const child = changetype<Node>(children);
    child.parent = changetype<Node>(child.lighter).parent = node;
  }
}

export function attachLeaf(node: Node, id: u32): void {
  attach(node, 2 * id + 1);
}

/** Exchanges what stands at two places of equal weight, and returns the second. */
@inline
function moveTo(node: Node, place: Place): Node {
  const other = changetype<Node>(place);
  if (other != node) exchange(node, other);
  return other;
}

function exchange(a: Node, b: Node): void {
  const children = a.children;
  attach(a, b.children);
  attach(b, children);
}


@inline
function raise(node: Node): void {
  leaveAsFirst(node);
  enterFromBelow(node, node.weight + 1);
}

/** Adds `step` to every weight from `node` to the root, and changes nothing else. */
export function addAlongPath(node: Node, step: i32): void {
  for (; !node.isRoot; node = node.parent) node.weight += step;
}

export function increment(node: Node): void {
  for (; !node.isRoot; node = node.parent) {
    const leader = node.run.first;
    if (leader == node.parent) {
      // The sibling of a weightless leaf weighs the same as their parent, which stands just before
      // it. They go up together.
      raise(node.parent);
      raise(node);
      node = node.parent;
    } else {
      raise((node = moveTo(node, leader)));
    }
  }
}

export function decrement(node: Node): void {
  for (; !node.isRoot; node = node.parent) {
    leaveAsLast((node = moveTo(node, node.run.last)));
    enterFromAbove(node, node.weight - 1);
  }
}

/**
 * Turns the lightest leaf, of the given weight, into the parent of a leaf for `first` that has
 * that weight and a weightless leaf for `second`.
 */
export function splitLast(weight: i32, first: u32, second: u32): void {
  const parent = changetype<Node>(model.last);
  const child = changetype<Node>(append(weight));
  attachLeaf(child, first);
  attachLeaf(changetype<Node>(append(0)), second);
  attach(parent, changetype<usize>(child));
}

/** Removes the lightest leaf, which is weightless. Its sibling takes their parent's place. */
export function removeLast(): void {
  const sibling = changetype<Node>(model.last.heavier);
  attach(sibling.parent, sibling.children);
  dropLast();
  dropLast();
}
