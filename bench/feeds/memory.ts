// Prints, as JSON, the bytes that each of many linked senders holds. The engine's memory never shrinks,
// so this is a process of its own, run with --expose-gc.
// Standard input has the messages, as node:v8 serializes them.

import { buffer } from "node:stream/consumers";
import { setImmediate } from "node:timers/promises";
import { deserialize } from "node:v8";
import { wasm } from "../packages.js";
import { huffleLink, MANY_ENDS } from "./speed.js";

export interface Held {
  resident: number;
  /** The heap, buffers and the engine's memory, with the room that it has not touched yet. */
  allocated: number;
}

async function held(): Promise<Held> {
  // Buffers are freed a little after the collection that finds them dead.
  for (let i = 0; i < 3; i++) {
    globalThis.gc!();
    await setImmediate();
  }
  const { rss, heapUsed, external } = process.memoryUsage();
  return { resident: rss, allocated: heapUsed + external };
}

const messages = deserialize(await buffer(process.stdin)) as Uint8Array[];
const link = huffleLink(wasm);
link.sender()(messages[0]!);
const before = await held();
const ends = Array.from({ length: MANY_ENDS }, () => link.sender());
for (const message of messages) for (const end of ends) end(message);
const after = await held();
const each = (kind: keyof Held): number => (after[kind] - before[kind]) / ends.length;
console.log(JSON.stringify({ resident: each("resident"), allocated: each("allocated") }));
