// What FGK, Vitter, forward and hybrid share: a tree with Gallager's sibling property. Its nodes
// stand in one array from the heaviest to the lightest, each next to its sibling. Nodes of equal
// weight form a tier, and a record of each tier's ends finds its leader without a search.
//
// The array is made of cells, one for each symbol the alphabet has room for and two more. Each half
// of a cell holds three things that have nothing to do with each other, so that all three kinds can
// grow without moving:
//
//   a place | a tier record | a word about the symbol with id i - 1
//
// Cell 0 holds the root, and in place of a symbol the escape, whose id is NO_ID or -1.

import { OK } from "../../src/contract/reasons";
import { MODEL_ALIGNMENT } from "../limits";
import { Links, moved } from "../model";
import { Pool } from "../pool";
import {
  Alphabet,
  alphabetGrowth,
  firstAlphabetSize,
  growAlphabet,
  nameSymbol,
  NO_ID,
  resetAlphabet,
} from "../symbols/alphabet";
import { noteNodes } from "../tally";


@unmanaged
export class Tier {
  first: Place;
  last: Place;
  /** For Vitter's tree only. */
  shift: usize;
}

/** The root is first whatever happens, so it is given this weight or one more, and never counted. */
export const ROOT_WEIGHT: i32 = i32.MAX_VALUE - 1;

/** A place in the order. Each kind of tree says by two links of its own which node stands there. */
@unmanaged
export class Place {
  weight: i32;
  tier: Tier;


  @inline
  get stride(): u32 {
    return HALF_CELL;
  }

  /** The place before this one. */
  @inline
  get heavier(): Place {
    return changetype<Place>(changetype<usize>(this) - HALF_CELL);
  }


  @inline
  get lighter(): Place {
    return changetype<Place>(changetype<usize>(this) + HALF_CELL);
  }


  @inline
  get isRoot(): bool {
    return this.weight >= ROOT_WEIGHT;
  }

  /** Negative unless the node is alone in its tier, and still would be if `step` were added. */
  @inline
  slack(step: i32): i32 {
    const weight = this.weight;
    const above = this.heavier.weight - weight - (1 + max(step, 0));
    return above | (weight - this.lighter.weight - (1 - min(step, 0)));
  }

  /** Adds `step` to the weight, and returns the slack that there was for it. */
  @inline
  add(step: i32): i32 {
    const slack = this.slack(step);
    this.weight += step;
    return slack;
  }
}

// Offsets in half a cell.
const LINKS: u32 = offsetof<Place>();
export const TIER_RECORD: u32 = LINKS + 2 * sizeof<usize>();
export const SYMBOL_WORD: u32 = TIER_RECORD + offsetof<Tier>();
export const HALF_CELL: u32 = SYMBOL_WORD + sizeof<u32>();
export const CELL_SIZE: u32 = 2 * HALF_CELL;

if (HALF_CELL & (HALF_CELL - 1)) ERROR("a node's side must be a bit of its address");
if (MODEL_ALIGNMENT % CELL_SIZE) ERROR("cells must be aligned wherever the model is");

/** The symbol's words of the two halves of a cell. */
@unmanaged
class SymbolRecord {
  /** The symbol's leaf or, in Vitter's tree, its leaf's cell; 0 until it has been met. */
  leaf: usize;


  @inline
  get occurrences(): u32 {
    return load<u32>(changetype<usize>(this), HALF_CELL);
  }


  @inline
  set occurrences(count: u32) {
    store<u32>(changetype<usize>(this), count, HALF_CELL);
  }
}


@unmanaged
export class SiblingModel extends Alphabet {
  /** The lightest node. The place after it weighs 0 and belongs to no tier. */
  last: Place;
  /** The ids in use, for wide symbols. */
  distinct: u32;
  /** For forward and hybrid: the weight of the whole tree, */
  total: u32;
  /** and in their decoders, the occurrences that the counts so far leave to symbols not yet met. */
  unclaimed: u32;


  @inline
  get tiers(): Pool {
    return changetype<Pool>(this.start + TIER_POOL);
  }


  @inline
  get root(): usize {
    return this.start + CELLS + HALF_CELL;
  }


  @inline
  symbol(id: u32): SymbolRecord {
    return changetype<SymbolRecord>(this.start + CELLS + SYMBOL_WORD + (id + 1) * CELL_SIZE);
  }


  @inline
  hasMet(id: u32): bool {
    return id != NO_ID && this.symbol(id).leaf != 0;
  }
}

