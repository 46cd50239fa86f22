// `huffle -d --range`: a file is read where the range lies, and a pipe up to the range's end.

import { checkOutputSize } from "../options.js";
import type { Range } from "../salvage/index.js";
import { open } from "../seek/index.js";
import { pastTheEnd } from "../seek/ranges.js";
import { fs } from "./builtins.js";
import { type Chunks, decoderFor, decompressed } from "./coding.js";
import type { Request } from "./request.js";
import { heedSignals } from "./signals.js";
import type { Source } from "./source.js";

/** Each read goes on where the last one stopped, so a range of any size takes this much memory. */
const READ_SIZE = 2 ** 22;

async function* ofFile({ channel }: Source, { start, end }: Range, request: Request): Chunks {
  async function read(position: number, length: number): Promise<Uint8Array> {
    const bytes = new Uint8Array(length);
    const count = fs.readSync(channel.fd, bytes, 0, length, position);
    channel.position += count;
    await heedSignals();
    return bytes.subarray(0, count);
  }
  const file = await open(
    { size: Number(channel.stats.size), read },
    { dictionary: request.dictionary?.bytes },
  );
  if (start > file.size) throw pastTheEnd(start, file.size);
  end = Math.min(end, file.size);
  checkOutputSize(end - start, request.maxOutputSize ?? Infinity);
  for (let at = start; at < end; at += READ_SIZE)
    yield await file.read(at, Math.min(at + READ_SIZE, end));
}

async function* ofStream(source: Source, { start, end }: Range, request: Request): Chunks {
  let offset = 0;
  // The limit is on the range, and not on what has to be passed to reach it.
  const decoder = decoderFor({ ...request, maxOutputSize: Infinity });
  for await (const piece of decompressed(source.chunks(), decoder)) {
    checkOutputSize(
      Math.min(offset + piece.length, end) - start,
      request.maxOutputSize ?? Infinity,
    );
    yield piece.subarray(Math.max(start - offset, 0), end - offset);
    if ((offset += piece.length) >= end) return;
  }
  if (start > offset) throw pastTheEnd(start, offset);
}

export function rangeOf(source: Source, range: Range, request: Request): Chunks {
  // Standard input may be a file of which another program has read a part.
  const canSeek = source.path !== undefined && source.channel.stats.isFile();
  return (canSeek ? ofFile : ofStream)(source, range, request);
}
