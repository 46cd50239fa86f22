import { load32 } from "../bits/access";
import { byteCount, lowMask } from "../bits/math";
import { closeWriter, MAX_WRITE, writeBits } from "../bits/writer";
import { noteNodes, tally } from "../tally";
import {
  CHUNK_SIZE,
  ChunkKind,
  Code,
  CODE_SIZE,
  MAX_TIGHT,
  PADDED_SIZE,
  STACK_SIZE,
} from "./chunk";
import { writeCode } from "./code";
import { pack } from "./leaves";
import { GAP, partition } from "./partition";
import { RANK_BIAS, rankBytes } from "./ranks";
import { isConstant, isNotWorthATable, LONG_CHUNK, looksLikeNoise } from "./shortcuts";
import { buildTree, firstOnRight, Leaf, Tree, TREE_SIZE } from "./tree";

/** A shorter chunk could hardly pay for its table, let alone the time. */
const MIN_CODED: u32 = 16;

/** How far a walk in preorder has come. */
@unmanaged
class Walk {
  out: usize;
  nextLeaf: Leaf;
  /** In a tight chunk, a node is made at `out` and then goes to the writer. */
  isTight: bool;

  /** Moves past a node of so many bits, which has been made at `out`. */
  @inline
  pass(bits: u32): void {
    if (this.isTight) appendBits(this.out, bits);
    else this.out += byteCount(bits);
  }
}

function appendBits(at: usize, bits: u32): void {
  for (; <i32>bits > 0; bits -= MAX_WRITE, at += MAX_WRITE / 8) {
    const count = min(bits, MAX_WRITE);
    writeBits(load32(at) & lowMask(count), count);
  }
}

const NODE: usize = memory.data(PADDED_SIZE, 16);
const WALK: usize = memory.data(offsetof<Walk>(), 4);
const CODE: usize = memory.data(CODE_SIZE, 16);
const TREE: usize = memory.data(TREE_SIZE, 16);
const STACK: usize = memory.data(STACK_SIZE, 16);

/** Encodes the `count` ranks that pass through the next node in preorder. */
function encodeNode(walk: Walk, ranks: usize, count: u32, depth: u32, stack: usize): void {
  const leaf = walk.nextLeaf;
  if (leaf.depth == depth) {
    walk.nextLeaf = leaf.next;
    if (leaf.bits) pack(ranks, count, leaf.rank + RANK_BIAS, leaf.bits, walk.out);
    walk.pass(count * leaf.bits);
    return;
  }
  const lastLeft = firstOnRight(leaf, depth).rank - 1 + RANK_BIAS;
  const rights = partition(ranks, count, lastLeft, walk.out, stack);
  walk.pass(count);
  const top = stack + count + GAP;
  encodeNode(walk, stack, count - rights, depth + 1, top);
  encodeNode(walk, top - rights, rights, depth + 1, top);
}

function storeChunk(at: usize, count: u32, out: usize): usize {
  store<u8>(out, ChunkKind.Raw);
  memory.copy(out + 1, at, count);
  tally.payloadBits += 8 * count;
  return out + 1 + count;
}

/** As `encodeBytes`, for one chunk. */
function encodeChunk(at: usize, count: u32, out: usize, allowsTight: bool, lowBits: u32): usize {
  if (isConstant(at, count)) {
    store<u8>(out, ChunkKind.Constant);
    store<u8>(out, load<u8>(at), 1);
    return out + 2;
  }
  if (!tally.alwaysCode && (count < MIN_CODED || looksLikeNoise(at, count)))
    return storeChunk(at, count, out);

  const code = changetype<Code>(CODE);
  const tree = changetype<Tree>(TREE);
  const isTight = allowsTight && count <= MAX_TIGHT;
  const bits = writeCode(at, count, isTight, lowBits, code, out);
  buildTree(code, tree);
  // Each of the 2 × leaves - 1 nodes pads less than a byte. A raw chunk decodes many times faster,
  // so coding has to save more than a trifle.
  const bound = closeWriter() + byteCount(bits) + (isTight ? 0 : 2 * tree.leaves);
  if (bound >= count - (count >> 8) && !(tally.alwaysCode && bits < 8 * count)) {
    return storeChunk(at, count, out);
  }

  tally.payloadBits += bits;
  noteNodes(2 * tree.leaves - 1);
  rankBytes(at, count, tree, load<u8>(code.present + code.count - 1), STACK);
  const walk = changetype<Walk>(WALK);
  walk.isTight = isTight;
  walk.out = isTight ? NODE : out + closeWriter();
  walk.nextLeaf = tree.firstLeaf;
  encodeNode(walk, STACK, count, 0, STACK + count + GAP);
  return isTight ? out + closeWriter() : walk.out;
}

/**
 * Codes `size` bytes as chunks at `out`, and returns the address after them. They take at most one
 * byte a chunk more than the input, but writing them may reach 1 KiB beyond that. For tight chunks,
 * `lowBits` may say that each byte is two fields, of which the lower has so many bits.
 */
export function encodeBytes(
  at: usize,
  size: u32,
  out: usize,
  allowsTight: bool = false,
  lowBits: u32 = 0,
): usize {
  for (let done: u32 = 0; done < size; done += CHUNK_SIZE) {
    out = encodeChunk(at + done, min(size - done, CHUNK_SIZE), out, allowsTight, lowBits);
  }
  return out;
}

/** As `encodeBytes`, for a plane of numbers. Those are often noise, which a short one is stored for without a trial. */
export function encodePlane(at: usize, size: u32, out: usize): usize {
  return size < LONG_CHUNK && !tally.alwaysCode && isNotWorthATable(at, size)
    ? storeChunk(at, size, out)
    : encodeBytes(at, size, out);
}
