// The symbols of a block. Those below 256 are literals.

import { FIELD_WAYS, PAIR_WAYS } from "./model";

export const MIN_MATCH: u32 = 3;
export const MAX_MATCH: u32 = 255;

/** The candidates for a match: those of the field's bucket, then those of the last two bytes'. */
export const CANDIDATES: u32 = FIELD_WAYS + PAIR_WAYS;

/** The symbol for a match is this, plus twice its candidate, plus 1 if it has the candidate's length. */
export const FIRST_MATCH: u32 = 256;

/** How many there are in format 2. Format 3 adds the rest. */
export const SYMBOLS: u32 = FIRST_MATCH + 2 * CANDIDATES;

/** A match whose distance is sent, and one at the last such distance. */
export const FAR_MATCH: u32 = SYMBOLS;
export const FAR_AGAIN: u32 = FAR_MATCH + 1;

/** A far match's length and distance each have an exponent below this. */
export const EXPONENTS: u32 = 23;

/** The symbol for a run of digits that are sent as a number is this, plus how many there are. */
export const MIN_DIGITS: u32 = 2;
export const MAX_DIGITS: u32 = 6;
export const DIGITS: u32 = FAR_AGAIN + 1 - MIN_DIGITS;

export const EXTENDED_SYMBOLS: u32 = DIGITS + MAX_DIGITS + 1;

export const ZERO: u32 = 0x30;


@inline
export function isDigit(byte: u32): bool {
  return byte - ZERO < 10;
}
