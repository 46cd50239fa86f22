import { bump, get } from "../bits/access";
import {
  bitsLeft,
  overran,
  peekBits,
  readBits,
  readerPosition,
  seekReader,
  skipBits,
} from "../bits/reader";
import { CORRUPT, OK } from "../status";
import {
  advance,
  BY_CODE,
  COUNTS,
  ESCAPE,
  markBits,
  model,
  SHAPE,
  TABLE,
  TABLE_BITS,
  TABLE_BYTES,
  TABLE_SIZE,
} from "./model";

/**
 * Decodes and counts bytes by table, a word of input at a time, and returns where it stopped: at a
 * code that the table lacks, or near the end of the input or the output.
 */
function decodeByTable<Word>(out: usize, end: usize): usize {
  const wordBits = <u32>sizeof<Word>() * 8;
  const perWord = (wordBits - 7) / TABLE_BITS;
  let position = readerPosition();
  const lastWord = position + bitsLeft() - wordBits;
  while (out + perWord <= end && position <= lastWord) {
    let bits = load<Word>(position >> 3, 0, 1) >> (<Word>(position & 7));
    const stop = out + perWord;
    do {
      const index = (<usize>bits) & (TABLE_SIZE - 1);
      const length: u32 = load<u8>(index, TABLE);
      if (length == 0) {
        seekReader(position);
        return out;
      }
      const byte: u32 = load<u8>(index, TABLE_BYTES);
      bits >>= <Word>length;
      position += length;
      store<u8>(out, byte);
      bump(COUNTS, byte);
    } while (++out != stop);
  }
  seekReader(position);
  return out;
}

/** Reads any code a bit at a time. `excess` is how far it lies past the shorter codes. */
function readSymbol(): u32 {
  let bits = peekBits();
  let length: u32 = 1;
  let rank: u32 = 0;
  let excess = bits & 1;
  for (; excess >= get<u32>(SHAPE, length); length++) {
    rank += get<u32>(SHAPE, length);
    bits >>= 1;
    excess = 2 * (excess - get<u32>(SHAPE, length)) + (bits & 1);
  }
  skipBits(length);
  return get<u32>(BY_CODE, rank + excess);
}

/** Stops early if the input runs out. */
function decodePiece(out: usize, end: usize): void {
  while (!overran()) {
    // 64-bit arithmetic is slow on the JavaScript engine.
    out = ASC_FEATURE_SIMD ? decodeByTable<u64>(out, end) : decodeByTable<u32>(out, end);
    if (out == end) return;
    const symbol = readSymbol();
    const byte = symbol == ESCAPE ? readBits(8) : symbol;
    if (overran()) return;
    if (symbol == ESCAPE) bump(COUNTS, ESCAPE);
    bump(COUNTS, byte);
    store<u8>(out++, byte);
  }
}

/** Goes on after damage, from where each piece says that the next begins, for `salvage`'s sake. */
export function blockwiseDecode(out: usize, count: u32): i32 {
  let status = OK;
  while (count > 0) {
    const piece = min(count, model.left);
    const width = overran() ? 0 : markBits(piece, piece == count);
    const length = readBits(width);
    const next = readerPosition() + length;
    const isPossible = <i32>length <= bitsLeft();
    decodePiece(out, out + piece);
    if (width && readerPosition() != next) {
      status = CORRUPT;
      if (isPossible) seekReader(next);
    }
    advance(piece);
    out += piece;
    count -= piece;
  }
  return status;
}
