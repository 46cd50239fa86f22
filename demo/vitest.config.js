import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

export default defineConfig({
  resolve: { alias: { huffle: fileURLToPath(new URL("../build/dist/index.js", import.meta.url)) } },
  test: {
    include: ["test/*.test.js"],
    globalSetup: ["test/support/setup.js"],
    // One file at a time, in one process, so that they can share a browser.
    maxWorkers: 1,
    isolate: false,
    testTimeout: 60_000,
    hookTimeout: 120_000,
    server: { deps: { external: [/build\/dist/] } },
  },
});
