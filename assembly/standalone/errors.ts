// Turns a reason into a status and a sentence. src/contract/sentences.ts explains the placeholders.

import { SENTENCES } from "../../build/generated/sentences";
import { getResult } from "../results";

const MESSAGE: usize = memory.data(512, 4);

// The characters that matter, in ASCII.
const OPEN: u32 = 0x7b;
const CLOSE: u32 = 0x7d;
const COLON: u32 = 0x3a;
const BAR: u32 = 0x7c;
const MINUS: u32 = 0x2d;
const ZERO: u32 = 0x30;
const SMALL_A: u32 = 0x61;
const SMALL_X: u32 = 0x78;

/** The table has each reason as an i16, and then its sentence, which a 0 ends. */
function sentenceOf(reason: i32): usize {
  let at = SENTENCES;
  while (load<i16>(at, 0, 1) != reason) {
    at += sizeof<i16>();
    while (load<u8>(at++));
  }
  return at + sizeof<i16>();
}

// Each of these writes at `out`, and returns the address after what it wrote.

function putDigits(out: usize, value: u64, base: u32, least: i32): usize {
  if (value >= base || least > 1) out = putDigits(out, value / base, base, least - 1);
  const digit = <u32>(value % base);
  store<u8>(out, digit < 10 ? ZERO + digit : SMALL_A + digit - 10);
  return out + 1;
}

function putWords(out: usize, words: string): usize {
  for (let i = 0; i < words.length; i++) store<u8>(out++, words.charCodeAt(i));
  return out;
}

function putNumber(out: usize, value: f64): usize {
  if (isNaN(value)) return putWords(out, "NaN");
  if (value != floor(value)) return putWords(out, "a fraction");
  if (value < 0) store<u8>(out++, MINUS);
  return abs(value) > <f64>u64.MAX_VALUE
    ? putWords(out, "Infinity")
    : putDigits(out, <u64>abs(value), 10, 1);
}

/** `at` is the first of some phrases, which bars divide and a brace ends. */
function putPhrase(out: usize, at: usize, wanted: u32): usize {
  for (let phrase: u32 = 0; load<u8>(at) != CLOSE; at++) {
    if (load<u8>(at) == BAR) phrase++;
    else if (phrase == wanted) store<u8>(out++, load<u8>(at));
  }
  return out;
}

function putPlaceholder(out: usize, at: usize): usize {
  const value = getResult(load<u8>(at) - ZERO);
  if (load<u8>(at, 1) != COLON) return putNumber(out, value);
  const isId = load<u8>(at, 2) == SMALL_X && load<u8>(at, 3) == CLOSE;
  return isId ? putDigits(out, <u64>value, 16, 8) : putPhrase(out, at + 2, <u32>value);
}

/** The sentence of the last failure, which a 0 ends. */
export function errorMessage(): usize {
  return MESSAGE;
}

/** Returns a result as it is, or the status for a reason, whose sentence it writes. */
export function reported(result: i32): i32 {
  if (result >= 0) return result;
  let out = MESSAGE;
  for (let at = sentenceOf(result); load<u8>(at); at++) {
    if (load<u8>(at) != OPEN) {
      store<u8>(out++, load<u8>(at));
      continue;
    }
    out = putPlaceholder(out, at + 1);
    while (load<u8>(at) != CLOSE) at++;
  }
  store<u8>(out, 0);
  return result / 100;
}
