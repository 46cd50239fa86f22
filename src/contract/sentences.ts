// The sentence for each reason, in every language. They are grouped so that a small entry can leave most out.
//
// `{0}` and `{1}` are the failure's numbers. `{0:x}` writes one as the id of a dictionary, and `{0:a|b}`
// picks a phrase by it. `{name}` and `{value}` are the option at fault, as the caller wrote it.

import { ELEMENTS, METHOD_NAMES, OPTION_NAMES } from "./names.js";
import * as reasons from "./reasons.js";

export type Sentences = Readonly<Record<number, string>>;

function damaged(cause: string): string {
  return `the data is damaged: ${cause}; salvage can recover the rest`;
}

/** What any call can meet. */
export function forAnyCall(): Sentences {
  return {
    [reasons.OUT_OF_MEMORY]: "there is not enough memory; free some, or work in a stream",
    [reasons.OUTPUT_ABOVE_LIMIT]:
      "the output would exceed {0} bytes; raise maxOutputSize if you trust the data",
    [reasons.NOT_A_COUNT]: "{name} must be a whole number from {0} up, not {value}",
    [reasons.COUNT_ABOVE_LIMIT]: "{name} is {value}, above the limit of {0}",
  };
}

/** Reading frames. */
export function forReading(): Sentences {
  return {
    [reasons.NOT_A_FRAME]:
      "this is not Huffle data; check that it is whole and not encoded as text",
    [reasons.FOREIGN_FORMAT]:
      "this is {0:gzip|zstd|zip|xz|bzip2} data, not Huffle; open it with a tool for that format",
    [reasons.LATER_FRAME]:
      "the frame is in format {0} and this release reads up to format {1}; upgrade Huffle",
    [reasons.METHOD_LEFT_OUT]:
      "huffle/decode reads only the methods auto and static; import huffle for this frame",
    [reasons.FRAME_CUT_SHORT]:
      "the data ends before its frame does; fetch it again, or salvage what is there",
    [reasons.BAD_PAYLOAD]: damaged("a block does not decode"),
    [reasons.BAD_CHECKSUM]: damaged("the block at byte {0} of the output fails its checksum"),
    [reasons.BAD_NUMBER]: damaged("a number is malformed"),
    [reasons.RESERVED_IN_HEADER]: damaged("a frame's header holds a reserved value"),
    [reasons.PACKED_TOO_LARGE]: damaged("a block is no smaller packed than unpacked"),
    [reasons.WRONG_OFFSET]: damaged("a block is missing, repeated or of the wrong size"),
    [reasons.BAD_MARK]: damaged("a frame's header or {0:anchor|end mark} fails its check"),
    [reasons.MISPLACED_ANCHOR]: damaged("an anchor is out of place"),
    [reasons.NO_MODEL]: damaged("a block has no model to continue"),
    [reasons.STRAY_BYTES]: damaged("the last frame is followed by bytes that are not a frame"),
    [reasons.BLOCK_TOO_LARGE]:
      "a block claims {0} bytes, and its method allows {1}; the data is damaged",
    [reasons.RUN_TOO_LONG]: "a model runs for more than {0} bytes; the data is damaged",
  };
}

/** The methods other than `auto` and `static`. */
export function forMethods(): Sentences {
  return {
    [reasons.PARAMETER_ABOVE_LIMIT]:
      "the frame's {0:interval|window|dictionary} is above the limit of {1}",
    [reasons.TOO_MANY_SYMBOLS]: "a model would hold more than {0} distinct symbols",
  };
}

