import { get, set } from "../bits/access";
import { byteCount } from "../bits/math";
import { closeWriter, openWriter, writeBits } from "../bits/writer";
import { histogram } from "../codes/histogram";
import { dealLengths, optimalShape } from "../codes/lengths";
import { noteNodes, tally } from "../tally";
import { CHUNK_SIZE, ChunkKind, LENGTHS, MAX_LENGTH, PRESENT, STACK } from "./chunk";
import { flatten, MIN_FLATTENED } from "./flatten";
import { pack } from "./leaves";
import { GAP, partition } from "./partition";
import { RANK_BIAS, rankBytes } from "./ranks";
import { isConstant, looksLikeNoise } from "./shortcuts";
import { writeTable } from "./table";
import { buildTree, FIRST_LEAF, firstOnRight, Leaf } from "./tree";

/** A shorter chunk could hardly pay for its table, let alone the time. */
const MIN_CODED: u32 = 16;

const COUNTS: usize = memory.data(256 * 4, 16);
const ORDER: usize = memory.data(256 * 4, 16);
const SPARE: usize = memory.data(256 * 4, 16);

let output: usize = 0;
let nextLeaf: Leaf = FIRST_LEAF;

/** Fills PRESENT, moves the counts of those bytes to the front, and returns their number. */
function findPresent(): u32 {
  let present: u32 = 0;
  for (let byte: u32 = 0; byte < 256; byte++) {
    const count = get<u32>(COUNTS, byte);
    set<u32>(COUNTS, present, count);
    store<u8>(PRESENT + present, byte);
    present += <u32>(count != 0);
  }
  return present;
}

function payloadBits(present: u32): u32 {
  let bits: u32 = 0;
  for (let i: u32 = 0; i < present; i++) bits += get<u32>(COUNTS, i) * load<u8>(LENGTHS + i);
  return bits;
}

/** Encodes the `count` ranks that pass through the next node in preorder. */
function encodeNode(ranks: usize, count: u32, depth: u32, stack: usize): void {
  const leaf = nextLeaf;
  if (leaf.depth == depth) {
    nextLeaf = leaf.next;
    if (leaf.bits) pack(ranks, count, leaf.rank + RANK_BIAS, leaf.bits, output);
    output += byteCount(count * leaf.bits);
    return;
  }
  const lastLeft = firstOnRight(leaf, depth).rank - 1 + RANK_BIAS;
  const rights = partition(ranks, count, lastLeft, output, stack);
  output += byteCount(count);
  const top = stack + count + GAP;
  encodeNode(stack, count - rights, depth + 1, top);
  encodeNode(top - rights, rights, depth + 1, top);
}

/** Returns the bits that went to the symbols themselves. */
function encodeChunk(at: usize, count: u32): u32 {
  if (isConstant(at, count)) {
    store<u8>(output++, ChunkKind.Constant);
    store<u8>(output++, load<u8>(at));
    return 0;
  }
  if (!tally.alwaysCode && (count < MIN_CODED || looksLikeNoise(at, count)))
    return storeChunk(at, count);

  histogram(at, count, COUNTS);
  const present = findPresent();
  optimalShape<u32>(COUNTS, present, MAX_LENGTH, ORDER, SPARE);
  if (count >= MIN_FLATTENED) flatten(COUNTS, ORDER, present);
  dealLengths(ORDER, present, LENGTHS, present);
  const bits = payloadBits(present);
  const leaves = buildTree(present);
  openWriter(output, 0);
  writeBits(ChunkKind.Coded, 2);
  writeTable(present);
  // Each of the 2 × leaves - 1 nodes pads less than a byte. A raw chunk decodes many times faster,
  // so coding has to save more than a trifle.
  const bound = closeWriter() + byteCount(bits) + 2 * leaves;
  if (bound >= count - (count >> 8) && !(tally.alwaysCode && bits < 8 * count)) {
    return storeChunk(at, count);
  }

  output += closeWriter();
  noteNodes(2 * leaves - 1);
  rankBytes(at, count, leaves, load<u8>(PRESENT + present - 1), STACK);
  nextLeaf = FIRST_LEAF;
  encodeNode(STACK, count, 0, STACK + count + GAP);
  return bits;
}

function storeChunk(at: usize, count: u32): u32 {
  store<u8>(output, ChunkKind.Raw);
  memory.copy(output + 1, at, count);
  output += 1 + count;
  return 8 * count;
}

/**
 * Codes `size` bytes as chunks at `out`, and returns the address after them. They take at most one
 * byte a chunk more than the input, but writing them may reach 1 KiB beyond that.
 */
export function encodeBytes(at: usize, size: u32, out: usize): usize {
  output = out;
  for (let done: u32 = 0; done < size; done += CHUNK_SIZE) {
    const bits = encodeChunk(at + done, min(size - done, CHUNK_SIZE));
    tally.payloadBits += bits;
  }
  return output;
}
