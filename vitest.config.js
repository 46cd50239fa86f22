import { defineConfig } from "vitest/config";
import { LongestFirst, sweepFiles } from "./test/support/schedule.js";

export default defineConfig(({ mode }) => ({
  test: {
    include: mode === "sweeps" ? sweepFiles() : ["test/**/*.test.js"],
    exclude: ["test/runtimes/**", "**/node_modules/**"],
    setupFiles: ["test/support/seed.js"],
    maxWorkers: "100%",
    sequence: { sequencer: LongestFirst },
    testTimeout: 60_000,
    tags: [
      {
        name: "sweep",
        description: "A long test, which `npm run test:sweeps` runs and `npm test` does not.",
        timeout: 300_000,
      },
    ],
    // The tests run the bundles as users get them, not as Vite would rewrite them.
    server: { deps: { external: [/build\/dist/] } },
  },
}));
