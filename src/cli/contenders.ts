// Which methods and levels `huffle bench` compares, and with what options.

import { METHOD_NAMES } from "../contract/names.js";
import { formatFor } from "../frame/encoder.js";
import { firstVersionOf } from "../frame/format.js";
import { optionNamesOf } from "../frame/settings.js";
import type { CompressOptions, MethodName } from "../options.js";
import { withArrayHeader } from "./arrays.js";

export interface Contender {
  readonly label: string;
  readonly options: CompressOptions;
}

const LEVELS = [1, 2, 3] as const;

/** Those of the user's options that the method takes. */
function optionsFor(method: MethodName, given: CompressOptions): CompressOptions {
  const names = optionNamesOf(METHOD_NAMES.indexOf(method)).filter((name) => name !== "index");
  return {
    ...Object.fromEntries(names.map((name) => [name, given[name]])),
    method,
    // As the library does with a typed array whose elements are too wide for a tree.
    element: formatFor({ method }, formatFor({ element: given.element }).options.element).options
      .element,
  };
}

/**
 * Every method at every level, or as many as `given` leaves open, each with the options that it
 * would have for a file that starts with `head`. Throws if an option is bad.
 */
export function contendersFor(
  given: CompressOptions,
  head: Uint8Array = new Uint8Array(),
): Contender[] {
  const allowed = METHOD_NAMES.filter(
    (method) => firstVersionOf(method) <= (given.format ?? Infinity),
  );
  const methods = given.method === undefined ? allowed : [formatFor(given).method];
  return methods.flatMap((method): Contender[] => {
    const options = withArrayHeader(optionsFor(method, given), head);
    formatFor(options);
    if (!("level" in options)) return [{ label: method, options }];
    return (given.level ? [given.level] : LEVELS).map((level) => ({
      label: `${method} -${level}`,
      options: { ...options, level },
    }));
  });
}
