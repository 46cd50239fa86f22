// Mutated dictionaries, with their digests mended. One that loads must serve as well as any other.

import { digest } from "../reference/checks.js";
import { HUFFLE } from "./engines.js";
import { fixed, joined } from "./fields.js";
import { changeBytes, mutatePieces } from "./mutate.js";
import { agreed, expectSame, type Kind, verdictOf } from "./outcome.js";
import { makeMessages } from "./texts.js";

const HEADER_SIZE = 4;
const ID_SIZE = 4;

function seal(header: Uint8Array, pieces: Uint8Array): Uint8Array {
  const bytes = joined([header, pieces]);
  return joined([bytes, fixed(digest(bytes, 0), ID_SIZE)]);
}

function judge(dictionary: Uint8Array, message: Uint8Array, independent: boolean): string {
  const options = { dictionary, independent };
  const packet = agreed(HUFFLE, (huffle) =>
    new huffle.MessageCompressor(options).compress(message),
  );
  if (typeof packet !== "string") {
    const restored = agreed(HUFFLE, (huffle) =>
      new huffle.MessageDecompressor(options).decompress(packet),
    );
    expectSame(restored, message, "a message is not restored");
  }
  return verdictOf(packet);
}

export const dictionaries: Kind = (random) => {
  const samples = makeMessages(random, 30);
  const maxSize = 64 + random.scaled(4000);
  const trained = HUFFLE[0].trainDictionary([...samples, "never empty"], { maxSize });
  const [header, pieces] = [
    trained.subarray(0, HEADER_SIZE),
    trained.subarray(HEADER_SIZE, -ID_SIZE),
  ];
  return () => {
    const dictionary = random.oneIn(16)
      ? changeBytes(random, trained)
      : seal(header, mutatePieces(random, pieces));
    const message = random.pick(samples);
    return {
      files: { ".dict": dictionary, ".message": message },
      judge: () => judge(dictionary, message, random.oneIn(2)),
    };
  };
};
