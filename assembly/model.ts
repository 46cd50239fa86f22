// A model is all that a method remembers from one block to the next. It is one allocation, and only
// its owner points to it. So a host can copy an owner and its model away, and put them back anywhere.

import { OUT_OF_MEMORY } from "../src/contract/reasons";
import { RECORD_SIZE } from "../src/contract/records";
import { clear } from "./bits/short";
import { allocate, extend, free } from "./heap";
import { HEAP, OVERSHOOT } from "./memory";

/** The kinds of address that a model holds, which must be corrected when it moves. */
export const enum Links {
  None,
  Finders,
  Classes,
  Siblings,
}


@unmanaged
export class Model {
  /** The bytes in use, this record included. OVERSHOOT more are allocated. */
  size: u32;
  links: Links;


  @inline
  get start(): usize {
    return changetype<usize>(this);
  }


  @inline
  get end(): usize {
    return this.start + this.size;
  }
}

/** What every record that a host holds opens with: an encoder, a decoder, an end or a dictionary. */
@unmanaged
export class Owner {
  /** The address of a `Model`, or 0. */
  model: usize;
}

/** False if the model cannot have `size` bytes where it is. New bytes hold whatever was there before. */
export function resize(model: Model, size: u32): bool {
  if (!extend(model.start, size + OVERSHOOT)) return false;
  model.size = size;
  return true;
}

export function dropModel(owner: Owner): void {
  free(owner.model);
  owner.model = 0;
}

/** Gives an owner room for a model of `size` bytes, in place of the one that it has. */
export function newModel(owner: Owner, size: u32): bool {
  dropModel(owner);
  return (owner.model = allocate(size + OVERSHOOT)) != 0;
}

/** Moves a model to where it has room for `size` bytes. Its links are yet to be corrected. */
export function moveModel(owner: Owner, size: u32): bool {
  const from = owner.model;
  const to = allocate(size + OVERSHOOT);
  if (!to) return false;
  memory.copy(to, from, changetype<Model>(from).size);
  free(from);
  owner.model = to;
  return true;
}

/** Makes room for a model to grow by `growth` bytes. If it moves, its links are yet to be corrected. */
export function reserve(owner: Owner, growth: u32): bool {
  const size = changetype<Model>(owner.model).size + growth;
  // A model that has grown once will grow again, and each move copies it.
  return extend(owner.model, size + OVERSHOOT) || moveModel(owner, size + size / 2);
}

/** Where a link leads once its model has moved. A null, a static address or an id stays as it is. */
@inline
export function moved<T>(link: T, distance: i32): T {
  const address = changetype<i32>(link);
  return changetype<T>(address >= <i32>HEAP ? address + distance : address);
}

/** The address of a record of zeros, with room for a model of `modelSize` bytes unless that is 0; or a reason. */
export function openRecord(modelSize: u32): i32 {
  const record = allocate(RECORD_SIZE);
  if (!record) return OUT_OF_MEMORY;
  clear(record, RECORD_SIZE);
  if (!modelSize || newModel(changetype<Owner>(record), modelSize)) return <i32>record;
  free(record);
  return OUT_OF_MEMORY;
}

export function closeRecord(owner: Owner): void {
  free(owner.model);
  free(changetype<usize>(owner));
}

if (offsetof<Owner>("model") || offsetof<Model>("size")) ERROR("the host reads these two fields");
