import { join } from "node:path";
import { afterEach, expect, it, vi } from "vitest";
import manifest from "./package.json";
import { findNewestNode } from "./launch/newest-node.ts";
import { addFile, emptyFolder, reportOf } from "./support/project.js";

const pinned = manifest.optionalDependencies[`node-${process.platform}-${process.arch}`];

afterEach(() => {
  vi.unstubAllEnvs();
  vi.unstubAllGlobals();
});

it.runIf(pinned)("newest-node is the release that package.json names", async () => {
  vi.stubEnv("HUFFLE_NEWEST_NODE", "");
  const path = addFile("newest-node.js", "console.log(JSON.stringify(process.versions.node));");
  expect(await reportOf("newest-node", path)).toBe(pinned);
});

it("HUFFLE_NEWEST_NODE names another, which must exist", () => {
  vi.stubEnv("HUFFLE_NEWEST_NODE", process.execPath);
  expect(findNewestNode()).toBe(process.execPath);
  vi.stubEnv("HUFFLE_NEWEST_NODE", join(emptyFolder(), "node"));
  expect(findNewestNode).toThrow("does not exist");
});

it("a system that has none is told what to do", () => {
  vi.stubGlobal("process", { ...process, platform: "darwin", env: {} });
  expect(findNewestNode).toThrow("set HUFFLE_NEWEST_NODE");
});
