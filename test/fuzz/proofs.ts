// A change in the compiler's output could leave a module unchecked, and the fuzzer blind. So each is made to stray once.

import assert from "node:assert";
import { RECORD_SIZE } from "../../src/contract/records.js";
import type { Core } from "../../src/engine/core.js";
import { Host } from "../standalone/host.js";

const coreOf = (module: WebAssembly.Module): Core =>
  new WebAssembly.Instance(module).exports as unknown as Core;

/** `read` takes one byte. `buffer` is the start of a static one. */
function proveReads(core: Core, buffer: number, read: (at: number) => unknown): void {
  const record = core.openRecord(0);
  for (const at of [buffer, record, record + RECORD_SIZE - 1]) read(at);
  for (const at of [buffer - 1, record + RECORD_SIZE])
    assert.throws(() => read(at), WebAssembly.RuntimeError);
  core.closeRecord(record);
  assert.throws(() => read(record), WebAssembly.RuntimeError);
}

export function proveWalking(module: WebAssembly.Module): void {
  const core = coreOf(module);
  const walker = core.walkerAddress();
  core.startWalk(walker, false, false);
  proveReads(core, core.fieldsAddress(), (at) => core.readItem(walker, at, 1));
  assert.throws(() => core.startWalk(walker - 64, false, false), WebAssembly.RuntimeError);
}

export function proveMessages(module: WebAssembly.Module): void {
  const core = coreOf(module);
  proveReads(core, core.shortInput(), (at) => core.checkDictionary(at, 1));
}

export function proveStandalone(module: WebAssembly.Module): void {
  const host = new Host(module);
  const [encoder, at] = [host.open("encoder"), host.call("alloc", 10)];
  host.call("compress", encoder, at, 10);
  host.call("reset", encoder, 0);
  assert.throws(() => host.call("compress", encoder, at, 1000), WebAssembly.RuntimeError);
}
