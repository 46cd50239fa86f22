// Models are moved, parked and brought back without their streams noticing.

import { describe, expect, it } from "vitest";
import { ELEMENT, METHOD } from "../../src/contract/constants.ts";
import { ELEMENTS, METHOD_NAMES } from "../../src/contract/names.ts";
import { RECORD_SIZE } from "../../src/contract/records.ts";
import { ENTRIES, inFreshProcess } from "../support/child.js";
import { CORES } from "../support/cores.js";
import { bytesOf } from "../support/data.js";
import { expectSameBytes } from "../support/expect.js";
import { skewed } from "../support/texts.js";

describe.each(CORES)("a model on %s", (_, core) => {
  const memory = () => new Uint8Array(core.memory.buffer);
  const word = (at) => new Uint32Array(core.memory.buffer, at, 1);
  const result = (i) => new Float64Array(core.memory.buffer, core.resultsAddress())[i];

  /** Moves a record and its model, as a host may, and spoils what they leave behind. */
  function moved(record) {
    const [model] = word(record);
    const [size] = word(model);
    const to = core.openRecord(size);
    const [newModel] = word(to);
    memory()
      .copyWithin(to, record, record + RECORD_SIZE)
      .copyWithin(newModel, model, model + size);
    word(to)[0] = newModel;
    core.modelMoved(to, model);
    memory().fill(0xa5, model, model + size);
    core.closeRecord(record);
    return to;
  }

  function payloadsOf(method, text, betweenBlocks) {
    let encoder = core.openRecord(0);
    const settings = core.settingsOf(encoder);
    core.setOption(settings, METHOD, METHOD_NAMES.indexOf(method));
    core.setOption(settings, ELEMENT, ELEMENTS.indexOf(`u${8 * text.BYTES_PER_ELEMENT}`) + 1);
    core.resolve(settings, 0);
    const payloads = [];
    for (let at = 0; at < text.length; at += 300) {
      const block = bytesOf(text.subarray(at, at + 300));
      const to = core.placeBlock(encoder, block.length, 0);
      memory().set(block, to);
      const packing = core.encodeBlock(encoder);
      expect(packing % 2, "only the first block is fresh").toBe(Number(at === 0));
      payloads.push(memory().slice(result(0), result(0) + result(1)));
      encoder = betweenBlocks(encoder);
    }
    core.closeRecord(encoder);
    return Buffer.concat(payloads);
  }

  it.each(["auto", "blockwise", "m", "mplus", "fgk", "vitter", "context"])(
    "of %s writes the same bits wherever it is moved",
    (method) => {
      for (const text of [
        skewed(Uint8Array, 3000, 200),
        skewed(Uint16Array, 3000, 2000),
        skewed(Uint32Array, 3000, 1e6),
      ])
        expectSameBytes(
          payloadsOf(method, text, moved),
          payloadsOf(method, text, (encoder) => encoder),
        );
      expect(core.heapUsed()).toBe(0);
    },
  );
});

describe.each(ENTRIES)("streams that take turns on %s", (_, entry) => {
  /** Parking is the only thing that allocates a buffer as large as a model. */
  const PRELUDE = `
    import { Compressor, Decompressor } from "${entry}";
    import { concat, prose } from "./test/support/data.js";
    const text = prose(300_000);
    let parked = 0;
    globalThis.Uint8Array = new Proxy(Uint8Array, {
      construct(Type, args) {
        if (typeof args[0] === "number" && args[0] > 30_000) parked++;
        return new Type(...args);
      },
    });
    const send = (stream, start, size) => concat([stream.push(text.subarray(start, start + size)), stream.flush()]);
  `;

  it("are parked at first, then stay resident, and write what each would alone", () => {
    const { early, late, same } = inFreshProcess(`${PRELUDE}
      const start = (_, i) => new Compressor({ level: 1 + (i % 3) });
      const message = (i, round) => [1000 * i + 40_000 * Math.sign(round) + 90 * round, round ? 90 : 40_000];
      const streams = [];
      const sent = Array.from({ length: 9 }, () => []);
      let early;
      for (let round = 0; round < 30; round++) {
        if (round === 5) [early, parked] = [parked, 0];
        sent.forEach((parts, i) => parts.push(send((streams[i] ??= start(0, i)), ...message(i, round))));
      }
      const late = parked;
      const same = sent.every((parts, i) => {
        const alone = start(0, i);
        return parts.every((part, round) => Buffer.compare(part, send(alone, ...message(i, round))) === 0);
      });
      console.log(JSON.stringify({ early, late, same }));
    `);
    expect(early).toBeGreaterThan(0);
    expect({ late, same }).toEqual({ late: 0, same: true });
  });
});
