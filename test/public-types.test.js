// A program written against the API keeps working. A snapshot here may gain lines, by
// `npx vitest run test/public-types.test.js --update`; a line that changes or goes is a break.

import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import ts from "typescript";
import { describe, expect, it } from "vitest";

const require = createRequire(import.meta.url);
const printer = ts.createPrinter({ removeComments: true, newLine: ts.NewLineKind.LineFeed });

/** A built file's declarations without comments or private members, in an order of their own. */
function publicTypes(name) {
  const text = readFileSync(new URL(`../build/dist/${name}`, import.meta.url), "utf8");
  const file = ts.createSourceFile(name, text, ts.ScriptTarget.Latest);
  // The sort is stable, so overloads keep their order, which matters.
  const statements = [...file.statements].sort((a, b) => nameOf(a).localeCompare(nameOf(b), "en"));
  return statements
    .map((statement) => printer.printNode(ts.EmitHint.Unspecified, statement, file) + "\n")
    .join("")
    .replace(/^ *private .*\n/gm, "")
    .replace(/^export .*/gm, (line) => line.replace(/(?<=[{,]) /g, "\n    ").replace(" }", ",\n}"));
}

const nameOf = (statement) => statement.name?.text ?? "";

it.each(["index", "node", "decode/index", "messages/index", "seek", "pool", "zarr", "websocket"])(
  "%s.d.ts declares what it did, for import and for require",
  async (name) => {
    await expect(publicTypes(`${name}.d.ts`)).toMatchFileSnapshot(`snapshots/${name}.d.ts.snap`);
    expect(publicTypes(`${name}.d.cts`).replaceAll(".cjs", ".js")).toBe(
      publicTypes(`${name}.d.ts`),
    );
  },
);

describe.each([
  ["huffle", "index"],
  ["huffle/js", "index"],
  ["huffle/node", "node"],
  ["huffle/decode", "decode/index"],
  ["huffle/messages", "messages/index"],
  ["huffle/seek", "seek"],
  ["huffle/pool", "pool"],
  ["huffle/zarr", "zarr"],
  ["huffle/websocket", "websocket"],
])("%s", (specifier, name) => {
  it("exports the values in its snapshot, and no others", async () => {
    const snapshot = readFileSync(new URL(`snapshots/${name}.d.ts.snap`, import.meta.url), "utf8");
    const lists = [...snapshot.matchAll(/^export \{([^}]+)\}/gm)];
    const declared = lists.flatMap(([, list]) => list.match(/\w+/g)).sort();
    expect(Object.keys(await import(specifier)).sort()).toEqual(declared);
    expect(Object.keys(require(specifier)).sort()).toEqual(declared);
  });
});
