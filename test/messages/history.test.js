// What format 3 adds for linked ends: far matches, `history`, `store`, and the quick path for noise.

import { describe, expect, it } from "vitest";
import { concat, noise, prose } from "../support/data.js";
import { ENGINES } from "../support/engines.js";
import { errorCodeOf, expectSameBytes } from "../support/expect.js";
import { readings, requests, sizeOf } from "./feeds.js";

const dictionary = ENGINES[0][1].trainDictionary(readings(300));

describe.each(ENGINES)("on %s", (_, { MessageCompressor, MessageDecompressor }) => {
  /** Returns the packets, once they have been seen to decode. A message in an array is stored. */
  function deliver(messages, options) {
    const [sender, receiver] = [MessageCompressor, MessageDecompressor].map(
      (End) => new End({ checksum: false, ...options }),
    );
    return messages.map((each) => {
      const store = Array.isArray(each);
      const packet = sender.compress(store ? each[0] : each, { store });
      expectSameBytes(receiver.decompress(packet), store ? each[0] : each);
      return packet;
    });
  }

  /** Bytes that have no repeats, and are not noise either. */
  const letters = (size, seed) => noise(size, seed).map((byte) => 64 + (byte >> 2));

  describe("history", () => {
    it.each([1024, 5000, 65_536, 100_000, 2 ** 18])("of %i reaches exactly that far", (history) => {
      const repeated = letters(1000, 1);
      const costAt = (distance) =>
        deliver([repeated, new Uint8Array(distance - 1000), repeated], { history }).at(-1).length;
      expect(costAt(history)).toBeLessThan(20);
      expect(costAt(history + 1)).toBeGreaterThan(400);
    });

    it("is 64 KiB by default, which the first packet need not name", () => {
      const [byDefault, named, other] = [undefined, 2 ** 16, 2 ** 17].map(
        (history) => deliver([prose(9)], { history })[0],
      );
      expectSameBytes(named, byDefault);
      expect([byDefault[0], ...other.subarray(0, 4)]).toEqual([0x31, 0x39, 0x80, 0x80, 8]);
    });

    it("makes a poll that is sent again cost a few bytes a record", () => {
      const poll = Array.from({ length: 200 }, (_, i) => letters(500, i));
      const again = deliver([...poll, ...poll, ...poll], { history: 2 ** 17 }).slice(400);
      expect(sizeOf(again)).toBeLessThan(4 * poll.length);
    });

    it("a receiver takes the sender's up to its own, and counts format 2 as 56 KiB", () => {
      const outcome = (sent, history) =>
        errorCodeOf(() =>
          new MessageDecompressor({ history }).decompress(
            new MessageCompressor(sent).compress("a"),
          ),
        );
      const cases = [
        [{ history: 2 ** 22 }, 2 ** 22],
        [{ history: 70_000 }, 70_000],
        [{}, 2 ** 16],
        [{ format: 2 }, 57_344],
      ];
      for (const [sent, least] of cases)
        expect([outcome(sent, 2 ** 22), outcome(sent, least), outcome(sent, least - 1)]).toEqual([
          "no error",
          "no error",
          "limit-exceeded",
        ]);
    });

    it.each([
      [{ history: 1023 }, "invalid-argument"],
      [{ history: 2000.5 }, "invalid-argument"],
      [{ history: "2000" }, "invalid-argument"],
      [{ history: 2 ** 22 + 1 }, "limit-exceeded"],
      [{ history: 2 ** 16, format: 2 }, "invalid-argument"],
      [{ history: 2 ** 16, independent: true, dictionary }, "invalid-argument"],
      [{ format: 1 }, "invalid-argument"],
      [{ format: 4 }, "invalid-argument"],
    ])("bad options are refused (%#)", (options, code) => {
      for (const End of [MessageCompressor, MessageDecompressor])
        expect(errorCodeOf(() => new End(options))).toBe(code);
    });

    it("a message that starts with a repeat and goes on as noise never grows", () => {
      const start = letters(110, 1);
      for (const size of [10, 300, 700, 1200, 1900, 3000]) {
        const message = concat([start, noise(size, size)]);
        expect(deliver([start, message, message])[1].length).toBeLessThanOrEqual(
          message.length + 2,
        );
      }
    });
  });

  describe("store", () => {
    it.each([{}, { dictionary }, { dictionary, independent: true }])(
      "sends a message as it is, and teaches nothing (%#)",
      (options) => {
        const feed = readings(30);
        const stored = [feed[20], prose(70_000), new Uint8Array(0)];
        const packets = deliver(
          [...feed.slice(0, 10), ...stored.map((each) => [each]), ...feed.slice(10)],
          options,
        );
        packets
          .splice(10, 3)
          .forEach((packet, i) => expectSameBytes(packet.subarray(0, -2), stored[i]));
        expectSameBytes(concat(packets), concat(deliver(feed, options)));
      },
    );

    it("can open a stream", () => {
      expect(deliver([[prose(50)], prose(50)], { history: 2000 })[0].length).toBe(3 + 50 + 2);
    });

    it("is refused in format 2, like a bad option, with no harm to the sender", () => {
      const sender = new MessageCompressor({ format: 2 });
      for (const options of [{ store: true }, { store: 1 }, { stored: true }])
        expect(errorCodeOf(() => sender.compress("a", options))).toBe("invalid-argument");
      expectSameBytes(new MessageDecompressor().decompress(sender.compress("b")), Buffer.from("b"));
    });

    it("leaves compress fit to be a callback", () => {
      const sender = new MessageCompressor();
      const extras = [0, 1, null, "key", new AbortController(), { signal: undefined }, []];
      expect(extras.map((extra) => errorCodeOf(() => sender.compress("a", extra)))).toEqual(
        extras.map(() => "no error"),
      );
    });
  });

  describe("noise", () => {
    it.each([32_769, 65_537, 300_000])(
      "of %i bytes leaves the later packets as they would have been",
      (size) => {
        const feed = requests(200);
        const packets = deliver(feed.toSpliced(100, 0, noise(size)));
        expect(packets.splice(100, 1)[0].length).toBe(size + 2);
        expectSameBytes(concat(packets), concat(deliver(feed)));
      },
    );

    describe.each([2 ** 16, 2 ** 18])("with a history of %i", (history) => {
      const text = new Uint8Array(4096).fill(97);
      it.each([-1, 0, 1, 2])("may end %i bytes past a piece, alone or among text", (excess) => {
        const stretch = noise(2 ** 16 + excess);
        for (const parts of [[stretch], [text, stretch], [text, stretch, text]])
          deliver([concat(parts), text], { history });
      });
    });

    it("that fits half the history is found when it comes again", () => {
      expect(deliver([noise(32_768), noise(32_768)])[1].length).toBeLessThan(30);
    });

    it.each([{}, { dictionary, independent: true }])(
      "is compressed if it repeats itself (%#)",
      (options) => {
        const message = concat(Array(40).fill(noise(3000)));
        expect(deliver([message], options)[0].length).toBeLessThan(message.length / 10);
      },
    );

    it.each([{}, { dictionary, independent: true }])(
      "costs its own size among text (%#)",
      (options) => {
        const text = prose(60_000);
        const mixed = concat([
          text.subarray(0, 30_000),
          noise(100_000),
          text.subarray(30_000),
          noise(80_000, 2),
        ]);
        const excess = deliver([mixed], options)[0].length - 180_000;
        expect(excess).toBeLessThan(text.length / 2 + (options.independent ? 15_000 : 0));
      },
    );

    it("in turns with stretches that do not compress either, grows by at most 0.1%", () => {
      const skewed = (seed) => noise(4096, seed).map((byte) => (byte < 40 ? byte + 40 : byte));
      for (const windows of [2, 3, 17, 40]) {
        const message = concat(
          Array.from({ length: windows }, (_, i) => (i % 2 ? noise(4096, i) : skewed(i))),
        );
        expect(deliver([prose(1), message])[1].length).toBeLessThanOrEqual(message.length * 1.001);
      }
    });
  });
});
