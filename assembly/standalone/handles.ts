// A handle is a place in a table and the number of times that the place has been used. So one that has been closed is
// refused, and does not reach whatever took its memory.

import { NO_SUCH_HANDLE, NO_SUCH_ROLE, OK, OUT_OF_MEMORY } from "../../src/contract/reasons";
import { allocate, free } from "../heap";
import { fail } from "../results";
import { Context, CONTEXT_SIZE, Role } from "./context";
import { Queue } from "./queue";

const PLACE_BITS: u32 = 20;
const PLACES: u32 = 1 << PLACE_BITS;

/** So many places stay free while the table can grow. A place has 2,047 handles, so one comes round only after a million others. */
const RESTING: u32 = 512;


@unmanaged
class Entry {
  /** The handle that it has, or had last. */
  handle: u32;
  context: Context | null;
  /** While it is free: the place after the next free one, or 0. */
  nextFree: u32;
}

/** A free place is used again only after all that were freed before it. */
@unmanaged
class Table extends Queue {
  /** The places after the first and the last free ones, or 0. */
  firstFree: u32;
  lastFree: u32;
  freePlaces: u32;


  @inline
  get places(): u32 {
    return this.size / offsetof<Entry>();
  }


  @inline
  entry(place: u32): Entry {
    return changetype<Entry>(this.start + place * offsetof<Entry>());
  }
}

const table = changetype<Table>(memory.data(offsetof<Table>(), 4));

function freeEntry(): Entry | null {
  if (table.freePlaces <= RESTING && table.places < PLACES && table.reserve(offsetof<Entry>())) {
    const entry = table.entry(table.places);
    entry.handle = table.places;
    table.size += offsetof<Entry>();
    return entry;
  }
  if (!table.firstFree) return null;
  const entry = table.entry(table.firstFree - 1);
  table.firstFree = entry.nextFree;
  table.freePlaces--;
  return entry;
}

/** Returns a handle, or a reason. */
export function openContext(role: u32): i32 {
  if (role > <u32>Role.Trainer) return fail(NO_SUCH_ROLE, role);
  const address = allocate(CONTEXT_SIZE);
  const entry = address ? freeEntry() : null;
  if (!entry) {
    free(address);
    return OUT_OF_MEMORY;
  }
  memory.fill(address, 0, CONTEXT_SIZE);
  (entry.context = changetype<Context>(address)).role = role;
  // A handle is positive, so its count of uses goes from 1 to 2,047 and round again.
  entry.handle += PLACES;
  if (<i32>entry.handle < 0) entry.handle = (entry.handle % PLACES) + PLACES;
  return entry.handle;
}

export function contextWith(handle: u32): Context | null {
  const place = handle % PLACES;
  return place < table.places && table.entry(place).handle == handle
    ? table.entry(place).context
    : null;
}

export function closeContext(handle: u32): i32 {
  const context = contextWith(handle);
  if (!context) return NO_SUCH_HANDLE;
  context.reset();
  context.clearOptions();
  free(changetype<usize>(context));
  const place = handle % PLACES;
  table.entry(place).context = null;
  table.entry(place).nextFree = 0;
  if (table.firstFree) table.entry(table.lastFree - 1).nextFree = place + 1;
  else table.firstFree = place + 1;
  table.lastFree = place + 1;
  table.freePlaces++;
  return OK;
}
