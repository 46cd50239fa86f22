import { expect, inject, test } from "vitest";
import { visit } from "./support/visit.js";

const { page, text, shown, fill, drop } = await visit();

async function tabTo(selector) {
  for (let presses = 0; presses < 40; presses++) {
    await page.keyboard.press("Tab");
    if (await page.$(`${selector}:focus-visible`)) return;
  }
  throw new Error(`Tab never reached ${selector}`);
}

test("each part can be worked by keyboard alone", async () => {
  const press = (key) => page.keyboard.press(key);
  await tabTo('[name="feed"]');
  await press("ArrowRight");
  await shown("#feed-status").toMatch(/^server\.log/);
  await tabTo("#feed-at");
  await press("Home");
  expect(await text("#feed-range")).toBe("1 to 8");

  await tabTo('[name="grid"]');
  await press("ArrowRight");
  await shown("#grid-status").toMatch(/^temperatures/);

  await tabTo('[name="sample"]');
  await press("ArrowLeft");
  await shown("#source-status").toMatch(/^ferry\.txt/);
  await tabTo("#file");
  const chosen = page.waitForFileChooser();
  // A round trip to the page, so that the browser is intercepting choosers before the key goes down.
  await page.evaluate(() => undefined);
  const [chooser] = await Promise.all([chosen, press("Space")]);
  await chooser.cancel();

  await tabTo('[name="line"][value="m"]');
  await press("Space");
  await shown('#numbers [scope="col"]:nth-child(3)').toBe("m");
  await tabTo("#window");
  await press("ArrowLeft");
  expect(await text("#window-size")).toBe("512 symbols");

  await tabTo("#step-back");
  await press("Enter");
  expect(await text("#step-total")).toMatch(/for 3 symbols$/);

  await tabTo("#flip-at");
  await press("Home");
  await shown("#vitter-summary").toMatch(/^Bit 1 of/);
});

test("neither the page nor a worker may make a request, even to the page's own server", async () => {
  const request = (url) =>
    fetch(url, { mode: "no-cors" }).then(
      () => "allowed",
      () => "refused",
    );
  expect(await request(inject("url"))).toBe("allowed");
  expect(await page.evaluate(request, inject("url"))).toBe("refused");
  expect(await page.workers().at(-1).evaluate(request, inject("url"))).toBe("refused");
});

test("dark mode darkens the page and recolours the plot", async () => {
  const look = () =>
    page.evaluate(() => ({
      red: Number(/\d+/.exec(getComputedStyle(document.body).backgroundColor)),
      plot: document.querySelector("#chart canvas").toDataURL(),
    }));
  const prefer = (value) => page.emulateMediaFeatures([{ name: "prefers-color-scheme", value }]);
  await prefer("light");
  await shown("#adapt-status").toMatch(/^Bits for each/);
  const light = await look();
  await prefer("dark");
  await expect.poll(async () => (await look()).plot).not.toBe(light.plot);
  expect(light.red).toBeGreaterThan(200);
  expect((await look()).red).toBeLessThan(50);
});

test("a phone need not scroll sideways, even for a long name and a wide tree", async () => {
  await page.setViewport({ width: 360, height: 700 });
  await drop("#compare", "long".repeat(40), "some text ".repeat(100));
  await drop("#messages", "long".repeat(40), "unbroken".repeat(5000));
  await shown("#feed-status").toMatch(/: 1 message/);
  await fill("#step-text", "the quick brown fox jumps over a lazy do");
  await shown("#compare-status").toMatch(/^Smallest/);
  await shown("#step-total").toMatch(/for 40 symbols$/);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
});
