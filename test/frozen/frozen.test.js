// The promise of docs/format.md. If a test here fails, mend the decoder: never the files.

import { readdirSync } from "node:fs";
import { open } from "huffle/seek";
import { describe, expect, it } from "vitest";
import { decode, IndependentPackets, LinkedPackets } from "../reference/index.ts";
import { concat } from "../support/data.js";
import { DECODE_ENTRIES, isBasic } from "../support/decode-entries.js";
import { ENGINES } from "../support/engines.js";
import { delimited, folderOf, frozenFiles, sha256, undelimited } from "./files.js";
import { RECIPES } from "./recipes.js";

const isFrame = (name) => name.endsWith(".hfl");
const isDictionary = (name) => name.endsWith(".dict");

function frameDecoders({ method, dictionary }) {
  const withDictionary = (restore) => (frame) => restore(frame, { dictionary });
  return [
    ["reference", withDictionary(decode)],
    ...ENGINES.map(([name, { decompress }]) => [name, withDictionary(decompress)]),
    ...(isBasic(method) ? DECODE_ENTRIES : []).map(([name, { decompress }]) => [
      `huffle/decode on ${name}`,
      decompress,
    ]),
  ];
}

function packetDecoders(options) {
  const reference = new (options.independent ? IndependentPackets : LinkedPackets)(options);
  const inOrder = (restore) => (file) => delimited(undelimited(file).map(restore));
  return [
    ["reference", inOrder((packet) => reference.decode(packet))],
    ...ENGINES.map(([name, { MessageDecompressor }]) => {
      const receiver = new MessageDecompressor(options);
      return [name, inOrder((packet) => receiver.decompress(packet))];
    }),
  ];
}

describe.each([...RECIPES])("format %i", (version, recipes) => {
  const { manifest, names, read, optionsOf } = frozenFiles(version);

  it.each(names.filter((name) => !isDictionary(name)))("%s opens with every decoder", (name) => {
    const decodersFor = isFrame(name) ? frameDecoders : packetDecoders;
    for (const [decoder, restore] of decodersFor(optionsOf(name)))
      expect(sha256(restore(read(name))), decoder).toBe(manifest[name].sha256);
  });

  it.each(names.filter(isFrame))("%s gives ranges through huffle/seek", async (name) => {
    const [frame, { dictionary }] = [read(name), optionsOf(name)];
    const file = await open(frame, { dictionary });
    // The last part comes first, so that no read can go on from the one before.
    const cuts = [1, 0.7, 0.4, 0.1, 0].map((share) => Math.floor(share * file.size));
    const parts = [];
    for (let i = 1; i < cuts.length; i++) parts.unshift(await file.read(cuts[i], cuts[i - 1]));
    expect(sha256(concat(parts))).toBe(manifest[name].sha256);
  });

  it.each(names.filter(isDictionary))("%s is as it was, and other files need it", (name) => {
    expect(sha256(read(name))).toBe(manifest[name].sha256);
    expect(Object.values(manifest).map(({ options }) => options.dictionary)).toContain(name);
  });

  it("has the same files in its folder, its manifest and its recipes", () => {
    expect(readdirSync(folderOf(version)).sort()).toEqual([...names, "manifest.json"].sort());
    expect(recipes.map(([name]) => name).sort()).toEqual([...names].sort());
  });

  it("has frames of that version alone", () => {
    for (const name of names.filter(isFrame)) expect(read(name)[3] >> 4, name).toBe(version);
  });
});
