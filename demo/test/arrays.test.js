import { compress, inspect } from "huffle";
import { expect, test } from "vitest";
import { noise } from "../../test/support/data.js";
import { npyHeader, npyText } from "../../test/support/npy.js";
import { COLUMNS, generate } from "../../test/support/predictable.js";
import { GRIDS } from "../src/page/grids.ts";
import { count, MARKUP, visit } from "./support/visit.js";

const { page, text, texts, numbers, shown, pick, choose, drop } = await visit();

const npy = (descr, shape, values = new Uint8Array()) =>
  Buffer.concat([npyHeader(npyText(descr, shape)), new Uint8Array(values.buffer)]);

/** What each step is said to save, by its name. */
async function savings() {
  const [names, saved] = [await texts("#savings b"), await numbers("#savings .change")];
  return Object.fromEntries(saved.map((bytes, i) => [names[i + 1], bytes]));
}

const total = async () => Object.values(await savings()).reduce((sum, bytes) => sum + bytes);

async function expectFrameOf(values, options) {
  const { length } = compress(values, options);
  const [plain, , huffle] = await numbers("#grid-sizes .amount");
  expect([plain, huffle]).toEqual([values.byteLength, length]);
  expect(await total()).toBe(values.byteLength - length);
  expect(await numbers("#savings .ours .amount")).toEqual([length]);
  expect(await text("#grid-verdict")).toMatch(/The round trip was exact\.$/);
  expect(await text("#grid-limit")).toBe("");
}

/** Made by the browser, from RGBA. */
async function png(rgba, width) {
  const address = await page.evaluate(
    (rgba, width) => {
      const image = new ImageData(Uint8ClampedArray.from(rgba), width);
      const canvas = Object.assign(document.createElement("canvas"), {
        width,
        height: image.height,
      });
      canvas.getContext("2d").putImageData(image, 0, 0);
      return canvas.toDataURL();
    },
    rgba,
    width,
  );
  return Buffer.from(address.split(",")[1], "base64");
}

test.each([
  ["hills", "Subtract another channel"],
  ["temperatures", "Turn floats into integers"],
  ["timestamps", "Divide by a common factor"],
  ["note", "Follow the slope"],
])("the savings of the sample %s add up to the package's frame", async (name, step) => {
  if (name !== GRIDS[0].name) await pick("grid", name);
  await shown("#grid-status").toMatch(new RegExp(`^${name}: `));
  const { bytes, element, shape } = GRIDS.find((sample) => sample.name === name).make();
  await expectFrameOf(bytes, shape.length > 1 ? { element, shape } : { element });
  expect((await savings())[step]).toBeGreaterThan(0);
});

test("level 2 shows its prediction, and the savings still add up", async () => {
  const [element, shape] = ["i16", [100, COLUMNS]];
  const bytes = generate({ source: "surface", element, count: 100 * COLUMNS });
  await choose("#grid-file", "waves.npy", npy("<i2", `(${shape.join(", ")})`, bytes));
  await shown("#grid-status").toMatch(/^waves\.npy: /);
  await pick("level", 2);
  await shown("#savings").toContain("Predict from the neighbours");
  await expectFrameOf(bytes, { element, shape, level: 2 });
  await pick("level", 1);
  await shown("#savings").not.toContain("Predict from the neighbours");
});

test("a saving goes to the step that makes it", async () => {
  // Each column starts anywhere and climbs by 0 to 3, so only the row above tells anything: 14 bits of 16.
  const [rows, columns] = [128, 512];
  const values = new Uint16Array(noise(2 * rows * columns).buffer);
  for (let i = columns; i < values.length; i++) values[i] = values[i - columns] + (values[i] % 4);
  await choose("#grid-file", "columns.npy", npy("<u2", `(${rows}, ${columns})`, values));
  await shown("#grid-status").toBe("columns.npy: an array of 128 × 512 u16.");
  await expectFrameOf(values, { shape: [rows, columns] });
  const share = (await savings())["Subtract the row above"] / values.byteLength;
  expect(share).toBeGreaterThan(12 / 16);
  expect(share).toBeLessThan(14 / 16);
});

