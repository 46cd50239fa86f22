// Frames built bit by bit on either side of the rules in docs/format.md. No encoder writes most.

import { compress } from "huffle";
import {
  ANCHOR,
  assemble,
  coded,
  delta,
  field,
  gamma,
  header,
  repeat,
  stored,
  stream,
  table,
  varint,
  zeros,
} from "./assemble.js";

const [U16, I16, U64] = [3, 4, 7];

const STATIC = header("static");
const A = stored([65]);
const withHeader = (...bytes) => assemble([0x89, 0x48, ...bytes]);
const oneBlock = (start, size, ...bits) => assemble(start, coded(size, stream(...bits)));
const chunk = (size, ...bytes) => assemble(STATIC, coded(size, bytes.flat()));

/** The lengths 9, 1, 2, ..., 9, where `c` makes the step from 9 to 1. */
const stepOfEight = (c) => chunk(64, table([2, c, ...repeat(2, 8)]), zeros(8));

/** A chunk of one byte, after one whose saving pays for its table. */
const afterFullChunk = (...bytes) => chunk(32_769, [1, 0], ...bytes);

/** 1,029 bytes bring `span` to 512, and leave 0 with the code 0 and the escape with the code 1. */
function afterWarmUp(size, ...bits) {
  const start = header("blockwise", { parameter: 2 * (512 - 16) });
  return assemble(start, stored(zeros(1029)), coded(size, stream(...bits), false));
}

/** 1,024 zero bytes: the first symbol from class 0, and the rest by the path to its new class. */
function namingWindow(e, element = 0) {
  const symbols = element === 0 ? field(0, 8) + "1".repeat(1023) : "0" + "1".repeat(511);
  return oneBlock(header("mplus", { element, parameter: 0 }), 1024, field(e, 8), symbols);
}

const wide = (method, size, ...bits) => oneBlock(header(method, { element: U16 }), size, ...bits);
const counted = (byte, c) => field(byte, 8) + delta(c);
const forward = (size, ...bits) => oneBlock(header("forward"), size, ...bits);
const hybrid = (size, ...bits) => oneBlock(header("hybrid"), size, ...bits);
const ALL_BYTES = zeros(256).map((_, byte) => byte);

function withBitFlipped(frame, fromEnd) {
  return frame.map((byte, at) => (at === frame.length - fromEnd ? byte ^ 1 : byte));
}

const checksummed = compress("A", { method: "static" });

/** The words of the rule that is broken, and frames that break it. */
export const REFUSED = {
  "within the bytes given": [new Uint8Array(0), assemble(STATIC).subarray(0, -1), chunk(9, 1)],
  "shortest form": [assemble([...header("mplus"), 0x81, 0])],
  "below 2^53": [assemble([...header("mplus"), ...varint(2 ** 53)])],
  "below 24": [forward(64, delta(2 ** 24)), forward(64, gamma(2 ** 24))],
  magic: [withHeader(0x47, 0x11, 0x10), Uint8Array.of(...assemble(STATIC), 0)],
  version: [withHeader(0x46, 0x01, 0x10), withHeader(0x46, 0x41, 0x10)],
  "of the frame's version": [assemble(header("context", { parameter: 0 }).with(3, 0x11))],
  "kind of checksum": [withHeader(0x46, 0x10, 0x10), withHeader(0x46, 0x13, 0x10)],
  "method must not be reserved": [withHeader(0x46, 0x11, 0xa0), withHeader(0x46, 0x21, 0xa0)],
  "element must not be reserved": [assemble(header("static", { element: 13 }))],
  "64-bit element": [7, 8, 12].map((element) => assemble(header("fgk", { element }))),
  "parameter must be in range": [
    assemble(header("context", { parameter: 2 ** 32 + 1 })),
    assemble(header("blockwise", { parameter: 2 * (2 ** 20 + 1 - 16) })),
    assemble(header("mplus", { parameter: 2 ** 20 + 1 })),
  ],
  "the one that is named": [assemble(header("context", { parameter: 1 }), A)],
  "larger than the largest": [
    assemble(header("context", { parameter: 0 }), stored(zeros(2 ** 16 + 1))),
    assemble(STATIC, stored(zeros(2 ** 16 + 1))),
    assemble(header("blockwise", { parameter: 0 }), stored(zeros(2 ** 16 + 1))),
    assemble(header("mplus", { parameter: 0 }), stored(zeros(2 ** 15 + 1))),
    ...["m", "fgk", "vitter"].map((name) => assemble(header(name), stored(zeros(2 ** 15 + 1)))),
    ...[forward, hybrid].map((make) => make(2 ** 22 + 1, delta(1), counted(0, 2 ** 22 + 1))),
  ],
  "below size": [chunk(2, 1, 65)],
  "used up": [chunk(9, 1, 65, 0)],
  "must be fresh": [
    assemble(header("m"), stored([65], false)),
    assemble(header("m"), A, ANCHOR, stored([65], false)),
  ],
  "longer than the longest": ["static", "forward", "hybrid"].map((method) =>
    assemble(header(method), A, stored([65], false)),
  ),
  "between two blocks": [
    assemble(STATIC, ANCHOR, A),
    assemble(STATIC, A, ANCHOR),
    assemble(STATIC, A, ANCHOR, ANCHOR, A),
  ],
  "offset must be right": [assemble(STATIC, A, { ...ANCHOR, offset: 2 }, A)],
  "key must be right": [assemble(STATIC, A, { ...ANCHOR, key: 0 }, A)],
  "check must be right": [withBitFlipped(assemble(STATIC, A), 1)],
  "checksum must be right": [withBitFlipped(checksummed, 5)],

  "four kinds": [chunk(9, 4, 65), chunk(9, 5, 65), afterFullChunk(4, 65)],
  "k must not be 3": [chunk(64, table([13, 0], { k: 3 }), zeros(8))],
  "past the last byte": [chunk(64, table([13, 0], { first: 255 }), zeros(8))],
  "at most 15": [stepOfEight(16)],
  "length must not be 0": [chunk(64, table([15]))],
  "must not pass 1": [chunk(64, table([13, 0, 0]), zeros(8))],
  "all 256 bytes the length 8": [afterFullChunk(table(zeros(256)), 0)],

  "piece's bits": [511, 513].map((bits) => afterWarmUp(513, field(bits, 15), "0".repeat(513))),

  "must not be empty": [assemble(header("m"), stored(ALL_BYTES), coded(2, stream("1"), false))],
  "whose count is 0": [wide("m", 4, "0", "0", "0")],
  "window must be in range": [namingWindow(4), namingWindow(13), namingWindow(19, U16)],
  "that has no leaf": ["fgk", "vitter"].map((method) => wide(method, 4, "0", "1", "0")),
  "two literals": [
    forward(16, delta(2), counted(65, 8), counted(65, 8), "0".repeat(8)),
    hybrid(16, delta(2), counted(65, 1), counted(65, 15)),
  ],
  "add up": [forward, hybrid].map((make) => make(16, delta(1), counted(65, 17))),
  "empty before the last": [forward, hybrid].map((make) => make(16, delta(1), counted(65, 15))),
  "empty after the last": [hybrid(16, delta(2), counted(65, 16), "0".repeat(15))],
};

