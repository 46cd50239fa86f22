import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

export default defineConfig({
  resolve: { alias: { huffle: fileURLToPath(new URL("../build/dist/index.js", import.meta.url)) } },
  test: {
    include: ["test/*.test.js"],
    globalSetup: ["test/support/setup.js"],
    // Each file starts a browser, and each page starts several workers.
    maxWorkers: 1,
    expect: { poll: { timeout: 30_000 } },
    testTimeout: 60_000,
    hookTimeout: 120_000,
    server: { deps: { external: [/build\/dist/] } },
  },
});
