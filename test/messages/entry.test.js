// `huffle/messages`, on both engines.

import { readFileSync } from "node:fs";
import * as huffle from "huffle";
import * as small from "huffle/messages";
import { describe, expect, it } from "vitest";
import { noise, prose } from "../support/data.js";
import { expectSameBytes } from "../support/expect.js";
import { startWithoutWasm } from "../support/without-wasm.ts";
import { readings } from "./feeds.js";

const dictionary = huffle.trainDictionary(readings(200));
const MESSAGES = [
  ...readings(300, 2),
  prose(70_000),
  noise(3000),
  new Uint8Array(0),
  ...readings(5),
];

function failureOf(action) {
  try {
    action();
  } catch ({ code, message }) {
    return { code, message };
  }
  return expect.fail("no error");
}

describe.each([
  ["wasm", small],
  ["js", await startWithoutWasm("messages/browser.js")],
])("on %s", (name, entry) => {
  it("runs on that engine", () => {
    expect(entry.engine()).toBe(name);
  });

  it.each([
    ["linked", {}],
    ["linked from a dictionary", { dictionary, checksum: false }],
    ["independent", { dictionary, independent: true }],
  ])("writes the packets of huffle, and reads them: %s", (_, options) => {
    const [sender, fullSender] = [entry, huffle].map(
      ({ MessageCompressor }) => new MessageCompressor(options),
    );
    const receiver = new entry.MessageDecompressor(options);
    for (const message of MESSAGES) {
      const packet = sender.compress(message);
      expectSameBytes(packet, fullSender.compress(message));
      expectSameBytes(receiver.decompress(packet), message);
    }
  });

  it("fails as huffle does, in the same words", () => {
    const first = (options) => new huffle.MessageCompressor(options).compress(MESSAGES[0]);
    for (const [options, packet] of [
      [{}, first({ dictionary })],
      [{}, first({ checksum: false })],
      [{}, first().subarray(1)],
      [{}, new Uint8Array(0)],
      [{ maxOutputSize: 3 }, first()],
      [{ maxOutputSize: -1 }, first()],
      [{ independent: true }, first()],
      [{ dictionary: dictionary.subarray(0, -1) }, first()],
    ]) {
      const receive = (module) =>
        failureOf(() => new module.MessageDecompressor(options).decompress(packet));
      expect(receive(entry)).toEqual(receive(huffle));
      expect(receive(entry).message).not.toMatch(/[{}]|undefined/);
    }
  });
});

it("holds nothing of frames", () => {
  const binary = readFileSync(new URL("../../build/dist/messages/messages.wasm", import.meta.url));
  const names = WebAssembly.Module.exports(new WebAssembly.Module(binary)).map(({ name }) => name);
  expect(names).toContain("codeMessage");
  expect(names.filter((name) => /Block|Frame|Item|Walk|Option/.test(name))).toEqual([]);
});
