import { describe, expect, it } from "vitest";
import { feedsOf, pollsOf } from "../../bench/feeds/feeds.ts";
import { messagePack } from "../../bench/feeds/msgpack.ts";
import { frameSizes, independentSizes, linkedSizes, packedSize } from "../../bench/feeds/sizes.ts";
import { corpusFile, hasCorpus } from "../support/corpus.js";
import { ENGINES } from "../support/engines.js";

const FLIGHTS = "mixed/flights.jsonl";
const MESSAGES = ["messages/log-kafka.txt", "messages/messages-usgs.jsonl"];

const feedsByFile = {};

function feed(name, form = "", element = undefined) {
  feedsByFile[name] ??= feedsOf({ name, bytes: corpusFile(name), element });
  return feedsByFile[name].find((each) => each.name.endsWith(form));
}

const shareOf = ({ ours, peer }) => ours / peer;

it.each([
  [{ compact: true, schema: 0 }, "82a7636f6d70616374c3a6736368656d6100"],
  [[null, -32, -33, -128, -129, 128, 256, 65536], "98c0e0d0dfd080d1ff7fcc80cd0100ce00010000"],
  [1.5, "cb3ff8000000000000"],
])("makes the MessagePack that its specification gives for %j", (value, hex) => {
  expect(Buffer.from(messagePack(value)).toString("hex")).toBe(hex);
});

describe.skipIf(!hasCorpus).each(ENGINES)("real feeds on %s", { tags: "sweep" }, (_, huffle) => {
  it.each([
    ...[FLIGHTS, ...MESSAGES].map((name) => [name, "", 0.58]),
    [FLIGHTS, " as CSV", 0.7],
    [FLIGHTS, " as MessagePack", 0.7],
    ["calgary/book1", "", 0.85],
  ])("%s%s, linked, takes at most %f of permessage-deflate's bytes", async (name, form, most) => {
    expect(shareOf(await linkedSizes(huffle, feed(name, form)))).toBeLessThanOrEqual(most);
  });

  // The least that raw deflate, zstd -3 and zstd -19 write when each is flushed after every message.
  it.each([
    [FLIGHTS, 337_709, 1.03],
    [MESSAGES[0], 35_257, 1.03],
    [MESSAGES[1], 149_504, 1.03],
    ["feeds/devtools.msgs", 27_892, 0.9],
    ["feeds/llm-sse.msgs", 125_981, 1.03],
    ["feeds/mavlink.msgs", 764_324, 1.03],
    ["feeds/yjs.msgs", 449_158, 1.03],
  ])(
    "%s takes at most 0.9 of %i bytes with 256 KiB of history, and %f of format 2 by default",
    (name, peer, most) => {
      const size = (options) => packedSize(huffle, feed(name).messages, options);
      expect(size({ history: 2 ** 18 })).toBeLessThanOrEqual(0.9 * peer);
      expect(size({})).toBeLessThanOrEqual(most * size({ format: 2 }));
    },
  );

  it("polls take at most 0.6 of zstd -19 with 256 KiB of history, and the short one 0.45 of format 2 by default", () => {
    const [short, long] = pollsOf(feed(MESSAGES[1])).map(
      ({ messages }) =>
        (options) =>
          packedSize(huffle, messages, options),
    );
    expect(short({ history: 2 ** 18 })).toBeLessThanOrEqual(0.6 * 10_993);
    expect(long({ history: 2 ** 18 })).toBeLessThanOrEqual(0.6 * 47_546);
    expect(short({})).toBeLessThanOrEqual(0.45 * short({ format: 2 }));
  });

  it("64-byte pieces of an ECG, linked, take at most 0.85 of them", async () => {
    const pieces = feed("arrays/sensor-ecg.i16", "", "i16");
    expect(shareOf(await linkedSizes(huffle, pieces))).toBeLessThanOrEqual(0.85);
  });

  it.each([FLIGHTS, ...MESSAGES])(
    "%s, independent, takes at most 0.75 of deflate with a dictionary",
    (name) => {
      expect(shareOf(independentSizes(huffle, feed(name)))).toBeLessThanOrEqual(0.75);
    },
  );

  it.each(MESSAGES)("%s, as one frame, takes at most 0.85 of gzip", (name) => {
    expect(shareOf(frameSizes(huffle, feed(name)))).toBeLessThanOrEqual(0.85);
  });
});
