// A decoder's model is the run's table and its bytes, so it can be moved as it is.

import { MAX_BLOCK } from "../../src/contract/constants";
import { BAD_PAYLOAD, OK } from "../../src/contract/reasons";
import { openReader, readBits } from "../bits/reader";
import { decodeFiltered } from "../filters/decode";
import { SCRATCH_SIZE } from "../filters/series-decode";
import { MODEL_ALIGNMENT } from "../limits";
import { decodeMatched } from "../matching/decode";
import { after, PACKED, PLAIN } from "../memory";
import { Links, Model, newModel, Owner } from "../model";
import { decodeBytes } from "../pivot/decode";
import { Table, TABLE_SIZE } from "../steps/table";
import { BlockKind } from "./history";


@unmanaged
export class DecoderModel extends Model {
  version: u32;

  /** Format 1 has no steps, and so no table. */
  @inline
  get kept(): Table | null {
    return this.version > 1 ? changetype<Table>(after(this)) : null;
  }


  @inline
  get history(): usize {
    return this.start + historyStart(this.version);
  }
}

/** Where the run's bytes start in the model: on a cache line. */
@inline
function historyStart(version: u32): u32 {
  const end: u32 = offsetof<DecoderModel>() + <u32>(version > 1) * TABLE_SIZE;
  return (end + MODEL_ALIGNMENT - 1) & -MODEL_ALIGNMENT;
}

// The block lies in the model, which leaves the plain buffer free.
if (SCRATCH_SIZE > MAX_BLOCK) ERROR("the steps' scratch must fit the plain buffer");

/** Starts a run whose first block has `size` bytes. */
export function autoResetDecoder(owner: Owner, size: u32, version: u32): bool {
  if (!newModel(owner, historyStart(version) + size)) return false;
  const model = changetype<DecoderModel>(owner.model);
  model.size = historyStart(version);
  model.links = Links.None;
  model.version = version;
  const kept = model.kept;
  if (kept) kept.count = kept.width = 0;
  return true;
}

function decodeBlock(model: DecoderModel, packedSize: u32, block: usize, size: u32): bool {
  const end = PACKED + packedSize;
  openReader(PACKED, packedSize);
  const kind = readBits(2);
  if (kind == BlockKind.Filtered)
    return decodeFiltered(end, model.history, block, size, model.version, model.kept, PLAIN);
  if (kind == BlockKind.Matched)
    return decodeMatched(end, model.history, block, size, model.version);
  return load<u8>(PACKED) == BlockKind.Plain && decodeBytes(PACKED + 1, end, block, size) == end;
}

/** Decodes the block that `autoPlace` has added. */
export function autoDecode(model: DecoderModel, packedSize: u32, size: u32): i32 {
  const block = model.end - size;
  if (decodeBlock(model, packedSize, block, size)) return OK;
  memory.fill(block, 0, size);
  return BAD_PAYLOAD;
}
