import { type Element, ELEMENTS, widthOf } from "../elements.js";
import { invalidArgument } from "../errors.js";
import {
  checkChoice,
  checkCount,
  checkFlag,
  checkNames,
  COMMON_OPTIONS,
  type CompressOptions,
} from "../options.js";
import { auto } from "./auto.js";
import { blockwise } from "./blockwise.js";
import { context } from "./context.js";
import { dictionaryOf } from "./dictionary.js";
import { geometryOf } from "./geometry.js";
import { type Format, INDEX_VERSION, type Method, type Tuning } from "./method.js";
import { m, mplus } from "./sets.js";
import { fgk, forward, hybrid, vitter } from "./siblings.js";
import { staticMethod } from "./static.js";

/** Every method, at the index of its id. */
export const METHODS: readonly Method[] = [
  auto,
  staticMethod,
  blockwise,
  m,
  mplus,
  fgk,
  vitter,
  forward,
  hybrid,
  context,
];

/** A caller's options, checked, with every default filled in. */
export interface Settings extends Format, Tuning {
  /** The most bytes between resets of the model. */
  readonly restart: number;
  /** The size of every block but one that a flush or the end of the input cuts short. */
  readonly blockSize: number;
}

function methodNamed(name: unknown): Method {
  const found = METHODS.find((method) => method.name === name);
  return (
    found ?? checkChoice<never>("method", name, METHODS.map((method) => method.name) as never[])
  );
}

/**
 * `inferred` is the input's own element type, which the option overrides. A stream that has
 * loaded its dictionary passes its `earlier` settings, since the caller may have reused the bytes.
 */
export function settingsFor(
  options: CompressOptions,
  inferred?: Element,
  earlier?: Settings,
): Settings {
  const { method: name, dictionary: givenDictionary } = (options as CompressOptions | null) ?? {};
  const method =
    name !== undefined ? methodNamed(name) : givenDictionary === undefined ? auto : context;
  checkNames(options, [...COMMON_OPTIONS, ...method.options], `method ${method.name}`);
  const { element: given, level = 1, restart: asked = method.defaultRestart ?? Infinity } = options;

  let element = given === undefined ? inferred : checkChoice("element", given, ELEMENTS);
  if (method.tree && widthOf(element) > 4) {
    if (given)
      throw invalidArgument(
        `method ${method.name} codes symbols of up to 32 bits, not ${given}; use u32, or method auto`,
      );
    element = "u32";
  }

  const format = checkChoice("format", options.format === undefined ? 2 : options.format, [1, 2]);
  const index = checkFlag("index", options.index, false);
  const needed = index ? INDEX_VERSION : method.version;
  if (needed > format)
    throw invalidArgument(
      `${index ? "index" : `method ${method.name}`} needs format ${needed}; leave out format`,
    );
  const dictionary = earlier?.dictionary ?? dictionaryOf(givenDictionary);

  // Blocks of equal size fill a run, and they end on a whole element of any width.
  const restart = Math.min(checkCount("restart", asked, 1), method.maxRun || method.maxBlock);
  const share = Math.floor(restart / Math.ceil(restart / method.maxBlock));
  return {
    version: Math.min(method.latestVersion ?? needed, format),
    method,
    element,
    checksum: checkFlag("checksum", options.checksum, true),
    index,
    parameter: method.parameter?.fromOptions(options, element, dictionary) ?? 0,
    dictionary,
    geometry: geometryOf(options),
    level: checkChoice("level", level, [1, 2, 3]),
    restart,
    blockSize: share & ~7 || share,
  };
}
