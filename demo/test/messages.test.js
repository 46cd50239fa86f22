import { MessageCompressor } from "huffle";
import { expect, test } from "vitest";
import { through, zlibLink } from "../../bench/feeds/zlib.ts";
import { noise } from "../../test/support/data.js";
import { FEEDS } from "../src/page/feeds.ts";
import { MARKUP, visit } from "./support/visit.js";

const { page, text, texts, numbers, shown, pick, fill, choose, drop } = await visit();

const linesOf = (feed) => feed.make().trimEnd().split("\n");
const mean = (sizes) => sizes.reduce((sum, size) => sum + size) / sizes.length;

/** Of each message: its own bytes, those of node:zlib's packet, and those of Huffle's. */
async function sizesOf(lines) {
  const messages = lines.map((line) => Buffer.from(line));
  const sender = new MessageCompressor({ checksum: false });
  const deflated = await through(zlibLink.sender(), messages);
  const packets = messages.map((message) => sender.compress(message));
  return [messages, deflated, packets].map((all) => all.map(({ length }) => length));
}

/** `first` is the index of the first line that has a row. */
async function expectSizesOf(lines, first = 0) {
  const sizes = await sizesOf(lines);
  const means = await numbers("#feed-sizes .amount");
  sizes.forEach((each, i) => expect(Math.abs(means[i] - mean(each))).toBeLessThan(0.0501));
  expect(await numbers("#packets .deflate")).toEqual(sizes[1].slice(first, first + 8));
  expect(await numbers("#packets .huffle")).toEqual(sizes[2].slice(first, first + 8));
  expect(await text("#feed-verdict")).toMatch(/The round trip was exact\.$/);
}

/** The marks of each row. */
const marks = () =>
  page.$$eval("#packets bdi", (rows) =>
    rows.map((row) =>
      [...row.children].map(({ className, textContent, title }) => ({
        kind: className,
        text: textContent,
        title,
      })),
    ),
  );

test("a sample is measured as soon as the page opens, as node:zlib and the package measure it", async () => {
  await shown("#feed-status").toBe("positions.jsonl: 1,000 messages.");
  const lines = linesOf(FEEDS[0]);
  await expectSizesOf(lines, 992);
  expect(await texts("#packets bdi")).toEqual(lines.slice(992));
  const [, deflate, huffle] = (await sizesOf(lines)).map(mean);
  const fewer = (100 * (1 - huffle / deflate)).toFixed(1);
  expect(await text("#feed-verdict")).toContain(`${fewer}% fewer bytes than deflate`);
  expect(await text("#feed-limit")).toBe("");
});

test("each match copies what it says, and the bits of the marks fill the packet", async () => {
  await pick("feed", "server.log");
  await shown("#feed-status").toMatch(/^server\.log/);
  await fill("#feed-at", 300);
  expect(await text("#feed-range")).toBe("301 to 308");
  const packets = await numbers("#packets .huffle");
  let history = linesOf(FEEDS[1]).slice(0, 300).join("");
  const kinds = new Set();
  for (const [i, row] of (await marks()).entries()) {
    let bits = 0;
    for (const { kind, text, title } of row) {
      const figures = title.replaceAll(",", "").match(/\d+/g).map(Number);
      expect(figures[0]).toBe(text.length);
      const from = history.length - figures[1];
      history += text;
      if (kind === "match") expect(history.slice(from, from + text.length)).toBe(text);
      bits += figures.at(-1);
      kinds.add(kind);
    }
    // A payload ends with one more bit.
    expect(Math.ceil((bits + 1) / 8)).toBe(packets[i]);
  }
  expect(kinds).toEqual(new Set(["literal", "match"]));
});

test("pasted markup stays text, and no sample stays marked", async () => {
  const lines = [MARKUP, MARKUP, `</bdi>${MARKUP}`];
  await fill("#feed-text", lines.join("\n"));
  await shown("#feed-status").toBe("Your text: 3 messages.");
  await expectSizesOf(lines);
  expect(await texts("#packets bdi")).toEqual(lines);
  expect(await texts('img, [name="feed"]:checked')).toEqual([]);
});

