// With checksums, no single flipped bit and no cut makes a frame of format 2 or 3, or a packet of format 3, give other bytes.

import assert from "node:assert/strict";
import * as seek from "huffle/seek";
import { describe, expect, it } from "vitest";
import { Events, LinkedPackets } from "../reference/index.ts";
import { DECODE_ENTRIES } from "../support/decode-entries.js";
import { ENGINES } from "../support/engines.js";
import { KINDS } from "../support/format-2.js";
import { KINDS as PREDICTED, packetsOf, STREAMS } from "../support/format-3.js";
import { bitsOf, flipBit } from "../support/frames.js";
import { verdict } from "../support/mutants.js";
import { verifiedBytes } from "../support/salvaged.js";
import { seekWithoutWasm } from "../support/without-wasm.ts";

const named = (name, entries) => entries.map(([engine, entry]) => [`${name} on ${engine}`, entry]);

const flipsOf = (frame) =>
  bitsOf({ start: 0, end: frame.length }).map((bit) => flipBit(frame, bit));
const cutsOf = (frame) => Array.from(frame, (_, length) => frame.subarray(0, length));

describe.each(Object.entries({ ...KINDS, ...PREDICTED }))(
  "a frame of %s",
  { tags: "sweep" },
  (name, kind) => {
    const { frame, content } = kind;
    const options = { dictionary: kind.options.dictionary };
    const original = Buffer.from(content).toString("hex");
    const [flips, cuts] = [flipsOf(frame), cutsOf(frame)];

    it("is what its name says", () => {
      expect(kind.isOfItsKind(kind)).toBe(true);
    });

    const readers = [
      ...named("huffle", ENGINES),
      ...(name.startsWith("context") ? [] : named("huffle/decode", DECODE_ENTRIES)),
    ];

    it.each(readers)(
      "is refused or restored by %s after any flip, and refused after any cut",
      (_, { decompress }) => {
        expect(verdict(decompress, frame, options)).toBe(original);
        flips.forEach((damaged, bit) =>
          assert(
            ["refused", original].includes(verdict(decompress, damaged, options)),
            `bit ${bit}`,
          ),
        );
        for (const short of cuts)
          assert.equal(verdict(decompress, short, options), "refused", `${short.length} bytes`);
      },
    );

    it.each(ENGINES)(
      "has no wrong byte vouched for by salvage on %s",
      (_, { inspect, salvage }) => {
        // Without its header there is nothing to save.
        const header = inspect(frame)[0].blocks[0].position;
        for (const damaged of [...flips.slice(8 * header), ...cuts.slice(header)])
          verifiedBytes(salvage(damaged, options), content);
      },
    );
  },
);

it.each([
  ["wasm", seek],
  ["js", await seekWithoutWasm()],
])(
  "read on %s refuses or restores each block of such a frame with an index",
  async (_, { open }) => {
    const { frame, messages } = KINDS["an index"];
    const border = messages[0].length;
    const read = (bytes, ...range) =>
      open(bytes)
        .then((file) => file.read(...range))
        .catch(({ name }) => name);

    for (const [i, range] of [[0, border], [border]].entries()) {
      expect(await read(frame, ...range)).toEqual(messages[i]);
      for (const damaged of flipsOf(frame))
        expect([messages[i], "HuffleError"]).toContainEqual(await read(damaged, ...range));
      for (const short of cutsOf(frame)) expect(await read(short, ...range)).toBe("HuffleError");
    }
  },
);

describe.each(Object.entries(STREAMS))(
  "a stream of packets with %s",
  { tags: "sweep" },
  (_, [options, messages, isOfItsKind]) => {
    const packets = packetsOf(ENGINES[0][1], options, messages);

    it("is what its name says", () => {
      const events = new Events();
      const reference = new LinkedPackets({ ...options, checksum: true, events });
      for (const packet of packets) reference.decode(packet);
      expect(isOfItsKind(events, packets)).toBe(true);
    });

    it.each(ENGINES)("is refused on %s after any flip or cut", (_, { MessageDecompressor }) => {
      packets.forEach((packet, i) => {
        for (const damaged of [...flipsOf(packet), ...cutsOf(packet)]) {
          const receiver = new MessageDecompressor(options);
          for (const before of packets.slice(0, i)) receiver.decompress(before);
          assert.equal(
            verdict((bytes) => receiver.decompress(bytes), damaged),
            "refused",
          );
        }
      });
    });
  },
);
