import type { Binary, Bytes } from "../bytes.js";
import { checkChoice, checkCount, checkFlag } from "../checks.js";
import { DEFAULT_MAX_MESSAGE, MAX_HISTORY, MIN_HISTORY } from "../contract/constants.js";
import { copyOfRange } from "../engine/allocate.js";
import { madeRoomAfter } from "../engine/arena.js";
import { dictionaryOf } from "../engine/dictionary.js";
import { Handle } from "../engine/handle.js";
import { checked, machine } from "../engine/index.js";
import { endTransfer, placeInput } from "../engine/transfer.js";
import { invalidArgument } from "../errors.js";
import { outputLimit } from "../options.js";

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
  /**
   * How many bytes back a linked stream's matches can reach, from 1 KiB to 4 MiB. The default is 64 KiB. Each end
   * comes to hold about that much. A receiver takes it from the first packet, and refuses more than its own.
   */
  history?: number | undefined;
  /** The latest version of the format to write. With 2, the packets are those of release 1.1. A receiver reads both. */
  format?: 2 | 3 | undefined;
}

/** A sender or a receiver in the core. */
export class End {
  /** Why it can do no more, once that is so. */
  failure: Error | undefined;
  readonly isLinked: boolean;
  private readonly handle: Handle;

  constructor(options: MessageOptions, user: string) {
    const names = ["dictionary", "independent", "checksum", "maxOutputSize", "history", "format"];
    const limit = outputLimit(options, user, names) ?? DEFAULT_MAX_MESSAGE;
    const independent = checkFlag("independent", options.independent, false);
    const checksum = checkFlag("checksum", options.checksum, true);
    const { format = 3, history } = options;
    checkChoice("format", format, [2, 3]);
    const reach =
      history === undefined ? 0 : checkCount("history", history, MIN_HISTORY, MAX_HISTORY);
    this.isLinked = !independent;
    this.handle = new Handle(false, dictionaryOf(options.dictionary), (end, dictionary) => {
      checked(
        machine().core.startEnd(end, dictionary, independent, checksum, limit, format, reach),
      );
    });
    // These may be at odds with other options, which the core decides.
    if (independent || reach) this.handle.use();
  }

  /** Turns a message into its packet, or the reverse. */
  code(isSender: boolean, input: Uint8Array, isStored: boolean): Bytes {
    const engine = machine();
    const end = this.handle.use();
    const dictionary = this.handle.dictionaryAddress;
    let size = Infinity;
    try {
      const at = placeInput(input);
      do size = engine.core.codeMessage(end, dictionary, isSender, isStored, at, input.length);
      while (madeRoomAfter(size));
      checked(size);
      return copyOfRange(engine.bytes, engine.result(0), size);
    } finally {
      endTransfer(size < 0 ? Infinity : input.length + size);
    }
  }

  /** Makes every later call throw `failure`. */
  stop(failure: Error = invalidArgument("this end is closed; start a new one at both ends")): void {
    this.failure ??= failure;
    this.handle.close();
  }
}
