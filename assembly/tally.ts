import { bitsWritten, closeWriter } from "./bits/writer";

/** What the encoders have spent since the host last cleared it. Read by `analyze`. */
@unmanaged
class Tally {
  /** The bits of the symbols' own codes. */
  payloadBits: u32;
  /** The most nodes that a code tree has had. */
  peakNodes: u32;
  /** Set by the host: code the input even where storing it would be smaller. */
  alwaysCode: u32;
}

export const TALLY: usize = memory.data(offsetof<Tally>(), 4);
export const tally = changetype<Tally>(TALLY);

/** Notes bits of the open stream that describe the model: counts, or a new symbol's spelling. */
@inline
export function noteModelBits(bits: u32): void {
  tally.payloadBits -= bits;
}

/** Closes a stream of symbols, all of which is payload unless noted, and returns its size. */
export function closeSymbols(): u32 {
  tally.payloadBits += bitsWritten();
  return closeWriter();
}


@inline
export function noteNodes(nodes: u32): void {
  tally.peakNodes = max(tally.peakNodes, nodes);
}
