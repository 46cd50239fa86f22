// The state of `auto`'s encoder from one restart to the next, and its layout:
//
//   header | hints and their table | finders | their tables | the run's bytes so far

import { bitLength } from "../bits/math";
import { Hints, HINTS_SIZE } from "../filters/hints";
import { MODEL_ALIGNMENT } from "../limits";
import { Finder } from "../matching/finder";
import { layOutFinder, tablesSize } from "../matching/search";
import { after } from "../memory";
import { Links, Model, newModel, Owner } from "../model";


@unmanaged
export class AutoModel extends Model {
  /** The most bytes that the run may have. */
  capacity: u32;
  /** For how many more blocks filters need not be tried, and what a byte cost when they last were. */
  unplanned: u32;
  lastCost: u32;
  /** The same for a search that has been slow and in vain. */
  unsearched: u32;


  @inline
  get hints(): Hints {
    return changetype<Hints>(after(this));
  }


  @inline
  get finder(): Finder {
    return changetype<Finder>(after(this) + HINTS_SIZE);
  }

  /** Above level 1: a finder of level 1, for the few blocks that get a second search. */
  @inline
  get quickFinder(): Finder {
    return changetype<Finder>(after(this.finder));
  }
}

const TABLES: u32 =
  (offsetof<AutoModel>() + HINTS_SIZE + 2 * offsetof<Finder>() + MODEL_ALIGNMENT - 1) &
  -MODEL_ALIGNMENT;

/** A run whose first block is shorter than this holds about 16 times that block, and 64 KiB at least. */
const SHORT_START: u32 = 1 << 15;

/**
 * Starts a run whose first block has `size` bytes. A short block is a short input or a flushed
 * message, and gets small tables and a short run: those are quick to clear, and small to keep.
 */
export function autoResetEncoder(owner: Owner, size: u32, version: u32, level: u32): bool {
  const quickSize = level > 1 ? tablesSize(1, size) : 0;
  const allTables = quickSize + tablesSize(level, size);
  if (!newModel(owner, TABLES + allTables + size)) return false;
  const model = changetype<AutoModel>(owner.model);
  const tables = model.start + TABLES;
  model.size = TABLES + allTables;
  model.links = Links.Finders;
  memory.fill(tables, 0, allTables);
  layOutFinder(model.quickFinder, 1, size, tables);
  layOutFinder(model.finder, level, size, tables + quickSize);
  model.quickFinder.history = model.finder.history;
  model.capacity = size < SHORT_START ? 16 << max<u32>(bitLength(size), 12) : u32.MAX_VALUE;
  model.unplanned = model.unsearched = 0;
  model.hints.version = version;
  model.hints.level = level;
  model.hints.startRun();
  return true;
}

/** Whether the run may take a block of `size` bytes. */
export function autoFits(model: AutoModel, size: u32): bool {
  return <u32>(model.end - model.finder.history) + size <= model.capacity;
}

/** Corrects the addresses in a model that has been moved by `distance` bytes. */
export function autoRelocate(model: AutoModel, distance: i32): void {
  model.finder.relocate(distance);
  model.quickFinder.relocate(distance);
}