/** Writing frames, tracing and training. */
export function forWriting(): Sentences {
  const [methods, options, elements] = [METHOD_NAMES, OPTION_NAMES, ELEMENTS].map((names) =>
    names.join("|"),
  );
  return {
    [reasons.NO_SUCH_LEVEL]: "level must be one of 1, 2, 3, not {value}",
    [reasons.NO_SUCH_FORMAT]: "format must be one of 1, 2, 3, not {value}",
    [reasons.OPTION_NOT_TAKEN]: `method {0:${methods!}} has no option "{1:${options!}}"`,
    [reasons.SHAPE_AND_CHANNELS]:
      "shape takes the place of channels; give them as its last dimension",
    [reasons.ELEMENT_TOO_WIDE]: `method {0:${methods!}} codes symbols of up to 32 bits, not {1:${elements!}}; use u32, or method auto`,
    [reasons.NEEDS_LATER_FORMAT]: "{0:method context|index} needs format {1}; leave out format",
    [reasons.NO_TREE_TO_TRACE]:
      "trace needs a method with a tree: m, mplus, fgk, vitter, forward or hybrid",
    [reasons.MODELS_TO_TRACE]:
      'trace follows one model throughout; leave out restart and window: "auto"',
    [reasons.NO_SAMPLES]: "there are no samples that hold any bytes",
    [reasons.TOO_MANY_DIMENSIONS]: "the number of dimensions is above the limit of {0}",
    [reasons.TOO_LONG_TO_TRACE]: "the number of symbols to trace is {0}, above the limit of {1}",
  };
}

/** Dictionaries. */
export function forDictionaries(): Sentences {
  return {
    [reasons.NOT_A_DICTIONARY]: "the dictionary is not Huffle's; make one with trainDictionary",
    [reasons.NEEDS_DICTIONARY]:
      "the data needs dictionary {0:x}, which goes in the dictionary option, or else its header is damaged",
    [reasons.NEEDS_OTHER_DICTIONARY]:
      "the data needs dictionary {0:x}, not {1:x}, or else its header is damaged",
    [reasons.LATER_DICTIONARY]: "the dictionary is in format {0}; upgrade Huffle",
    [reasons.BAD_DICTIONARY]: "the dictionary is damaged or cut short; fetch it again",
  };
}

/** Packets. */
export function forPackets(): Sentences {
  return {
    [reasons.INDEPENDENT_OF_NOTHING]:
      "independent packets need a dictionary; make one with trainDictionary",
    [reasons.ENDS_DIFFER]:
      "the sender has {0:checksum: false|checksum: true|no dictionary|checksum: false, or this is not its first packet}; give both ends the same options",
    [reasons.NEEDS_LINKED_FORMAT_3]: "{0:history|store} needs linked packets of format 3",
    [reasons.HISTORY_ABOVE_LIMIT]:
      "the sender has a history of {0} bytes, above the limit of {1}; give both ends the same options",
    [reasons.LATER_PACKET]: "the packet is in format {0}, or is not the first of its stream",
    [reasons.PACKET_TOO_SHORT]: "the packet is too short to hold a message",
    [reasons.NOT_FIRST_PACKET]: "the packet is not the first of a linked stream",
    [reasons.BAD_CHECK]:
      "the packet fails its check: it is damaged or {0:out of order, or follows a lost one|made with another dictionary}, or the two ends have different options",
    [reasons.BAD_BODY]:
      "the packet does not decode: it is damaged or out of order, or the two ends have different options",
  };
}

/** The interface of the standalone module. */
export function forStandalone(): Sentences {
  const role = "{0:an encoder|a decoder|a sender|a receiver|a trainer}";
  return {
    [reasons.NO_SUCH_HANDLE]: "the handle has been closed, or was never opened",
    [reasons.NO_SUCH_ROLE]: "there is no role {0}",
    [reasons.NOT_ALLOCATED]: "the address is not that of memory from huffle_alloc",
    [reasons.CALL_NOT_TAKEN]: `${role} does not take this call`,
    [reasons.NO_SUCH_OPTION]: `${role} has no option {1}`,
    [reasons.NO_SUCH_PACKET_FORMAT]: "format must be one of 2, 3, not {value}",
    [reasons.BOUND_OF_TOO_MUCH]: "there is no bound for {0} bytes",
    [reasons.UNDER_WAY]: "a stream is under way; finish or reset it first",
  };
}
