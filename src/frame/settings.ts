// Turns a caller's options into numbers. The core holds their limits and defaults.

import { checkChoice, checkFlag, checkNames } from "../checks.js";
import {
  AUTO_WINDOW,
  CHECKSUM,
  DICTIONARY,
  INDEX,
  METHOD,
  RESCALE,
  SHAPE,
} from "../contract/constants.js";
import { ELEMENTS, METHOD_NAMES, OPTION_NAMES, WINDOW_NAME } from "../contract/names.js";
import { OK } from "../contract/reasons.js";
import type { Element } from "../elements.js";
import { checked, machine } from "../engine/index.js";
import { describe, invalidArgument } from "../errors.js";
import type { CompressOptions } from "../options.js";

type OptionName = (typeof OPTION_NAMES)[number];

const FLAGS = [CHECKSUM, INDEX, RESCALE];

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

function setOne(settings: number, option: number, value: unknown): void {
  const name = OPTION_NAMES[option]!;
  if (name === "element")
    setNumber(settings, option, name, elementNumber(checkChoice(name, value, ELEMENTS)));
  else if (FLAGS.includes(option))
    setNumber(settings, option, name, Number(checkFlag(name, value, false)));
  else if (name === "shape") setShape(settings, value);
  else if (name === "window" && value === "auto") setNumber(settings, AUTO_WINDOW, name, 1);
  else if (name === "window") setNumber(settings, option, WINDOW_NAME, value);
  else if (name !== "method" && name !== "dictionary") setNumber(settings, option, name, value);
}

/** In the order of their numbers. Looking them up by name would take longer than coding a short input. */
function valuesOf(options: CompressOptions): unknown[] {
  const { method, element, checksum, format, index, level, channels, shape } = options;
  const { window, interval, rescale, dictionary, restart } = options;
  return [
    method,
    element,
    checksum,
    format,
    index,
    level,
    channels,
    shape,
    window,
    interval,
    rescale,
    dictionary,
    restart,
  ];
}

/** Sets all the options but the dictionary. */
export function setOptions(settings: number, options: CompressOptions): void {
  const { core } = machine();
  const values = valuesOf(options);
  const method =
    values[METHOD] === undefined
      ? core.defaultMethod(values[DICTIONARY] !== undefined)
      : METHOD_NAMES.indexOf(checkChoice("method", values[METHOD], METHOD_NAMES));
  checkNames(options, optionNamesOf(method), `method ${METHOD_NAMES[method]!}`);
  core.setOption(settings, METHOD, method);
  for (let option = 0, taken = core.optionsOf(method); option < values.length; option++)
    if (values[option] !== undefined && taken & (1 << option))
      setOne(settings, option, values[option]);
}
