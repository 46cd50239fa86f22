// A fleet whose readers and writers are of two releases: 1.1, and this one.

import * as huffle from "huffle";
import { beforeAll, beforeEach, describe, expect, it } from "vitest";
import { Random } from "../fuzz/random.ts";
import { Dictionaries, makeMessages } from "../fuzz/texts.ts";
import { concat, noise, prose } from "../support/data.js";
import { ENGINES } from "../support/engines.js";
import { errorCodeOf, expectSameBytes } from "../support/expect.js";
import { generate, shapeOf, SOURCES } from "../support/predictable.js";
import { hasCommit, LAST_RELEASE, loadRelease } from "./releases.js";

const hasHistory = hasCommit(LAST_RELEASE);
const NO_HISTORY = `release 1.1 cannot be built: this checkout lacks commit ${LAST_RELEASE}`;

const LONG = [
  noise(70_000),
  concat([prose(9000), noise(80_000, 2)]),
  concat([noise(9000), prose(70_000)]),
];

function send({ MessageCompressor }, messages, options, each) {
  const sender = new MessageCompressor(options);
  return messages.map((message) => sender.compress(message, each));
}

function expectRead(readers, packets, messages, options) {
  for (const [, { MessageDecompressor }] of readers) {
    const receiver = new MessageDecompressor(options);
    packets.forEach((packet, i) => expectSameBytes(receiver.decompress(packet), messages[i]));
  }
}

/** Seeded streams, with options that release 1.1 has. */
function streams() {
  const [random, dictionaries] = [new Random(11), new Dictionaries()];
  return Array.from({ length: 40 }, (_, i) => {
    const { dictionary, independent, checksum } = dictionaries.messageOptions(random);
    const messages = [
      ...makeMessages(random, 30),
      ...(i < 12 ? LONG : []),
      ...makeMessages(random, 30),
    ];
    return [messages, { dictionary, independent, checksum }];
  });
}

describe("release 1.1", { tags: "sweep" }, () => {
  let olds;
  beforeAll(async () => {
    if (hasHistory) olds = await loadRelease(LAST_RELEASE);
    else console.warn(`Skipped, because ${NO_HISTORY}.`);
  }, 300_000);
  beforeEach(({ skip }) => skip(!hasHistory, NO_HISTORY));

  it("writes the packets that format: 2 does, and this release reads them", () => {
    for (const [messages, options] of streams()) {
      const packets = send(olds[0][1], messages, options);
      send(huffle, messages, { ...options, format: 2 }).forEach((packet, i) =>
        expectSameBytes(packet, packets[i]),
      );
      expectRead(ENGINES, packets, messages, options);
    }
  });

  it("reads independent packets without format: 2, stored ones too", () => {
    const independent = streams().filter(([, options]) => options.independent);
    expect(independent.length).toBeGreaterThan(5);
    for (const [messages, options] of independent) {
      for (const store of [false, true])
        expectRead(olds.slice(0, 1), send(huffle, messages, options, { store }), messages, options);
    }
  });

  it.each([1, 2, 3])(
    "reads auto at level %i with format: 2, and writes what this release reads",
    (level) => {
      for (const source of Object.keys(SOURCES)) {
        for (const element of ["u8", "i16", "f32", "i64"]) {
          const bytes = generate({ source, element, count: 20_000 });
          const options = { element, shape: shapeOf(source), level };
          const [ours, theirs] = [
            huffle.compress(bytes, { ...options, format: 2 }),
            olds[0][1].compress(bytes, options),
          ];
          for (const [, { decompress }] of olds) expectSameBytes(decompress(ours), bytes);
          for (const [, { decompress }] of ENGINES) expectSameBytes(decompress(theirs), bytes);
          const outcome = errorCodeOf(() => olds[0][1].decompress(huffle.compress(bytes, options)));
          expect(outcome).toBe(level > 1 ? "unsupported-version" : "no error");
        }
      }
    },
  );

  it.each([true, false])(
    "refuses linked packets of format 3 as unsupported-version, with checksum: %s",
    (checksum) => {
      const [packet] = send(huffle, ["a"], { checksum });
      for (const [, { MessageDecompressor }] of olds)
        expect(errorCodeOf(() => new MessageDecompressor({ checksum }).decompress(packet))).toBe(
          "unsupported-version",
        );
    },
  );
});
