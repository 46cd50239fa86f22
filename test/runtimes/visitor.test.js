// What the other tests in browsers rely on: that a page's failure reaches them.

import { describe, expect, it } from "vitest";
import { serveFolder } from "./launch/serve.ts";
import { ALL_BROWSERS } from "./launch/visitor.ts";
import { during, pageFor, STRICT, useBrowser } from "./support/pages.js";
import { addFile, PROJECT } from "./support/project.js";

function page(name, code) {
  addFile(`visitor-${name}.js`, code);
  addFile(`visitor-${name}.html`, pageFor(`visitor-${name}.js`));
  return `visitor-${name}.html`;
}

const PAUSE = "globalThis.outcome = new Promise((resolve) => setTimeout(resolve, 200));";
const FAILING = [
  ["an error that nothing catches", page("throws", `${PAUSE} throw new Error("BANANAS");`)],
  [
    "a rejection that nothing handles",
    page("rejects", `${PAUSE} Promise.reject(new Error("BANANAS"));`),
  ],
  [
    "an outcome that is rejected",
    page("outcome", `(globalThis.outcome = Promise.reject(new Error("BANANAS"))).catch(() => {});`),
  ],
];

const fetching = page(
  "hosts",
  `const reaches = (host) =>
     fetch("//" + host + ":" + location.port + location.pathname, { mode: "no-cors" }).then(() => true, () => false);
   globalThis.outcome = Promise.all(["127.0.0.1", "localhost"].map(reaches));`,
);

describe.each(ALL_BROWSERS)("%s", (name) => {
  const visit = useBrowser(name);
  const open = async (path) => visit(`${await during(serveFolder(PROJECT, STRICT))}/${path}`);

  it.each(FAILING)("fails a visit on %s", async (_, path) => {
    await expect(open(path)).rejects.toThrow("BANANAS");
  });

  if (name !== "webkit") return;

  it("reaches the page's server by its address, and not by a name", async () => {
    expect((await open(fetching)).outcome).toEqual([true, false]);
  });
});
