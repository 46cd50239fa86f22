import { type Bytes, bytesOf, type Input } from "../bytes.js";
import { checkNames } from "../checks.js";
import { copyOfRange } from "../engine/allocate.js";
import { withRoom } from "../engine/arena.js";
import { closing, Handle } from "../engine/handle.js";
import { machine } from "../engine/index.js";
import { describe, invalidArgument } from "../errors.js";

/** Options for {@link trainDictionary}. */
export interface TrainOptions {
  /** The most bytes that the dictionary may take, from 64 to 1,048,576. The default is 32,768. */
  maxSize?: number | undefined;
}

/**
 * Makes a dictionary from messages like those to come. A few thousand are enough; of more, it takes
 * a spread. The dictionary holds some of them whole, so guard it as you would the messages.
 *
 * @example
 * ```js
 * import { MessageCompressor, trainDictionary } from "huffle";
 *
 * const samples = Array.from({ length: 500 }, (_, i) => `{"sensor":${i % 9},"celsius":${i % 31}}`);
 * const dictionary = trainDictionary(samples);
 * const sender = new MessageCompressor({ dictionary, independent: true });
 * console.log(sender.compress('{"sensor":4,"celsius":17}').length < 8); // true
 * ```
 */
export function trainDictionary(samples: Iterable<Input>, options: TrainOptions = {}): Bytes {
  checkNames(options, ["maxSize"], "trainDictionary");
  const { maxSize } = options;
  const isList =
    typeof samples === "object" &&
    !ArrayBuffer.isView(samples) &&
    Symbol.iterator in Object(samples);
  if (!isList)
    throw invalidArgument(`samples must be an iterable of messages, not ${describe(samples)}`);

  const engine = machine();
  const { core } = engine;
  return closing(new Handle(true), (handle) => {
    const trainer = handle.use();
    const size = typeof maxSize === "number" ? maxSize : NaN;
    withRoom(() => core.startTraining(trainer, maxSize !== undefined, size), {
      name: "maxSize",
      value: maxSize,
    });
    for (const sample of samples) {
      const bytes = bytesOf(sample);
      const wanted = withRoom(() => core.offerSample(trainer, bytes.length));
      if (wanted) engine.bytes.set(bytes.subarray(0, wanted), engine.result(0));
    }
    const length = withRoom(() => core.train(trainer));
    return copyOfRange(engine.bytes, engine.result(0), length);
  });
}
