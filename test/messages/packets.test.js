import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { crc16 } from "../reference/context/packets.ts";
import { concat, noise, prose } from "../support/data.js";
import { ENGINES } from "../support/engines.js";
import { errorCodeOf, expectSameBytes } from "../support/expect.js";
import { flipBit } from "../support/frames.js";
import { readings, requests, sizeOf } from "./feeds.js";

const [[, wasm]] = ENGINES;
const dictionary = wasm.trainDictionary(readings(300));
const other = wasm.trainDictionary(readings(300, 2));

const MODES = [
  ["linked", {}],
  ["linked, with a dictionary", { dictionary }],
  ["independent", { dictionary, independent: true }],
];

function send({ MessageCompressor }, messages, options) {
  const sender = new MessageCompressor(options);
  return messages.map((message) => sender.compress(message));
}

describe.each(MODES)("%s packets", (_, options) => {
  function expectDelivery(messages, checksum) {
    const [packets, others] = ENGINES.map(([, huffle]) =>
      send(huffle, messages, { ...options, checksum }),
    );
    packets.forEach((packet, i) => expectSameBytes(others[i], packet));
    for (const [, { MessageDecompressor }] of ENGINES) {
      const receiver = new MessageDecompressor({ ...options, checksum });
      packets.forEach((packet, i) => expectSameBytes(receiver.decompress(packet), messages[i]));
    }
    return packets;
  }

  it("are the same on both engines, and each decodes on arrival", () => {
    const message = fc.oneof(
      fc.uint8Array({ maxLength: 60 }),
      fc.nat(99).map((seed) => readings(1, seed)[0]),
      fc.tuple(fc.nat(3000), fc.nat(255)).map(([size, byte]) => new Uint8Array(size).fill(byte)),
    );
    fc.assert(
      fc.property(
        fc.array(message, { maxLength: 30 }),
        fc.boolean(),
        (messages, checksum) => void expectDelivery(messages, checksum),
      ),
      { numRuns: 25 },
    );
  });

  it("hold messages on each side of every limit on size", () => {
    const text = prose(140_000);
    const sizes = [0, 1, 255, 256, 2047, 2048, 2049, 0, 65_536, 65_537, 140_000, 90];
    const packets = expectDelivery(
      sizes.map((size) => text.subarray(0, size)),
      true,
    );
    expect(packets.at(-2).length).toBeLessThan(70_000);
  });

  it("grow by 2 bytes at most, besides the header, and the model keeps in step", () => {
    const messages = [0, 1, 2, 9, 100, 2048, 2049, 70_000].flatMap((size) => [
      noise(size, size),
      readings(1)[0],
    ]);
    const packets = expectDelivery(messages, false);
    packets.forEach(({ length }, i) =>
      expect(length - messages[i].length).toBeLessThanOrEqual(i ? 2 : 7),
    );
  });
});

