// Writes valid inputs for bindings/c/test/fuzz.c into the folder that is named, for libFuzzer to start from.

import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import * as huffle from "huffle";
import { METHOD_NAMES } from "../../src/contract/names.js";
import { Random } from "./random.js";
import { makeFlushes, makeSample, write } from "./seeds.js";
import { Dictionaries, makeMessages, packetsOf } from "./texts.js";

const SEEDS = 1200;
const LONGEST = 2 ** 14;

/** The first byte of an input is a way in, and these flags. */
const [FRAMES, PACKETS, DICTIONARY_AND_PACKETS] = [0, 1, 2];
const [INDEPENDENT, CHECKED] = [16, 32];

const dictionaries = new Dictionaries();

function frame(random: Random): Uint8Array[] {
  const sample = makeSample(random, random.oneIn(3) ? random.pick(METHOD_NAMES) : "auto");
  return [Uint8Array.of(FRAMES), write(huffle, sample, makeFlushes(random, sample.bytes.length))];
}

function packets(random: Random): Uint8Array[] {
  const mode = dictionaries.messageOptions(random);
  const { dictionary, independent, checksum } = mode;
  const sent = packetsOf(random, new huffle.MessageCompressor(mode), makeMessages(random, 8), mode);
  const way = dictionary ? DICTIONARY_AND_PACKETS : PACKETS;
  return [
    Uint8Array.of(way | (independent ? INDEPENDENT : 0) | (checksum ? CHECKED : 0)),
    ...[...(dictionary ? [dictionary] : []), ...sent].flatMap((piece) => [
      Uint8Array.of(piece.length, piece.length >> 8),
      piece,
    ]),
  ];
}

const folder = process.argv[2]!;
mkdirSync(folder, { recursive: true });
for (let seed = 0; seed < SEEDS; seed++) {
  const input = Buffer.concat((seed % 3 ? frame : packets)(new Random(seed)));
  if (input.length <= LONGEST) writeFileSync(join(folder, `seed-${seed}`), input);
}
