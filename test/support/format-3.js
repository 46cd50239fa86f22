// A small frame with checksums for each thing that format 3 adds to frames, and a short stream for each that it adds to packets.

import { concat, noise, prose } from "./data.js";
import { json } from "./feeds.js";
import { kind } from "./format-2.js";
import { generate, predictionsIn, shapeOf } from "./predictable.js";

function predicted(source, element, count, columns, ...wanted) {
  const bytes = generate({ source, element, count, columns });
  const options = { element, shape: shapeOf(source, columns), level: 3 };
  return kind([bytes], options, ({ frame }) =>
    wanted.every((each) => predictionsIn(frame).includes(each)),
  );
}

export const KINDS = {
  "a predicted signal": predicted("resonant", "i16", 300, undefined, "signal"),
  "a predicted grid": predicted("surface", "i16", 640, 32, "grid"),
  "predicted channels that mix": predicted("stereo", "i32", 700, undefined, "1 mixes"),
};

const [first, second, third] = [3, 4, 5].map((seed) => prose(200, seed));

/** Options, messages, and what the reference decoder must find. A message in an array is sent with `store`. */
export const STREAMS = {
  "far matches": [
    {},
    [
      concat([first, second, third]),
      concat([third, first]),
      concat([second, third, first, second]),
    ],
    ({ farMatches }) => farMatches > 0,
  ],
  "runs of digits": [
    {},
    ["17", "2718281828 31415926 141"].map((text) => Buffer.from(text)),
    ({ runs }) => runs > 0,
  ],
  "a named history": [{ history: 70_000 }, json(2), (_, [[flags]]) => (flags & 8) > 0],
  "a stored message": [{}, [[first], first], ({ ignoredBytes }) => ignoredBytes > 0],
  "kept noise": [
    {},
    [noise(2049), noise(2049)],
    ({ keptBytes, farMatches }) => keptBytes * farMatches > 0,
  ],
  "ignored noise": [
    { history: 1024 },
    [noise(2049), first],
    ({ ignoredBytes }) => ignoredBytes > 0,
  ],
};

export function packetsOf({ MessageCompressor }, options, messages) {
  const sender = new MessageCompressor(options);
  return messages.map((each) => sender.compress([each].flat()[0], { store: Array.isArray(each) }));
}
