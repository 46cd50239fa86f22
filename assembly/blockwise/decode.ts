import { BAD_PAYLOAD, OK } from "../../src/contract/reasons";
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
import {
  advance,
  BlockwiseModel,
  ESCAPE,
  markBits,
  nextCode,
  SYMBOLS,
  TABLE_BITS,
  TABLE_SIZE,
  TABLES_SIZE,
} from "./model";

/** From this length on, a piece wins back the time that it takes to enter pairs of codes. */
const LONG_PIECE: u32 = 3000;

/** In an entry of the table: it stands for two bytes. A shift ignores this bit of its count. */
const PAIR: u32 = 0x80;

// While a block is decoded these stand in for the model's arrays. Fixed addresses make it 10% faster.
const COUNTS_SIZE: u32 = SYMBOLS * sizeof<u32>();
const COUNTS: usize = memory.data(COUNTS_SIZE, 16);
/** For the next TABLE_BITS bits: their code's length, or 0 if it is longer or the escape; */
const TABLE: usize = memory.data(TABLES_SIZE, 16);
/** and, as a u16, the byte that they stand for. */
const TABLE_BYTES: usize = TABLE + TABLE_SIZE;

/** The codes that the table has, in order: each one's bits above its byte, as a u32. */
const CODES: usize = memory.data(256 * sizeof<u32>(), 4);
/** For each length, the address in CODES at which its codes end. */
const ENDS: usize = memory.data((TABLE_BITS + 1) * sizeof<usize>(), 4);

/** The table is first made for codes of one bit, and doubled for each bit more. */
function makeTable(model: BlockwiseModel, isPaired: bool): void {
  store<u8>(TABLE, 0);
  let listed = CODES;
  set<usize>(ENDS, 0, listed);
  for (let length: u32 = 1, rank: u32 = 0, code: u32 = 0; length <= TABLE_BITS; length++) {
    const half: u32 = 1 << (length - 1);
    memory.copy(TABLE + half, TABLE, half);
    memory.copy(TABLE_BYTES + 2 * half, TABLE_BYTES, 2 * half);
    for (const end = rank + get<u32>(model.codesOfLength, length); rank < end; rank++) {
      const symbol = get<u32>(model.byCode, rank);
      if (symbol != ESCAPE) {
        setEntry(code, length, symbol);
        store<u32>(listed, (code << 8) | symbol);
        listed += sizeof<u32>();
      }
      code = nextCode(code, length);
    }
    set<usize>(ENDS, length, listed);
    if (isPaired) for (let first: u32 = 1; first < length; first++) addPairs(first, length - first);
  }
  model.isStale = false;
  model.isPaired = isPaired;
}


@inline
function setEntry(index: u32, entry: u32, bytes: u32): void {
  store<u8>(index, entry, TABLE);
  store<u16>(2 * index, bytes, TABLE_BYTES);
}

/** Enters every code of one length followed by every code of another. */
function addPairs(firstLength: u32, secondLength: u32): void {
  const entry = PAIR + firstLength + secondLength;
  const seconds = get<usize>(ENDS, secondLength - 1);
  const secondsEnd = get<usize>(ENDS, secondLength);
  const end = get<usize>(ENDS, firstLength);
  for (let at = get<usize>(ENDS, firstLength - 1); at < end; at += sizeof<u32>()) {
    const first = load<u32>(at);
    for (let next = seconds; next < secondsEnd; next += sizeof<u32>()) {
      const second = load<u32>(next);
      setEntry(
        (first >> 8) | ((second >> 8) << firstLength),
        entry,
        (first & 0xff) | (second << 8),
      );
    }
  }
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
function readSymbol(model: BlockwiseModel): u32 {
  let bits = peekBits();
  let length: u32 = 1;
  let rank: u32 = 0;
  let excess = bits & 1;
  for (; excess >= get<u32>(model.codesOfLength, length); length++) {
    rank += get<u32>(model.codesOfLength, length);
    bits >>= 1;
    excess = 2 * (excess - get<u32>(model.codesOfLength, length)) + (bits & 1);
  }
  skipBits(length);
  return get<u32>(model.byCode, rank + excess);
}

/** Stops early if the input runs out. */
function decodePiece(model: BlockwiseModel, out: usize, end: usize): void {
  const isLong = end - out >= LONG_PIECE;
  if (model.isStale || (isLong && !model.isPaired)) makeTable(model, isLong);
  memory.copy(COUNTS, model.counts, COUNTS_SIZE);
  while (!overran()) {
    // 64-bit arithmetic is slow on the JavaScript engine.
    out = ASC_FEATURE_SIMD ? decodeByTable<u64>(out, end) : decodeByTable<u32>(out, end);
    if (out == end) break;
    const symbol = readSymbol(model);
    const byte = symbol == ESCAPE ? readBits(8) : symbol;
    if (overran()) break;
    if (symbol == ESCAPE) bump(COUNTS, ESCAPE);
    bump(COUNTS, byte);
    store<u8>(out++, byte);
  }
  memory.copy(model.counts, COUNTS, COUNTS_SIZE);
}

/** Goes on after damage, from where each piece says that the next begins, for `salvage`'s sake. */
export function blockwiseDecode(model: BlockwiseModel, out: usize, count: u32): i32 {
  let status = OK;
  memory.copy(TABLE, model.tables, TABLES_SIZE);
  while (count > 0) {
    const piece = min(count, model.left);
    const width = overran() ? 0 : markBits(piece, piece == count);
    const length = readBits(width);
    const next = readerPosition() + length;
    const isPossible = <i32>length <= bitsLeft();
    decodePiece(model, out, out + piece);
    if (width && readerPosition() != next) {
      status = BAD_PAYLOAD;
      if (isPossible) seekReader(next);
    }
    advance(model, piece);
    out += piece;
    count -= piece;
  }
  memory.copy(model.tables, TABLE, TABLES_SIZE);
  return status;
}

/** Brings the model past the `count` bytes of a stored block. */
export function blockwiseAbsorb(model: BlockwiseModel, at: usize, count: u32): i32 {
  while (count > 0) {
    const piece = min(count, model.left);
    for (const end = at + piece; at < end; at++) {
      const byte: u32 = load<u8>(at);
      bump(model.counts, byte);
      if (load<u8>(model.lengths + byte) == 0) bump(model.counts, ESCAPE);
    }
    advance(model, piece);
    count -= piece;
  }
  return OK;
}
