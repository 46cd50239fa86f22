// The walk between a tree's root and a leaf, for every adaptive tree.
//
// The walk does two jobs at once: it writes or reads the path's bits, and it counts the symbol in
// every node on the way. For most symbols the tree's shape stays right, and that is the whole
// update. `slack` tells the caller when it may not be.
//
// A node type T lays siblings side by side, so that a node's bit is a bit of its address. It has:
//
//   isRoot, isLeaf, parent
//   children   the address of the child on the 0 side
//   count()    changes the weight; the result is negative if that may call for a new shape

import { lowMask } from "../bits/math";
import { peekBits, skipBits } from "../bits/reader";
import { MAX_WRITE, writeBits } from "../bits/writer";

/** Negative if `count` was negative anywhere on the last path. */
export let slack: i32 = 0;

/** Writes the path from the root to `node`. */
@inline
export function writePath<T>(node: T): void {
  const size = <u32>offsetof<T>();
  let margins: i32 = 0;
  // Bits gather under a leading 1, still at their place in an address, the root's end lowest.
  let path = size;
  for (; !node.isRoot; node = changetype<T>(node.parent)) {
    if (path >= size << MAX_WRITE) {
      writeUpperPath<T>(node);
      margins = -1;
      break;
    }
    path = 2 * path + (changetype<u32>(node) & size);
    margins |= node.count();
  }
  const length = clz(size) - clz(path);
  writeBits((path / size) & lowMask(length), length);
  slack = margins;
}

/** The rest of a path too long for one write. It recurses once for every MAX_WRITE levels. */
function writeUpperPath<T>(node: T): void {
  let path: u32 = 0;
  let length: u32 = 0;
  for (; !node.isRoot && length < MAX_WRITE; node = changetype<T>(node.parent), length++) {
    path = 2 * path + <u32>((changetype<usize>(node) & offsetof<T>()) != 0);
    node.count();
  }
  if (!node.isRoot) writeUpperPath<T>(node);
  writeBits(path, length);
}

/** The next bits of the stream under a leading 1. */
@inline
function nextTurns(): u32 {
  return (peekBits() & lowMask(MAX_WRITE)) | (1 << MAX_WRITE);
}

/** Reads a path from the root, and returns its leaf. */
@inline
export function readPath<T>(root: T): T {
  const size = <u32>offsetof<T>();
  let margins: i32 = 0;
  let node = root;
  let turns = nextTurns() * size;
  while (!node.isLeaf) {
    if (turns < 2 * size) {
      skipBits(MAX_WRITE);
      turns = nextTurns() * size;
    }
    node = changetype<T>(node.children | (turns & size));
    margins |= node.count();
    turns >>= 1;
  }
  skipBits(clz(turns) - clz(size << MAX_WRITE));
  slack = margins;
  return node;
}
