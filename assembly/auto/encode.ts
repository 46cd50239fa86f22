// Chooses among plain coding, the numeric filters and matching. Samples rule out what has no
// chance; where two are close, both are coded and the smaller is kept.

import { openWriter, writeBits } from "../bits/writer";
import { BIT, MAX_SAMPLE, Sample, SAMPLE_SIZE } from "../codes/entropy";
import { choosePlan } from "../filters/choose";
import { encodeFiltered, Plan } from "../filters/encode";
import { UNKNOWN_KIND } from "../limits";
import { search } from "../matching/search";
import {
  encodeSequences,
  estimateSequences,
  Sequences,
  SEQUENCES_SIZE,
} from "../matching/sequences";
import { PACKED, PLAIN } from "../memory";
import { encodeBytes } from "../pivot/encode";
import { clearTally, tally } from "../tally";
import { BlockKind } from "./history";
import { AutoModel } from "./model";
import { FEW_MATCHES, searchOnTrial } from "./trial";

/** A sample is made of patches of this many bytes. */
const PATCH: u32 = 32;

/** The bytes that a matched block spends on counts and on its further streams' first bytes. */
const MATCHED_OVERHEAD: u32 = 5;

/** After filters or matching have clearly lost, so many blocks go without trying them in full. */
const REST: u32 = 3;

/** A block that shrinks this many times is quick to code in every way, and no estimate is to be trusted. */
const VAST_GAIN: u32 = 12;

/** A block, and the smallest payload for it so far, which starts the packed buffer. */
@unmanaged
class Contest {
  block: usize;
  size: u32;
  version: u32;
  /** 0 until there is one. */
  packedSize: u32;
  /** The tally of that payload. */
  payloadBits: u32;
  peakNodes: u32;
}

const CONTEST: usize = memory.data(offsetof<Contest>(), 4);
const SAMPLE: usize = memory.data(SAMPLE_SIZE, 16);
const SEQUENCES: usize = memory.data(SEQUENCES_SIZE, 16);

/** What a byte of the block costs under one Huffman code. */
function plainCost(block: usize, size: u32): u32 {
  const sample = changetype<Sample>(SAMPLE);
  sample.empty();
  if (size <= MAX_SAMPLE) {
    sample.add(block, size, 1);
  } else {
    const patches = MAX_SAMPLE / PATCH;
    for (let patch: u32 = 0; patch < patches; patch++) {
      sample.add(block + ((size - PATCH) * patch) / (patches - 1), PATCH, 1);
    }
  }
  return max(sample.cost, BIT);
}

/** Codes the block by its sequences or, without those, by a plan or plainly; and keeps the smaller payload. */
function enter(contest: Contest, found: Sequences | null, plan: Plan | null): void {
  const block = contest.block;
  const out = PACKED + contest.packedSize;
  clearTally();
  openWriter(out, 0);
  writeBits(found ? BlockKind.Matched : plan ? BlockKind.Filtered : BlockKind.Plain, 2);
  let end: usize;
  if (found) end = encodeSequences(found, block + contest.size, contest.version, out);
  else
    end = plan
      ? encodeFiltered(block, contest.size, plan, out)
      : encodeBytes(block, contest.size, out + 1);
  const size = <u32>(end - out);
  if (out == PACKED || size <= contest.packedSize) {
    if (out > PACKED) memory.copy(PACKED, out, size);
    contest.packedSize = size;
    contest.payloadBits = tally.payloadBits;
    contest.peakNodes = tally.peakNodes;
  }
}

/** Holds the contest: codes the block in each way that may win. `rival` is the likely size without matching. */
function hold(
  contest: Contest,
  model: AutoModel,
  plan: Plan | null,
  rival: u32,
  literalCost: u32,
): void {
  const size = contest.size;
  const end = model.end;
  const level = model.finder.level;
  const found = changetype<Sequences>(SEQUENCES);
  found.begin(contest.block);
  const reached = plan ? searchOnTrial(model, found, size, literalCost, rival) : contest.block;
  // The whole of a short block was sampled, and a few sequences are not worth a table.
  const isShort = size <= MAX_SAMPLE && !plan;
  if (reached) {
    search(model.finder, found, reached, end, end, literalCost);
    const estimate = estimateSequences(found, end, literalCost);
    const overhead = isShort ? MATCHED_OVERHEAD + min(found.count, 32) : rival / 128;
    // Sequences that are much alike take far less than the estimate, so level 3 finds out.
    if ((level == 3 && plan ? estimate / 4 : estimate) + overhead < rival)
      enter(contest, found, null);
    else if (level == 1 && found.count * FEW_MATCHES >= size && estimate > rival + rival / 32)
      model.unsearched = REST;
  }
  // A sample tells less of what a filter will do than of what a plain code will.
  const clearWin = plan ? rival / 2 : rival - rival / 8;
  if (contest.packedSize == 0 || (contest.packedSize >= clearWin && !isShort))
    enter(contest, null, plan);

  // Where a few long matches cover a block, the better search is a matter of luck.
  if (level == 1 || contest.packedSize * VAST_GAIN > size) return;
  found.begin(contest.block);
  search(model.quickFinder, found, contest.block, end, end, literalCost);
  enter(contest, found, null);
}

/**
 * Codes the block that `autoPlace` has added. A known element first starts after `lead` bytes. Above
 * `capacity` the block will be stored instead.
 */
export function autoEncode(model: AutoModel, size: u32, lead: u32, capacity: u32): u32 {
  const hints = model.hints;
  const contest = changetype<Contest>(CONTEST);
  const block = (contest.block = model.end - size);
  contest.size = size;
  contest.version = hints.version;
  contest.packedSize = 0;
  const literalCost = plainCost(block, size);
  const plain = (size * literalCost) / (8 * BIT);

  const isPlanned = model.unplanned == 0 || <u32>abs<i32>(literalCost - model.lastCost) > BIT / 2;
  // The block lies in the model, which leaves the plain buffer free.
  let plan = isPlanned ? choosePlan(model.finder.history, block, size, lead, hints, PLAIN) : null;
  if (plan && plan.cost >= plain - plain / 32) plan = null;
  const rival = plan ? plan.cost : plain;
  model.finder.hasRecords = model.quickFinder.hasRecords = hints.width > 0 || hints.lastRecord > 0;
  hold(contest, model, plan, rival, literalCost);
  tally.payloadBits = contest.payloadBits;
  tally.peakNodes = contest.peakNodes;

  const kind = load<u8>(PACKED) & 3;
  if (plan && kind == BlockKind.Filtered && contest.packedSize <= capacity) {
    const table = plan.first.table;
    if (table) hints.kept.keep(table);
  }
  if (!isPlanned) {
    model.unplanned--;
  } else if (size >= MAX_SAMPLE) {
    const mayRest =
      hints.level == 1 || (hints.kind == UNKNOWN_KIND && contest.packedSize * VAST_GAIN > size);
    model.unplanned =
      mayRest && kind == BlockKind.Matched && contest.packedSize < rival - rival / 8 ? REST : 0;
    model.lastCost = literalCost;
  }
  return contest.packedSize;
}
