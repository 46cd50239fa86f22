import { beginsLikeFrame } from "../frame/format.js";
import { checkOutputSize } from "../options.js";
import { FrameItems, type RescueDecoder } from "./items.js";
import { MarkFinder, nextMagic } from "./landmarks.js";
import { type Decode, FrameRescue } from "./rescue.js";

/**
 * Finds the frames in damaged input, and gives each to `visit`, which must run it. Returns whether
 * the input is nothing but frames, each found from its header to its end mark.
 */
export function searchFrames(
  input: Uint8Array,
  decoder: RescueDecoder,
  maxOutputSize: number,
  visit: (frame: FrameRescue, followsGap: boolean) => void,
): boolean {
  const marks = new MarkFinder(input);
  // A frame's first block may be decoded twice, and one that a damaged header misplaces, in vain.
  let decoded = 0;
  const decode: Decode = (bytes, guess) => {
    checkOutputSize((decoded += guess.block.size) / 3 - 2 ** 22, maxOutputSize);
    return decoder.rescue(bytes, guess);
  };

  let whole = true;
  let at = 0;
  // Frames that are stored in one another and have no end would each follow all the later blocks.
  // An item takes 3 bytes or more, so frames that lie side by side stay well within this limit.
  let strays = 0;
  try {
    while (at < input.length && !marks.isSpent && strays <= input.length) {
      const items = FrameItems.openedAt(input, at);
      if (items) {
        const start = at + items.headerLength;
        const frame = new FrameRescue(marks, start, items, decode);
        visit(frame, !whole);
        strays += frame.strays;
        const mark = frame.endMark;
        const endsWell = mark !== undefined && beginsLikeFrame(input, mark.end);
        whole &&= endsWell;
        // A header that nothing bears out may hold the next frame's start. An index that has lost
        // bytes ends sooner than its mark says.
        const from = frame.reached === start ? at + 1 : frame.reached - (mark?.indexLength ?? 0);
        at = endsWell ? mark.end : nextMagic(input, from);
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
