// examples/zarr, from Dask through nginx to Chromium.

import { execFileSync } from "node:child_process";
import { copyFileSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { expect, it, onTestFinished } from "vitest";
import { serveWithNginx } from "../../test/runtimes/launch/nginx.ts";
import { during, useBrowser } from "../../test/runtimes/support/pages.js";

const example = (name) => fileURLToPath(new URL(`../../examples/zarr/${name}`, import.meta.url));
const visit = useBrowser("chromium");

/** Runs in the page. It gives the red of each pixel, on the first day and on another. */
async function slide() {
  const [canvas, slider, output] = document.querySelectorAll("canvas, input, output");
  async function shown(day) {
    while (!output.value.startsWith(`Day ${day + 1}`)) await new Promise(requestAnimationFrame);
    const { data } = canvas.getContext("2d").getImageData(0, 0, 360, 180);
    return { day, status: output.value, reds: [...data.filter((_, i) => i % 4 === 0)] };
  }
  const first = await shown(0);
  slider.value = 200;
  slider.dispatchEvent(new Event("input"));
  return [first, await shown(200)];
}

/** The formula of write.py. */
function celsiusAt(day, pixel) {
  const degrees = [89.5 - Math.floor(pixel / 360), pixel % 360];
  const [lat, lon] = degrees.map((angle) => (angle * Math.PI) / 180);
  const season = -15 * Math.cos((2 * Math.PI * day) / 365) * Math.sin(lat);
  return season + 4 * Math.sin(5 * lon + day / 3) * Math.sin(4 * lat) + 45 * Math.cos(lat) - 18;
}

it("draws the day that the slider chooses, from that day's chunk alone", async () => {
  const site = mkdtempSync(join(tmpdir(), "huffle-site-"));
  onTestFinished(() => rmSync(site, { recursive: true }));
  execFileSync(process.env.HUFFLE_PYTHON, [example("write.py"), join(site, "climate.zarr")]);
  copyFileSync(example("index.html"), join(site, "index.html"));
  const options = { bundle: true, splitting: true, format: "esm", outdir: join(site, "scripts") };
  await build({ entryPoints: [example("page.js")], ...options });
  const types = "types { text/html html; text/javascript js; }";
  const origin = await during(serveWithNginx(site, { site: types }));

  const { outcome, requests } = await visit(`${origin}/site/`, slide);

  for (const { day, status, reds } of outcome) {
    expect(status).toBe(`Day ${day + 1}`);
    // The temperature is rounded to a tenth of a degree, and the red to a whole number.
    const isWrong = (red, pixel) => Math.abs(red - (255 * (celsiusAt(day, pixel) + 40)) / 80) > 0.7;
    expect([reds.length, reds.filter(isWrong).length]).toEqual([360 * 180, 0]);
  }
  const chunks = requests.flatMap((url) => /temperature\/c\/(.*)/.exec(url)?.[1] ?? []);
  expect(chunks).toEqual(["0/0/0", "200/0/0"]);
});
