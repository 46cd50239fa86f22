// The mirror of encode.ts.

import { BAD_PAYLOAD, OK, OUT_OF_MEMORY } from "../../src/contract/reasons";
import { overran } from "../bits/reader";
import { idOf, loadSymbol, NO_ID, storeSymbol, valueOf } from "../symbols/alphabet";
import { absorbLiteral, readLiteral } from "../symbols/literal";
import { countPath, Path, readPath } from "../trees/path";
import { decodeBytes, readMember } from "./decode-bytes";
import { SetsModel } from "./model";
import { admit, makeRoom } from "./setup";
import { advance, oldestInWindow, update, updateByCalls } from "./update";

const path = changetype<Path>(memory.data(offsetof<Path>(), 4));

/** Decodes `count` symbols from the open bit stream. */
export function setsDecode(model: SetsModel, out: usize, count: u32): i32 {
  if (!makeRoom(model, count)) return OUT_OF_MEMORY;
  if (model.countsAllBytes) {
    while (count > 0) {
      const piece = min(count, model.rebuildAt - model.coded);
      const decoded = <u32>(decodeBytes(model, out, out + piece) - out);
      advance(model, decoded);
      if (decoded < piece) return BAD_PAYLOAD;
      out += piece;
      count -= piece;
    }
    return OK;
  }
  const width = model.width;
  for (const end = out + count * width; out < end; out += width) {
    const oldest = oldestInWindow(model);
    const symbols = readPath(model.root, path).symbols;
    let id: u32;
    if (width > 1 && symbols.count == 0) {
      const value = readLiteral(model);
      if (overran() || idOf(model, value, width) != NO_ID) return BAD_PAYLOAD;
      id = admit(model, value);
      if (<i32>id < 0) return id;
    } else {
      id = readMember(model, symbols);
      if (overran()) return BAD_PAYLOAD;
    }
    storeSymbol(out, width, valueOf(model, id, width));
    update(model, id, symbols, path.slack, oldest);
  }
  return OK;
}

/** Brings the model past the `count` symbols of a stored block. */
export function setsAbsorb(model: SetsModel, at: usize, count: u32): i32 {
  if (!makeRoom(model, count)) return OUT_OF_MEMORY;
  const width = model.width;
  for (const end = at + count * width; at < end; at += width) {
    const value = loadSymbol(at, width);
    let id = idOf(model, value, width);
    if (id == NO_ID) {
      absorbLiteral(model, value);
      id = admit(model, value);
      if (<i32>id < 0) return id;
    }
    const symbols = model.member(id).symbols;
    updateByCalls(model, id, symbols, countPath(symbols.leaf));
  }
  return OK;
}
