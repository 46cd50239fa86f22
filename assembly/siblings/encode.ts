// Encodes with the two trees that start from a lone escape and count upwards. A new symbol is the
// escape's path and then its literal. The tree's node type T adds to those of trees/path.ts:
//
//   located           the leaf itself, asked of what a symbol's record holds
//   id                of a leaf's symbol
//   uncount(model)    takes back what the walk to a leaf counted
//   update(model)     counts a leaf's symbol, with every change of shape that calls for
//   split(model, id)  replaces the escape by itself and a new leaf, and counts that

import { OK } from "../../src/contract/reasons";
import { keepInBounds } from "../bits/writer";
import { idOf, loadSymbol, NO_ID } from "../symbols/alphabet";
import { writeLiteral } from "../symbols/literal";
import { writePath } from "../trees/path";
import { FgkNode } from "./fgk";
import { admit, SiblingModel } from "./order";
import { VitterNode } from "./vitter";


@inline
function encode<T>(model: SiblingModel, at: usize, count: u32): i32 {
  const width = model.width;
  for (const end = at + count * width; at < end; at += width) {
    const value = loadSymbol(at, width);
    const id = idOf(model, value, width);
    const met = model.hasMet(id);
    const leaf = changetype<T>(model.symbol(met ? id : NO_ID).leaf).located;
    const slack = writePath<T>(changetype<T>(model.root), leaf);
    if (!met) {
      leaf.uncount(model);
      writeLiteral(model, value);
      const admitted = admit(model, value);
      if (admitted < 0) return admitted;
      leaf.split(model, admitted);
    } else if (slack < 0) {
      leaf.uncount(model);
      leaf.update(model);
    }
    keepInBounds();
  }
  return OK;
}

export function fgkEncode(model: SiblingModel, at: usize, count: u32): i32 {
  return encode<FgkNode>(model, at, count);
}

export function vitterEncode(model: SiblingModel, at: usize, count: u32): i32 {
  return encode<VitterNode>(model, at, count);
}
