// Which test files Vitest loads, and in what order.

import { readdirSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { BaseSequencer } from "vitest/node";

const ROOT = fileURLToPath(new URL("../..", import.meta.url));

function scriptsIn(folder) {
  return readdirSync(ROOT + folder, { withFileTypes: true }).flatMap((entry) => {
    const path = `${folder}/${entry.name}`;
    if (entry.isDirectory()) return entry.name === "node_modules" ? [] : scriptsIn(path);
    return /\.[jt]s$/.test(path) ? [path] : [];
  });
}

/** The files that name the tag. To load any other, and skip all its tests, takes nearly a second. */
export function sweepFiles() {
  const files = scriptsIn("test").filter((path) =>
    /["']sweep["']/.test(readFileSync(ROOT + path, "utf8")),
  );
  const shared = files.find((path) => !path.endsWith(".test.js"));
  if (shared) throw new Error(`${shared} names the tag sweep, which only a test file may do`);
  return files;
}

const LONG = /test\/(corpus\/bible|frozen\/first-release|hostile\/|streams\/long)/;

/** With no earlier run to go by, Vitest starts short files last. A slow one would then leave a core idle. */
export class LongestFirst extends BaseSequencer {
  async sort(files) {
    const isLong = ({ moduleId }) => Number(LONG.test(moduleId));
    return (await super.sort(files)).sort((a, b) => isLong(b) - isLong(a));
  }
}
