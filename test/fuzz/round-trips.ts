// `npm run roundtrips -- [--count N] [--seed S]`: compresses generated arrays and streams of messages,
// in JavaScript, the standalone module, WebSockets and Zarr, and compares what comes back bit for bit.

import { parseArgs } from "node:util";
import * as wasm from "huffle";
import * as js from "huffle/js";
import { Host } from "../standalone/host.js";
import { Coverage } from "./coverage.js";
import { expectSame } from "./outcome.js";
import { Random } from "./random.js";
import { arraySample, chunksOf, makeFlushes, write } from "./seeds.js";
import { framesOf, heardIn, makeChat } from "./sockets.js";
import { makeStored } from "./stores.js";
import { Dictionaries, makeMessages, packetsOf } from "./texts.js";
import { startWatchdog } from "./watchdog.js";

/** Both engines decode every case. The JavaScript engine is slow, and encodes one in so many too. */
const TWIN_PERIOD = 16;

/** One case in so many goes through the standalone module too. */
const STANDALONE_PERIOD = 4;

/** The reference decoder is slower still. Once it has met every step, it reads one short array in so many. */
const SAMPLE_PERIOD = 50;
const SHORT_ARRAY = 4000;

/** A run of this many must reach every step. */
const THOROUGH = 5000;

const { values } = parseArgs({
  options: { count: { type: "string", default: "100000" }, seed: { type: "string", default: "1" } },
});

const random = new Random(Number(values.seed));
const coverage = new Coverage();
const dictionaries = new Dictionaries();
const standalone = new Host();
const totals = { arrays: 0, streams: 0, messages: 0, sockets: 0, stores: 0, bytes: 0 };

function encode<T>(action: (huffle: typeof wasm) => T): T {
  const packed = action(wasm);
  if (random.oneIn(TWIN_PERIOD))
    expectSame(action(js), packed, "the engines write different bytes");
  return packed;
}

function tripArray(): void {
  const sample = arraySample(random);
  const { bytes, options } = sample;
  options.checksum = random.oneIn(2);
  if (random.oneIn(8)) options.restart = 500 + random.below(bytes.length);
  if (random.oneIn(16)) options.format = 1;
  const flushes = makeFlushes(random, bytes.length);
  const frame = encode((huffle) =>
    flushes.length > 1 ? write(huffle, sample, flushes) : huffle.compress(bytes, options),
  );
  for (const { decompress } of [wasm, js]) expectSame(decompress(frame), bytes, "an array differs");
  if (random.oneIn(STANDALONE_PERIOD)) {
    const [encoder, decoder] = [standalone.open("encoder", options), standalone.open("decoder")];
    const streamed = standalone.stream(encoder, chunksOf(random, bytes));
    if (flushes.length <= 1)
      expectSame(streamed, frame, "the standalone module writes other bytes");
    expectSame(standalone.stream(decoder, chunksOf(random, streamed)), bytes, "an array differs");
    for (const handle of [encoder, decoder]) standalone.call("close", handle);
  }
  const isSampled = random.oneIn(SAMPLE_PERIOD) || coverage.missed.length > 0;
  if (isSampled && bytes.length < SHORT_ARRAY) coverage.add(frame);
  totals.arrays++;
  totals.bytes += bytes.length;
}

function tripMessages(): void {
  const options = dictionaries.messageOptions(random);
  const messages = makeMessages(random, random.oneIn(200) ? 2000 : 16);
  const seed = random.below(2 ** 32);
  const packets = encode(({ MessageCompressor }) =>
    packetsOf(new Random(seed), new MessageCompressor(options), messages, options),
  );
  // Independent packets may arrive in any order.
  if (options.independent) for (const list of [messages, packets]) list.reverse();
  for (const { MessageDecompressor } of [wasm, js]) {
    const receiver = new MessageDecompressor(options);
    packets.forEach((packet, i) =>
      expectSame(receiver.decompress(packet), messages[i], "a message differs"),
    );
  }
  if (random.oneIn(STANDALONE_PERIOD)) {
    const inputs = standalone.run({ role: "sender", options, inputs: messages }) as Uint8Array[];
    expectSame(
      standalone.run({ role: "receiver", options, inputs }),
      messages,
      "a message differs",
    );
  }
  totals.streams++;
  totals.messages += messages.length;
  for (const { length } of messages) totals.bytes += length;
}

function tripSocket(): void {
  const [options, messages] = [dictionaries.messageOptions(random), makeChat(random)];
  expectSame(heardIn(framesOf(random, messages, options), options), { messages }, "a chat differs");
  totals.sockets++;
}

async function tripStore(): Promise<void> {
  const stored = await makeStored(random);
  expectSame(await stored.read(stored.chunk), stored.bytes, "a Zarr array differs");
  totals.stores++;
}

const count = Number(values.count);
const watch = startWatchdog();
const started = performance.now();
for (let i = 0; i < count; i++) {
  watch(i);
  try {
    if (random.oneIn(10)) await random.pick([tripSocket, tripStore])();
    else if (random.oneIn(4)) tripMessages();
    else tripArray();
  } catch (cause) {
    throw new Error(`case ${i} of seed ${values.seed} fails`, { cause });
  }
}

const rate = Math.round((1000 * count) / (performance.now() - started));
console.table(totals);
console.log(String(coverage));
console.log(`${count} round trips, ${rate} a second, all exact`);
if (count >= THOROUGH && coverage.missed.length > 0)
  throw new Error(`no array had ${coverage.missed.join(", ")}`);
