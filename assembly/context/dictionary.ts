import { NEEDS_DICTIONARY, NEEDS_OTHER_DICTIONARY, OK } from "../../src/contract/reasons";
import { Owner } from "../model";
import { fail } from "../results";

/** A dictionary that has been loaded: the model that its samples have taught. */
@unmanaged
export class Dictionary extends Owner {
  id: u32;
}

/** Fails unless `given` is the dictionary that some data names. */
export function expectDictionary(id: u32, given: Dictionary | null): i32 {
  if (!given) return fail(NEEDS_DICTIONARY, id);
  return given.id == id ? OK : fail(NEEDS_OTHER_DICTIONARY, id, given.id);
}
