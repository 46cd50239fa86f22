// "Header", with its tables of methods and elements.

import { Auto } from "./auto.js";
import type { Reader } from "./bits.js";
import { Blockwise } from "./blockwise.js";
import { Context } from "./context/method.js";
import { Fgk } from "./fgk.js";
import { Forward, Hybrid } from "./forward.js";
import { M, MPlus } from "./m.js";
import type { Element, Model, Options } from "./model.js";
import { must } from "./must.js";
import { Static } from "./static.js";
import { Vitter } from "./vitter.js";

export interface Method {
  readonly largestBlock: number;
  readonly longestRun: number | "one block";
  /** Absent if the method has no parameter. */
  readonly largestParameter?: number;
  readonly isTreeMethod: boolean;
  /** The version that added it, if that is not 1. */
  readonly since?: number;
  newModel(element: Element, parameter: number, options: Options, version: number): Model;
}

const ADAPTIVE = { largestBlock: 2 ** 15, longestRun: 2 ** 29, isTreeMethod: true };
const TWO_PASS = { largestBlock: 2 ** 22, longestRun: "one block", isTreeMethod: true } as const;

const METHODS: Record<number, Method> = {
  0: {
    largestBlock: 2 ** 17,
    longestRun: 2 ** 22,
    isTreeMethod: false,
    newModel: (_element, _parameter, options, version) => new Auto(version, options),
  },
  1: {
    largestBlock: 2 ** 16,
    longestRun: "one block",
    isTreeMethod: false,
    newModel: () => new Static(),
  },
  2: {
    largestBlock: 2 ** 16,
    longestRun: 2 ** 29,
    largestParameter: 2 * (2 ** 20 - 16) + 1,
    isTreeMethod: false,
    newModel: (_, parameter) => new Blockwise(16 + Math.floor(parameter / 2), parameter % 2 === 1),
  },
  3: { ...ADAPTIVE, newModel: (element) => new M(element) },
  4: {
    ...ADAPTIVE,
    largestParameter: 2 ** 20,
    newModel: (element, parameter) => new MPlus(element, parameter),
  },
  5: { ...ADAPTIVE, newModel: (element) => new Fgk(element) },
  6: { ...ADAPTIVE, newModel: (element) => new Vitter(element) },
  7: { ...TWO_PASS, newModel: (element) => new Forward(element) },
  8: { ...TWO_PASS, newModel: (element) => new Hybrid(element) },
  9: {
    largestBlock: 2 ** 16,
    longestRun: 2 ** 29,
    largestParameter: 2 ** 32,
    isTreeMethod: false,
    since: 2,
    newModel: (_, parameter, options) => new Context(parameter, options),
  },
};

/** Plain bytes, element 0, are decoded just as `u8` is. */
const ELEMENTS: Element[] = "u8 u8 i8 u16 i16 u32 i32 u64 i64 f16 bf16 f32 f64"
  .split(" ")
  .map((name) => ({ width: Number(name.replace(/\D+/, "")) / 8, signed: name.startsWith("i") }));

export interface Header {
  readonly version: number;
  readonly hasChecksums: boolean;
  readonly hasIndex: boolean;
  readonly method: Method;
  readonly element: Element;
  readonly parameter: number;
}

export function readHeader(input: Reader): Header {
  for (const byte of [0x89, 0x48, 0x46]) {
    must(input.bits(8) === byte, "a frame must start with the magic");
  }

  const flags = input.bits(4);
  const version = input.bits(4);
  must(version >= 1 && version <= 3, "the version must be from 1 to 3");
  const hasIndex = version >= 2 && flags > 4;
  const checksums = hasIndex ? flags - 4 : flags;
  must(checksums === 1 || checksums === 2, "the kind of checksum must not be reserved");

  const element = ELEMENTS[input.bits(4)];
  const method = METHODS[input.bits(4)];
  must(element !== undefined, "the element must not be reserved");
  must(method !== undefined, "the method must not be reserved");
  must(version >= (method.since ?? 1), "the method must be of the frame's version");
  must(!method.isTreeMethod || element.width < 8, "a tree method must not have a 64-bit element");

  let parameter = 0;
  if (method.largestParameter !== undefined) {
    parameter = input.varint();
    must(parameter <= method.largestParameter, "the parameter must be in range");
  }
  return { version, hasChecksums: checksums === 2, hasIndex, method, element, parameter };
}
