// The file that -D names.

import type { BigIntStats } from "node:fs";
import { MAX_DICTIONARY } from "../contract/constants.js";
import { dictionaryOf } from "../engine/dictionary.js";
import { fs } from "./builtins.js";
import { Channel, isSameFile } from "./channel.js";
import { blameOpen } from "./failure.js";
import type { Request } from "./request.js";
import { Source } from "./source.js";

/** Reads and checks the dictionary, so that a bad one is blamed, and before any input is touched. */
export async function withDictionary(request: Request): Promise<Request> {
  const { dictionaryPath: path, options } = request;
  if (path === undefined) return request;
  let channel: Channel | undefined;
  try {
    channel = await Channel.open(path, fs.constants.O_RDONLY);
    const bytes = await new Source(channel, path, request).bytes(MAX_DICTIONARY + 1);
    dictionaryOf(bytes);
    const dictionary = { bytes, stats: channel.stats };
    return { ...request, dictionary, options: { ...options, dictionary: bytes } };
  } catch (error) {
    throw blameOpen(path, error);
  } finally {
    channel?.close();
  }
}

/** Such a file is never replaced or removed: nothing written with it could be read again. */
export function isDictionary(stats: BigIntStats, { dictionary }: Request): boolean {
  return dictionary !== undefined && isSameFile(stats, dictionary.stats);
}
