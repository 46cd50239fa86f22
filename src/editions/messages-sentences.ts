// `#sentences` in `huffle/messages`.

import { forAnyCall, forDictionaries, forPackets, type Sentences } from "../contract/sentences.js";

export function sentences(): Sentences {
  return { ...forAnyCall(), ...forDictionaries(), ...forPackets() };
}
