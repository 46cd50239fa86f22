// The project that setup.js made: the installed tarball, a copy of app/, and the examples.

import { mkdirSync, mkdtempSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { inject } from "vitest";
import { runScript } from "../launch/script.ts";

export const PROJECT = inject("project");

export function inProject(path) {
  return join(PROJECT, path);
}

/** Adds a file to the project, and returns its path. Test files run at once: use a name once. */
export function addFile(name, text) {
  const path = inProject(name);
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text, { flag: "wx" });
  return path;
}

/** A new folder outside the project, from which no `node_modules` can be reached. */
export function emptyFolder() {
  return mkdtempSync(join(inject("scratch"), "elsewhere-"));
}

/** Runs a script that prints JSON, and returns the value. */
export async function reportOf(runtime, path, flags = []) {
  return JSON.parse(await runScript(runtime, path, { flags }));
}
