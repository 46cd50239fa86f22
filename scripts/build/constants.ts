// Puts the values of named numbers in their place, which esbuild does for few of them when it minifies a page.

import { runInNewContext } from "node:vm";
import { transform } from "esbuild";
import type { Plugin } from "rollup";

/** A constant at the top level whose value is arithmetic on literals. */
const NAMED_NUMBER = /^const ([A-Z][A-Z_\d$]*) = ([-\d][-\da-fx_ *<]*);$/gm;

/** For a bundle that exports none of them. `define` leaves alone a name that an inner scope declares. */
export const inlineNumbers: Plugin = {
  name: "inline-numbers",
  async renderChunk(code) {
    const define: Record<string, string> = {};
    const rest = code.replace(NAMED_NUMBER, (_, name: string, value: string) => {
      define[name] = String(runInNewContext(value));
      return "";
    });
    return (await transform(rest, { define, legalComments: "inline" })).code;
  },
};
