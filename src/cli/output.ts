// Writes a source's result to its target.

import { fs } from "./builtins.js";
import { Channel, isTerminal, STDOUT } from "./channel.js";
import { blame, Failure } from "./failure.js";
import type { Request } from "./request.js";
import type { Source } from "./source.js";
import { writeStaged } from "./staged.js";
import type { Target } from "./target.js";

type Pieces = AsyncIterable<Uint8Array> | Iterable<Uint8Array>;

async function fill(
  output: Channel,
  pieces: Pieces,
  source: Source,
  request: Request,
): Promise<void> {
  const onTerminal = isTerminal(output.fd);
  const isPipe = output.stats.isFIFO() || output.stats.isSocket();
  // The screen is not ours alone if the output goes there, or to a program that may, such as a pager.
  if (onTerminal || (isPipe && request.verbosity !== "verbose")) source.progress.wanted = false;

  const textOnly = onTerminal && !request.force;
  const refusal = (): Failure =>
    new Failure(
      source.name,
      "binary data is not written to a terminal; redirect it, or use -o or -f",
    );
  if (textOnly && (request.action === "compress" || request.action === "train")) throw refusal();
  for await (const piece of pieces) {
    // A zero byte is the sign of binary data that grep and curl go by.
    if (textOnly && piece.includes(0)) throw refusal();
    await output.write(piece);
  }
}

async function openInPlace(target: Target): Promise<Channel> {
  if (target.kind === "stdout") return new Channel(STDOUT, "stdout");
  try {
    return await Channel.open(target.path, fs.constants.O_WRONLY);
  } catch (error) {
    throw blame(target.path, error);
  }
}

/** Returns the number of bytes written. */
export async function writeOutput(
  target: Target,
  pieces: Pieces,
  source: Source,
  request: Request,
): Promise<number> {
  if (target.kind === "file") {
    const { stats } = source.channel;
    const staging = {
      like: source.path && stats.isFile() ? stats : undefined,
      overwrite: Boolean(request.force),
      durable: Boolean(request.remove),
    };
    return writeStaged(target.path, staging, (output) => fill(output, pieces, source, request));
  }
  const output = await openInPlace(target);
  try {
    await fill(output, pieces, source, request);
    return output.position;
  } finally {
    output.close();
  }
}
