import { existsSync, readFileSync } from "node:fs";
import { expect, it } from "vitest";
import manifest from "../package.json" with { type: "json" };
import { manifestFields } from "../scripts/build/exports.ts";

it.each(Object.entries(manifestFields()))(
  "package.json has the %s of the editions",
  (field, value) => {
    // As text, since the order of conditions matters.
    expect(JSON.stringify(manifest[field], null, 1)).toBe(JSON.stringify(value, null, 1));
  },
);

it("the build writes every file that package.json names", () => {
  const files = JSON.stringify(manifest).match(/\.\/build\/dist\/[\w./-]+(?=")/g);
  expect(files.length).toBeGreaterThan(50);
  expect(files.filter((file) => !existsSync(new URL(`../${file}`, import.meta.url)))).toEqual([]);
});

it("the bindings have the version of package.json", () => {
  const read = (path) => readFileSync(new URL(`../bindings/${path}`, import.meta.url), "utf8");
  const [major, minor, patch] = manifest.version.split(".").map(Number);
  const header = read("c/include/huffle.h");
  expect(header).toContain(`HUFFLE_VERSION "${manifest.version}"`);
  expect(header).toContain(`HUFFLE_VERSION_NUMBER ${10_000 * major + 100 * minor + patch}`);
  expect(read("python/pyproject.toml")).toContain(`version = "${manifest.version}"`);
});
