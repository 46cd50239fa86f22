// `#methods` in `huffle/decode`.

import type * as All from "./all-methods.js";

/** Neither method has a dictionary, so the option is ignored. */
export const dictionaryOf: typeof All.dictionaryOf = () => undefined;

export const IS_BASIC = true;
