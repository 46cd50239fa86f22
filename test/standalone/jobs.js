// Work for any host of the standalone module, and what JavaScript makes of it.
//
// A job is a role, options and inputs. Its outcomes are bytes, or an error's code and message: one for each
// input or, from a trainer, one in all. If the options are refused there is only that error.

import * as huffle from "huffle";
import * as numbers from "../../src/contract/constants.ts";
import { ELEMENTS, METHOD_NAMES } from "../../src/contract/names.ts";

export const ROLES = ["encoder", "decoder", "sender", "receiver", "trainer"];

function outcomeOf(action) {
  try {
    return action();
  } catch (error) {
    if (error.name !== "HuffleError") throw error;
    return { code: error.code, message: error.message };
  }
}

function coderFor(role, options) {
  if (role === "encoder") {
    huffle.compressBound(0, options);
    return (input) => huffle.compress(input, options);
  }
  if (role === "decoder") {
    new huffle.Decompressor(options).close();
    return (input) => huffle.decompress(input, options);
  }
  const end = new huffle[role === "sender" ? "MessageCompressor" : "MessageDecompressor"](options);
  return (input) => (role === "sender" ? end.compress(input) : end.decompress(input));
}

export function inJavaScript({ role, options, inputs }) {
  if (role === "trainer") return [outcomeOf(() => huffle.trainDictionary(inputs, options))];
  const coder = outcomeOf(() => coderFor(role, options));
  return coder.code ? [coder] : inputs.map((input) => outcomeOf(() => coder(input)));
}

function numbered(name, value) {
  if (name === "method") return [numbers.METHOD, METHOD_NAMES.indexOf(value)];
  if (name === "element") return [numbers.ELEMENT, ELEMENTS.indexOf(value) + 1];
  if (name === "trailing") return [numbers.IGNORE_TRAILING, Number(value === "ignore")];
  if (value === "auto") return [numbers.AUTO_WINDOW, 1];
  return [numbers[name.replace(/[A-Z]/g, "_$&").toUpperCase()], Number(value)];
}

/** A job's options as the module takes them. */
export function numberedOptions({ shape = [], dictionary, ...others }) {
  const given = Object.entries(others).filter(([, value]) => value !== undefined);
  return { pairs: given.map(([name, value]) => numbered(name, value)), shape, dictionary };
}
