// What every host of the standalone module must do as JavaScript does.

import * as huffle from "huffle";
import { describe, expect, it } from "vitest";
import { arrayNamed } from "../../bench/samples.ts";
import { delimited, frozenFiles, sha256, undelimited } from "../frozen/files.js";
import { RECIPES } from "../frozen/recipes.js";
import { changeBytes, mutateFrame } from "../fuzz/mutate.ts";
import { Random } from "../fuzz/random.ts";
import { makeFlushes, makeSample, write } from "../fuzz/seeds.ts";
import { Dictionaries, makeMessages } from "../fuzz/texts.ts";
import { corpusSet, hasCorpus } from "../support/corpus.js";
import { noise, prose } from "../support/data.js";
import { METHODS } from "../support/engines.js";
import { inJavaScript } from "./jobs.js";

const brief = (outcome) => (outcome instanceof Uint8Array ? sha256(outcome) : outcome);
const many = (count, make) => Array.from({ length: count }, make);

/** `run` takes a list of jobs, and returns the outcomes of each. `scale` multiplies the generated cases. */
export function describeParity(run, { scale = 1, withCorpus = hasCorpus } = {}) {
  function expectSame(jobs) {
    const outcomes = run(jobs);
    const expected = jobs.map(inJavaScript);
    jobs.forEach(({ role, options }, i) => {
      const label = JSON.stringify({ i, role, ...options, dictionary: options.dictionary?.length });
      expect(outcomes[i].map(brief), label).toEqual(expected[i].map(brief));
    });
    return new Set(expected.flat().map(({ code = "bytes" }) => code));
  }

  it.each([...RECIPES.keys()])("opens every frozen file of format %i", (version) => {
    const { manifest, names, read, optionsOf } = frozenFiles(version);
    const files = names.filter((name) => !name.endsWith(".dict"));
    const jobs = files.map((name) =>
      name.endsWith(".hfl")
        ? {
            role: "decoder",
            options: { dictionary: optionsOf(name).dictionary },
            inputs: [read(name)],
          }
        : { role: "receiver", options: optionsOf(name), inputs: undelimited(read(name)) },
    );
    const digests = run(jobs).map((parts, i) =>
      sha256(jobs[i].role === "decoder" ? parts[0] : delimited(parts)),
    );
    expect(digests).toEqual(files.map((name) => manifest[name].sha256));
  });

  it("writes the same frames of generated arrays and texts", () => {
    const random = new Random(1);
    const jobs = many(150 * scale, (_, i) => {
      const { bytes, options } = makeSample(random, i % 2 ? "auto" : random.pick(METHODS));
      return {
        role: "encoder",
        options: { ...options, index: options.format !== 1 && i % 3 === 0 },
        inputs: [bytes],
      };
    });
    const long = [prose(300_001), noise(140_000), new Uint8Array(0)];
    jobs.push(
      ...METHODS.map((method) => ({
        role: "encoder",
        options: { method, index: true },
        inputs: long,
      })),
    );
    expect(expectSame(jobs)).toEqual(new Set(["bytes"]));
  });

  it("writes the same packets and dictionaries", () => {
    const [random, dictionaries] = [new Random(2), new Dictionaries()];
    const jobs = many(10 * scale, () => [
      {
        role: "sender",
        options: dictionaries.messageOptions(random),
        inputs: [...makeMessages(random, 40), prose(150_000)],
      },
      {
        role: "trainer",
        options: { maxSize: 64 + random.scaled(9000) },
        inputs: [...makeMessages(random, 300), prose(9)],
      },
    ]);
    expect(expectSame(jobs.flat())).toEqual(new Set(["bytes"]));
  });

  it("makes the same of mutated frames, in the same words", () => {
    const random = new Random(3);
    const jobs = many(100 * scale, (_, i) => {
      const sample = makeSample(random, i % 2 ? "auto" : random.pick(METHODS));
      const frame = write(huffle, sample, makeFlushes(random, sample.bytes.length));
      const options = { maxOutputSize: 2 ** 22, trailing: i % 5 ? "error" : "ignore" };
      return {
        role: "decoder",
        options,
        inputs: many(20, () => mutateFrame(random, frame, frame)),
      };
    });
    expect([...expectSame(jobs)]).toEqual(
      expect.arrayContaining(["bytes", "corrupt", "truncated", "not-huffle", "limit-exceeded"]),
    );
  });

  it("makes the same of mutated packets and dictionaries, in the same words", () => {
    const [random, dictionaries] = [new Random(4), new Dictionaries()];
    const jobs = many(150 * scale, (_, i) => {
      const options = dictionaries.messageOptions(random);
      const sender = new huffle.MessageCompressor(options);
      const mutate = (packet) => (random.oneIn(4) ? changeBytes(random, packet) : packet);
      const inputs = makeMessages(random, 8).map((message) => mutate(sender.compress(message)));
      if (options.dictionary && i % 10 === 0)
        options.dictionary = changeBytes(random, options.dictionary);
      return { role: "receiver", options, inputs };
    });
    expect([...expectSame(jobs)]).toEqual(expect.arrayContaining(["bytes", "corrupt"]));
  });

  it("refuses the same options and limits, in the same words", () => {
    const inputs = [huffle.compress(prose(100))];
    const jobs = [
      ...[
        { level: 4 },
        { format: 9 },
        { channels: 0 },
        { channels: 70_000 },
        { restart: -1 },
        { index: true, format: 1 },
        { shape: [2, 2], channels: 2 },
        { shape: many(33, () => 1) },
        { method: "m", element: "f64" },
        { method: "mplus", window: 0 },
        { method: "blockwise", interval: 2 ** 21 },
        { dictionary: prose(50) },
      ].map((options) => ({ role: "encoder", options, inputs })),
      ...[99, -1].map((maxOutputSize) => ({ role: "decoder", options: { maxOutputSize }, inputs })),
      {
        role: "decoder",
        options: {},
        inputs: [Uint8Array.of(0x1f, 0x8b, 8, 0, 0), new Uint8Array(0)],
      },
      { role: "sender", options: { independent: true }, inputs },
      ...[{ history: 1023 }, { history: 2 ** 23 }, { history: 2000, format: 2 }, { format: 1 }].map(
        (options) => ({ role: "receiver", options, inputs }),
      ),
      { role: "trainer", options: { maxSize: 63 }, inputs },
      { role: "trainer", options: {}, inputs: [new Uint8Array(0)] },
    ];
    expect(expectSame(jobs)).not.toContain("bytes");
  });

  describe
    .runIf(withCorpus)
    .each(["arrays", "kinds", "calgary", "mixed", "text", "messages", "feeds"])(
    "on the corpus's %s",
    (set) => {
      it("writes the same frames, and reads them", () => {
        const jobs = corpusSet(set).flatMap(([name, bytes], i) => [
          ...[1, 2, 3].map((level) => ({
            role: "encoder",
            options: { ...arrayNamed(name), level },
            inputs: [bytes],
          })),
          {
            role: "encoder",
            options: { method: METHODS[i % METHODS.length] },
            inputs: [bytes.subarray(0, 300_000)],
          },
          {
            role: "decoder",
            options: {},
            inputs: [huffle.compress(bytes, { ...arrayNamed(name), level: 2 })],
          },
        ]);
        expect(expectSame(jobs)).toEqual(new Set(["bytes"]));
      });
    },
  );
}