test("blocks that are stored, only Huffman-coded or matched are each counted as that", async () => {
  const block = 2 ** 17;
  const values = noise(3 * block);
  // A byte of the second block is the lesser of two out of 16 scattered values.
  for (let i = block; i < 2 * block; i++)
    values[i] = values[Math.min(values[i] >> 4, values[i] % 16)];
  for (let i = 2 * block + 999; i < values.length; i++) values[i] = values[i - 999];
  await choose("#grid-file", "mixed.npy", npy("|u1", `(${values.length},)`, values));
  await shown("#grid-status").toMatch(/^mixed\.npy: /);
  await expectFrameOf(values, { element: "u8" });
  expect(Object.keys(await savings())).toEqual([
    "Huffman coding alone",
    "Copy repeats",
    "Add headers and checksums",
  ]);
  expect((await text("#savings")).match(/\d of 3 blocks/g)).toEqual([
    "2 of 3 blocks",
    "1 of 3 blocks",
  ]);
});

test("of a large array only some runs are explained, and the page says so", async () => {
  const values = Float64Array.from(
    { length: 2 ** 19 },
    (_, i) => Math.round(50 * Math.sin(i / 40) + i / 99) / 10,
  );
  await choose("#grid-file", "large.npy", npy("<f8", `(${values.length},)`, values));
  await shown("#grid-status").toMatch(/^large\.npy: /);
  const frame = compress(values);
  expect((await numbers("#grid-sizes .amount"))[2]).toBe(frame.length);
  expect(await text("#grid-limit")).toContain(`only ${count(2 ** 21)} bytes`);
  // The second and the fourth of four runs, each with the anchor before it.
  const ends = inspect(frame)[0].blocks.map(({ position, packedSize }) => position + packedSize);
  expect(2 ** 21 - (await total())).toBe(ends[15] - ends[7] + frame.length - ends[23]);
});

test.each([
  ["RGB", 3, (x, y) => [4 * x, 5 * y, x + y, 255]],
  ["grey", 1, (x, y) => [x * y, x * y, x * y, 255].map((value) => value % 256)],
  ["RGBA", 4, (x, y) => (x < y ? [0, 0, 0, 0] : [x, y, 7, 255])],
])("a picture in %s is coded as its pixels, with its shape", async (kind, channels, colour) => {
  const pixels = Array.from({ length: 60 * 40 }, (_, i) => colour(i % 60, Math.floor(i / 60)));
  const file = await png(pixels.flat(), 60);
  await drop("#arrays", MARKUP + kind, file);
  await shown("#grid-status").toBe(`${MARKUP}${kind}: 60 × 40 pixels, ${kind}.`);
  const values = Uint8Array.from(pixels.flatMap((pixel) => pixel.slice(0, channels)));
  await expectFrameOf(values, { element: "u8", shape: [40, 60, channels] });
  expect((await numbers("#grid-sizes .amount"))[3]).toBe(file.length);
  const preview = await page.$eval("#grid-preview", (canvas) => [
    ...canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height).data,
  ]);
  expect(preview).toEqual(pixels.flat());
  expect(await texts("img")).toEqual([]);
});

test("a .npy file that is dropped on the messages comes here", async () => {
  await drop("#messages", "one.npy", npy("<f8", "()", Float64Array.of(0.5)));
  await shown("#grid-status").toBe("one.npy: an array of 1 f64.");
  await expectFrameOf(Float64Array.of(0.5));
});

test.each([
  ["notes.txt", "some text", "it is not a picture or a .npy file that this page can decode"],
  ["cut.png", Buffer.from("\x89PNG\r\n\x1a\n\0\0\0\rIHDR", "latin1"), "it is not a picture"],
  ["nothing.npy", "", "it is not a picture"],
  ["head.npy", npy("<f4", "(9,)").subarray(0, 30), "it ends within its .npy header"],
  ["short.npy", npy("<f4", "(9,)", new Float32Array(8)), "it ends before its array does"],
  ["empty.npy", npy("<f4", "(3, 0)"), "its array is empty"],
  ["big-endian.npy", npy(">f4", "(1,)", new Float32Array(1)), "its .npy header does not describe"],
  ["strings.npy", npy("<U1", "(1,)", new Uint32Array(1)), "its .npy header does not describe"],
])("%s is refused, with the reason", async (name, content, reason) => {
  await drop("#arrays", name, content);
  await shown("#grid-status.bad").toContain(`Cannot read ${name}: ${reason}`);
  expect(await texts("#grid-result:not([hidden]), #grid-preview:not([hidden])")).toEqual([]);
});
