// The standalone module on mutated frames and packets, which must fare there as they do in JavaScript.

import { LONGEST_FIELDS } from "../../src/contract/constants.js";
import { METHOD_NAMES } from "../../src/contract/names.js";
import type { Refusal } from "../standalone/host.js";
import { HUFFLE, STANDALONE as host } from "./engines.js";
import { changeBytes, mutateFrame } from "./mutate.js";
import {
  expectSame,
  type Kind,
  MAX_OUTPUT,
  type Outcome,
  outcomeOf,
  verdictOf,
} from "./outcome.js";
import type { Random } from "./random.js";
import { chunksOf, makeFlushes, makeSample, write } from "./seeds.js";
import { type Dictionaries, makeMessages, packetsOf } from "./texts.js";

const [checked, js] = HUFFLE;

/** The result of some calls, or the code of the one that failed. A trap is thrown on. */
export function statusOf<T>(action: () => T): Outcome<T> {
  try {
    return action();
  } catch (thrown) {
    if (thrown instanceof Error) throw thrown;
    const { code, message } = thrown as Refusal;
    if (!/^[^{}]+$/.test(message))
      throw new Error(`${code} has the message "${message}"`, { cause: thrown });
    return code;
  }
}

function judgeFrames(random: Random, decoder: number, input: Uint8Array, options: object): string {
  const expected = outcomeOf(() => js.decompress(input, options));
  const whole = statusOf(() => (host.callOn("decompress", decoder, input), host.output()));
  expectSame(whole, expected, "the standalone module differs");

  const total = statusOf(() =>
    host.measure(decoder, input, [LONGEST_FIELDS + random.scaled(2000)]),
  );
  if (typeof expected !== "string") expectSame(total, expected.length, "frames measure wrongly");

  const streamed = statusOf(() => host.stream(decoder, chunksOf(random, input)));
  // A stream may meet a bad block before the fault of structure that one call finds first.
  if (typeof expected !== "string" || typeof streamed !== "string")
    expectSame(streamed, expected, "a standalone stream differs");
  else host.call("reset", decoder, 0);
  return verdictOf(expected);
}

/** One decoder takes all the mutants of a frame, so each meets what the last has left. */
export function standaloneFrames(): Kind {
  let decoder = host.open("decoder");
  return (random) => {
    const sample = makeSample(random, random.oneIn(4) ? random.pick(METHOD_NAMES) : "auto");
    const frame = write(checked, sample, makeFlushes(random, sample.bytes.length));
    const options = { maxOutputSize: MAX_OUTPUT, trailing: random.oneIn(4) ? "ignore" : "error" };
    host.call("close", decoder);
    decoder = host.open("decoder", options);
    return () => {
      const input = mutateFrame(random, frame, frame);
      return {
        files: { ".hfl": input },
        judge: () => judgeFrames(random, decoder, input, options),
      };
    };
  };
}

export function standalonePackets(dictionaries: Dictionaries): Kind {
  return (random) => {
    // Without checks a mutation reaches the kernels.
    const options = { ...dictionaries.messageOptions(random), checksum: random.oneIn(8) };
    const sent = packetsOf(
      random,
      new checked.MessageCompressor(options),
      makeMessages(random, 8),
      options,
    );
    return () => {
      const at = random.below(sent.length);
      const inputs = sent.map((packet, i) => (i === at ? changeBytes(random, packet) : packet));
      const judge = (): string => {
        const receiver = new js.MessageDecompressor(options);
        const expected = inputs.map((packet) => outcomeOf(() => receiver.decompress(packet)));
        const outcomes = host
          .run({ role: "receiver", options, inputs })
          .map((each) => ("code" in each ? each.code : each));
        expectSame(outcomes, expected, "a standalone receiver differs");
        return verdictOf(expected[at]!);
      };
      const files = Object.fromEntries(inputs.map((packet, i) => [`-${i}.packet`, packet]));
      return { files: { ...files, ".dict": options.dictionary }, judge };
    };
  };
}
