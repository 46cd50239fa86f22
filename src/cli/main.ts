// The `huffle` command.

import { parse } from "./arguments.js";
import { benchFile } from "./bench.js";
import { isTerminal, STDIN } from "./channel.js";
import { compressFile, decompressFile, salvageFile, testFile } from "./convert.js";
import { withDictionary } from "./dictionary.js";
import { ClosedPipe, Failure, Misuse } from "./failure.js";
import type { Action } from "./flags.js";
import { helpLines, versionLine } from "./help.js";
import { Listing } from "./list.js";
import { print, report } from "./print.js";
import type { Request } from "./request.js";
import { heedSignals } from "./signals.js";
import { withSource, type Work } from "./source.js";
import { train } from "./train.js";
import { inputsOf } from "./walk.js";

const FAILED = 1;
const MISUSED = 2;

function complain(error: Failure | Misuse): void {
  report(error.message);
  process.exitCode = error instanceof Misuse ? MISUSED : FAILED;
}

async function perform(request: Request): Promise<void> {
  if (request.files.length === 0 && isTerminal(STDIN))
    throw new Misuse("no input; name a file or pipe data in, and see huffle --help");

  if (request.action === "train") return train(request);

  const listing = new Listing();
  const jobs: Record<Exclude<Action, "train">, Work> = {
    compress: compressFile,
    decompress: decompressFile,
    test: testFile,
    salvage: salvageFile,
    list: listing.addFile.bind(listing),
    bench: benchFile,
  };
  for (const input of inputsOf(request)) {
    try {
      if (input instanceof Failure) complain(input);
      else await withSource(input, request, jobs[request.action]);
    } catch (error) {
      if (!(error instanceof Failure)) throw error;
      complain(error);
    }
    await heedSignals();
  }
  await listing.finish();
}

async function main(args: string[]): Promise<void> {
  const request = parse(args);
  if (request === "help") await print(...helpLines());
  else if (request === "version") await print(versionLine());
  else await perform(await withDictionary(request));
}

main(process.argv.slice(2)).catch((error: unknown) => {
  if (error instanceof Failure || error instanceof Misuse) complain(error);
  else if (!(error instanceof ClosedPipe)) throw error;
});
