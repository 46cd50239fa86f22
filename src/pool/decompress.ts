import { type As, asArray, checkWholeElements, decompressLimit } from "../array-type.js";
import { decoding, init } from "../borrowed.js";
import { type Binary, checkStillThere, viewOf } from "../bytes.js";
import { FieldReader } from "../fields.js";
import type { Block } from "../frame/walker.js";
import { checkOutputSize, type DecompressOptions, type Trailing, trailingOf } from "../options.js";
import type { Pace } from "../streams/pace.js";
import { type CallOptions, partOptions } from "./call.js";
import type { Crew } from "./crew.js";
import { Job, PIECE } from "./job.js";
import type { PackedPiece } from "./protocol.js";
import { poolPace } from "./runners.js";

/** The blocks that are to make a piece, and where they lie in the input. */
interface Stretch {
  readonly first: Block;
  readonly position: number;
  length: number;
  size: number;
}

interface Survey {
  readonly stretches: Stretch[];
  readonly size: number;
  /** The most stretches that one run has. */
  readonly piecesInRun: number;
}

/** Whether a block that ends at `end` opens another stretch. Short runs share one, but never with the rest of a run. */
function endsBefore({ first, position, size }: Stretch, { item }: Block, end: number): boolean {
  return (
    size >= PIECE ||
    end - position > 2 * PIECE ||
    (item.fresh && (size >= PIECE / 2 || !first.item.fresh))
  );
}

/** Checks the structure of all the frames, before anything is allocated, and cuts them up. */
async function survey(
  input: Uint8Array,
  limit: number,
  trailing: Trailing,
  pace: Pace,
): Promise<Survey> {
  const walker = new decoding.FrameWalker(trailing);
  const fields = new FieldReader(input, 0);
  const { length } = input;
  const stretches: Stretch[] = [];
  let [position, size, inThisRun, piecesInRun] = [0, 0, 0, 1];
  for (let last: Stretch | undefined; position < length && !walker.done; position = fields.at) {
    const block = walker.step(fields);
    if (fields.overran) break;
    if (block) {
      checkOutputSize((size += block.item.size), limit);
      if (!last || endsBefore(last, block, fields.at)) {
        stretches.push((last = { first: block, position, length: 0, size: 0 }));
        inThisRun = block.item.fresh ? 1 : inThisRun + 1;
        piecesInRun = Math.max(piecesInRun, inThisRun);
      }
      last.length = fields.at - last.position;
      last.size += block.item.size;
    }
    const turn = pace(0);
    if (turn) await turn;
    checkStillThere(input, length, "input");
  }
  walker.finish(input.subarray(position));
  return { stretches, size, piecesInRun };
}

function* piecesOf(input: Uint8Array, stretches: Stretch[], job: Job): Generator<PackedPiece> {
  for (const { first, position, length, size } of stretches) {
    const { format, key, offset, item } = first;
    const bookmark = { format: { ...format, method: format.method.id }, key, offset };
    const bytes = job.buffer(length + size);
    checkStillThere(input, position + length, "input");
    bytes.set(input.subarray(position, position + length));
    yield { kind: "packed", bytes, length, size, fresh: item.fresh, bookmark };
  }
}

export async function decompress(
  crew: Crew,
  input: Binary,
  given: DecompressOptions & CallOptions & { as?: As },
): Promise<ArrayBufferView> {
  const [{ signal, onProgress }, options] = partOptions(given);
  const limit = decompressLimit(options);
  const { dictionary } = options;
  const bytes = viewOf(input);
  const { stretches, size, piecesInRun } = await survey(
    bytes,
    limit,
    trailingOf(options),
    poolPace(signal),
  );
  checkWholeElements(size, options.as);
  await init();
  // A bad dictionary is refused even if there is no block to decode.
  if (size === 0) new decoding.BlockDecoder({ dictionary }).close();

  const job = new Job(crew, { dictionary }, size, signal);
  const out = new decoding.ExactOutput(size);
  let done = 0;
  for await (const piece of job.run(piecesOf(bytes, stretches, job), piecesInRun)) {
    out.append(piece.bytes.subarray(piece.length, piece.length + piece.size));
    done += piece.size;
    onProgress?.(done, size);
  }
  return asArray(out.finish(), options.as);
}
