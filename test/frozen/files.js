// Reads the frozen files, which recipes.js describes.

import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { Reader } from "../reference/bits.ts";
import { varint } from "../support/assemble.js";
import { concat } from "../support/data.js";

export const folderOf = (version) => new URL(`format-${version}/`, import.meta.url);

const readFrozen = (version, name) =>
  new Uint8Array(readFileSync(new URL(name, folderOf(version))));

export const sha256 = (bytes) => createHash("sha256").update(bytes).digest("hex");

/** The options, with a dictionary's bytes in the place of its name. */
export function resolved(version, { dictionary, ...options }) {
  return dictionary ? { ...options, dictionary: readFrozen(version, dictionary) } : options;
}

export function frozenFiles(version) {
  const manifest = JSON.parse(readFileSync(new URL("manifest.json", folderOf(version))));
  return {
    manifest,
    names: Object.keys(manifest),
    read: (name) => readFrozen(version, name),
    optionsOf: (name) => resolved(version, manifest[name].options),
  };
}

/** Each part after its length. */
export function delimited(parts) {
  return concat(parts.flatMap((part) => [Uint8Array.from(varint(part.length)), part]));
}

export function undelimited(bytes) {
  const input = new Reader(bytes);
  const parts = [];
  while (!input.atEnd) parts.push(input.bytes(input.varint()));
  return parts;
}
