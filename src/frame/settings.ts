// Turns a caller's options into numbers. The core holds their limits and defaults.

import type { Element } from "../elements.js";
import { AUTO_WINDOW, METHOD, SHAPE } from "../contract/constants.js";
import { ELEMENTS, METHOD_NAMES, OPTION_NAMES } from "../contract/names.js";
import { OK } from "../contract/reasons.js";
import { checked, machine } from "../engine/index.js";
import { describe, invalidArgument } from "../errors.js";
import { checkChoice, checkFlag, checkNames, type CompressOptions } from "../options.js";

type OptionName = (typeof OPTION_NAMES)[number];

const namesByMethod: OptionName[][] = [];

/** The options that a method takes. */
export function optionNamesOf(method: number): OptionName[] {
  return (namesByMethod[method] ??= OPTION_NAMES.filter(
    (_, option) => machine().core.optionsOf(method) & (1 << option),
  ));
}

export function elementNumber(element: Element | undefined): number {
  return element ? ELEMENTS.indexOf(element) + 1 : 0;
}

/** What is no number is refused as NaN is. */
function setNumber(settings: number, option: number, name: string, value: unknown): void {
  const status = machine().core.setOption(
    settings,
    option,
    typeof value === "number" ? value : NaN,
  );
  if (status !== OK) checked(status, { name, value });
}

function setShape(settings: number, shape: unknown): void {
  if (!Array.isArray(shape) || shape.length === 0) {
    const what = Array.isArray(shape) ? "an empty one" : describe(shape);
    throw invalidArgument(`shape must be an array of dimensions, not ${what}`);
  }
  for (let i = 0; i < shape.length; i++) setNumber(settings, SHAPE, `shape[${i}]`, shape[i]);
}

function setOne(settings: number, name: OptionName, value: unknown): void {
  const option = OPTION_NAMES.indexOf(name);
  switch (name) {
    case "method":
    case "dictionary":
      return;
    case "element":
      return setNumber(settings, option, name, elementNumber(checkChoice(name, value, ELEMENTS)));
    case "checksum":
    case "index":
    case "rescale":
      return setNumber(settings, option, name, Number(checkFlag(name, value, false)));
    case "shape":
      return setShape(settings, value);
    case "window":
      if (value === "auto") return setNumber(settings, AUTO_WINDOW, name, 1);
      return setNumber(settings, option, 'window, unless "auto",', value);
    default:
      return setNumber(settings, option, name, value);
  }
}

/** Sets all the options but the dictionary. */
export function setOptions(settings: number, options: CompressOptions): void {
  const method =
    options.method === undefined
      ? machine().core.defaultMethod(options.dictionary !== undefined)
      : METHOD_NAMES.indexOf(checkChoice("method", options.method, METHOD_NAMES));
  const names = optionNamesOf(method);
  checkNames(options, names, `method ${METHOD_NAMES[method]!}`);
  setNumber(settings, METHOD, "method", method);
  for (const name of names) {
    const value = options[name];
    if (value !== undefined) setOne(settings, name, value);
  }
}
