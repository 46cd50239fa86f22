import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/**/*.test.js"],
    exclude: ["test/runtimes/**", "**/node_modules/**"],
    setupFiles: ["test/support/seed.js"],
    maxWorkers: "100%",
    testTimeout: 60_000,
    // The tests run the bundles as users get them, not as Vite would rewrite them.
    server: { deps: { external: [/build\/dist/] } },
  },
});
