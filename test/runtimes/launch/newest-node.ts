import { existsSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { namedBy } from "./find.js";

const VARIABLE = "HUFFLE_NEWEST_NODE";

/** The path of the newest Node, which test/runtimes/package.json installs on Linux only. */
export function findNewestNode(): string {
  const given = namedBy(VARIABLE);
  if (given) return given;
  const system = `${process.platform}-${process.arch}`;
  const path = fileURLToPath(new URL(`../node_modules/node-${system}/bin/node`, import.meta.url));
  if (existsSync(path)) return path;
  throw new Error(
    `test/runtimes has no Node for ${system}; install the newest release, and set ${VARIABLE} to its executable`,
  );
}