const TIER_POOL: u32 = offsetof<SiblingModel>();
const CELLS: u32 = (TIER_POOL + offsetof<Pool>() + CELL_SIZE - 1) & -CELL_SIZE;

/** The most that a model takes after `resetOrder`. */
export function siblingsFirstSize(): u32 {
  return CELLS + 2 * CELL_SIZE + firstAlphabetSize(CELL_SIZE);
}

/** Starts an order that holds the root alone. */
export function resetOrder(model: SiblingModel, width: u32, signed: bool, seed: u32): i32 {
  const cells = model.start + CELLS;
  const status = resetAlphabet(model, width, signed, seed, cells + 2 * CELL_SIZE, CELL_SIZE);
  if (status != OK) return status;
  memory.fill(cells, 0, model.entries - cells);
  model.links = Links.Siblings;
  model.tiers.reset(cells + TIER_RECORD);
  model.distinct = model.total = 0;
  model.last = changetype<Place>(model.root);
  model.last.weight = ROOT_WEIGHT + 1;
  noteNodes(1);
  return OK;
}

/** Gives a symbol that has not been met an id. Returns the id, or a status. */
export function admit(model: SiblingModel, value: u32): i32 {
  if (!model.isWide) return value;
  if (model.distinct == model.capacity) {
    const end = model.entries;
    const status = growAlphabet(model, CELL_SIZE);
    if (status != OK) return status;
    memory.fill(end, 0, model.entries - end);
  }
  nameSymbol(model, model.distinct, value);
  return model.distinct++;
}

/** The most that the model can grow by in `count` more symbols. */
export function siblingsGrowth(model: SiblingModel, count: u32): u32 {
  return alphabetGrowth(model, model.distinct + count, CELL_SIZE);
}

/** Corrects the links of an FGK or Vitter tree that has been moved by `distance` bytes. */
export function siblingsRelocate(model: SiblingModel, distance: i32): void {
  model.entries += distance;
  model.last = moved(model.last, distance);
  // A released tier is linked through `first`, which the loop corrects like any other link.
  model.tiers.released = moved(model.tiers.released, distance);
  model.tiers.unused += distance;
  for (let half = model.start + CELLS; half < model.entries; half += HALF_CELL) {
    // Weights and shifts are the only large numbers here that are not addresses.
    for (
      let word = half + offsetof<Place>("tier");
      word < half + HALF_CELL;
      word += sizeof<usize>()
    ) {
      const isShift = word == half + TIER_RECORD + offsetof<Tier>("shift");
      store<usize>(
        word,
        isShift ? load<usize>(word) + (distance >> 1) : moved(load<usize>(word), distance),
      );
    }
  }
}

/** Adds a place at the light end, and returns it. */
export function append(model: SiblingModel, weight: i32): Place {
  const place = (model.last = model.last.lighter);
  place.lighter.weight = 0;
  enterFromBelow(model, place, weight);
  noteNodes(<u32>(changetype<usize>(place) - model.root) / HALF_CELL + 1);
  return place;
}

/** Takes away the lightest place. */
export function dropLast(model: SiblingModel): void {
  leaveAsLast(model, model.last);
  model.last.weight = 0;
  model.last = model.last.heavier;
}


@inline
function startTier(model: SiblingModel, place: Place): void {
  const tier = changetype<Tier>(model.tiers.take(HALF_CELL));
  tier.first = tier.last = place;
  place.tier = tier;
}


@inline
export function leaveAsFirst(model: SiblingModel, place: Place): void {
  const tier = place.tier;
  if (tier.last == place) model.tiers.release(changetype<usize>(tier));
  else tier.first = place.lighter;
}


@inline
export function leaveAsLast(model: SiblingModel, place: Place): void {
  const tier = place.tier;
  if (tier.first == place) model.tiers.release(changetype<usize>(tier));
  else tier.last = place.heavier;
}

/** Gives a place that is in no tier a weight above that of the next, and the tier to match. */
@inline
export function enterFromBelow(model: SiblingModel, place: Place, weight: i32): void {
  place.weight = weight;
  if (place.heavier.weight == weight) (place.tier = place.heavier.tier).last = place;
  else startTier(model, place);
}

/** The same, for a weight below that of the place before. */
@inline
export function enterFromAbove(model: SiblingModel, place: Place, weight: i32): void {
  place.weight = weight;
  if (place != model.last && place.lighter.weight == weight)
    (place.tier = place.lighter.tier).first = place;
  else startTier(model, place);
}
