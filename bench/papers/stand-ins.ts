// The papers' own files are not to be had, other than the Calgary corpus.

import { figure } from "../report.js";
import { lettersAndSpaces } from "./flips.js";
import { BIDIRECTIONAL_SIZES } from "./published.js";

export type StandIns = Record<keyof typeof BIDIRECTIONAL_SIZES, Uint8Array>;

export const STAND_INS_NOTE = `Stand-ins for the papers' files. Only the first is close to its original.

- ebib: the Canterbury corpus's Bible, with all but letters and spaces removed
- ftxt, French text: Calgary's book1 and book2, which are English
- exe: Calgary's obj1
- eng: that Bible, whole
- dig-ch: ebib, then as many digits as the paper's file has more bytes than its ebib`;

export function standIns(calgary: (name: string) => Uint8Array, bible: Uint8Array): StandIns {
  const ebib = lettersAndSpaces(bible);
  const length = BIDIRECTIONAL_SIZES["dig-ch"].original - BIDIRECTIONAL_SIZES.ebib.original;
  const digits = Array.from({ length }, (_, i) => i)
    .join("")
    .slice(0, length);
  return {
    ebib,
    exe: calgary("obj1"),
    ftxt: Buffer.concat([calgary("book1"), calgary("book2")]),
    eng: bible,
    "dig-ch": Buffer.concat([ebib, Buffer.from(digits)]),
  };
}

/** Sizes are compared as shares of the input, since the inputs differ. */
export function share(ours: number, paper: number): string {
  return `${figure(100 * ours, 2)} / ${figure(100 * paper, 2)}`;
}
