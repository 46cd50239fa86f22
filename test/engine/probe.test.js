// Parts of the core that no public call stops at. Each engine's module for them is compiled here.

import assert from "node:assert/strict";
import fc from "fast-check";
import { beforeAll, describe, expect, it } from "vitest";
import { MPLUS } from "../../src/contract/constants.ts";
import * as reference from "../reference/checks.ts";
import { assertClassTree } from "../sets/class-tree.js";
import { bytesOf, prose } from "../support/data.js";
import { probeOn } from "../support/probes.js";
import { symbolsOf, texts } from "../support/texts.js";
import { leavesOf } from "../support/trees.js";

describe.each(["wasm", "js"])("on %s", { tags: "sweep" }, (engine) => {
  let kernels, plain, packed;
  beforeAll(async () => {
    kernels = await probeOn(engine);
    [plain, packed] = [kernels.plainAddress(), kernels.packedAddress()];
  }, 200_000);

  describe("the heap", () => {
    const size = fc.oneof(fc.nat(200), fc.nat(20_000));
    const call = fc.tuple(
      fc.constantFrom("allocate", "allocateOnTop", "extend", "free"),
      fc.nat(),
      size,
    );

    it("keeps allocations apart and whole, and is as new once all are freed", () => {
      const memory = () => new Uint8Array(kernels.memory.buffer);
      const bottom = kernels.allocateOnTop(1);
      kernels.free(bottom);
      const property = fc.property(fc.array(call, { maxLength: 150, size: "max" }), (calls) => {
        const live = [];
        const free = ({ at, size, mark }) => {
          assert(
            memory()
              .subarray(at, at + size)
              .every((byte) => byte === mark),
          );
          kernels.free(at);
        };
        calls.forEach(([name, pick, size], mark) => {
          const chosen = live[pick % live.length];
          if (name.startsWith("allocate")) {
            const at = kernels[name](size);
            assert.equal(at % 64, 0);
            memory().fill(mark, at, at + size);
            live.push({ at, size, mark });
          } else if (chosen && name === "free") {
            free(live.splice(pick % live.length, 1)[0]);
          } else if (chosen && kernels.extend(chosen.at, chosen.size + size)) {
            memory().fill(chosen.mark, chosen.at + chosen.size, chosen.at + (chosen.size += size));
          }
        });
        live.forEach(free);
        assert.equal(kernels.heapUsed(), 0);
        assert.equal(kernels.allocateOnTop(1), bottom);
        kernels.free(bottom);
      });
      fc.assert(property);
    });

    it("refuses sizes that would wrap", () => {
      for (const size of [2 ** 31, 2 ** 32 - 1]) expect(kernels.allocate(size)).toBe(0);
    });
  });

  // An encoder and a decoder that both lost an offset's high word would agree with each other, so the
  // expected values are the reference decoder's.
  describe.each([5, 2 ** 31 + 5, 2 ** 32 + 5, 3 * 2 ** 40, 2 ** 53 - 1])(
    "at offset %d",
    (offset) => {
      const KEY = 0x1952c0de;

      it("a block has the checksum that the format gives", () => {
        const bytes = prose(20);
        new Uint8Array(kernels.memory.buffer).set(bytes, plain);
        expect(kernels.checksumAt(KEY, offset, plain, bytes.length) >>> 0).toBe(
          reference.blockChecksum(KEY, { offset, size: bytes.length }, 1, bytes),
        );
      });

      it("a mark has the check that the format gives", () => {
        expect(kernels.markCheckOf(KEY, offset)).toBe(reference.markCheck(KEY, offset));
      });
    },
  );

  // In M+ a demotion follows a promotion at once. To see each alone, give the kernels a window too
  // long to fill, and shorten it by one to demote.
  describe("the class tree", () => {
    const LONG_WINDOW = 1024;
    let model;
    beforeAll(() => {
      model = kernels.allocate(2 ** 20);
      return () => kernels.free(model);
    });

    function promote(symbol) {
      new Uint8Array(kernels.memory.buffer).set(bytesOf(symbol), plain);
      kernels.openWriter(packed, 0);
      assert.equal(kernels.setsEncode(model, plain, 1), 0);
    }

    function demoteOldest(total) {
      kernels.setsResize(model, total - 1);
      kernels.setsResize(model, LONG_WINDOW);
    }

    /** Reads the records of assembly/trace.ts. A class's `order` is its first rank. */
    function liveTree() {
      kernels.traceTree(packed, model, MPLUS);
      const words = new Uint32Array(kernels.memory.buffer, packed);
      let at = 0;
      const readNode = () => {
        const [weight, order, count, size] = words.subarray(at, (at += 4));
        if (size === 2 ** 32 - 1) return { weight, children: [readNode(), readNode()] };
        return { weight, order, count, symbols: [...words.subarray(at, (at += size))] };
      };
      const root = readNode();
      // The kernels keep no sum in the root.
      if (root.children) root.weight = root.children[0].weight + root.children[1].weight;
      return root;
    }

    function check(counted) {
      const tree = liveTree();
      assertClassTree(tree, counted);
      let rank = 0;
      for (const { order, symbols } of leavesOf(tree).sort((a, b) => b.count - a.count)) {
        assert.equal(order, rank, "the classes are adjacent ranges of one ranking");
        rank += symbols.length;
      }
      assert.equal(kernels.setsDistinct(model), rank);
    }

    it("keeps its invariants after every single promotion and demotion, down to empty", () => {
      const burst = fc.oneof({ weight: 3, arbitrary: fc.constant(0) }, fc.nat(3), fc.nat(12));
      const bursts = fc.array(burst, { minLength: 1, maxLength: 60, size: "max" });
      fc.assert(
        fc.property(texts(300), bursts, (text, demotions) => {
          kernels.setsReset(model, text.BYTES_PER_ELEMENT, false, 1, LONG_WINDOW);
          const counted = [];
          const demote = (times) => {
            for (; times > 0 && counted.length > 0; times--) {
              demoteOldest(counted.length);
              counted.shift();
              check(counted);
            }
          };
          for (const [i, symbol] of symbolsOf(text).entries()) {
            promote(text.subarray(i, i + 1));
            counted.push(symbol);
            check(counted);
            if (i % 3 === 2) demote(demotions[Math.floor(i / 3) % demotions.length]);
          }
          demote(Infinity);
        }),
      );
    });
  });
});
