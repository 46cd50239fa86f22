// Work for any host of the standalone module, and what JavaScript makes of it.
//
// A job is a role, options and inputs. Its outcomes are bytes, or an error's code and message: one for each
// input or, from a trainer, one in all. If the options are refused there is only that error.

import * as huffle from "huffle";

// The numbers of docs/standalone.md, which are kept for ever, and so are not taken from the code.
export const ROLES = ["encoder", "decoder", "sender", "receiver", "trainer"];
const METHODS = "auto static blockwise m mplus fgk vitter forward hybrid context".split(" ");
const ELEMENTS = "none u8 i8 u16 i16 u32 i32 u64 i64 f16 bf16 f32 f64".split(" ");
const OPTIONS = {
  method: 0,
  element: 1,
  checksum: 2,
  format: 3,
  index: 4,
  level: 5,
  channels: 6,
  window: 8,
  interval: 9,
  rescale: 10,
  restart: 12,
  autoWindow: 13,
  maxOutputSize: 15,
  trailing: 16,
  independent: 17,
  maxSize: 18,
  history: 19,
};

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
  if (name === "method") return [OPTIONS.method, METHODS.indexOf(value)];
  if (name === "element") return [OPTIONS.element, ELEMENTS.indexOf(value)];
  if (name === "trailing") return [OPTIONS.trailing, Number(value === "ignore")];
  return value === "auto" ? [OPTIONS.autoWindow, 1] : [OPTIONS[name], Number(value)];
}

/** A job's options as the module takes them. */
export function numberedOptions({ shape = [], dictionary, ...others }) {
  const given = Object.entries(others).filter(([, value]) => value !== undefined);
  return { pairs: given.map(([name, value]) => numbered(name, value)), shape, dictionary };
}
