// What `scripts/freeze.ts` makes files of. A recipe is a file's name, an input and options. The input
// is bytes or a list of messages, and the name's ending says what is made of it:
//
//   .hfl      a frame, with a flush after each message
//   .packets  a packet for each message, each after its length as a varint
//   .dict     a dictionary trained on the messages
//
// The option `dictionary` names an earlier file. A file that exists no longer depends on its recipe.

import * as huffle from "huffle";
import { concat } from "../support/data.js";
import { packetsOf } from "../support/format-3.js";
import { write } from "../support/shapes.js";
import { delimited, resolved, sha256 } from "./files.js";
import { RECIPES as FORMAT_1 } from "./recipes-1.js";
import { RECIPES as FORMAT_2 } from "./recipes-2.js";
import { RECIPES as FORMAT_3 } from "./recipes-3.js";

export const RECIPES = new Map([
  [1, FORMAT_1],
  [2, FORMAT_2],
  [3, FORMAT_3],
]);

/** A file's bytes, and the hash of what it stands for. A recipe may end with a change to its frame. */
export function make(version, [name, input, given, change = (frame) => frame]) {
  const options = resolved(version, given);
  if (name.endsWith(".dict")) {
    const bytes = huffle.trainDictionary(input, options);
    return { bytes, sha256: sha256(bytes) };
  }
  if (name.endsWith(".packets")) {
    return {
      bytes: delimited(packetsOf(huffle, options, input)),
      sha256: sha256(delimited(input.flat())),
    };
  }
  return { bytes: change(write(huffle, input, options)), sha256: sha256(concat([input].flat())) };
}
