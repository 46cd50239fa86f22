import { type As, asArray, checkWholeElements, decompressLimit } from "../array-type.js";
import { type Binary, checkStillThere, viewOf } from "../bytes.js";
import { HEADER_ITEM } from "../contract/constants.js";
import { dictionaryOf } from "../engine/dictionary.js";
import { init } from "../engine/index.js";
import { ExactOutput } from "../engine/output.js";
import { type Bookmark, headerAt } from "../frame/bookmark.js";
import { Walker } from "../frame/walker.js";
import { checkOutputSize, type DecompressOptions, type Trailing, trailingOf } from "../options.js";
import type { Pace } from "../streams/pace.js";
import { type CallOptions, partOptions } from "./call.js";
import type { Crew } from "./crew.js";
import { Job, PARCEL } from "./job.js";
import type { PackedParcel } from "./protocol.js";
import { poolPace } from "./runners.js";

/** The blocks that are to make a parcel, and where they lie in the input. */
interface Stretch {
  readonly bookmark: Bookmark;
  readonly fresh: boolean;
  readonly position: number;
  length: number;
  size: number;
}

interface Survey {
  readonly stretches: Stretch[];
  readonly size: number;
  /** The most stretches that one run has. */
  readonly parcelsInRun: number;
}

/** Whether a block that ends at `end` opens another stretch. Short runs share one, but never with the rest of a run. */
function stretchEnds({ fresh, position, size }: Stretch, next: Walker, end: number): boolean {
  return (
    size >= PARCEL ||
    end - position > 2 * PARCEL ||
    (next.isFresh && (size >= PARCEL / 2 || !fresh))
  );
}

/** Checks the structure of all the frames, before anything is allocated, and cuts them up. */
async function survey(
  input: Uint8Array,
  limit: number,
  trailing: Trailing,
  pace: Pace,
): Promise<Survey> {
  const walker = new Walker(trailing);
  const { length } = input;
  const stretches: Stretch[] = [];
  let [position, size, inThisRun, parcelsInRun] = [0, 0, 0, 1];
  let header: number[] = [];
  for (
    let last: Stretch | undefined;
    position < length && walker.step(input, position);
    position += walker.length
  ) {
    if (walker.kind === HEADER_ITEM) header = headerAt(input, position, walker);
    if (walker.isAtBlock) {
      const end = position + walker.length;
      checkOutputSize((size += walker.size), limit);
      if (!last || stretchEnds(last, walker, end)) {
        const { key, offset, isFresh: fresh } = walker;
        stretches.push(
          (last = { bookmark: { header, key, offset }, fresh, position, length: 0, size: 0 }),
        );
        inThisRun = fresh ? 1 : inThisRun + 1;
        parcelsInRun = Math.max(parcelsInRun, inThisRun);
      }
      last.length = end - last.position;
      last.size += walker.size;
    }
    const turn = pace(0);
    if (turn) await turn;
    checkStillThere(input, length, "input");
  }
  walker.finish(input, position);
  return { stretches, size, parcelsInRun };
}

function* parcelsOf(input: Uint8Array, stretches: Stretch[], job: Job): Generator<PackedParcel> {
  for (const { bookmark, fresh, position, length, size } of stretches) {
    const bytes = job.buffer(length + size);
    checkStillThere(input, position + length, "input");
    bytes.set(input.subarray(position, position + length));
    yield { kind: "packed", bytes, length, size, fresh, bookmark };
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
  await init();
  const { stretches, size, parcelsInRun } = await survey(
    bytes,
    limit,
    trailingOf(options),
    poolPace(signal),
  );
  checkWholeElements(size, options.as);
  // A bad dictionary is refused even if there is no block to decode.
  if (size === 0) dictionaryOf(dictionary);

  const job = new Job(crew, { dictionary }, size, signal);
  const out = new ExactOutput(size);
  let done = 0;
  for await (const parcel of job.run(parcelsOf(bytes, stretches, job), parcelsInRun)) {
    out.append(parcel.bytes.subarray(parcel.length, parcel.length + parcel.size));
    done += parcel.size;
    onProgress?.(done, size);
  }
  return asArray(out.finish(), options.as);
}
