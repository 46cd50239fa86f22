import { BAD_PAYLOAD, OK } from "../../src/contract/reasons";
import { readDelta } from "../bits/integers";
import { overran } from "../bits/reader";
import { idOf, NO_ID, storeSymbol, valueOf } from "../symbols/alphabet";
import { readLiteral } from "../symbols/literal";
import { Path, readPath } from "../trees/path";
import { countDown, CountdownNode, insert } from "./countdown";
import { admit, SiblingModel } from "./order";

const path = changetype<Path>(memory.data(offsetof<Path>(), 4));

/** The mirror of `writeSymbol`. Returns the id, or a status. */
function readSymbol(model: SiblingModel, coded: u32): i32 {
  const value = readLiteral(model);
  const count = readDelta();
  if (overran() || count > model.unclaimed || model.hasMet(idOf(model, value, model.width)))
    return BAD_PAYLOAD;
  model.unclaimed -= count;
  const id = admit(model, value);
  if (id >= 0) insert(model, id, count - coded);
  return id;
}

export function countdownDecode(model: SiblingModel, out: usize, count: u32, hybrid: bool): i32 {
  if (count == 0) return OK;
  const distinct = readDelta();
  if (overran() || distinct > count) return BAD_PAYLOAD;
  model.unclaimed = count;
  if (hybrid) {
    insert(model, NO_ID, distinct);
  } else {
    for (let i: u32 = 0; i < distinct; i++) {
      const status = readSymbol(model, 0);
      if (status < 0) return status;
    }
    if (model.unclaimed > 0) return BAD_PAYLOAD;
  }

  const width = model.width;
  for (const end = out + count * width; out < end; out += width) {
    if (model.total == 0) return BAD_PAYLOAD;
    const leaf = readPath(changetype<CountdownNode>(model.root), path);
    let id = leaf.id;
    countDown(model, leaf, path.slack);
    if (id == NO_ID && <i32>(id = readSymbol(model, 1)) < 0) return id;
    if (overran()) return BAD_PAYLOAD;
    storeSymbol(out, width, valueOf(model, id, width));
  }
  return model.total == 0 ? OK : BAD_PAYLOAD;
}
