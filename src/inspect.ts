import { type Binary, viewOf } from "./bytes.js";
import { VERSION } from "./frame/header.js";
import { blockLength } from "./frame/items.js";
import { walkFrames } from "./frame/walker.js";
import type { Format } from "./methods/method.js";
import type { CompressOptions, MethodName } from "./options.js";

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
  options: Pick<CompressOptions, "element" | "checksum" | "window" | "interval" | "rescale">;
  /** Where it starts in the input, and how many bytes it takes there. */
  position: number;
  packedSize: number;
  /** How many bytes it holds. */
  size: number;
  blocks: BlockInfo[];
}

export function optionsOf({ method, element, checksum, parameter }: Format): FrameInfo["options"] {
  return { ...(element && { element }), ...method.parameter?.toOptions(parameter), checksum };
}

/**
 * Describes each frame of the input without decoding it. Faults of structure throw as they do in
 * `decompress`; checksums are not verified.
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
  const frames: FrameInfo[] = [];
  let position = 0;
  let blocks: BlockInfo[] = [];
  walkFrames(viewOf(input), (block, end, { format, open, offset: size }) => {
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
      frames.push({
        version: VERSION,
        method: format.method.name,
        options: optionsOf(format),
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
