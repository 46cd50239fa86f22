// A filtered block on the wire: its layout, the bytes outside its elements, and then its series.

import { readGamma } from "../bits/integers";
import { nextByte, overran, readBits } from "../bits/reader";
import { transpose } from "../steps/channels";
import { MAX_DEPTH, MAX_WORK } from "../steps/step";
import { Table } from "../steps/table";
import { BUFFER_SIZE } from "./buffers";
import { Layout } from "./layout";
import { Mixes } from "./linear-decode";
import { decodeChannels, decodeSeries, MIXES_AT, Source } from "./series-decode";

const LAYOUT: usize = memory.data(offsetof<Layout>(), 4);
const SOURCE: usize = memory.data(offsetof<Source>(), 4);
const MIXES: usize = memory.data(offsetof<Mixes>(), 4);
const SERIES: usize = memory.data(BUFFER_SIZE, 16);

/**
 * Decodes a block, which has the bytes from `history` on before it. The reader is open, up to `end`.
 * A frame of format 1 has no `kept` table, and no steps. False if the payload is corrupt.
 */
export function decodeFiltered(
  end: usize,
  history: usize,
  block: usize,
  size: u32,
  version: u32,
  kept: Table | null,
  scratch: usize,
): bool {
  const layout = changetype<Layout>(LAYOUT);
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
  const source = changetype<Source>(SOURCE);
  source.at = oddBytes + lead + size - layout.tail;
  source.end = end;
  source.depth = kept ? MAX_DEPTH : 0;
  source.work = MAX_WORK * size;
  source.scratch = scratch;
  source.runTable = changetype<Table>(kept);
  source.keptShelf = source.busyShelves = 0;
  const mixes = changetype<Mixes>(MIXES);
  mixes.open(scratch + MIXES_AT);
  source.mixes = version > 2 ? mixes : null;
  memory.copy(block, oddBytes, lead);
  const first = block + lead;
  const isWhole = layout.isOneSeries
    ? decodeSeries(source, layout.count, width, first, <u32>(first - history))
    : decodeChannels(source, layout.count, layout.seriesWidth, layout.series, SERIES);
  if (source.keptShelf) source.runTable.keep(source.shelf(source.keptShelf));
  if (!isWhole) return false;
  if (!layout.isOneSeries) transpose(first, SERIES, layout.count, width, channels, 0, true);
  memory.copy(block + layout.tail, oddBytes + lead, size - layout.tail);
  return source.at == end;
}
