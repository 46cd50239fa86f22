import { unlessDamaged } from "../errors.js";
import { checkOutputSize } from "../options.js";
import type { BlockDecoder } from "./decoder.js";
import { FieldReader } from "../fields.js";
import { beginsLikeFrame, readHeader } from "./header.js";
import { MarkFinder, nextMagic } from "./landmarks.js";
import { type Decode, FrameRescue } from "./rescue.js";

/**
 * Finds the frames in damaged input, and gives each to `visit`, which must run it. Returns whether
 * the input is nothing but frames, each found from its header to its end mark.
 */
export function searchFrames(
  input: Uint8Array,
  decoder: BlockDecoder,
  maxOutputSize: number,
  visit: (frame: FrameRescue, followsGap: boolean) => void,
): boolean {
  const marks = new MarkFinder(input);
  // A frame's first block may be decoded twice, and one that a damaged header misplaces, in vain.
  let decoded = 0;
  const decode: Decode = (bytes, block) => {
    checkOutputSize((decoded += block.item.size) / 3 - 2 ** 22, maxOutputSize);
    return decoder.rescue(bytes, block);
  };

  let whole = true;
  let at = 0;
  // Frames that are stored in one another and have no end would each follow all the later blocks.
  // An item takes 3 bytes or more, so frames that lie side by side stay well within this limit.
  let strays = 0;
  try {
    while (at < input.length && !marks.isSpent && strays <= input.length) {
      const fields = new FieldReader(input, at);
      const format = beginsLikeFrame(input, at) && unlessDamaged(() => readHeader(fields));
      if (format) {
        const frame = new FrameRescue(marks, fields.at, format, decode);
        visit(frame, !whole);
        strays += frame.strays;
        const mark = frame.endMark;
        const endsWell = mark !== undefined && beginsLikeFrame(input, mark.end);
        whole &&= endsWell;
        // An index that has lost bytes ends sooner than its mark says.
        at = endsWell ? mark.end : nextMagic(input, frame.reached - (mark?.item.indexLength ?? 0));
      } else {
        whole = false;
        at = nextMagic(input, at + 1);
      }
    }
  } finally {
    decoder.close();
  }
  return whole && at >= input.length;
}
