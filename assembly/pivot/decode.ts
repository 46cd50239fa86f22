import { byteCount } from "../bits/math";
import { nextByte, openReader, readBits } from "../bits/reader";
import { CHUNK_SIZE, ChunkKind, STACK } from "./chunk";
import { unpack } from "./leaves";
import { countRights, merge, mergeConstant } from "./merge";
import { readTable } from "./table";
import { buildTree, FIRST_LEAF, Leaf } from "./tree";

/** The next byte of input, or past `inputEnd` once the input has proved corrupt. */
let input: usize = 0;
let inputEnd: usize = 0;
let nextLeaf: Leaf = FIRST_LEAF;

/** Takes `size` bytes of input; false if there are not so many. */
@inline
function take(size: u32): bool {
  input += size;
  return input <= inputEnd;
}

/**
 * Decodes the `count` symbols that pass through the next node in preorder. The children's sizes
 * come from its bitmap, so they always add up, and a merge takes no symbol that was not decoded.
 */
function decodeNode(out: usize, count: u32, depth: u32, stack: usize): void {
  const bits = input;
  const leaf = nextLeaf;
  if (leaf.depth == depth) {
    nextLeaf = leaf.next;
    if (leaf.bits == 0) memory.fill(out, load<u8>(leaf.symbols), count);
    else if (take(byteCount(count * leaf.bits))) unpack(out, count, bits, leaf.bits, leaf.symbols);
    return;
  }
  if (!take(byteCount(count))) return;
  const rights = countRights(bits, count);
  if (leaf.depth == depth + 1 && leaf.bits == 0) {
    nextLeaf = leaf.next;
    decodeNode(stack, rights, depth + 1, stack + rights);
    mergeConstant(out, count, bits, load<u8>(leaf.symbols), stack + rights);
  } else {
    // What the left child writes past its end, the right child overwrites.
    const top = stack + count;
    decodeNode(stack, count - rights, depth + 1, top);
    decodeNode(top - rights, rights, depth + 1, top);
    merge(out, count, bits, stack, top);
  }
}

function decodeChunk(out: usize, count: u32): void {
  const body = input + 1;
  openReader(input, <u32>(inputEnd - input));
  const kind = readBits(2);
  if (kind == ChunkKind.Coded) {
    const present = readTable();
    // 256 codes of 8 bits would be one leaf too wide to unpack, and no smaller than a raw chunk.
    if (present && (buildTree(present) > 1 || present < 256)) {
      input = nextByte();
      nextLeaf = FIRST_LEAF;
      return decodeNode(out, count, 0, STACK);
    }
  } else if (load<u8>(input) == ChunkKind.Raw) {
    if (take(1 + count)) memory.copy(out, body, count);
    return;
  } else if (load<u8>(input) == ChunkKind.Constant) {
    if (take(2)) memory.fill(out, load<u8>(body), count);
    return;
  }
  input = inputEnd + 1;
}

/**
 * Decodes `size` bytes from the chunks at `at`, and returns the address after them. If that is past
 * `end` the input is corrupt and `out` holds nothing of use. May write OVERSHOOT bytes too many.
 */
export function decodeBytes(at: usize, end: usize, out: usize, size: u32): usize {
  input = at;
  inputEnd = end;
  for (let done: u32 = 0; done < size && input <= end; done += CHUNK_SIZE) {
    decodeChunk(out + done, min(size - done, CHUNK_SIZE));
  }
  return input;
}
