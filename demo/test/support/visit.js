// What a visitor can do to the page, and read from it.

import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, afterEach, expect, inject } from "vitest";
import { launchBrowser } from "../../../test/runtimes/launch/browser.ts";

/** Would make an element, if it were ever taken for markup. It is also a valid file name. */
export const MARKUP = "<img src=x onerror=alert(1)>";

export const count = (number) => number.toLocaleString("en-US");

/** The number that a cell starts with. */
const numberIn = (cell) => parseFloat(cell.replaceAll(",", "").replace("−", "-"));

/** Opens the playground for a file of tests. Any test in which the page throws, fails. */
export async function visit() {
  const folder = mkdtempSync(join(tmpdir(), "huffle-demo-"));
  const browser = await launchBrowser("chromium");
  afterAll(async () => {
    await browser.close();
    rmSync(folder, { recursive: true });
  });

  // A second window would cost nearly as much as the browser did.
  const [page] = await browser.pages();
  const downloadPath = join(folder, "downloads");
  const session = await page.createCDPSession();
  await session.send("Browser.setDownloadBehavior", { behavior: "allow", downloadPath });
  const errors = [];
  page.on("pageerror", (error) => errors.push(error.message));
  afterEach(() => expect(errors.splice(0)).toEqual([]));
  await page.setViewport({ width: 1100, height: 900 });
  await page.goto(inject("url"));

  const texts = (selector) => page.$$eval(selector, (all) => all.map((one) => one.textContent));
  const text = async (selector) => (await texts(selector)).join("");

  return {
    page,
    text,
    texts,

    numbers: async (selector) => (await texts(selector)).map(numberIn),

    /** An `expect` that waits for the element's text to pass. */
    shown: (selector) => expect.poll(() => text(selector)),

    pick: (name, value) => page.click(`label:has([name="${name}"][value="${value}"])`),

    /** Sets a field at one stroke, as pasting or dragging does. */
    fill: (selector, value) =>
      page.$eval(
        selector,
        (field, value) => {
          field.value = value;
          field.dispatchEvent(new Event("input"));
        },
        value,
      ),

    async choose(selector, name, content) {
      writeFileSync(join(folder, name), content);
      await (await page.$(selector)).uploadFile(join(folder, name));
    },

    drop: (selector, name, content) =>
      page.$eval(
        selector,
        (target, name, bytes) => {
          const dataTransfer = new DataTransfer();
          dataTransfer.items.add(new File([Uint8Array.from(bytes)], name));
          target.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true }));
        },
        name,
        [...Buffer.from(content)],
      ),

    async download(selector, name) {
      const file = join(downloadPath, name);
      await page.click(selector);
      await expect.poll(() => existsSync(file)).toBe(true);
      return readFileSync(file);
    },
  };
}
