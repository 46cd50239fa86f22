// `huffle -r`: from a name on the command line to the files beneath it.

import type { Stats } from "node:fs";
import { sep } from "node:path";
import { fs } from "./builtins.js";
import { blameOpen, type Failure } from "./failure.js";
import { warn } from "./print.js";
import { copiesPlainInput, type Request, STANDARD } from "./request.js";
import { hasSuffix } from "./target.js";

/** A folder usually holds both packed and plain files, and each action is for one kind. */
function concerns(path: string, request: Request): boolean {
  if (request.action === "compress" || request.action === "train") return !hasSuffix(path);
  return hasSuffix(path) || copiesPlainInput(path, request);
}

function* walk(path: string, named: boolean, request: Request): Generator<string | Failure> {
  let stats: Stats;
  let names: string[];
  try {
    stats = fs.lstatSync(path);
    // A folder is listed whole before its first file is done, so no output is taken for an input.
    names = stats.isDirectory() ? fs.readdirSync(path).sort() : [];
  } catch (error) {
    yield blameOpen(path, error);
    return;
  }

  if (stats.isDirectory()) {
    // `join` would also cancel a `..` against the name before it, which is wrong for a link.
    const prefix = path.endsWith(sep) || path.endsWith("/") ? path : path + sep;
    for (const name of names) yield* walk(prefix + name, false, request);
  } else if (named || concerns(path, request)) {
    if (stats.isSymbolicLink()) warn(`${path}: skipped, because -r follows no link`, request);
    else if (named || stats.isFile()) yield path;
    else warn(`${path}: skipped, because it is not a regular file`, request);
  }
}

/** Each input in turn. What cannot be looked into is yielded as a failure, and the rest go on. */
export function* inputsOf(request: Request): Generator<string | Failure> {
  const { files, recursive } = request;
  for (const file of files.length > 0 ? files : [STANDARD]) {
    if (recursive && file !== STANDARD) yield* walk(file, true, request);
    else yield file;
  }
}
