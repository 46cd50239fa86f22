import { compress, inspect, salvage } from "huffle";
import { describe, expect, it } from "vitest";
import { lettersAndSpaces, unsynchronised } from "../../bench/papers/flips.ts";
import { UNSYNCHRONISED } from "../../bench/papers/published.ts";
import { corpusFile, hasCorpus } from "../support/corpus.js";
import { random } from "../support/data.js";
import { flipBit } from "../support/frames.js";
import { verifiedBytes } from "../support/salvaged.js";

const bible = hasCorpus ? corpusFile("mixed/bible.txt") : new Uint8Array(0);

describe.skipIf(!hasCorpus)("the Bible in letters and spaces", () => {
  const text = lettersAndSpaces(bible);

  it("takes within 1% of vitter in blockwise at intervals 4K to 16K, halved or not", () => {
    const vitter = compress(text, { method: "vitter" }).length;
    for (const interval of [4096, 8192, 16_384]) {
      for (const rescale of [true, false]) {
        const { length } = compress(text, { method: "blockwise", interval, rescale });
        expect(length / vitter, `${interval}, rescale ${rescale}`).toBeLessThanOrEqual(1.01);
      }
    }
  });

  describe.each(["cumulative", "halved"])(
    "with %s counts and no restarts",
    { tags: "sweep" },
    (variant) => {
      const published = UNSYNCHRONISED.intervals.map((interval, i) => [
        UNSYNCHRONISED[variant][i],
        interval,
      ]);

      it.each(published)(
        "stays out of step after at most %d of 100 flips at interval %d",
        (most, interval) => {
          expect(
            unsynchronised(text, variant, interval).filter(Boolean).length,
          ).toBeLessThanOrEqual(most);
        },
      );
    },
  );

  // This also shows that the experiment can tell: an excerpt is enough, and far quicker.
  it("stays out of step after most flips in vitter", { tags: "sweep" }, () => {
    const outcomes = unsynchronised(text.subarray(0, 150_000), "vitter", 1024);
    expect(outcomes.filter(Boolean).length).toBeGreaterThan(50);
  });
});

describe.skipIf(!hasCorpus)("the whole Bible, of 4 MB", () => {
  it.each(["static", "blockwise"])(
    "in %s is 97 percent intact after each of 1,000 flips, with no wrong byte unreported",
    { tags: "sweep" },
    (method) => {
      const frame = compress(bible, { method });
      const headerBits = 8 * inspect(frame)[0].blocks[0].position;
      const next = random(1952);
      for (let trial = 0; trial < 1000; trial++) {
        const bit = headerBits + Math.floor(next() * (8 * frame.length - headerBits));
        const result = salvage(flipBit(frame, bit));
        expect(verifiedBytes(result, bible) / bible.length, `bit ${bit}`).toBeGreaterThanOrEqual(
          0.97,
        );
      }
    },
  );
});
