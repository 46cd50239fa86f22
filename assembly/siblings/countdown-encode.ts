import { OK } from "../../src/contract/reasons";
import { writeDelta } from "../bits/integers";
import { bitsWritten, keepInBounds } from "../bits/writer";
import { idOf, loadSymbol, NO_ID, valueOf } from "../symbols/alphabet";
import { writeLiteral } from "../symbols/literal";
import { noteModelBits } from "../tally";
import { writePath } from "../trees/path";
import { countDown, CountdownNode, insert, leafOf } from "./countdown";
import { admit, SiblingModel } from "./order";

function writeCount(count: u32): void {
  const before = bitsWritten();
  writeDelta(count);
  noteModelBits(bitsWritten() - before);
}

/** Writes a symbol and its count, and puts it in the tree less the `coded` times it has come. */
function writeSymbol(model: SiblingModel, id: u32, coded: u32): void {
  const count = model.symbol(id).occurrences;
  writeLiteral(model, valueOf(model, id, model.width));
  writeCount(count);
  insert(model, id, count - coded);
}

/** Counts the text that `countdownEncode` will be given, and writes what goes ahead of it. */
export function countdownBegin(model: SiblingModel, start: usize, count: u32, hybrid: bool): i32 {
  const width = model.width;
  const end = start + count * width;
  let distinct: u32 = 0;
  for (let at = start; at < end; at += width) {
    const value = loadSymbol(at, width);
    let id = idOf(model, value, width);
    if (id == NO_ID && <i32>(id = admit(model, value)) < 0) return id;
    distinct += <u32>(model.symbol(id).occurrences++ == 0);
  }
  if (distinct == 0) return OK;

  writeCount(distinct);
  if (hybrid) {
    insert(model, NO_ID, distinct);
    return OK;
  }
  for (let at = start; distinct > 0; at += width) {
    const id = idOf(model, loadSymbol(at, width), width);
    if (model.hasMet(id)) continue;
    writeSymbol(model, id, 0);
    keepInBounds();
    distinct--;
  }
  return OK;
}

export function countdownEncode(model: SiblingModel, at: usize, count: u32): i32 {
  const width = model.width;
  for (const end = at + count * width; at < end; at += width) {
    const id = idOf(model, loadSymbol(at, width), width);
    const met = model.hasMet(id);
    const leaf = leafOf(model, met ? id : NO_ID);
    countDown(model, leaf, writePath(changetype<CountdownNode>(model.root), leaf));
    if (!met) writeSymbol(model, id, 1);
    keepInBounds();
  }
  return OK;
}
