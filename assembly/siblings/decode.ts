// The mirror of encode.ts.

import { BAD_PAYLOAD, OK } from "../../src/contract/reasons";
import { overran } from "../bits/reader";
import { idOf, loadSymbol, NO_ID, storeSymbol, valueOf } from "../symbols/alphabet";
import { absorbLiteral, readLiteral } from "../symbols/literal";
import { countPath, Path, readPath } from "../trees/path";
import { FgkNode } from "./fgk";
import { admit, SiblingModel } from "./order";
import { VitterNode } from "./vitter";

const path = changetype<Path>(memory.data(offsetof<Path>(), 4));


@inline
function decode<T>(model: SiblingModel, out: usize, count: u32): i32 {
  const width = model.width;
  for (const end = out + count * width; out < end; out += width) {
    const leaf = readPath<T>(changetype<T>(model.root), path);
    const id = leaf.id;
    let value: u32;
    if (id == NO_ID) {
      leaf.uncount(model);
      value = readLiteral(model);
      if (overran() || model.hasMet(idOf(model, value, width))) return BAD_PAYLOAD;
      const admitted = admit(model, value);
      if (admitted < 0) return admitted;
      leaf.split(model, admitted);
    } else {
      if (path.slack < 0) {
        leaf.uncount(model);
        leaf.update(model);
      }
      if (overran()) return BAD_PAYLOAD;
      value = valueOf(model, id, width);
    }
    storeSymbol(out, width, value);
  }
  return OK;
}

/** Brings the model past the `count` symbols of a stored block. */
@inline
function absorb<T>(model: SiblingModel, at: usize, count: u32): i32 {
  const width = model.width;
  for (const end = at + count * width; at < end; at += width) {
    const value = loadSymbol(at, width);
    const id = idOf(model, value, width);
    if (model.hasMet(id)) {
      const leaf = changetype<T>(model.symbol(id).leaf).located;
      if (countPath<T>(leaf) >= 0) continue;
      leaf.uncount(model);
      leaf.update(model);
    } else {
      absorbLiteral(model, value);
      const admitted = admit(model, value);
      if (admitted < 0) return admitted;
      changetype<T>(model.symbol(NO_ID).leaf).located.split(model, admitted);
    }
  }
  return OK;
}

export function fgkDecode(model: SiblingModel, out: usize, count: u32): i32 {
  return decode<FgkNode>(model, out, count);
}

export function fgkAbsorb(model: SiblingModel, at: usize, count: u32): i32 {
  return absorb<FgkNode>(model, at, count);
}

export function vitterDecode(model: SiblingModel, out: usize, count: u32): i32 {
  return decode<VitterNode>(model, out, count);
}

export function vitterAbsorb(model: SiblingModel, at: usize, count: u32): i32 {
  return absorb<VitterNode>(model, at, count);
}
