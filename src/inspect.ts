import { type Binary, viewOf } from "./bytes.js";
import { FieldReader } from "./fields.js";
import { blockLength } from "./frame/items.js";
import { FrameWalker, walkFrames } from "./frame/walker.js";
import { dictionaryIdOf } from "./methods/context.js";
import type { Format } from "./methods/method.js";
import { checkCount, type CompressOptions, type MethodName } from "./options.js";

/** One block of a frame. */
export interface BlockInfo {
  /** Where it starts in the input, and how many bytes it takes there, header and checksum included. */
  position: number;
  packedSize: number;
  /** Where its bytes start among those of its frame, and how many they are. */
  offset: number;
  size: number;
  /** Whether its bytes are stored as they are, because coding did not make them smaller. */
  stored: boolean;
  /** Whether decoding can start here. */
  fresh: boolean;
}

/** One frame. */
export interface FrameInfo {
  /** The version of the format. */
  version: number;
  method: MethodName;
  /** The options that decoding depends on. `level`, `channels` and `restart` are not recorded. */
  options: Pick<
    CompressOptions,
    "element" | "checksum" | "index" | "window" | "interval" | "rescale"
  >;
  /** The id of the dictionary that it needs, if it needs one: that dictionary's last four bytes. */
  dictionaryId?: number;
  /** Where it starts in the input, and how many bytes it takes there. */
  position: number;
  packedSize: number;
  /** How many bytes it holds. */
  size: number;
  blocks: BlockInfo[];
}

export function optionsOf(format: Format): FrameInfo["options"] {
  const { method, element, checksum, index, parameter } = format;
  return {
    ...(element && { element }),
    ...method.parameter?.toOptions(parameter),
    checksum,
    ...(index && { index }),
  };
}

/** Each takes an object, and these many fit a heap of 256 MB together. */
const MAX_BLOCKS = 2 ** 20;
const MAX_FRAMES = 2 ** 17;

function checkListable(input: Uint8Array): void {
  let blocks = 0;
  let frames = 0;
  walkFrames(input, (block, _, { open }) => {
    if (block) checkCount("the number of blocks to list", ++blocks, 0, MAX_BLOCKS);
    else if (!open) checkCount("the number of frames to list", ++frames, 0, MAX_FRAMES);
  });
}

/**
 * Describes each frame of the input without decoding it. Faults of structure throw as they do in
 * `decompress`; checksums are not verified. It lists up to 1,048,576 blocks and 131,072 frames.
 *
 * @example
 * ```js
 * import { compress, inspect } from "huffle";
 *
 * const [frame] = inspect(compress("BANANAS", { method: "mplus", window: 64 }));
 * console.log(frame.method, frame.options.window, frame.size); // mplus 64 7
 * ```
 */
export function inspect(input: Binary): FrameInfo[] {
  const bytes = viewOf(input);
  checkListable(bytes);
  const frames: FrameInfo[] = [];
  let position = 0;
  let blocks: BlockInfo[] = [];
  walkFrames(bytes, (block, end, { format, open, offset: size }) => {
    if (block) {
      const { item, offset } = block;
      const packedSize = blockLength(item, block.format.checksum);
      blocks.push({
        position: end - packedSize,
        packedSize,
        offset,
        size: item.size,
        stored: item.packedSize === 0,
        fresh: item.fresh,
      });
    } else if (format && !open) {
      const dictionaryId = dictionaryIdOf(format);
      frames.push({
        version: format.version,
        method: format.method.name,
        options: optionsOf(format),
        ...(dictionaryId !== undefined && { dictionaryId }),
        position,
        packedSize: end - position,
        size,
        blocks,
      });
      position = end;
      blocks = [];
    }
  });
  return frames;
}

/**
 * How many bytes the frame at the start of the input takes, whatever follows it. Faults of structure
 * throw as they do in `decompress`; checksums are not verified.
 *
 * @example
 * ```js
 * import { compress, decompress, frameLength } from "huffle";
 *
 * const record = Uint8Array.of(...compress("BANANAS"), 1, 2, 3);
 * const length = frameLength(record);
 * console.log(decompress(record.subarray(0, length)).length, record.length - length); // 7 3
 * ```
 */
export function frameLength(input: Binary): number {
  const fields = new FieldReader(viewOf(input), 0);
  const walker = new FrameWalker();
  do walker.step(fields);
  while (walker.open && !fields.overran);
  if (fields.overran) walker.finish(fields.bytes);
  return fields.at;
}
