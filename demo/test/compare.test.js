import { createHash } from "node:crypto";
import { gzipSync } from "node:zlib";
import { compress, salvage } from "huffle";
import { describe, expect, test } from "vitest";
import { PROSE } from "../src/page/prose.ts";
import { SAMPLES } from "../src/page/samples.ts";
import { count, MARKUP, visit } from "./support/visit.js";

const { page, text, texts, numbers, shown, pick, fill, choose, drop, download } = await visit();

const METHODS = [
  "auto",
  "static",
  "blockwise",
  "m",
  "mplus",
  "fgk",
  "vitter",
  "forward",
  "hybrid",
  "context",
];

const sizeShown = (name) => text(`[data-name="${name}"] .size`);
const finished = () => shown("#compare-status").toMatch(/Every round trip was exact/);

async function expectSizesOf(input) {
  await finished();
  for (const method of METHODS)
    expect(await sizeShown(method), method).toBe(count(compress(input, { method }).length));
  expect(await sizeShown("auto 3")).toBe(count(compress(input, { level: 3 }).length));
}

describe("comparing", () => {
  test("a sample is measured as soon as the page opens", async () => {
    const sample = SAMPLES[0].make();
    await expectSizesOf(sample);
    // The browser's zlib and Node's may differ a little.
    expect((await numbers('[data-name="gzip"] .size'))[0] / gzipSync(sample).length).toBeCloseTo(
      1,
      1,
    );
    expect((await numbers(".speed")).filter((speed) => speed > 0)).toHaveLength(24);
    expect(await numbers(".smallest .size")).toEqual([Math.min(...(await numbers(".size")))]);
  });

  test("the signal is coded as 16-bit values", async () => {
    await pick("sample", "signal.i16");
    await expectSizesOf(SAMPLES[1].make());
  });

  test("every method takes a file read as 64-bit values", async () => {
    const values = Float64Array.from({ length: 2000 }, (_, i) => i % 50);
    await choose("#file", "values.bin", values);
    await shown("#source-status").toBe("values.bin: 16,000 bytes");
    await page.select("#element", "f64");
    await expectSizesOf(values);
  });

  test("a large file shows progress, and can be cancelled", async () => {
    // With no long repeats to match, the highest level takes seconds over it.
    await choose(
      "#file",
      "large.txt",
      createHash("shake256", { outputLength: 10e6 }).digest("hex"),
    );
    await shown("#compare-status").toBe("Measuring auto 3, 2 of 12…");
    expect(await page.$eval("#progress", (bar) => bar.value)).toBeCloseTo(1 / 12);
    await page.click("#cancel");
    expect(await text("#compare-status")).toBe("Cancelled.");
    expect(await text("#cancel")).toBe("Run again");
    expect(await texts(".size")).toHaveLength(1);
  });

  test("new text clears the results at once, and displaces work under way", async () => {
    await page.click("#cancel");
    await shown("#compare-status").toMatch(/auto 3/);
    const left = await page.$eval("#text", (field) => {
      field.value = "displaced in its turn ".repeat(100);
      field.dispatchEvent(new Event("input"));
      return document.querySelectorAll(".size, #chart canvas, #numbers td").length;
    });
    expect(left).toBe(0);
    await fill("#text", PROSE + MARKUP);
    await expectSizesOf(PROSE + MARKUP);
  });

  test("a download is the package's frame, and dropping it gives the input back", async () => {
    const packed = await download('[data-name="vitter"] button', "text.txt.hfl");
    expect(packed).toEqual(Buffer.from(compress(PROSE + MARKUP, { method: "vitter" })));
    await drop("#compare", "text.txt.hfl", packed);
    await shown("#restore-status").toMatch(/^Restored text\.txt: /);
    expect(String(await download("#restore-save", "text.txt"))).toBe(PROSE + MARKUP);
  });

  test("an empty file leaves no results, and markup in its name stays text", async () => {
    await drop("#compare", MARKUP, "");
    await shown("#source-status").toBe(`${MARKUP}: 0 bytes. There is nothing to compress.`);
    expect(await texts(".size, img, #restore-save:not([hidden])")).toEqual([]);
  });
});

describe("restoring", () => {
  test("a damaged file is called so, and what is left of it can be saved", async () => {
    const packed = compress(SAMPLES[0].make(), { method: "static" });
    packed[1000] ^= 1;
    await choose("#restore-file", "hurt.txt.hfl", packed);
    await shown("#restore-status").toMatch(/^hurt\.txt\.hfl is damaged: /);
    expect(await text("#restore-status")).toContain(`${count(200_000 - 65_536)} of the 200,000`);
    const saved = await download("#restore-save", "salvaged-hurt.txt");
    expect(saved.equals(salvage(packed).data)).toBe(true);
  });

  test.each([
    ["archive.gz", gzipSync(PROSE), "this is gzip data"],
    [`${MARKUP}.hfl`, PROSE, "this is not Huffle data"],
    ["empty.hfl", "", "the data ends before its frame does"],
  ])("%s is refused, with the reason", async (name, content, reason) => {
    await choose("#restore-file", name, content);
    await shown("#restore-status").toContain(`Cannot restore ${name}: ${reason}`);
    expect(await texts("img, #restore-save:not([hidden])")).toEqual([]);
  });
});
