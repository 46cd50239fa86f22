import { decoding, encoding, init } from "../borrowed.js";
import { type Bytes, bytesOf, type Input } from "../bytes.js";
import { elementOf } from "../elements.js";
import { COMMON_OPTIONS, type CompressOptions } from "../options.js";
import type { Pace } from "../streams/pace.js";
import { wholeUpTo } from "../utf8.js";
import { type CallOptions, partOptions } from "./call.js";
import type { Crew } from "./crew.js";
import { writeFrame } from "./frame.js";
import { Job, PIECE } from "./job.js";
import { poolPace } from "./runners.js";

/** The code units of a string that are turned into UTF-8 in one go. */
const TEXT_SLICE = 2 ** 17;

/** The input's bytes, and how many they are. */
interface Sized {
  readonly chunks: Iterable<Uint8Array>;
  readonly size: number;
}

async function ofText(text: string, pace: Pace): Promise<Sized> {
  const chunks = [];
  for (let at = 0; at < text.length;) {
    const end = at + TEXT_SLICE < text.length ? wholeUpTo(text, at + TEXT_SLICE) : text.length;
    chunks.push(bytesOf(text.slice(at, (at = end))));
    await pace(TEXT_SLICE);
  }
  return { chunks, size: chunks.reduce((sum, chunk) => sum + chunk.length, 0) };
}

function ofBytes(bytes: Uint8Array): Sized {
  // A view of a fixed length does not grow with its buffer.
  return { chunks: [bytes.subarray(0, bytes.length)], size: bytes.length };
}

async function copyInSlices(bytes: Uint8Array, pace: Pace): Promise<Bytes> {
  const copy = decoding.allocate(bytes.length);
  for (let at = 0; at < bytes.length; at += PIECE) {
    copy.set(bytes.subarray(at, at + PIECE), at);
    await pace(PIECE);
  }
  return copy;
}

export async function compress(
  crew: Crew,
  input: Input,
  given: CompressOptions & CallOptions,
): Promise<Bytes> {
  const [{ signal, onProgress }, options] = partOptions(given);
  const pace = poolPace(signal);
  const { chunks, size } =
    typeof input === "string" ? await ofText(input, pace) : ofBytes(bytesOf(input));
  await init();
  const settings = encoding.settingsFor(options, elementOf(input));

  const names = [...COMMON_OPTIONS, ...settings.method.options];
  const sent = Object.fromEntries(names.map((name) => [name, options[name]]));
  const job = new Job(crew, { ...sent, element: settings.element }, size, signal);
  const out = new encoding.GrowingOutput();
  out.reserve(encoding.frameBound(size, settings));
  for await (const done of writeFrame(chunks, size, settings, job, out)) onProgress?.(done, size);
  return copyInSlices(out.filled, pace);
}
