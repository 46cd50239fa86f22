// Contexts that are given the same dictionary share it, and a few that none uses stay loaded.

import { OK, OUT_OF_MEMORY } from "../../src/contract/reasons";
import { matchLength } from "../bits/repeats";
import { Dictionary } from "../context/dictionary";
import { allocate } from "../heap";
import { after, OVERSHOOT } from "../memory";
import { checkDictionary, loadDictionary } from "../messages/dictionary";
import { closeRecord } from "../model";

/** The dictionary's bytes follow. Two can have one id, so only those tell that it is the same. */
@unmanaged
export class SharedDictionary extends Dictionary {
  /** The one that was asked for before it. */
  next: SharedDictionary | null;
  users: u32;
  size: u32;
}

const MOST_UNUSED: u32 = 4;

/** It holds nothing, and leads to the one that was asked for last. */
const head = changetype<SharedDictionary>(memory.data(offsetof<SharedDictionary>(), 4));

/** Takes the dictionary with these bytes out of the list, if it is there. */
function takeLoaded(at: usize, size: u32): SharedDictionary | null {
  for (let before = head, next = head.next; next; next = before.next) {
    if (next.size == size && matchLength(at, <u32>(at - after(next)), at + size) == size) {
      before.next = next.next;
      return next;
    }
    before = next;
  }
  return null;
}

function loadNew(at: usize, size: u32): i32 {
  let status = checkDictionary(at, size);
  if (status != OK) return status;
  const address = allocate(offsetof<SharedDictionary>() + size + OVERSHOOT);
  if (!address) return OUT_OF_MEMORY;
  const dictionary = changetype<SharedDictionary>(address);
  dictionary.model = dictionary.users = 0;
  dictionary.size = size;
  memory.copy(after(dictionary), at, size);
  if ((status = loadDictionary(dictionary, at, size)) == OK) return <i32>address;
  closeRecord(dictionary);
  return status;
}

/** Returns the address of a dictionary, which has one more user, or a reason. */
export function acquireDictionary(at: usize, size: u32): i32 {
  let result = changetype<i32>(takeLoaded(at, size));
  if (!result && (result = loadNew(at, size)) < 0) return result;
  const dictionary = changetype<SharedDictionary>(result);
  dictionary.users++;
  dictionary.next = head.next;
  head.next = dictionary;
  return result;
}

export function releaseDictionary(dictionary: SharedDictionary | null): void {
  if (!dictionary || --dictionary.users > 0) return;
  let unused: u32 = 0;
  for (let before = head, next = head.next; next; next = before.next) {
    if (next.users > 0 || ++unused <= MOST_UNUSED) {
      before = next;
    } else {
      before.next = next.next;
      closeRecord(next);
    }
  }
}
