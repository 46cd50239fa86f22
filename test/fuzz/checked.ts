// Builds the WebAssembly kernels so that a stray memory access traps.
//
// Every static buffer gets a fence before it: a stretch of a pattern that no kernel writes. Then
// every load, store, copy and fill is made to check first that it touches no fence, and nothing of the
// arena but the model at hand. The instructions are otherwise those of the real build.

import assert from "node:assert";
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import { compileToWasm } from "../../scripts/build/kernels.js";
import { BUILD, ROOT } from "../../scripts/build/paths.js";
import { patch, runTool } from "../../scripts/build/tools.js";
import type { Kernels } from "../../src/engine/kernels.js";

/** Its own for each process, so that several seeds can run at once. */
const FOLDER = join(BUILD, `checked-${process.pid}`);

const PATTERN = "0x7ee1_fe9c_e5a5_c3d1";
const FENCE_WORDS = 16;
const FENCE = `memory.data<u64>([${Array<string>(FENCE_WORDS).fill(PATTERN).join()}], 16)`;

/** Added to the kernels, and alone in being left unchecked. */
const GUARD = `
import { ARENA, OVERSHOOT } from "./memory";
import { Model } from "./model";

/** The model that a kernel was last given. A reset writes its header before it sets its size. */
let live: usize = 0;
const HEADER: u32 = 128;
const FENCE_SIZE: u32 = ${8 * FENCE_WORDS};

export function guardModel(model: usize): void {
  live = model;
}

/** Checks a load or a store, which is shorter than a fence, and returns its address. */
export function guardAccess(address: usize, offset: usize, size: usize): usize {
  const at = address + offset;
  const end = at + size;
  if (at < address || end < at) unreachable();
  if (at >= ARENA) {
    // Before a reset the size is stale, and may be too large to add to in 32 bits.
    const room = <u64>max(changetype<Model>(live).size, HEADER) + OVERSHOOT;
    if (at < live || <u64>(end - live) > room) unreachable();
  } else {
    if (end > __heap_base || at < 1024) unreachable();
    if (load<u64>(at & ~7) == ${PATTERN} || load<u64>((end - 1) & ~7) == ${PATTERN}) unreachable();
  }
  return address;
}

export function guardRange(at: usize, size: usize): void {
  if (size == 0) return;
  guardAccess(at, 0, size);
  if (at >= ARENA) return;
  for (let word = at & ~7; word < at + size; word += FENCE_SIZE) if (load<u64>(word) == ${PATTERN}) unreachable();
}
`;

const SUPPORT = `
 (global $held.i32 (mut i32) (i32.const 0))
 (global $held.i64 (mut i64) (i64.const 0))
 (global $held.f32 (mut f32) (f32.const 0))
 (global $held.f64 (mut f64) (f64.const 0))
 (global $held.v128 (mut v128) (v128.const i32x4 0 0 0 0))
 (func $checked.copy (param $to i32) (param $from i32) (param $size i32)
  (call $guardRange (local.get $to) (local.get $size))
  (call $guardRange (local.get $from) (local.get $size))
  (memory.copy (local.get $to) (local.get $from) (local.get $size)))
 (func $checked.fill (param $to i32) (param $byte i32) (param $size i32)
  (call $guardRange (local.get $to) (local.get $size))
  (memory.fill (local.get $to) (local.get $byte) (local.get $size)))
`;

