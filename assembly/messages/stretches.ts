// Cuts a long message into stretches that will compress and stretches of noise, and writes each as pieces.

import { CONTEXT_BLOCK } from "../../src/contract/constants";
import { contextEncode } from "../context/encode";
import { findRepeats, noRepeats, SHORTEST_SEARCHED } from "../context/far";
import { LEARN_ALL, LEARN_BYTES, LEARN_NOTHING } from "../context/model";
import { contextOf, remember } from "../context/room";
import { Owner } from "../model";
import { End, FIRST_VERSION } from "./end";
import { isNoise, startMessage, WINDOW } from "./noise";
import { framePiece, place, putPiece } from "./pieces";

/** Noise is coded after all if repeats cover one part in so many. */
const WORTH_CODING: u32 = 8;

/**
 * Codes a block, with far matches if the model has them, and returns its packed size. Noise, which comes as
 * LEARN_BYTES, only joins the history. The end notes what became of the block.
 */
export function encodeBlock(end: End, owner: Owner, at: usize, size: u32, learning: u32): u32 {
  place(owner, at, size);
  const model = contextOf(owner);
  const position = model.position;
  const repeats =
    model.hasIndex && size >= SHORTEST_SEARCHED ? findRepeats(model, size) : noRepeats();
  end.taken = size;
  end.taught = learning;
  if (learning == LEARN_BYTES) {
    if (repeats.covered * WORTH_CODING < size) {
      remember(owner, size);
      return size;
    }
    end.taught = LEARN_ALL;
  }
  const coded = contextEncode(owner, size, end.taught, repeats);
  if (repeats.covered) end.taken = contextOf(owner).position - position;
  return coded;
}

/** Writes the block that has just been coded as a piece, and as another whatever it has left. */
export function putCoded(out: usize, end: End, at: usize, size: u32, coded: u32): usize {
  const taken = end.taken;
  out = framePiece(out, at, taken, coded, end.taught);
  return taken < size ? putPiece(out, end, at + taken, size - taken, LEARN_ALL) : out;
}

function windowAt(at: usize, last: usize): u32 {
  return last - at < 2 * WINDOW ? <u32>(last - at) : WINDOW;
}

/**
 * Writes a message as pieces, and returns the address after them.
 *
 * Linked noise joins the history, in case it comes again, unless its message would take over half of that. An independent
 * packet is of format 2, where each piece teaches the next. So only the noise at its end can go untried.
 */
export function putStretches(out: usize, end: End, message: usize, size: u32): usize {
  const last = message + size;
  let untried = last;
  if (end.version > FIRST_VERSION) startMessage();
  if (end.version > FIRST_VERSION && !end.isLinked) {
    untried = message;
    for (let at = message; at < last;) {
      const window = windowAt(at, last);
      if (!isNoise(at, window)) untried = at + window;
      at += window;
    }
  }
  let wasNoise = false;
  let mostTaught = LEARN_NOTHING;
  for (let start = message, at = start; start < last;) {
    const window = min(windowAt(at, last), <u32>(start + CONTEXT_BLOCK - at));
    let noise = at >= untried;
    if (end.isExtended) noise = window < WINDOW / 2 ? wasNoise : isNoise(at, window);
    if (at > start && (window == 0 || noise != wasNoise)) {
      const length = <u32>(at - start);
      let coded = length;
      end.taken = length;
      end.taught = end.isLinked ? LEARN_NOTHING : LEARN_ALL;
      if (!wasNoise || (end.isLinked && size <= end.history / 2))
        coded = encodeBlock(end, end, start, length, wasNoise ? LEARN_BYTES : LEARN_ALL);
      out = putCoded(out, end, start, length, coded);
      mostTaught = max(mostTaught, end.taught);
      start = at;
    }
    wasNoise = noise;
    at += window;
  }
  // Noise alone has had the effect of one stored body, which the sender may write if it is told that all was taken at once.
  if (mostTaught < LEARN_ALL) end.taken = size;
  return out;
}
