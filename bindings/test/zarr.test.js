// Stores that pass between zarr-python and zarrita. HUFFLE_PYTHON is an interpreter that has both
// Huffle and Zarr.

import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { afterAll, expect, it } from "vitest";
import * as zarr from "zarrita";
import { bitsOf, openArray, storeOf, wholeOf } from "../../test/support/zarr.js";

const SCRIPT = fileURLToPath(new URL("../python/tests/zarr_cases.py", import.meta.url));
const python = (...args) =>
  execFileSync(process.env.HUFFLE_PYTHON, [SCRIPT, ...args], { maxBuffer: 2 ** 28 });

const folder = mkdtempSync(join(tmpdir(), "huffle-zarr-"));
afterAll(() => rmSync(folder, { recursive: true }));

python("write", folder);
const VALUES = JSON.parse(readFileSync(join(folder, "values.json"), "utf8"));

// Where Node lacks this class, the bits of such a number will do.
globalThis.Float16Array ??= class extends Uint16Array {};

const stored = (kind, name) => storeOf(join(folder, kind, name));

it.each(Object.keys(VALUES))("zarrita reads %s", async (name) => {
  const array = await openArray(stored("full", name));
  expect((await bitsOf(array)).toString("hex")).toBe(VALUES[name]);
});

/** Fills a store that has only its metadata, and returns it. */
async function copied(name) {
  const store = stored("blank", name);
  const target = await openArray(store);
  const whole = await wholeOf(await openArray(stored("full", name)));
  if (target.shape.length === 0) await zarr.set(target, null, whole.data.get?.(0) ?? whole.data[0]);
  else if (whole.data.length > 0) await zarr.set(target, null, whole);
  return store;
}

// zarrita does not write shards.
const WRITABLE = Object.keys(VALUES).filter((name) => !name.includes("sharded"));

it("Python reads what zarrita writes", async () => {
  for (const name of WRITABLE) {
    for (const [key, bytes] of await copied(name)) {
      const path = join(folder, "copied", name, key);
      mkdirSync(dirname(path), { recursive: true });
      writeFileSync(path, bytes);
    }
  }
  const read = JSON.parse(python("read", join(folder, "copied")));
  expect(WRITABLE.filter((name) => read[name] !== VALUES[name])).toEqual([]);
});

it("both write the same chunks", async () => {
  const different = [];
  for (const name of WRITABLE) {
    const ours = await copied(name);
    for (const [key, bytes] of stored("full", name))
      if (!ours.has(key) || Buffer.compare(ours.get(key), bytes)) different.push(name + key);
  }
  expect(different).toEqual([]);
});
