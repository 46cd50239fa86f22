// The actions that run a file through the codec: compress, decompress, test and salvage.

import { salvage } from "../salvage/index.js";
import { compressed, decoderFor, decompressed, decompressedOrCopied } from "./coding.js";
import { reportDamage } from "./damage.js";
import { isDictionary } from "./dictionary.js";
import { ClosedPipe, Failure } from "./failure.js";
import { writeOutput } from "./output.js";
import { warnOfPadding } from "./padding.js";
import { report, warn } from "./print.js";
import { rangeOf } from "./range.js";
import { copiesPlainInput, type Request, STANDARD } from "./request.js";
import type { Source } from "./source.js";
import { nameOf, type Target, targetFor } from "./target.js";
import { formatRatio, formatSize, formatSpeed } from "./units.js";

function summarize(source: Source, produced: number, outcome: string, request: Request): void {
  if (request.verbosity !== "verbose") return;
  const consumed = source.channel.position;
  const [size, packedSize] =
    request.action === "compress" ? [consumed, produced] : [produced, consumed];
  const sizes = `${formatSize(consumed)} -> ${formatSize(produced)}`;
  const speed = formatSpeed(size, source.progress.elapsed);
  report(
    `${source.name}: ${sizes}, ratio ${formatRatio(size, packedSize)}, ${speed} MB/s, ${outcome}`,
  );
}

function noteKept({ name }: Source, reason: string, request: Request): void {
  warn(`${name}: not removed, because ${reason}`, request);
}

/** Carries out --rm, if it was asked for and is safe. */
function removeSource(source: Source, target: Target, request: Request): void {
  if (!request.remove || !source.path) return;
  if (target.kind !== "file") noteKept(source, "the output is not known to be on disk", request);
  else if (isDictionary(source.channel.stats, request))
    noteKept(source, "it is the dictionary", request);
  else if (!source.remove(source.path)) noteKept(source, "it is not a regular file", request);
}

export async function compressFile(source: Source, request: Request): Promise<void> {
  const target = targetFor(source, request);
  const pieces = compressed(source.chunks(), request);
  const size = await writeOutput(target, pieces, source, request);
  summarize(source, size, `written to ${nameOf(target)}`, request);
  removeSource(source, target, request);
}

export async function decompressFile(source: Source, request: Request): Promise<void> {
  const target = targetFor(source, request);
  const decoder = decoderFor(request);
  const pieces = request.range
    ? rangeOf(source, request.range, request)
    : copiesPlainInput(source.path ?? STANDARD, request)
      ? decompressedOrCopied(source.chunks(), decoder, request.maxOutputSize)
      : decompressed(source.chunks(), decoder);
  const size = await writeOutput(target, pieces, source, request);
  warnOfPadding(source, decoder.trailer, request);
  summarize(source, size, `written to ${nameOf(target)}`, request);

  // A download that is under way, or a file cut short by a crash, ends in zeros too.
  if (decoder.trailer.size === 0) removeSource(source, target, request);
  else if (request.remove && source.path)
    noteKept(source, "its zeros may stand for missing frames", request);
}

export async function testFile(source: Source, request: Request): Promise<void> {
  const decoder = decoderFor(request);
  let size = 0;
  for await (const piece of decompressed(source.chunks(), decoder)) size += piece.length;
  warnOfPadding(source, decoder.trailer, request);
  summarize(source, size, "OK", request);
}

/** Damage is found by searching to and fro, so this alone holds the whole file in memory. */
export async function salvageFile(source: Source, request: Request): Promise<void> {
  const target = targetFor(source, request);
  const { data, damaged } = salvage(await source.bytes(), {
    maxOutputSize: request.maxOutputSize,
    dictionary: request.dictionary?.bytes,
  });
  await reportDamage(source.name, damaged, request);
  try {
    await writeOutput(target, [data], source, request);
  } catch (error) {
    // A reader that left early may still have been given damaged bytes.
    if (!(error instanceof ClosedPipe) || damaged.length === 0) throw error;
  }
  if (request.remove && source.path) noteKept(source, "--salvage always keeps it", request);

  if (damaged.length > 0) {
    const verified = damaged.reduce((rest, { start, end }) => rest - (end - start), data.length);
    throw new Failure(
      source.name,
      `salvaged ${data.length} bytes to ${nameOf(target)}, ${verified} of them verified; the rest of the file may be wrong or missing`,
    );
  }
  summarize(source, data.length, `all verified and written to ${nameOf(target)}`, request);
}
