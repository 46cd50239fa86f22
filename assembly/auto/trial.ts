// Decides whether a block that has a plan is worth searching for matches too.

import { BIT } from "../codes/entropy";
import { repeatsAtLength } from "../matching/probe";
import { search, skim } from "../matching/search";
import { estimateSequences, Sequences } from "../matching/sequences";
import { AutoModel } from "./model";

/** A search's time goes to its matches. With more bytes than this to each, it costs little. */
export const FEW_MATCHES: u32 = 48;

/** A repeat is sure to pay if a filter would spend this many bytes on it. */
const WORTH_A_MATCH: u32 = 6;

/** The bounds of that length. A longer one would seldom fit the block, and be slow to rule out. */
const SHORTEST_REPEAT: u32 = 24;
const LONGEST_REPEAT: u32 = 1024;

/** The most bytes that level 1 searches on trial. Each level above searches four times as many. */
const TRIAL_BYTES: u32 = 2048;

/**
 * Searches the start of a block that a filter would bring to `filtered` bytes. If the search is slow
 * there and shows no promise, it skims the rest and returns 0. Otherwise it returns where it got to.
 */
export function searchOnTrial(
  model: AutoModel,
  found: Sequences,
  size: u32,
  literalCost: u32,
  filtered: u32,
): usize {
  const finder = model.finder;
  const block = model.end - size;
  let reached = block;
  if (model.unsearched) {
    model.unsearched--;
  } else {
    reached = search(
      finder,
      found,
      block,
      block +
        (finder.level == 1
          ? min(TRIAL_BYTES, 256 + size / 16)
          : TRIAL_BYTES << (2 * (finder.level - 1))),
      model.end,
      literalCost,
    );
    if (finder.level > 1 && found.count * FEW_MATCHES < <u32>(reached - block)) return reached;
    // Matches grow more frequent as a run goes on, so a trial is given the benefit of the doubt.
    const allowance =
      <u64>filtered *
      (reached - block) *
      (finder.level == 1 && found.count == 0 ? 0 : 8 + finder.level);
    if (<u64>estimateSequences(found, reached, literalCost) * size * 8 <= allowance) return reached;
  }
  // The start of a block says nothing of repeats that lie a long row apart.
  const length = min(max((WORTH_A_MATCH * size) / filtered, SHORTEST_REPEAT), LONGEST_REPEAT);
  // Matches must first make up for what the filter saves on the other bytes.
  const needed = BIT - min(<u32>((<u64>filtered * 8 * BIT * BIT) / (<u64>size * literalCost)), BIT);
  if (repeatsAtLength(finder.history, block, size, length) > min(needed / 2, BIT / 4 - 1))
    return reached;
  skim(finder, reached, model.end);
  return 0;
}
