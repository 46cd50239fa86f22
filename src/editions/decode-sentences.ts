// `#sentences` in `huffle/decode`.

import { forAnyCall, forReading, type Sentences } from "../contract/sentences.js";

export function sentences(): Sentences {
  return { ...forAnyCall(), ...forReading() };
}
