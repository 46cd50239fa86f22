import { bitsWritten, closeWriter } from "./bits/writer";

/** What the encoders have spent since `clearTally`. It is a meter for `analyze`, and no stage reads the counts. */
@unmanaged
class Tally {
  /** The bits of the symbols' own codes. */
  payloadBits: u32;
  /** The most nodes that a code tree has had. */
  peakNodes: u32;
  /** Whether to code the input even where storing it would be smaller. */
  alwaysCode: bool;
}

export const tally = changetype<Tally>(memory.data(offsetof<Tally>(), 4));

/** A module without frames has no `analyze`. */
const IS_KEPT = !isDefined(WITHOUT_FRAMES);

export function clearTally(): void {
  tally.payloadBits = tally.peakNodes = 0;
}

/** Notes bits of the open stream that describe the model: counts, or a new symbol's spelling. */
@inline
export function noteModelBits(bits: u32): void {
  if (IS_KEPT) tally.payloadBits -= bits;
}

/** Closes a stream of symbols, all of which is payload unless noted, and returns its size. */
export function closeSymbols(): u32 {
  if (IS_KEPT) tally.payloadBits += bitsWritten();
  return closeWriter();
}


@inline
export function noteNodes(nodes: u32): void {
  if (IS_KEPT) tally.peakNodes = max(tally.peakNodes, nodes);
}
