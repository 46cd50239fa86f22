// The coding loops of the two trees that start from a lone escape and count upwards. A new symbol
// is the escape's path and then its literal. The tree's node type T adds to those of trees/path.ts:
//
//   located     the leaf itself, asked of what a symbol's record holds
//   id          of a leaf's symbol
//   uncount()   takes back what the walk to a leaf counted
//   update()    counts a leaf's symbol, with every change of shape that calls for
//   sprout(id)  replaces the escape by itself and a new leaf, and counts that

import { overran } from "../bits/reader";
import { keepInBounds } from "../bits/writer";
import { CORRUPT, OK } from "../status";
import { alphabet, idOf, loadSymbol, NO_ID, storeSymbol, valueOf } from "../symbols/alphabet";
import { readLiteral, writeLiteral } from "../symbols/literal";
import { readPath, slack, writePath } from "../trees/path";
import { admit, isMet, ROOT, symbolRecord } from "./order";


@inline
export function encodeGrowing<T>(at: usize, count: u32): i32 {
  const width = alphabet.width;
  for (const end = at + count * width; at < end; at += width) {
    const value = loadSymbol(at, width);
    const id = idOf(value, width);
    const met = isMet(id);
    const leaf = changetype<T>(symbolRecord(met ? id : NO_ID).leaf).located;
    writePath<T>(leaf);
    if (!met) {
      leaf.uncount();
      writeLiteral(value);
      const admitted = admit(value);
      if (admitted < 0) return admitted;
      leaf.sprout(admitted);
    } else if (slack < 0) {
      leaf.uncount();
      leaf.update();
    }
    keepInBounds();
  }
  return OK;
}


@inline
export function decodeGrowing<T>(out: usize, count: u32): i32 {
  const width = alphabet.width;
  for (const end = out + count * width; out < end; out += width) {
    const leaf = readPath<T>(changetype<T>(ROOT));
    const id = leaf.id;
    let value: u32;
    if (id == NO_ID) {
      leaf.uncount();
      value = readLiteral();
      if (overran() || isMet(idOf(value, width))) return CORRUPT;
      const admitted = admit(value);
      if (admitted < 0) return admitted;
      leaf.sprout(admitted);
    } else {
      if (slack < 0) {
        leaf.uncount();
        leaf.update();
      }
      if (overran()) return CORRUPT;
      value = valueOf(id, width);
    }
    storeSymbol(out, width, value);
  }
  return OK;
}
