// Where a source's output goes, and whether it may.

import type { BigIntStats } from "node:fs";
import { basename } from "node:path";
import { fs } from "./builtins.js";
import { isSameFile, statsOf, STDOUT } from "./channel.js";
import { isDictionary } from "./dictionary.js";
import { blame, Failure } from "./failure.js";
import { type Request, STANDARD } from "./request.js";
import type { Source } from "./source.js";

const SUFFIX = ".hfl";

/** A file is replaced whole. A FIFO or device is written to where it is. */
export type Target =
  { readonly kind: "stdout" } | { readonly kind: "file" | "special"; readonly path: string };

export function nameOf(target: Target): string {
  return target.kind === "stdout" ? "stdout" : target.path;
}

export function alreadyExists(path: string): Failure {
  return new Failure(path, "already exists; use -f to overwrite it");
}

export function hasSuffix(path: string): boolean {
  return basename(path).slice(1).toLowerCase().endsWith(SUFFIX);
}

function pathBeside(path: string, { action, force }: Request): string {
  if (action !== "compress") {
    if (hasSuffix(path)) return path.slice(0, -SUFFIX.length);
    throw new Failure(
      path,
      `the name is not of the form NAME${SUFFIX}; name the output with -o, or use -c`,
    );
  }
  if (hasSuffix(path) && !force)
    throw new Failure(
      path,
      `already ends in ${SUFFIX}; use -d to restore it, or -f to compress it again`,
    );
  return path + SUFFIX;
}

function refuseIfSource(output: BigIntStats, { name, channel }: Source): void {
  // What is written to a terminal or socket does not come back, so one may well be both.
  if (isSameFile(output, channel.stats) && !output.isCharacterDevice() && !output.isSocket())
    throw new Failure(name, "the input cannot also be the output");
}

/** A link is followed only if the user `named` it. One that is merely in the way is replaced. */
function targetAt(path: string, named: boolean, source: Source, request: Request): Target {
  const options = { bigint: true, throwIfNoEntry: false } as const;
  const followed = named ? fs.statSync(path, options) : undefined;
  const existing = followed ?? fs.lstatSync(path, options);
  if (!existing) return { kind: "file", path };

  refuseIfSource(existing, source);
  if (isDictionary(existing, request))
    throw new Failure(path, "the dictionary cannot also be the output");
  // /dev/stdout leads to whatever the shell has opened for us, which is no file to replace.
  if (named && isSameFile(existing, statsOf(STDOUT))) return { kind: "stdout" };
  if (existing.isDirectory()) throw new Failure(path, "is a directory, not a file to write to");
  const isFile = existing.isFile() || existing.isSymbolicLink();
  if ((isFile || existing.isBlockDevice()) && !request.force) throw alreadyExists(path);
  if (!isFile) return { kind: "special", path };
  const isLink = followed && fs.lstatSync(path).isSymbolicLink();
  return { kind: "file", path: isLink ? fs.realpathSync.native(path) : path };
}

/** Changes nothing: it only decides, or refuses. */
export function targetFor(source: Source, request: Request): Target {
  const { output } = request;
  const path = output ?? (source.path && pathBeside(source.path, request));
  if (!path || output === STANDARD) {
    refuseIfSource(statsOf(STDOUT), source);
    return { kind: "stdout" };
  }
  try {
    return targetAt(path, output !== undefined, source, request);
  } catch (error) {
    throw blame(path, error);
  }
}
