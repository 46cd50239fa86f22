// M and M+: a symbol's code is the path to its class, then its index in the class.

import { OK, OUT_OF_MEMORY } from "../../src/contract/reasons";
import { keepInBounds } from "../bits/writer";
import { idOf, loadSymbol, NO_ID } from "../symbols/alphabet";
import { writeLiteral } from "../symbols/literal";
import { writePath } from "../trees/path";
import { encodeBytes, writeIndex } from "./encode-bytes";
import { SetsModel } from "./model";
import { admit, makeRoom } from "./setup";
import { advance, oldestInWindow, update } from "./update";

/** Appends the codes of `count` symbols to the open bit stream. */
export function setsEncode(model: SetsModel, at: usize, count: u32): i32 {
  if (!makeRoom(model, count)) return OUT_OF_MEMORY;
  if (model.countsAllBytes) {
    while (count > 0) {
      const piece = min(count, model.rebuildAt - model.coded);
      encodeBytes(model, at, at + piece);
      advance(model, piece);
      at += piece;
      count -= piece;
    }
    return OK;
  }
  const width = model.width;
  for (const end = at + count * width; at < end; at += width) {
    const oldest = oldestInWindow(model);
    const value = loadSymbol(at, width);
    let id = idOf(model, value, width);
    const symbols = id == NO_ID ? model.unseen : model.member(id).symbols;
    const slack = writePath(model.root, symbols.leaf);
    if (id == NO_ID) {
      writeLiteral(model, value);
      id = admit(model, value);
      if (<i32>id < 0) return id;
    } else {
      writeIndex(model, id, symbols);
    }
    keepInBounds();
    update(model, id, symbols, slack, oldest);
  }
  return OK;
}
