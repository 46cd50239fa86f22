// A process of its own, with `gc`: what a crowd of young senders takes, and what is left when it has gone.

import { readFileSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { deserialize } from "node:v8";
import { createDeflateRaw } from "node:zlib";
import { wasm } from "../packages.js";

/** The rise in resident bytes. */
export interface Crowd {
  atPeak: number;
  afterwards: number;
}

type Send = (message: Uint8Array) => unknown;

const MAKERS: Record<string, () => Send> = {
  huffle() {
    const sender = new wasm.MessageCompressor();
    return (message) => sender.compress(message);
  },
  zlib() {
    const stream = createDeflateRaw().resume();
    return (message) =>
      new Promise<void>((done) => stream.write(message, () => stream.flush(done)));
  },
};

async function settled(): Promise<number> {
  for (let i = 0; i < 4; i++) {
    gc!();
    await sleep(300);
  }
  return process.memoryUsage.rss();
}

async function peakOf(count: number, make: () => Send, messages: Uint8Array[]): Promise<number> {
  const senders = Array.from({ length: count }, make);
  for (const message of messages) await Promise.all(senders.map((send) => send(message)));
  return process.memoryUsage.rss();
}

const [make, count] = [MAKERS[process.argv[2]!]!, Number(process.argv[3])];
const messages = deserialize(readFileSync(0)) as Uint8Array[];
await peakOf(1, make, messages);
const before = await settled();
const atPeak = (await peakOf(count, make, messages)) - before;
console.log(JSON.stringify({ atPeak, afterwards: (await settled()) - before } satisfies Crowd));
