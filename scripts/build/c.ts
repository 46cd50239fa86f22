// Translates the standalone module to C, for bindings/c.
//
// wasm2c writes the functions. Its own prelude is left out, since bindings/c/src/runtime has what they need, without
// a signal handler, global state or any other library.

import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { leadingTo } from "./calls.js";
import { BUILD } from "./paths.js";
import { buildStandalone } from "./standalone.js";
import { patch, runTool } from "./tools.js";

const NAME = "huffle-core";
const GROW = "wasm_rt_grow_memory";

/** Every name that other files can see starts with the library's. */
function renamed(code: string): string {
  return code
    .replace(
      /^.*(w2c_core_memory|wasm2c_core_get_func_type|wasm2c_core_free)\(.*(;|\{\n[^]*?^\})\n/gm,
      "",
    )
    .replace(/\bw2c_core_huffle_(?!\w+_0\b)|\bwasm2c_core_/g, "huffle_core_");
}

/** The functions that can lead to a grow, after which memory may lie elsewhere. */
function growers(code: string): string[] {
  const bodies = [...code.matchAll(/^\w+ (w2c_core_\w+)\(.*\{\n[^]*?^\}/gm)];
  return [...leadingTo(GROW, new Map(bodies.map(([body, name]) => [name!, body])))];
}

/** Each function keeps the memory's address and size at hand, and asks again only after a call that may change them. */
function withLocalMemory(code: string): string {
  const mayGrow = new RegExp(
    `^ +(?!u32 ret|f64 ret).*\\b(${growers(code).join("|")})\\(.*;$`,
    "gm",
  );
  return code
    .replace(
      /^(\w+ w2c_core_\w+\(w2c_core\*) (instance.*\{\n[^]*?^\})/gm,
      (_, head: string, body: string) =>
        `static ${head} restrict ${body.replace(mayGrow, "$& FIND_MEMORY;")}`,
    )
    .replace(/^(?=\w+ w2c_core_\w+\(.*;$)/gm, "static ")
    .replace(
      /(?:_default32)?\(&instance->w2c_memory, \(u64\)\((\w+)\)(?: \+ (\d+)u?)?/g,
      (_, address: string, offset = "0") => `(${address}, ${offset as string}u`,
    );
}

function translate(code: string): string {
  const functions = code
    .slice(code.search(/^static \w+ w2c_core_\w+\(/m))
    .replace(/^FUNC_TYPE_T.*\n/gm, "")
    .replace(/\bsimde_wasm_|\bv128_(?=[iuf]\d+x\d+_)/g, "");
  const body = patch(
    withLocalMemory(renamed(functions)),
    "  assert(wasm_rt_is_initialized());\n",
    "",
  );
  const pages = /wasm_rt_allocate_memory\(.*?, (\d+)/.exec(body)![1]!;
  return `#define LEAST_MEMORY (${pages}u * 65536)\n#include "${NAME}.h"\n#include "runtime/scalar.h"\n#include "runtime/vector.h"\n\n${body}`;
}

const [source, header] = ["c", "h"].map((ending) =>
  join(BUILD, "generated", `${NAME}.${ending}`),
) as [string, string];
const read = (file: string): string => readFileSync(file, "utf8");
await runTool("wabt/bin/wasm2c", [
  await buildStandalone(),
  "--module-name",
  "core",
  "--output",
  `${source}.raw.c`,
]);
for (const [file, text] of [
  [source, translate(read(`${source}.raw.c`))],
  [header, patch(renamed(read(`${source}.raw.h`)), '"wasm-rt.h"', '"runtime/memory.h"')],
] as const) {
  // A file that is written again as it was would be compiled again.
  if (!existsSync(file) || read(file) !== text) writeFileSync(file, text);
}
