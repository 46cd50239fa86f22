// The methods that keep a true Huffman tree at every step.

import { checked } from "../engine/status.js";
import type { MethodName } from "../options.js";
import { LONGEST_RUN, type Method } from "./method.js";
import { ADAPTIVE_BLOCK, SymbolCoder } from "./symbols.js";

function onePass(name: "fgk" | "vitter", id: number): Method {
  return {
    name,
    id,
    options: ["restart"],
    tree: name === "vitter" ? name : "siblings",
    maxBlock: ADAPTIVE_BLOCK,
    maxRun: LONGEST_RUN,
    coder: (machine, { element }) =>
      new SymbolCoder(machine, element, {
        reset: machine.kernels[`${name}Reset`],
        distinct: machine.kernels.siblingsDistinct,
        encode: machine.kernels[`${name}Encode`],
        decode: machine.kernels[`${name}Decode`],
      }),
  };
}

/** Each block is a text of its own, counted before it is coded. */
function twoPass(name: MethodName, id: number): Method {
  const isHybrid = name === "hybrid";
  return {
    name,
    id,
    options: ["restart"],
    tree: "siblings",
    maxBlock: 2 ** 22,
    maxRun: 0,
    coder(machine, { element }) {
      const { kernels } = machine;
      return new SymbolCoder(machine, element, {
        reset: kernels.fgkReset,
        begin: (at, count) => checked(kernels.countdownBegin(at, count, isHybrid)),
        encode: kernels.countdownEncode,
        decode: (out, count) => kernels.countdownDecode(out, count, isHybrid),
      });
    },
  };
}

export const fgk = /* @__PURE__ */ onePass("fgk", 5);
export const vitter = /* @__PURE__ */ onePass("vitter", 6);
export const forward = /* @__PURE__ */ twoPass("forward", 7);
export const hybrid = /* @__PURE__ */ twoPass("hybrid", 8);
