import { OK } from "../../src/contract/reasons";
import { bump, get, set, store32 } from "../bits/access";
import { patchBits, seekWriter, writeBits, writerPosition } from "../bits/writer";
import { noteModelBits } from "../tally";
import { advance, BlockwiseModel, ESCAPE, markBits, MAX_LENGTH, nextCode, SYMBOLS } from "./model";

// While a piece is coded these stand in for the model's arrays. Fixed addresses make it 5% faster.
const ARRAY_SIZE: u32 = SYMBOLS * sizeof<u32>();
const CODES: usize = memory.data(ARRAY_SIZE, 16);
const COUNTS: usize = memory.data(ARRAY_SIZE, 16);

function makeCodes(model: BlockwiseModel): void {
  memory.fill(model.codes, 0, ARRAY_SIZE);
  for (let length: u32 = 1, rank: u32 = 0, code: u32 = 0; length <= MAX_LENGTH; length++) {
    for (const end = rank + get<u32>(model.codesOfLength, length); rank < end; rank++) {
      set<u32>(model.codes, get<u32>(model.byCode, rank), (code << 8) | length);
      code = nextCode(code, length);
    }
  }
  model.isStale = false;
}

/** Codes and counts bytes up to `end` or the first that has no code, and returns where it stopped. */
function encodeKnown(at: usize, end: usize): usize {
  const position = writerPosition();
  let out = <usize>(position >> 3);
  // `pending` holds the `filled` bits, fewer than 8, that are already in the byte at `out`.
  let pending: u32 = load<u8>(out);
  let filled = position & 7;
  for (; at < end; at++) {
    const byte: u32 = load<u8>(at);
    const entry = get<u32>(CODES, byte);
    if (entry == 0) break;
    bump(COUNTS, byte);
    pending |= (entry >> 8) << filled;
    filled += entry & 0xff;
    store32(out, pending);
    out += filled >> 3;
    pending >>= filled & 24;
    filled &= 7;
  }
  seekWriter(((<u32>out) << 3) + filled);
  return at;
}

function encodeEscaped(byte: u32): void {
  const entry = get<u32>(CODES, ESCAPE);
  writeBits(entry >> 8, entry & 0xff);
  writeBits(byte, 8);
  noteModelBits(8);
  bump(COUNTS, ESCAPE);
  bump(COUNTS, byte);
}

/** A byte takes at most 32 bits, so the buffer holds any block and the writer needs no check. */
export function blockwiseEncode(model: BlockwiseModel, at: usize, count: u32): i32 {
  while (count > 0) {
    const piece = min(count, model.left);
    const width = markBits(piece, piece == count);
    const mark = writerPosition();
    writeBits(0, width);
    noteModelBits(width);
    const end = at + piece;
    if (model.isStale) makeCodes(model);
    memory.copy(CODES, model.codes, ARRAY_SIZE);
    memory.copy(COUNTS, model.counts, ARRAY_SIZE);
    while ((at = encodeKnown(at, end)) < end) encodeEscaped(load<u8>(at++));
    memory.copy(model.counts, COUNTS, ARRAY_SIZE);
    if (width) patchBits(mark, writerPosition() - mark - width);
    advance(model, piece);
    count -= piece;
  }
  return OK;
}
