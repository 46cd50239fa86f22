// Chunks in, chunks out. The public streams copy each chunk for the caller to keep. The command
// writes each before it asks for the next, so here they are views of buffers that are used again.

import { cores } from "#threads";
import { MAGIC_SIZE } from "../contract/constants.js";
import { ownDictionary } from "../copies.js";
import { GrowingOutput } from "../engine/output.js";
import { beginsLikeFrame } from "../frame/format.js";
import { NPY_PREFIX, npyHeaderSize } from "./npy.js";
import { checkOutputSize, type CompressOptions } from "../options.js";
import { Crew } from "../pool/crew.js";
import { frameParts } from "../pool/frame.js";
import { Job, SMALL_JOB } from "../pool/job.js";
import { StreamDecoder } from "../streams/decoder.js";
import { StreamEncoder } from "../streams/encoder.js";
import { withArrayHeader } from "./arrays.js";
import { checkPadding } from "./padding.js";
import { warn } from "./print.js";
import type { Request } from "./request.js";

export type Chunks = AsyncGenerator<Uint8Array>;

/** A stream that was flushed often has tiny blocks. Below this size, a copy is cheaper than a write. */
const WORTH_A_WRITE = 2 ** 15;

function* emptied(out: GrowingOutput): Generator<Uint8Array> {
  const { filled } = out;
  out.clear(Infinity);
  if (filled.length > 0) yield filled;
}

async function* onThisThread(input: Chunks, options: CompressOptions): Chunks {
  const encoder = new StreamEncoder(options);
  const out = new GrowingOutput();
  for await (const chunk of input) {
    encoder.write(encoder.accept(chunk), out);
    yield* emptied(out);
  }
  encoder.finish(out);
  yield* emptied(out);
}

function threadsFor({ threads = 1 }: Request): number {
  return threads || cores();
}

/** The workers serve one file after another. */
let crew: Crew | undefined;

async function* onThreads(input: Chunks, options: CompressOptions, request: Request): Chunks {
  crew ??= new Crew(threadsFor(request));
  const knownBefore = crew.fallback;
  const job = new Job(
    crew,
    { ...options, dictionary: ownDictionary(options) },
    Infinity,
    undefined,
  );
  for await (const { bytes } of frameParts(input, Infinity, job)) yield bytes;
  if (crew.fallback && !knownBefore) warn(crew.fallback.message, request);
}

export async function* compressed(input: Chunks, request: Request): Chunks {
  const count = threadsFor(request);
  const wanted = count > 1 ? SMALL_JOB + 1 : NPY_PREFIX;
  const head = await headOf(input, (start) => Math.max(wanted, npyHeaderSize(start)));
  const encode = count > 1 && head.length > SMALL_JOB ? onThreads : onThisThread;
  yield* encode(rejoined(head, input), withArrayHeader(request.options, head), request);
}

/** A decoder for one input. Afterwards, its `trailer` tells how much padding there was. */
export function decoderFor({ maxOutputSize, dictionary }: Request): StreamDecoder {
  return new StreamDecoder(
    { maxOutputSize, dictionary: dictionary?.bytes, trailing: "ignore" },
    "huffle",
  );
}

export async function* decompressed(input: Chunks, decoder: StreamDecoder): Chunks {
  const gathered = new GrowingOutput();
  for await (const chunk of input) {
    try {
      for (const block of decoder.decode(chunk)) {
        if (gathered.at === 0 && block.length >= WORTH_A_WRITE) yield block;
        else gathered.append(block);
        if (gathered.at >= WORTH_A_WRITE) yield* emptied(gathered);
      }
    } finally {
      // What is verified goes out now, whether the next thing is a wait for input or an error.
      yield* emptied(gathered);
    }
    checkPadding(decoder.trailer);
  }
  decoder.finish();
  checkPadding(decoder.trailer);
}

/** The first chunks of `input` as one, of at least as many bytes as `needed` makes of them. */
async function headOf(input: Chunks, needed: (head: Uint8Array) => number): Promise<Uint8Array> {
  const head = new GrowingOutput();
  while (head.at < needed(head.filled)) {
    const next = await input.next();
    if (next.done) break;
    head.append(next.value);
  }
  return head.filled;
}

async function* rejoined(head: Uint8Array, rest: Chunks): Chunks {
  try {
    yield head;
    yield* rest;
  } finally {
    await rest.return(undefined);
  }
}

async function* copied(input: Chunks, limit = Infinity): Chunks {
  let size = 0;
  for await (const chunk of input) {
    checkOutputSize((size += chunk.length), limit);
    yield chunk;
  }
}

/** Only the magic decides, so a frame that is damaged further on fails and is not passed for data. */
export async function* decompressedOrCopied(
  input: Chunks,
  decoder: StreamDecoder,
  limit: number | undefined,
): Chunks {
  const head = await headOf(input, () => MAGIC_SIZE);
  const isPacked = head.length >= MAGIC_SIZE && beginsLikeFrame(head, 0);
  const whole = rejoined(head, input);
  yield* isPacked ? decompressed(whole, decoder) : copied(whole, limit);
}
