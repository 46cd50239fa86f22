// `#sentences` in every entry but the small ones.

import {
  forAnyCall,
  forDictionaries,
  forMethods,
  forPackets,
  forReading,
  forWriting,
  type Sentences,
} from "../contract/sentences.js";

export function sentences(): Sentences {
  return {
    ...forAnyCall(),
    ...forReading(),
    ...forMethods(),
    ...forWriting(),
    ...forDictionaries(),
    ...forPackets(),
  };
}
