// A small frame with checksums for each thing that format 2 adds.

import * as huffle from "huffle";
import { decode } from "../reference/index.ts";
import { assemble, disassemble } from "./assemble.js";
import { concat, prose } from "./data.js";
import { json } from "./feeds.js";
import { cut, write } from "./shapes.js";
import { generate, shapeOf, stepsIn } from "./stepped.js";

export function kind(messages, options, isOfItsKind) {
  const frame = write(huffle, messages, options);
  return { messages, options, frame, content: concat(messages), isOfItsKind };
}

/** Two blocks, so that the second may draw on the first. */
function stepped(source, scale, element, count, ...steps) {
  const bytes = generate({ source, scale, element, count });
  const options = { element, shape: shapeOf(source), level: 3, format: 2 };
  return kind(cut(bytes, [bytes.length / 2]), options, ({ frame }) =>
    steps.every((step) => stepsIn(frame).includes(step)),
  );
}

/** Whether its blocks are refused in format 1 for a tight chunk. */
function hasTightChunk({ messages }) {
  const { headerBytes, parts } = disassemble(write(huffle, messages, { checksum: false }));
  try {
    decode(assemble(headerBytes.with(3, 0x11), ...parts));
    return false;
  } catch ({ message }) {
    return message.includes("a tight chunk must be");
  }
}

const isCoded = ({ frame }) => huffle.inspect(frame)[0].blocks.every(({ stored }) => !stored);
const dictionary = huffle.trainDictionary(json(30, 2));

export const KINDS = {
  context: kind([concat(json(4)), concat(json(2, 2))], { method: "context" }, isCoded),
  "context with a dictionary": kind(json(3), { dictionary }, isCoded),
  "tight chunks": kind([concat([prose(250), prose(250)])], {}, hasTightChunk),
  "an index": kind(
    [prose(70), new Uint8Array(200)],
    { index: true, restart: 200 },
    ({ frame }) => frame.at(-1) === 0x49,
  ),
  Above: stepped("grid", "integers", "i16", 450, "above", "above across a border"),
  "Channels and Beside": stepped("pixels", "integers", "i16", 384, "channels", "beside"),
  Divisor: stepped("wander", "ticks", "u32", 192, "divisor"),
  Multiples: stepped("wander", "decimals", "f32", 192, "multiples"),
  Table: stepped("wander", "a few values", "i32", 600, "table 1", "table 2"),
  "Residuals and Sparse": stepped("runs", "integers", "i16", 4000, "residuals", "sparse"),
};
