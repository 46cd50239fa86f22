import { bump, get, set, store16 } from "../bits/access";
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

/** From this length on, a piece wins back the time that `pairUp` takes. */
const LONG_PIECE: u32 = 3000;

/** In an entry of TABLE: it stands for two bytes. A shift ignores this bit of its count. */
const PAIR: u32 = 0x80;

/** Makes each entry of the table that has room for a second whole code stand for both. */
function pairUp(): void {
  // An entry's second code is that of a lower entry, which has not been changed yet.
  for (let index = <i32>TABLE_SIZE - 1; index >= 0; index--) {
    const first: u32 = load<u8>(index, TABLE);
    const rest = index >> first;
    const second: u32 = load<u8>(rest, TABLE);
    const fits = second - 1 < TABLE_BITS - first;
    store<u8>(index, first + select<u32>(second + PAIR, 0, fits), TABLE);
    store<u8>(2 * index, select<u32>(load<u8>(2 * rest, TABLE_BYTES), 0, fits), TABLE_BYTES + 1);
  }
  model.isPaired = true;
}

/**
 * Decodes and counts bytes by table, a word of input at a time, and returns where it stopped: at a
 * code that the table lacks, or near the end of the input or the output.
 */
function decodeByTable<Word>(out: usize, end: usize): usize {
  const wordBits = <u32>sizeof<Word>() * 8;
  const perWord = (wordBits - 8) / TABLE_BITS;
  const position = readerPosition();
  const lastWord = <usize>((position + bitsLeft()) >> 3) - sizeof<Word>();
  // The next `held` bits are in `bits`, and those after them start at `at`. A refill's address does
  // not wait for the codes before it, so only the look-ups are on the critical path.
  let at = <usize>(position >> 3) + 1;
  let held = 8 - (position & 7);
  let bits = <Word>((<u32>load<u8>(at - 1)) >> (position & 7));
  while (out + 2 * perWord <= end && at <= lastWord) {
    bits |= load<Word>(at, 0, 1) << (<Word>held);
    at += (wordBits - 1 - held) >> 3;
    held |= wordBits - 8;
    let steps = perWord;
    do {
      const index = (<usize>bits) & (TABLE_SIZE - 1);
      const entry: u32 = load<u8>(index, TABLE);
      if (entry == 0) {
        end = out;
        break;
      }
      bits >>= <Word>entry;
      held -= entry & (PAIR - 1);
      // Counting here is free: the processor is waiting for the next look-up anyway.
      const bytes: u32 = load<u16>(2 * index, TABLE_BYTES);
      const seconds = entry / PAIR;
      store16(out, bytes);
      out += 1 + seconds;
      bump(COUNTS, bytes & 0xff);
      set<u32>(COUNTS, bytes >> 8, get<u32>(COUNTS, bytes >> 8) + seconds);
    } while (--steps);
  }
  seekReader(((<u32>at) << 3) - held);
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
  if (end - out >= LONG_PIECE && !model.isPaired) pairUp();
  while (!overran()) {
    // 64-bit arithmetic is slow on the JavaScript engine.
    out = ASC_FEATURE_SIMD ? decodeByTable<u64>(out, end) : decodeByTable<u32>(out, end);
    if (out == end) break;
    const symbol = readSymbol();
    const byte = symbol == ESCAPE ? readBits(8) : symbol;
    if (overran()) break;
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
