import { type Binary, viewOf } from "./bytes.js";
import { checkCount } from "./checks.js";
import { describeFormat, type FrameFormat } from "./frame/format.js";
import { Walker, walkFrames } from "./frame/walker.js";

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
export interface FrameInfo extends FrameFormat {
  /** Where it starts in the input, and how many bytes it takes there. */
  position: number;
  packedSize: number;
  /** How many bytes it holds. */
  size: number;
  blocks: BlockInfo[];
}

/** Each takes an object, and these many fit a heap of 256 MB together. */
const MAX_BLOCKS = 2 ** 20;
const MAX_FRAMES = 2 ** 17;

function checkListable(input: Uint8Array): void {
  let blocks = 0;
  let frames = 0;
  walkFrames(input, ({ isAtBlock, isOpen }) => {
    if (isAtBlock) checkCount("the number of blocks to list", ++blocks, 0, MAX_BLOCKS);
    else if (!isOpen) checkCount("the number of frames to list", ++frames, 0, MAX_FRAMES);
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
  walkFrames(bytes, (item, start) => {
    if (item.isAtBlock) {
      const { length, offset, size, packedSize, isFresh } = item;
      blocks.push({
        position: start,
        packedSize: length,
        offset,
        size,
        stored: packedSize === 0,
        fresh: isFresh,
      });
    } else if (!item.isOpen) {
      const end = start + item.length;
      const extent = { position, packedSize: end - position, size: item.offset, blocks };
      frames.push(Object.assign(describeFormat(item.enter()), extent));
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
  const bytes = viewOf(input);
  const walker = new Walker();
  let at = 0;
  do {
    if (!walker.step(bytes, at)) walker.finish(bytes, at);
    at += walker.length;
  } while (walker.isOpen);
  return at;
}