test("CR LF ends a line, an empty line is a message, and what is not text is shown in hexadecimal", async () => {
  const lines = ["one", "", "", "a\xff\xe2\x82b\0\rc", "last"].map((line) =>
    Buffer.from(line, "latin1"),
  );
  const log = Buffer.from(lines.map((line) => line.toString("latin1")).join("\r\n"), "latin1");
  await drop("#messages", MARKUP, log);
  await shown("#feed-status").toBe(`${MARKUP}: 5 messages.`);
  await expectSizesOf(lines);
  const rows = ["one", "empty", "empty", String.raw`a\xff\xe2\x82b\x00\x0dc`, "last"];
  expect(await texts("#packets .content")).toEqual(rows);
  expect(await page.$eval("#feed-text", (field) => field.value)).toBe("");
});

test("a character that a match ends within is shown whole, as both", async () => {
  // The last characters share all but their last byte.
  const lines = [..."😀😁😂😃😄😅"].map((face) => `die Fähre fährt über den Fluß ${face}`);
  await fill("#feed-text", lines.join("\n"));
  await shown("#feed-status").toBe("Your text: 6 messages.");
  expect(await texts("#packets bdi")).toEqual(lines);
  expect((await marks()).at(-1).at(-1)).toEqual({
    kind: "mixed",
    text: "😅",
    title: expect.stringMatching(/^A match of .*\n1 literal: /),
  });
});

test("a message that is stored is shown so, and not as the symbols that the model learns from it", async () => {
  const line = noise(600).filter((byte) => byte !== 10);
  await drop("#messages", "noise", line);
  await shown("#feed-status").toBe("noise: 1 message.");
  // A header, the message and two bytes that call it stored.
  expect(await numbers("#packets .huffle")).toEqual([1 + line.length + 2]);
  expect((await marks())[0].map(({ kind }) => kind)).toEqual(["stored"]);
});

test("noise before text is shown as stored, and its repeat as one far match", async () => {
  const stretch = noise(9000)
    .filter((byte) => byte !== 10 && byte !== 13)
    .subarray(0, 8192);
  const line = Buffer.concat([stretch, Buffer.from("and then some text, ".repeat(300))]);
  await drop(
    "#messages",
    "mixed",
    Buffer.concat([line, Buffer.from("\n"), stretch.subarray(0, 900)]),
  );
  await shown("#feed-status").toBe("mixed: 2 messages.");
  expect((await marks()).map((row) => row.map(({ title }) => title))).toEqual([
    ["8,192 bytes stored: 65,536 bits"],
    [expect.stringMatching(/^A match of 900 bytes from 14,192 bytes back/)],
  ]);
});

test("a very long line is cut, and only its start is shown, up to a whole character", async () => {
  await choose("#feed-file", "wide.log", `${"€".repeat(50_000)}\nshort\n`);
  await shown("#feed-status").toBe(
    "wide.log: 2 messages. This page cut 1 long line to 65,536 bytes.",
  );
  await expectSizesOf([Buffer.from("€".repeat(50_000)).subarray(0, 65_536), "short"]);
  expect(await texts("#packets .content")).toEqual([
    `${"€".repeat(333)} and 64,537 bytes more`,
    "short",
  ]);
});

test.each([
  ["many lines", "tick\n".repeat(20_001), "20,000", "1,000"],
  ["many bytes", `${"tock".repeat(7500)}\n`.repeat(140), "133", "4"],
])(
  "of a log of %s only the start is measured, and the page says so",
  async (name, log, measured, opened) => {
    await choose("#feed-file", name, log);
    await shown("#feed-status").toBe(
      `${name}: only the first ${measured} messages of a longer file.`,
    );
    expect(await text("#feed-limit")).toContain(`for the first ${opened} messages`);
    expect((await numbers("#feed-sizes .amount"))[0]).toBe(log.indexOf("\n"));
    expect((await texts("#packets tr")).length).toBeLessThanOrEqual(8);
  },
);

test("an empty file leaves no results, and a drop beside the parts comes here", async () => {
  await drop("body", "empty.log", "");
  await shown("#feed-status").toBe("empty.log has no lines.");
  expect(await page.$("#feed-result[hidden]")).not.toBeNull();
});
