import {
  CHECKSUM,
  DICTIONARY,
  ELEMENT,
  FORMAT,
  INDEX,
  INTERVAL,
  MAGIC,
  MAGIC_SIZE,
  METHOD,
  RESCALE,
  WINDOW,
} from "../contract/constants.js";
import { ELEMENTS, METHOD_NAMES } from "../contract/names.js";
import { machine } from "../engine/index.js";
import type { CompressOptions, MethodName } from "../options.js";

/** What a frame's header says. */
export interface FrameFormat {
  /** The version of the format. */
  version: number;
  method: MethodName;
  /** The options that decoding depends on. `level`, `channels` and `restart` are not recorded. */
  options: Pick<
    CompressOptions,
    "element" | "checksum" | "index" | "window" | "interval" | "rescale"
  >;
  /** The id of the dictionary that it needs, if it needs one: that dictionary's last four bytes. */
  dictionaryId?: number;
}

/** Describes the format at an address: a walker's, or an encoder's settings. */
export function describeFormat(format: number): FrameFormat {
  const optionOf = (option: number): number => machine().core.optionOf(format, option);
  const element = ELEMENTS[optionOf(ELEMENT) - 1];
  const [window, interval, dictionaryId] = [
    optionOf(WINDOW),
    optionOf(INTERVAL),
    optionOf(DICTIONARY),
  ];
  return {
    version: optionOf(FORMAT),
    method: METHOD_NAMES[optionOf(METHOD)]!,
    options: {
      ...(element && { element }),
      ...(window >= 0 && { window: window || "auto" }),
      ...(interval >= 0 && { interval, rescale: optionOf(RESCALE) > 0 }),
      checksum: optionOf(CHECKSUM) > 0,
      ...(optionOf(INDEX) > 0 && { index: true }),
    },
    ...(dictionaryId >= 0 && { dictionaryId }),
  };
}

/** The first version of the format that has a method. */
export function firstVersionOf(method: MethodName): number {
  return machine().core.firstVersionOf(METHOD_NAMES.indexOf(method));
}

/** Whether the bytes at `at` match the magic, as far as they go. */
export function beginsLikeFrame(bytes: Uint8Array, at: number): boolean {
  for (let i = 0; i < MAGIC_SIZE && at + i < bytes.length; i++)
    if (bytes[at + i] !== ((MAGIC >> (8 * i)) & 0xff)) return false;
  return true;
}
