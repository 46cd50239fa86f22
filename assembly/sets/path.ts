// The walk between the root and a leaf does two jobs at once: it writes or reads the path's bits,
// and it adds the symbol's new occurrence to the weight of every node on the way. It also notices
// whether one of those nodes now outweighs its uncle, so that shifting up is mostly skipped.

import { lowMask } from "../bits/math";
import { peekBits, skipBits } from "../bits/reader";
import { MAX_WRITE, writeBits } from "../bits/writer";
import { Node, NODE_SIZE, ROOT } from "./model";

/** Negative if a node of the last path may outweigh its uncle. */
export let slack: i32 = 0;

/** Writes the path from the root to `node`. */
@inline
export function writePath(node: Node): void {
  let margins: i32 = 0;
  // Bits gather under a leading 1, still at their place in an address, the root's end lowest.
  let path: u32 = NODE_SIZE;
  while (node != ROOT) {
    if (path >= NODE_SIZE << MAX_WRITE) {
      writeUpperPath(node);
      margins = -1;
      break;
    }
    path = 2 * path + (changetype<u32>(node) & NODE_SIZE);
    const parent = node.parent;
    margins |= parent.sibling.weight - ++node.weight;
    node = parent;
  }
  const length = clz(NODE_SIZE) - clz(path);
  writeBits((path / NODE_SIZE) & lowMask(length), length);
  slack = margins;
}

/** The rest of a path too long for one write. It recurses once for every MAX_WRITE levels. */
function writeUpperPath(node: Node): void {
  let path: u32 = 0;
  let length: u32 = 0;
  for (; node != ROOT && length < MAX_WRITE; node = node.parent, length++) {
    path = 2 * path + <u32>((changetype<u32>(node) & NODE_SIZE) != 0);
    node.weight++;
  }
  if (node != ROOT) writeUpperPath(node);
  writeBits(path, length);
}

/** The next bits of the stream under a leading 1, shifted so that the lowest picks a sibling. */
@inline
function nextTurns(): u32 {
  return ((peekBits() & lowMask(MAX_WRITE)) | (1 << MAX_WRITE)) * NODE_SIZE;
}

/** Reads a path from the root, and returns its leaf. */
@inline
export function readPath(): Node {
  let margins: i32 = 0;
  let node = ROOT;
  let turns = nextTurns();
  for (let child = node.child; child; child = node.child) {
    if (turns < 2 * NODE_SIZE) {
      skipBits(MAX_WRITE);
      turns = nextTurns();
    }
    const uncleWeight = node.sibling.weight;
    node = changetype<Node>(changetype<u32>(child) | (turns & NODE_SIZE));
    margins |= uncleWeight - ++node.weight;
    turns >>= 1;
  }
  skipBits(clz(turns) - clz(NODE_SIZE << MAX_WRITE));
  slack = margins;
  return node;
}
