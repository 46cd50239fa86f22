// Calls of the standalone module in any order, on any handle, with any option. None may trap, and whatever an
// encoder gives must decode to what it took.

import { HUFFLE, STANDALONE as host } from "./engines.js";
import { changeBytes } from "./mutate.js";
import { expectSame, type Kind } from "./outcome.js";
import type { Random } from "./random.js";
import { arraySample } from "./seeds.js";
import { statusOf } from "./standalone.js";
import { type Dictionaries, feed } from "./texts.js";

const [checked, js] = HUFFLE;

const CALLS_A_MUTANT = 16;
const ENCODER = 0;

/** A few more than there are. */
const [ROLES, OPTIONS] = [6, 22];

const VALUES = [0, 1, 1, 2, 2, 3, 3, 5, 9, 12, 64, 1024, 2 ** 20, 2 ** 32, -1, 0.5, NaN, Infinity];

/** Addresses that the module never gives out. */
const STRAY = [8, -6, 2 ** 31 - 16];

/** A handle, which may have been closed. If it is an encoder's, what its stream has taken and given so far. */
interface Context {
  handle: number;
  role: number;
  taken: Uint8Array[];
  given: Uint8Array[];
}

interface Stock {
  inputs: Uint8Array[];
  dictionary: Uint8Array;
}

function expectFrameOf(parts: Uint8Array[], taken: Uint8Array[], { dictionary }: Stock): void {
  const restored = js.decompress(Buffer.concat(parts), { dictionary });
  expectSame(Buffer.from(restored), Buffer.concat(taken), "an encoder's frame is wrong");
}

function callsOn(random: Random, context: Context, stock: Stock): (() => unknown)[] {
  const { handle, role, taken, given } = context;
  const sound = random.pick(stock.inputs);
  const input = random.oneIn(4) ? changeBytes(random, sound) : sound;
  const value = (): number => random.pick(VALUES);
  const forget = (): unknown => (taken.length = given.length = 0);

  function setShape(): void {
    const shape = Float64Array.from({ length: random.scaled(40) }, value);
    host.callOn("set_shape", handle, new Uint8Array(shape.buffer), shape.length);
  }
  function compress(): void {
    host.callOn("compress", handle, input);
    if (role === ENCODER) expectFrameOf([host.output()], [input], stock);
  }
  function write(): void {
    taken.push(input.subarray(0, host.callOn("write", handle, input)));
    given.push(host.output());
  }
  function finish(): void {
    host.call("finish", handle);
    if (role === ENCODER) expectFrameOf([...given, host.output()], taken, stock);
    forget();
  }
  return [
    () => host.call("set", handle, random.below(OPTIONS), value()),
    () => host.call("set", handle, random.below(OPTIONS), random.below(4)),
    setShape,
    () => host.callOn("set_dictionary", handle, random.oneIn(4) ? input : stock.dictionary),
    () => host.call(random.pick(["check", "bound", "total"]), handle, value()),
    compress,
    () => host.callOn(random.pick(["store", "decompress", "decompress"]), handle, input),
    () => host.callOn("measure", handle, input, input.length, random.pick([input.length, value()])),
    write,
    () => (host.call("flush", handle), given.push(host.output())),
    finish,
    () => (host.call("reset", handle, random.below(2)), forget()),
    () => random.oneIn(16) && host.call("close", handle),
    () =>
      host.call(random.pick(["compress", "write"]), handle, random.pick(STRAY), random.below(2)),
  ];
}

/** The contexts last for all the mutants of a seed, each of which is some more calls. */
export function calls(dictionaries: Dictionaries): Kind {
  let contexts: Context[] = [];
  return (random) => {
    for (const { handle } of contexts) statusOf(() => host.call("close", handle));
    contexts = [];
    const { bytes, options } = arraySample(random, random.below(1000));
    const messages = feed(random, 2);
    const sender = new checked.MessageCompressor();
    const packed = [
      checked.compress(bytes, options),
      ...messages.map((each) => sender.compress(each)),
    ];
    const stock = {
      inputs: [bytes, new Uint8Array(0), ...messages, ...packed],
      dictionary: dictionaries.pick(random),
    };
    const open = (role: number): unknown =>
      contexts.push({ handle: host.call("open", role), role, taken: [], given: [] });
    open(ENCODER);

    return () => {
      const judge = (): string => {
        if (random.oneIn(3)) statusOf(() => open(random.below(ROLES)));
        const context = random.pick(contexts);
        let outcome: unknown;
        for (let i = 0; i < CALLS_A_MUTANT; i++)
          outcome = statusOf(random.pick(callsOn(random, context, stock)));
        return typeof outcome === "string" ? outcome : "decoded";
      };
      // A finding is had again by its seed.
      return { files: {}, judge };
    };
  };
}