describe.each(ENGINES)("messages on %s", (_, huffle) => {
  const { MessageCompressor, MessageDecompressor } = huffle;
  const messages = readings(40);

  /** The code with which a receiver refuses the last of `packets`. */
  function outcome(packets, options) {
    const receiver = new MessageDecompressor(options);
    for (const packet of packets.slice(0, -1)) receiver.decompress(packet);
    return errorCodeOf(() => receiver.decompress(packets.at(-1)));
  }

  it("take strings and typed arrays", () => {
    const receiver = new MessageDecompressor();
    const [text, numbers] = send(huffle, ["naïve ☃", Int16Array.of(1, -2)]);
    expectSameBytes(receiver.decompress(text), Buffer.from("naïve ☃"));
    expectSameBytes(receiver.decompress(numbers.buffer), Uint8Array.of(1, 0, 254, 255));
  });

  it("refuse a packet that follows a lost one, is repeated or comes early, even if all are alike", () => {
    // Noise is stored, and bytes that end in their own CRC have a CRC of 0. So these packets are
    // alike in the one CRC that would add nothing to the sum of the checks.
    const cancelling = Array.from({ length: 8 }, (_, i) => {
      const crc = crc16(noise(32, i), 0xffff);
      return concat([noise(32, i), Uint8Array.of(crc >> 8, crc)]);
    });
    for (const packet of send(huffle, cancelling).slice(1))
      expect(crc16(packet.subarray(0, -2), 0xffff)).toBe(0);

    const feeds = [messages, Array(40).fill("ping"), cancelling];
    for (const packets of feeds.map((feed) => send(huffle, feed))) {
      for (let i = 0; i + 1 < packets.length; i++) {
        expect(outcome([...packets.slice(0, i), packets[i + 1]])).toBe("corrupt");
        expect(outcome([...packets.slice(0, i + 1), packets[i]])).toBe("corrupt");
      }
    }
  });

  it.each(MODES)("refuse every flipped bit and every cut of a packet: %s", (_, options) => {
    const packets = send(huffle, messages.slice(0, 2), options);
    for (const [i, packet] of packets.entries()) {
      const before = packets.slice(0, i);
      for (let bit = 0; bit < 8 * packet.length; bit++)
        expect(outcome([...before, flipBit(packet, bit)], options)).toBe("corrupt");
      for (let length = 0; length < packet.length; length++)
        expect(outcome([...before, packet.subarray(0, length)], options)).toBe(
          length < 3 ? "truncated" : "corrupt",
        );
    }
  });

  it("name the dictionary that a linked stream needs", () => {
    const id = Buffer.from(dictionary.subarray(-4)).readUInt32LE().toString(16);
    for (const checksum of [true, false]) {
      const [packet] = send(huffle, ["a"], { dictionary, checksum });
      for (const options of [{ checksum }, { checksum, dictionary: other }]) {
        expect(outcome([packet], options)).toBe("invalid-argument");
        expect(() => new MessageDecompressor(options).decompress(packet)).toThrow(id);
      }
      expect(outcome(send(huffle, ["a"], { checksum }), { checksum, dictionary })).toBe(
        "invalid-argument",
      );
    }
    expect(outcome(send(huffle, ["a"]), { checksum: false })).toBe("invalid-argument");
  });

  it("refuse independent packets of another dictionary", () => {
    for (const packet of send(huffle, messages, { dictionary, independent: true }))
      expect(outcome([packet], { dictionary: other, independent: true })).toBe("corrupt");
  });

  it("a linked receiver stays failed, and an independent one carries on in any order", () => {
    const [first, second] = send(huffle, messages);
    const linked = new MessageDecompressor();
    expect([second, first].map((packet) => errorCodeOf(() => linked.decompress(packet)))).toEqual([
      "corrupt",
      "corrupt",
    ]);

    const options = { dictionary, independent: true, checksum: false };
    const feed = [...messages, prose(5000)];
    const packets = send(huffle, feed, options);
    const receiver = new MessageDecompressor(options);
    for (let i = feed.length - 1; i >= 0; i--) {
      errorCodeOf(() => receiver.decompress(noise(30, i)));
      expectSameBytes(receiver.decompress(packets[i]), feed[i]);
    }
  });

  it("a wrong argument harms neither end", () => {
    const [sender, receiver] = [new MessageCompressor(), new MessageDecompressor()];
    expect([() => sender.compress(7), () => receiver.decompress("text")].map(errorCodeOf)).toEqual([
      "invalid-argument",
      "invalid-argument",
    ]);
    expectSameBytes(receiver.decompress(sender.compress(messages[0])), messages[0]);
  });

  it("keep to maxOutputSize with every kind of body, and to 16 MiB by default", () => {
    for (const message of [prose(100), noise(100), prose(5000)]) {
      const packets = send(huffle, [message]);
      expect(outcome(packets, { maxOutputSize: message.length })).toBe("no error");
      expect(outcome(packets, { maxOutputSize: message.length - 1 })).toBe("limit-exceeded");
    }
    // Pieces that each claim 65,536 bytes for a payload of one.
    const claims = (count) =>
      concat(
        [[0x21], ...Array(count).fill([0x80, 0x80, 4, 2, 1]), [1, 0]].map((part) =>
          Uint8Array.from(part),
        ),
      );
    expect([256, 257].map((count) => outcome([claims(count)], { checksum: false }))).toEqual([
      "corrupt",
      "limit-exceeded",
    ]);
  });

  it.each([
    null,
    { independent: true },
    { level: 1 },
    { checksum: 0 },
    { dictionary: "text" },
    { dictionary: noise(99) },
  ])("refuse the options %#", (options) => {
    for (const End of [MessageCompressor, MessageDecompressor])
      expect(errorCodeOf(() => new End(options))).toBe("invalid-argument");
  });

  it("follow a feed that changes, as well as a new stream would", () => {
    const later = requests(3000);
    const lastThousand = (feed) => sizeOf(send(huffle, feed, { checksum: false }).slice(-1000));
    expect(lastThousand([...readings(3000), noise(20_000), ...later])).toBeLessThan(
      1.05 * lastThousand(later),
    );
  });

  it("ends that take turns write what each would alone", () => {
    const senders = Array.from({ length: 40 }, () => new MessageCompressor());
    const feeds = senders.map((_, i) => readings(10, i));
    const rounds = feeds[0].map((_, round) =>
      senders.map((sender, i) => sender.compress(feeds[i][round])),
    );
    feeds.forEach((feed, i) =>
      expectSameBytes(concat(rounds.map((packets) => packets[i])), concat(send(huffle, feed))),
    );
  });
});

describe.each(ENGINES)("a receiver with checks on %s", (_, huffle) => {
  it.each([{}, { dictionary }])("names a sender without them %#", (options) => {
    for (const message of ["", "a", prose(100), prose(5000)]) {
      const [packet] = send(huffle, [message], { ...options, checksum: false });
      const receive = () => new huffle.MessageDecompressor(options).decompress(packet);
      expect(errorCodeOf(receive)).toBe("invalid-argument");
      expect(receive).toThrow("the sender has checksum: false");
    }
  });
});
