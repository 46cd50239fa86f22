// A filtered block on the wire: its layout, the bytes outside its elements, then its series.

import { readGamma, writeGamma } from "../bits/integers";
import { nextByte, overran, readBits } from "../bits/reader";
import { closeWriter, writeBits } from "../bits/writer";
import { TRANSFORMS } from "./estimate";
import { layout, seriesStart, transpose } from "./layout";
import { decodeSeries, encodeSeries } from "./series";

/** Follows `chooseFilter`. The writer is open at `out`. Returns the address after the payload. */
export function encodeFiltered(block: usize, size: u32, out: usize): usize {
  writeBits(layout.width - 1, 3);
  writeBits(layout.lead, 3);
  writeGamma(layout.channels);
  out += closeWriter();
  memory.copy(out, block, layout.lead);
  memory.copy(out + layout.lead, block + layout.tail, size - layout.tail);
  out += layout.lead + size - layout.tail;
  for (let series: u32 = 0, at = seriesStart(block); series < layout.series; series++) {
    const count = layout.lengthOf(series);
    out = encodeSeries(at, count, layout.seriesWidth, load<u8>(TRANSFORMS + series), out);
    at += count * layout.seriesWidth;
  }
  return out;
}

/** The reader is open, up to `end`. False if the payload is corrupt. */
export function decodeFiltered(end: usize, block: usize, size: u32): bool {
  const width = readBits(3) + 1;
  const lead = readBits(3);
  const channels = readGamma();
  if (
    overran() ||
    (width > 4 && width < 8) ||
    lead >= width ||
    !layout.set(size, lead, width, channels)
  )
    return false;

  const oddBytes = nextByte();
  let at = oddBytes + lead + size - layout.tail;
  for (
    let series: u32 = 0, out = seriesStart(block);
    series < layout.series && at <= end;
    series++
  ) {
    const count = layout.lengthOf(series);
    at = decodeSeries(at, end, count, layout.seriesWidth, out);
    out += count * layout.seriesWidth;
  }
  if (at != end) return false;
  transpose(block, true);
  memory.copy(block, oddBytes, lead);
  memory.copy(block + layout.tail, oddBytes + lead, size - layout.tail);
  return true;
}
