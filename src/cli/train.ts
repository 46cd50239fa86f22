// `huffle train`: one dictionary from all the inputs, or from their lines. The library pulls its samples,
// and keeps a bounded spread of them, so the inputs are read synchronously as it asks.

import { CONTEXT_BLOCK } from "../contract/constants.js";
import { trainDictionary } from "../messages/train.js";
import { Advice } from "./advice.js";
import { fs } from "./builtins.js";
import { Channel, STDIN } from "./channel.js";
import { blame, blameOpen, Failure } from "./failure.js";
import { withHead } from "./head.js";
import { linesOf } from "./lines.js";
import { writeOutput } from "./output.js";
import { report, warn } from "./print.js";
import { type Request, STANDARD } from "./request.js";
import { readFlags, refuseIfFolder, Source } from "./source.js";
import { nameOf, type Target, targetFor } from "./target.js";
import { cleaned, formOf, HEAD_SIZE } from "./text.js";
import { formatSize } from "./units.js";
import { inputsOf } from "./walk.js";

/** The library takes no more of a sample than a block. */
const LONGEST_SAMPLE = CONTEXT_BLOCK;

function open(file: string, request: Request): Source {
  if (file === STANDARD) return new Source(new Channel(STDIN, "stdin"), undefined, request);
  try {
    return new Source(new Channel(fs.openSync(file, readFlags(request)), file), file, request);
  } catch (error) {
    throw blameOpen(file, error);
  }
}

/** Ranks a source by who may read it: its owner alone, also a group, or anyone. A pipe says nothing. */
function audienceOf({ path, channel: { stats } }: Source): number {
  if (!path || !stats.isFile()) return 3;
  return stats.mode & 0o004n ? 2 : stats.mode & 0o040n ? 1 : 0;
}

/** An input as one sample. It is read to its end, so that a program that is writing it can finish. */
function wholeOf(source: Source): Uint8Array {
  const chunks = source.chunksBlocking();
  const { head } = withHead(chunks, LONGEST_SAMPLE);
  while (!chunks.next().done);
  return head;
}

/** The messages of all the inputs. A failure of any ends them, since a part would train another dictionary. */
class Samples implements Iterable<Uint8Array> {
  count = 0;
  readonly advice = new Advice();
  /** A dictionary holds samples whole, so it takes the permissions of the most private source. */
  destination: { target: Target; like: Source } | undefined;
  private readonly request: Request;

  constructor(request: Request) {
    this.request = request;
  }

  *[Symbol.iterator](): Generator<Uint8Array> {
    const { request } = this;
    for (const input of inputsOf(request)) {
      if (input instanceof Failure) throw input;
      const source = open(input, request);
      try {
        yield* this.read(source);
      } catch (error) {
        throw blame(source.name, error);
      } finally {
        source.channel.close();
      }
    }
    if (this.count === 0) {
      const names = request.files.map((file) => (file === STANDARD ? "stdin" : file));
      const unit = request.whole ? "file" : "line";
      throw new Failure(names.join(", ") || "stdin", `no messages to train on; give one a ${unit}`);
    }
  }

  private *read(source: Source): Generator<Uint8Array> {
    refuseIfFolder(source.channel);
    const target = targetFor(source, this.request);
    if (!this.destination || audienceOf(source) <= audienceOf(this.destination.like))
      this.destination = { target, like: source };
    for (const message of this.request.whole ? [wholeOf(source)] : this.linesIn(source)) {
      if (message.length === 0) continue;
      this.count++;
      yield message;
    }
  }

  private linesIn(source: Source): Iterable<Uint8Array> {
    const { head, chunks } = withHead(source.chunksBlocking(), HEAD_SIZE);
    const form = formOf(head);
    this.advice.note(source.name, head, form);
    return linesOf(cleaned(chunks, form), LONGEST_SAMPLE);
  }
}

export async function train(request: Request): Promise<void> {
  const samples = new Samples(request);
  try {
    const dictionary = trainDictionary(samples, { maxSize: request.maxSize });
    const { target, like } = samples.destination!;
    const size = await writeOutput(target, [dictionary], like, request);
    for (const warning of samples.advice.warnings()) warn(warning, request);
    if (request.verbosity === "verbose")
      report(`${samples.count} messages -> ${formatSize(size)}, written to ${nameOf(target)}`);
  } catch (error) {
    throw blame(request.output ?? STANDARD, error);
  }
}