/** Frames that only just keep the rules, and their contents. */
export const ACCEPTED = {
  "a frame without blocks": [assemble(STATIC), []],
  "an anchor between blocks": [assemble(STATIC, A, ANCHOR, A), [65, 65]],
  "a fresh block without an anchor": [assemble(header("m"), A, A), [65, 65]],
  "a 64-bit element as a note": [assemble(header("static", { element: U64 }), A), [65]],
  "a method of format 1 in a frame of format 2": [assemble(STATIC.with(3, 0x21), A), [65]],
  "the longest interval": [assemble(header("blockwise", { parameter: 2 ** 21 - 31 }), A), [65]],
  "the longest window": [assemble(header("mplus", { parameter: 2 ** 20 }), A), [65]],
  "a payload one byte below size": [chunk(3, 1, 65), [65, 65, 65]],
  "ones as padding": [wide("m", 4, "0", "1", "111111"), zeros(4)],
  "ones as a node's padding": [chunk(60, table([13, 0]), zeros(7), 0xf0), zeros(60)],
  "a run up to byte 255": [chunk(64, table([13, 0], { first: 254 }), zeros(8)), repeat(254, 64)],
  "a change of length of 15": [stepOfEight(15), repeat(1, 64)],
  "253 bytes of length 8": [
    afterFullChunk(table([1, 2, ...zeros(252), 2, 0]), 0, 0),
    [...zeros(32_768), 1],
  ],
  "a piece of 512 bytes": [afterWarmUp(513, field(512, 15), "0".repeat(513)), zeros(1029 + 513)],
  "a last piece, without its bits": [afterWarmUp(512, "0".repeat(512)), zeros(1029 + 512)],
  "an escape for a byte that has a code": [
    afterWarmUp(8, "1", field(0, 8), "0".repeat(7)),
    zeros(1029 + 8),
  ],
  "a literal that is longer than it need be": [wide("fgk", 8, "1", field(0, 16), "000"), zeros(8)],
  "the least signed literal": [
    oneBlock(header("fgk", { element: I16 }), 4, "1", field(0xffff, 16), "0"),
    [0, 0x80, 0, 0x80],
  ],
  "a window of 2^5": [namingWindow(5), zeros(1024)],
  "a window of 2^12 bytes": [namingWindow(12), zeros(1024)],
  "a window of 2^18 wider symbols": [namingWindow(18, U16), zeros(1024)],
  "a forward tree of one leaf": [forward(16, delta(1), counted(65, 16)), repeat(65, 16)],
  "a hybrid tree that empties and is refilled at one symbol": [
    hybrid(16, delta(2), counted(66, 1), counted(65, 15)),
    [66, ...repeat(65, 15)],
  ],
};
