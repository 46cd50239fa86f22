import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["bindings/test/*.test.js"],
    testTimeout: 600_000,
    server: { deps: { external: [/build\/dist/] } },
  },
});
