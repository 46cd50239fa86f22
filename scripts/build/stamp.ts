// Skips work whose sources have not changed since it was last done.

import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "./paths.js";

function filesOf(path: string): string[] {
  if (!statSync(join(ROOT, path)).isDirectory()) return [path];
  return readdirSync(join(ROOT, path))
    .sort()
    .flatMap((name) => filesOf(join(path, name)));
}

function fingerprint(sources: string[]): string {
  const hash = createHash("sha256").update(process.env.HUFFLE_NAMES ?? "");
  for (const file of sources.flatMap(filesOf))
    hash.update(file).update(readFileSync(join(ROOT, file)));
  return hash.digest("hex");
}

/** Runs `make`, unless it has made `output` from these very `sources`, which are paths from the root. */
export async function unlessFresh(
  output: string,
  sources: string[],
  make: () => Promise<void>,
): Promise<void> {
  const stamp = `${output}.stamp`;
  const wanted = fingerprint(sources);
  if (existsSync(output) && existsSync(stamp) && readFileSync(stamp, "utf8") === wanted) return;
  for (const path of [stamp, output]) rmSync(path, { recursive: true, force: true });
  await make();
  writeFileSync(stamp, wanted);
}
