import { describe, expect, it } from "vitest";
import { runScript } from "./launch/script.ts";
import { inProject } from "./support/project.js";

const BROWSER = "./node_modules/huffle/build/dist/browser";

describe.each([
  ["import", "huffle"],
  ["import", "huffle/decode"],
  ["import", "huffle/js"],
  ["import", "huffle/messages"],
  ["import", "huffle/node"],
  ["import", "huffle/pool"],
  ["import", "huffle/seek"],
  ["import", "huffle/zarr"],
  ["import", "huffle/websocket"],
  ["import", `${BROWSER}.js`],
  ["require", "huffle"],
  ["require", "huffle/decode"],
  ["require", "huffle/js"],
  ["require", "huffle/messages"],
  ["require", "huffle/node"],
  ["require", "huffle/pool"],
  ["require", "huffle/seek"],
  ["require", "huffle/zarr"],
  ["require", "huffle/websocket"],
  ["require", `${BROWSER}.cjs`],
])("%s of %s", (...args) => {
  it("touches no global, and leaves all work to the first call", async () => {
    const seen = JSON.parse(await runScript("node", inProject("watch.js"), { args }));
    expect(seen).toEqual({
      changed: [],
      usedByLoading: [],
      usedInAll: expect.arrayContaining(["Uint8Array"]),
    });
    // Naming `Response` makes Node load its HTTP client, which takes longer than all of Huffle.
    expect(seen.usedInAll).not.toContain("Response");
  });
});
