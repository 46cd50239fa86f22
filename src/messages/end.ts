import type { Binary, Bytes } from "../bytes.js";
import { DEFAULT_MAX_MESSAGE } from "../contract/constants.js";
import { dictionaryOf } from "../engine/dictionary.js";
import { copyOfRange } from "../engine/allocate.js";
import { Handle } from "../engine/handle.js";
import { checked, machine } from "../engine/index.js";
import { transfer } from "../engine/transfer.js";
import { invalidArgument } from "../errors.js";
import { checkFlag, outputLimit } from "../options.js";

/** Options for messages. Both ends take the same. */
export interface MessageOptions {
  /** What `trainDictionary` returned, to start from instead of from nothing. */
  dictionary?: Binary | undefined;
  /**
   * By default each packet learns from those before it, and they must arrive in order. If true, no
   * packet changes the model, so they may be lost, reordered or stored. That needs a dictionary.
   */
  independent?: boolean | undefined;
  /**
   * Whether each packet ends in a check of 2 bytes, which also catches one that is lost, repeated or
   * out of order, and the wrong dictionary. The default is true.
   */
  checksum?: boolean | undefined;
  /** The longest message that `decompress` returns. The default is 16 MiB. */
  maxOutputSize?: number | undefined;
}

function takeOutput(size: number): Bytes {
  const { bytes, core } = machine();
  return copyOfRange(bytes, core.outputAddress(), size);
}

/** A sender or a receiver in the core. */
export class End {
  /** Why it can do no more, once that is so. */
  failure: Error | undefined;
  readonly isLinked: boolean;
  private readonly handle: Handle;

  constructor(options: MessageOptions, user: string) {
    const names = ["dictionary", "independent", "checksum", "maxOutputSize"];
    const limit = outputLimit(options, user, names) ?? DEFAULT_MAX_MESSAGE;
    const independent = checkFlag("independent", options.independent, false);
    const checksum = checkFlag("checksum", options.checksum, true);
    this.isLinked = !independent;
    this.handle = new Handle(false, dictionaryOf(options.dictionary), (end, dictionary) => {
      checked(machine().core.startEnd(end, dictionary, independent, checksum, limit));
    });
    // The core refuses one that has no dictionary.
    if (independent) this.handle.use();
  }

  /** Turns a message into its packet, or the reverse. */
  code(way: "send" | "receive", input: Uint8Array): Bytes {
    const { handle } = this;
    const end = handle.use();
    const call = machine().core[way];
    return transfer(input, () => call(end, handle.dictionaryAddress, input.length), takeOutput);
  }

  /** Makes every later call throw `failure`. */
  stop(failure: Error = invalidArgument("this end is closed; start a new one at both ends")): void {
    this.failure ??= failure;
    this.handle.close();
  }
}
