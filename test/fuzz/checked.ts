// Builds the WebAssembly kernels so that a stray memory access traps.
//
// Every static buffer gets a fence before it: a stretch of a pattern that no kernel writes. Then
// every load, store, copy and fill is made to check first that it touches no fence, and of the heap only
// bytes that were asked for and not yet freed. The instructions are otherwise those of the real build.

import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import { WITHOUT_FRAMES } from "../../scripts/build/editions.js";
import { compileToWasm } from "../../scripts/build/kernels.js";
import { BUILD, ROOT } from "../../scripts/build/paths.js";
import { patch, runTool } from "../../scripts/build/tools.js";
import { proveMessages, proveStandalone, proveWalking } from "./proofs.js";

/** Its own for each process, so that several seeds can run at once. */
const FOLDER = join(BUILD, `checked-${process.pid}`);

const PATTERN = "0x7ee1_fe9c_e5a5_c3d1";
const FENCE_WORDS = 16;
const FENCE = `memory.data<u64>([${Array<string>(FENCE_WORDS).fill(PATTERN).join()}], 16)`;

const MOST_ALLOCATIONS = 4096;

/** Added to the kernels, and alone in being left unchecked. */
const GUARD = `
import { HEAP } from "./memory";

const FENCE_SIZE: u32 = ${8 * FENCE_WORDS};

/** The start and the end of each allocation that is live, and of some that have been freed, which are 0. */
export const LIVE: usize = memory.data(8 * ${MOST_ALLOCATIONS}, 8);

/** Checks a load or a store, which is shorter than a fence, and returns its address. */
export function guardAccess(address: usize, offset: usize, size: usize): usize {
  const at = address + offset;
  const end = at + size;
  if (at < address || end < at) unreachable();
  if (at >= HEAP) {
    // The allocator's own words end a line.
    if (size == 4 && (at & 51) == 48) return address;
    let entry = LIVE;
    while (at < load<usize>(entry) || end > load<usize>(entry, 4))
      if ((entry += 8) == LIVE + 8 * ${MOST_ALLOCATIONS}) unreachable();
    // The next search is likely to want the same one.
    if (entry > LIVE) {
      const found = load<u64>(entry);
      store<u64>(entry, load<u64>(entry - 8));
      store<u64>(entry - 8, found);
    }
  } else {
    if (end > __heap_base || at < 1024) unreachable();
    if (load<u64>(at & ~7) == ${PATTERN} || load<u64>((end - 1) & ~7) == ${PATTERN}) unreachable();
  }
  return address;
}

export function guardRange(at: usize, size: usize): void {
  if (size == 0) return;
  guardAccess(at, 0, size);
  if (at >= HEAP) return;
  for (let word = at & ~7; word < at + size; word += FENCE_SIZE) if (load<u64>(word) == ${PATTERN}) unreachable();
}
`;

/** Takes the place of the allocator, and tells the guard what it does. */
const NOTING_HEAP = `
import * as heap from "./real-heap";
import { LIVE } from "./guard";
export { heapUsed, keepSpare } from "./real-heap";

function entryOf(at: usize): usize {
  let entry = LIVE;
  while (load<usize>(entry) != at) entry += 8;
  return entry;
}

function noted(at: usize, size: u32): usize {
  if (at) store<u64>(entryOf(0), <u64>at | (<u64>(at + size) << 32));
  return at;
}

export function allocate(size: u32): usize {
  return noted(heap.allocate(size), size);
}

export function allocateOnTop(size: u32): usize {
  return noted(heap.allocateOnTop(size), size);
}

export function extend(at: usize, size: u32): bool {
  if (!heap.extend(at, size)) return false;
  store<usize>(entryOf(at), max(load<usize>(entryOf(at), 4), at + size), 4);
  return true;
}

export function free(at: usize): void {
  store<u64>(entryOf(at), 0);
  heap.free(at);
}
`;

const MODULES = {
  full: { entry: "index.ts", flags: [], prove: proveWalking },
  decode: { entry: "decode.ts", flags: [], prove: proveWalking },
  messages: { entry: "messages.ts", flags: WITHOUT_FRAMES, prove: proveMessages },
  standalone: { entry: "standalone/index.ts", flags: [], prove: proveStandalone },
};

type ModuleName = keyof typeof MODULES;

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

/** Each module has one of these files, which keep the guard from being left out. */
const IN_EVERY_MODULE = ["exports/records.ts", "standalone/index.ts"];

function copyWithFences(): void {
  for (const name of readdirSync(join(ROOT, "assembly"), { recursive: true, encoding: "utf8" })) {
    if (!name.endsWith(".ts")) continue;
    const folder = dirname(join(FOLDER, name));
    const source = readFileSync(join(ROOT, "assembly", name), "utf8")
      .replaceAll("memory.data(", `<usize>0 * ${FENCE} + memory.data(`)
      .replace(/"[./]+(src|build)\//g, `"${relative(folder, ROOT)}/$1/`);
    const guard = IN_EVERY_MODULE.includes(name)
      ? `export { guardAccess, guardRange } from "../guard";\n`
      : "";
    mkdirSync(folder, { recursive: true });
    writeFileSync(join(FOLDER, name === "heap.ts" ? "real-heap.ts" : name), source + guard);
  }
  writeFileSync(join(FOLDER, "heap.ts"), NOTING_HEAP);
  writeFileSync(join(FOLDER, "guard.ts"), GUARD);
}

/** One line of WebAssembly text in stack form, with a check before it if it touches memory. */
function instrument(line: string): string {
  const instruction = line.trim();
  if (/^memory\.(copy|fill)$/.test(instruction)) return `call $checked.${instruction.slice(7)}`;
  const match = /^(\w+)\.(load|store)(\d*)(\S*)(?: offset=(\d+))?/.exec(instruction);
  if (!match) return line;
  const [, type = "", access, bits, variant = "", offset = "0"] = match;
  // A widening load, such as load8x8_u, reads half a vector.
  const size = variant.startsWith("x") ? 8 : Number(bits || type.slice(1)) / 8;
  const check = `i32.const ${offset} i32.const ${size} call $guardAccess`;
  // The address lies under the value to store, or under the vector whose lane is loaded.
  return access === "load" && variant !== "_lane"
    ? `${check} ${instruction}`
    : `global.set $held.${type} ${check} global.get $held.${type} ${instruction}`;
}

async function compileChecked(name: ModuleName): Promise<WebAssembly.Module> {
  const { entry, flags, prove } = MODULES[name];
  const [binary, text] = [join(FOLDER, `${name}.wasm`), join(FOLDER, `${name}.wat`)];
  await compileToWasm(join(FOLDER, entry), binary, [
    ...flags,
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
  prove(compiled);
  return compiled;
}

/** Returns each module by its name. Those of the entries are for their `init({ module })`. */
export async function buildChecked(): Promise<Record<ModuleName, WebAssembly.Module>> {
  copyWithFences();
  try {
    const [full, decode, messages, standalone] = await Promise.all([
      compileChecked("full"),
      compileChecked("decode"),
      compileChecked("messages"),
      compileChecked("standalone"),
    ]);
    return { full, decode, messages, standalone };
  } finally {
    rmSync(FOLDER, { recursive: true });
  }
}
