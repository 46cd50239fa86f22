import { type Bytes, bytesOf, type Input } from "../bytes.js";
import { METHOD_NAMES } from "../contract/names.js";
import { elementOf } from "../elements.js";
import { copyOf } from "../engine/allocate.js";
import { init } from "../engine/index.js";
import { ExactOutput } from "../engine/output.js";
import { formatFor } from "../frame/encoder.js";
import { optionNamesOf } from "../frame/settings.js";
import type { CompressOptions } from "../options.js";
import type { Pace } from "../streams/pace.js";
import { wholeUpTo } from "../utf8.js";
import { type CallOptions, partOptions } from "./call.js";
import type { Crew } from "./crew.js";
import { frameParts } from "./frame.js";
import { Job } from "./job.js";
import { poolPace } from "./runners.js";

/** The code units of a string that are turned into UTF-8 in one go. */
const TEXT_SLICE = 2 ** 17;

/** The input's bytes, and how many they are. */
interface Sized {
  readonly chunks: Iterable<Uint8Array>;
  readonly size: number;
}

function totalOf(parts: Uint8Array[]): number {
  return parts.reduce((sum, { length }) => sum + length, 0);
}

async function ofText(text: string, pace: Pace): Promise<Sized> {
  const chunks = [];
  for (let at = 0; at < text.length;) {
    const end = at + TEXT_SLICE < text.length ? wholeUpTo(text, at + TEXT_SLICE) : text.length;
    chunks.push(bytesOf(text.slice(at, (at = end))));
    await pace(TEXT_SLICE);
  }
  return { chunks, size: totalOf(chunks) };
}

function ofBytes(bytes: Uint8Array): Sized {
  // A view of a fixed length does not grow with its buffer.
  return { chunks: [bytes.subarray(0, bytes.length)], size: bytes.length };
}

async function joined(parts: Uint8Array[], pace: Pace): Promise<Bytes> {
  const whole = new ExactOutput(totalOf(parts));
  for (const part of parts) {
    whole.append(part);
    await pace(part.length);
  }
  return whole.finish();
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
  const {
    method,
    options: { element },
  } = formatFor(options, elementOf(input));
  const names = optionNamesOf(METHOD_NAMES.indexOf(method));
  const sent = { ...Object.fromEntries(names.map((name) => [name, options[name]])), element };
  const job = new Job(crew, sent, size, signal);
  const parts = [];
  for await (const { bytes, done } of frameParts(chunks, size, job)) {
    parts.push(copyOf(bytes));
    if (done !== undefined) onProgress?.(done, size);
  }
  return joined(parts, pace);
}
