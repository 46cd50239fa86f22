// What FGK, Vitter, forward and hybrid share: a tree with Gallager's sibling property. Its nodes
// stand in one array from the heaviest to the lightest, each next to its sibling. Nodes of equal
// weight form a run, and a record of each run's ends finds its leader without a search.
//
// The array is made of 64-byte cells, one for each symbol the alphabet has room for and two more:
//
//   0   node (16) | a run record (12) | where the symbol with id i - 1 is (4)
//   32  node (16) | a run record (12) | how often that symbol occurs (4)
//
// The three kinds of field are unrelated. They share cells so that all can grow without moving.
// Cell 0 holds the root, and in place of a symbol the escape, whose id is NO_ID or -1.

import { MODEL } from "../memory";
import { OK } from "../status";
import {
  alphabet,
  growAlphabet,
  isWide,
  nameSymbol,
  NO_ID,
  resetAlphabet,
} from "../symbols/alphabet";
import { noteNodes } from "../tally";
import { Pool } from "../trees/pool";

export const NODE_SIZE: u32 = 32;
const CELL_SIZE: u32 = 64;


@unmanaged
export class Run {
  first: Place;
  last: Place;
  /** For Vitter's tree only. */
  shift: usize;
}

/** A place in the order. Each kind of tree says in its own way which node stands there. */
@unmanaged
export class Place {
  weight: i32;
  run: Run;

  /** The place before this one. */
  @inline
  get heavier(): Place {
    return changetype<Place>(changetype<usize>(this) - NODE_SIZE);
  }


  @inline
  get lighter(): Place {
    return changetype<Place>(changetype<usize>(this) + NODE_SIZE);
  }


  @inline
  get isRoot(): bool {
    return changetype<usize>(this) == ROOT;
  }

  /** Negative unless the node is alone in its run, and still would be if `step` were added. */
  @inline
  room(step: i32): i32 {
    const weight = this.weight;
    const above = this.heavier.weight - weight - (1 + max(step, 0));
    return above | (weight - this.lighter.weight - (1 - min(step, 0)));
  }

  /** Adds `step` to the weight, and returns the room that there was for it. */
  @inline
  add(step: i32): i32 {
    const room = this.room(step);
    this.weight += step;
    return room;
  }
}


@unmanaged
class SymbolRecord {
  /** The symbol's leaf or, in Vitter's tree, its leaf's cell; 0 until it has been met. */
  leaf: usize;


  @inline
  get occurrences(): u32 {
    return load<u32>(changetype<usize>(this), NODE_SIZE);
  }


  @inline
  set occurrences(count: u32) {
    store<u32>(changetype<usize>(this), count, NODE_SIZE);
  }
}


@unmanaged
class Header {
  /** The lightest node. The place after it weighs 0 and belongs to no run. */
  last: Place;
  /** The ids in use, for wide symbols. */
  distinct: u32;
  /** For forward and hybrid: the weight of the whole tree. */
  total: u32;
}

export const model = changetype<Header>(MODEL);
const runs = changetype<Pool>(MODEL + 16);
const CELLS: usize = MODEL + 64;

/** The root is first whatever happens, so it is given the greatest weight and never counted. */
export const ROOT: usize = CELLS + NODE_SIZE;


@inline
export function symbolRecord(id: u32): SymbolRecord {
  return changetype<SymbolRecord>(CELLS + 28 + (id + 1) * CELL_SIZE);
}


@inline
export function isMet(id: u32): bool {
  return id != NO_ID && symbolRecord(id).leaf != 0;
}

/** Starts an order that holds the root alone. */
export function resetOrder(width: u32, signed: bool): i32 {
  const status = resetAlphabet(width, signed, CELLS + 2 * CELL_SIZE, CELL_SIZE);
  if (status != OK) return status;
  memory.fill(MODEL, 0, alphabet.entries - MODEL);
  runs.reset(CELLS + 16);
  model.last = changetype<Place>(ROOT);
  model.last.weight = i32.MAX_VALUE;
  noteNodes(1);
  return OK;
}

/** Gives a symbol that has not been met an id. Returns the id, or a status. */
export function admit(value: u32): i32 {
  if (!isWide()) return value;
  if (model.distinct == alphabet.capacity) {
    const end = alphabet.entries;
    const status = growAlphabet(CELL_SIZE);
    if (status != OK) return status;
    memory.fill(end, 0, alphabet.entries - end);
  }
  nameSymbol(model.distinct, value);
  return model.distinct++;
}

export function siblingsDistinct(): u32 {
  return model.distinct;
}

/** Adds a place at the light end, and returns it. */
export function append(weight: i32): Place {
  const place = (model.last = model.last.lighter);
  place.lighter.weight = 0;
  enterFromBelow(place, weight);
  noteNodes(<u32>(changetype<usize>(place) - CELLS) / NODE_SIZE);
  return place;
}

/** Takes away the lightest place. */
export function dropLast(): void {
  leaveAsLast(model.last);
  model.last.weight = 0;
  model.last = model.last.heavier;
}


@inline
function startRun(place: Place): void {
  const run = changetype<Run>(runs.take(NODE_SIZE));
  run.first = run.last = place;
  place.run = run;
}


@inline
export function leaveAsFirst(place: Place): void {
  const run = place.run;
  if (run.last == place) runs.release(changetype<usize>(run));
  else run.first = place.lighter;
}


@inline
export function leaveAsLast(place: Place): void {
  const run = place.run;
  if (run.first == place) runs.release(changetype<usize>(run));
  else run.last = place.heavier;
}

/** Gives a place that is in no run a weight above that of the next, and the run to match. */
@inline
export function enterFromBelow(place: Place, weight: i32): void {
  place.weight = weight;
  if (place.heavier.weight == weight) (place.run = place.heavier.run).last = place;
  else startRun(place);
}

/** The same, for a weight below that of the place before. */
@inline
export function enterFromAbove(place: Place, weight: i32): void {
  place.weight = weight;
  if (place != model.last && place.lighter.weight == weight)
    (place.run = place.lighter.run).first = place;
  else startRun(place);
}