/** Makes each of the `kernels` that takes a model say so first. */
function noteModels(source: string, kernels: Set<string>): string {
  return source.replace(/export function (\w+)\(\s*model: [^{]*\{/g, (head, name: string) =>
    kernels.has(name) ? `${head} guardModel(changetype<usize>(model));` : head,
  );
}

function copyWithFences(): void {
  const types = readFileSync(join(ROOT, "src/engine/kernels.ts"), "utf8");
  const kernels = new Set(types.match(/(?<=^ {2})\w+/gm));
  for (const name of readdirSync(join(ROOT, "assembly"), { recursive: true, encoding: "utf8" })) {
    if (!name.endsWith(".ts")) continue;
    const folder = dirname(join(FOLDER, name));
    const source = noteModels(readFileSync(join(ROOT, "assembly", name), "utf8"), kernels)
      .replaceAll("memory.data(", `<usize>0 * ${FENCE} + memory.data(`)
      .replace(/"[./]+src\//g, `"${relative(folder, ROOT)}/src/`);
    const guard = `"./${relative(folder, join(FOLDER, "guard"))}"`;
    mkdirSync(folder, { recursive: true });
    writeFileSync(
      join(FOLDER, name),
      `${source}${name === "decode.ts" ? "export { guardAccess, guardRange }" : "import { guardModel }"} from ${guard};\n`,
    );
  }
  writeFileSync(join(FOLDER, "guard.ts"), GUARD);
}

/** One line of WebAssembly text in stack form, with a check before it if it touches memory. */
function instrument(line: string): string {
  const instruction = line.trim();
  if (/^memory\.(copy|fill)$/.test(instruction)) return `call $checked.${instruction.slice(7)}`;
  const match = /^(\w+)\.(load|store)(\d*)(\S*)(?: offset=(\d+))?/.exec(instruction);
  if (!match) return line;
  const [, type = "", access, bits, variant = "", offset = "0"] = match;
  if (/lane|x/.test(variant)) throw new Error(`cannot check ${instruction}`);
  const check = `i32.const ${offset} i32.const ${Number(bits || type.slice(1)) / 8} call $guardAccess`;
  // A store's address lies under its value.
  return access === "load"
    ? `${check} ${instruction}`
    : `global.set $held.${type} ${check} global.get $held.${type} ${instruction}`;
}

/** A change in the compiler's output could leave the module unchecked, and the fuzzer blind. */
function proveChecks(module: WebAssembly.Module): void {
  const kernels = new WebAssembly.Instance(module).exports as unknown as Kernels;
  const plain = kernels.plainAddress();
  kernels.checksum(plain, 64, 0);
  assert.throws(() => kernels.checksum(plain - 1, 64, 0), WebAssembly.RuntimeError);
  assert.throws(() => kernels.checksum(kernels.arenaAddress(), 4096, 0), WebAssembly.RuntimeError);
  assert.throws(() => kernels.setRoom(plain - 8, 0), WebAssembly.RuntimeError);
}

async function compileChecked(entry: string): Promise<WebAssembly.Module> {
  const [binary, text] = [join(FOLDER, `${entry}.wasm`), join(FOLDER, `${entry}.wat`)];
  await compileToWasm(join(FOLDER, `${entry}.ts`), binary, [
    "--textFile",
    text,
    "--debug",
    "--memoryBase",
    "1024",
  ]);

  const functions = readFileSync(text, "utf8")
    .replace(/\$\S+\/guard\/(?=guard(Access|Range)\b)/g, "$$")
    .split(/^(?= \(func )/m)
    .map((part) =>
      /^ \(func \$guard(Access|Range) /.test(part)
        ? part
        : part.split("\n").map(instrument).join("\n"),
    );
  writeFileSync(text, patch(functions.join(""), "\n (memory ", `${SUPPORT} (memory `));
  const features = [
    "simd",
    "bulk-memory",
    "sign-ext",
    "nontrapping-float-to-int",
    "mutable-globals",
  ];
  await runTool("binaryen/bin/wasm-as", [
    text,
    "--debuginfo",
    "-o",
    binary,
    ...features.map((name) => `--enable-${name}`),
  ]);
  const compiled = new WebAssembly.Module(readFileSync(binary));
  proveChecks(compiled);
  return compiled;
}

/** Returns the modules of `huffle` and `huffle/decode`, for their `init({ module })`. */
export async function buildChecked(): Promise<[WebAssembly.Module, WebAssembly.Module]> {
  copyWithFences();
  try {
    return await Promise.all([compileChecked("index"), compileChecked("decode")]);
  } finally {
    rmSync(FOLDER, { recursive: true });
  }
}
