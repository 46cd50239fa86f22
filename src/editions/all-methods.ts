// `#methods` in every entry but `huffle/decode`.

export { dictionaryOf } from "../engine/dictionary.js";

/** Whether the only methods that can be read are `auto` and `static`. */
export const IS_BASIC: boolean = false;
