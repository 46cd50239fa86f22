// Moves the models that hold addresses.

import { AutoModel, autoRelocate } from "../auto/model";
import { Links, Model, Owner, reserve } from "../model";
import { SetsModel } from "../sets/model";
import { setsRelocate } from "../sets/relocate";
import { SiblingModel, siblingsRelocate } from "../siblings/order";

function relocate(model: usize, distance: i32): void {
  const links = changetype<Model>(model).links;
  if (links == Links.Finders) autoRelocate(changetype<AutoModel>(model), distance);
  else if (links == Links.Classes) setsRelocate(changetype<SetsModel>(model), distance);
  else if (links == Links.Siblings) siblingsRelocate(changetype<SiblingModel>(model), distance);
}

/** Corrects a model that has been copied to where its owner now has it, from `before`. */
export function modelMoved(owner: Owner, before: usize): void {
  if (owner.model != before) relocate(owner.model, <i32>(owner.model - before));
}

/** As `reserve`, for any model. */
export function reserveLinked(owner: Owner, growth: u32): bool {
  const before = owner.model;
  if (!reserve(owner, growth)) return false;
  modelMoved(owner, before);
  return true;
}
