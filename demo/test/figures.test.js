import { compress, Compressor, salvage, trace } from "huffle";
import { describe, expect, test } from "vitest";
import { PROSE } from "../src/page/prose.ts";
import { SAMPLES } from "../src/page/samples.ts";
import { count, MARKUP, visit } from "./support/visit.js";

const { page, text, texts, shown, pick, fill } = await visit();

describe("the plot", () => {
  const sample = SAMPLES[0].make();
  const STRETCH = sample.length / 100;

  async function plotted(method) {
    await shown("#adapt-status").toMatch(/^Bits for each/);
    const column = (await texts('#numbers [scope="col"]')).indexOf(method);
    return texts(`#numbers td:nth-child(${column + 1})`);
  }

  /** From the second stretch on, since the first flush also gives the frame's header. */
  function flushed(options) {
    const compressor = new Compressor({ ...options, checksum: false });
    return Array.from({ length: 100 }, (_, i) => {
      const { length } = compressor.push(sample.slice(i * STRETCH, (i + 1) * STRETCH));
      return ((8 * (length + compressor.flush().length)) / STRETCH).toFixed(2);
    }).slice(1);
  }

  const picture = () => page.$eval("#chart canvas", (canvas) => canvas.toDataURL());

  test.each(["mplus", "vitter"])("shows what %s spends on each stretch", async (method) => {
    expect((await plotted(method)).slice(1)).toEqual(flushed({ method }));
  });

  test("draws static level, at the mean of an unflushed frame", async () => {
    const levels = [...new Set(await plotted("static"))];
    const { length } = compress(sample, { method: "static", checksum: false });
    expect(levels).toHaveLength(1);
    expect(Math.abs(levels[0] - (8 * length) / sample.length)).toBeLessThan(0.01);
  });

  test("follows the slider for the window", async () => {
    const before = await picture();
    await fill("#window", 15);
    expect(await text("#window-size")).toBe("32,768 symbols");
    expect((await plotted("mplus")).slice(1)).toEqual(flushed({ method: "mplus", window: 32768 }));
    expect(await picture()).not.toBe(before);
  });

  test("shows the methods chosen", async () => {
    await pick("line", "vitter");
    await pick("line", "fgk");
    expect((await plotted("fgk")).slice(1)).toEqual(flushed({ method: "fgk" }));
    expect(await texts('#numbers [scope="col"]')).toEqual(["Up to byte", "mplus", "fgk", "static"]);
  });

  test("gives way to a note when the input is too short", async () => {
    await fill("#text", "short");
    expect(await text("#adapt-status")).toBe("A plot needs at least 400 symbols.");
    expect(await page.$("#chart canvas")).toBeNull();
  });
});

describe("stepping", () => {
  /** Each node's labels, by the bits that lead to it. */
  function labelsOf(node, path = "") {
    if (!node) return {};
    const { children, symbols, weight } = node;
    if (children)
      return Object.assign(
        { [path]: String(weight) },
        ...children.map((child, bit) => labelsOf(child, path + bit)),
      );
    const caption = symbols.length > 1 ? `${node.count} each` : weight;
    return { [path]: `${String.fromCharCode(...symbols) || "new"}${caption}` };
  }

  const drawn = () =>
    page.$$eval(".tree", (trees) =>
      trees.map((tree) =>
        Object.fromEntries(
          [...tree.querySelectorAll("[data-path]")].map((n) => [n.dataset.path, n.textContent]),
        ),
      ),
    );

  test.each([
    { method: "m" },
    { method: "mplus", window: 4 },
    { method: "fgk" },
    { method: "vitter" },
    { method: "forward" },
    { method: "hybrid" },
  ])("the bits and trees of $method are those of its trace", async (options) => {
    const steps = trace("BANANAS", options);
    await pick("subject", options.method);
    await expect.poll(() => texts("#tape code")).toEqual(steps.map(({ bits }) => bits));
    await pick("step", 0);
    for (const [i, { tree }] of steps.entries()) {
      expect(await drawn()).toEqual([labelsOf(steps[i - 1]?.tree), labelsOf(tree)]);
      await page.keyboard.press("ArrowRight");
    }
  });

  test("a step is explained, with its path and the symbols that it moved", async () => {
    await pick("subject", "fgk");
    await shown("#tape").toContain("01111001010");
    await pick("step", 4);
    await page.click("#step-next");
    expect(await text("#step-status")).toBe("N takes 3 bits: 010 leads to its leaf. Moved: B N");
    expect(await text("#tree-before .taken")).toBe("010");
    expect(await texts("#tree-after .moved")).toEqual(["B"]);
    expect(await text("#step-total")).toBe("32 bits for 5 symbols");
  });

  test("markup stays text, and other bytes are shown in hexadecimal", async () => {
    await fill("#step-text", `${MARKUP}é`);
    await shown("#tape b").toBe(`${MARKUP.replaceAll(" ", "␣")}c3a9`);
    expect(await page.$("img")).toBeNull();
  });
});

describe("flipping a bit", () => {
  async function flipAndCheck(original, thousandths) {
    await fill("#flip-at", thousandths);
    for (const method of ["vitter", "blockwise"]) {
      const packed = compress(original, { method });
      const bit = Math.round((thousandths / 1000) * (8 * packed.length - 1));
      packed[bit >> 3] ^= 1 << (bit & 7);
      const salvaged = new TextDecoder().decode(salvage(packed).data);
      await shown(`#${method}-summary`).toContain(`Bit ${count(bit + 1)} of`);

      const runs = await page.$$eval(`#${method}-text > *`, (all) =>
        all.map((run) => [run.className, run.textContent]),
      );
      let at = 0;
      for (const [fate, run] of runs) {
        expect(run === original.slice(at, (at += run.length))).toBe(fate === "intact");
        if (fate === "shifted") expect(original).toContain(run);
      }
      expect(await text(`#${method}-text`)).toBe(salvaged.replace(/[^\P{Cc}\n\t]/gu, "·"));
    }
  }

  test.each([700, 850])("the salvaged text is shown and marked, %i‰ of the way in", (at) =>
    flipAndCheck(PROSE, at),
  );

  test("at the bit that the page opens on, blockwise recovers and vitter does not", async () => {
    await flipAndCheck(PROSE, await page.$eval("#flip-at", (slider) => slider.defaultValue));
    const { length } = await text("#vitter-text .garbled");
    expect(length).toBeGreaterThan(500);
    expect(await text("#vitter-summary")).toContain(`${length} bytes garbled`);
    expect((await text("#blockwise-text .garbled")).length).toBeLessThan(10);
  });

  test("a lost header is explained", async () => {
    await fill("#flip-at", 0);
    await shown("#vitter-summary").toMatch(/^Bit 1 of .*nothing could be salvaged$/);
    expect(await text("#vitter-text")).toBe("");
  });

  test("markup stays text", async () => {
    await fill("#flip-text", MARKUP + PROSE);
    await flipAndCheck(MARKUP + PROSE, 900);
    expect(await text("#vitter-text")).toContain(MARKUP);
    expect(await page.$("img")).toBeNull();
  });
});
