import { availableParallelism } from "node:os";
import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    projects: [
      {
        test: {
          name: "unit",
          include: ["test/**/*.test.ts"],
          exclude: ["test/browser/**", "test/package/**", "test/webdriver/**"],
          testTimeout: 60_000,
          isolate: false,
          setupFiles: "test/reset-modules.ts",
          // The default leaves a core free, which on two cores is half.
          maxWorkers: Math.min(availableParallelism(), 8),
        },
      },
      {
        test: {
          name: "browser",
          include: ["test/browser/**/*.test.ts"],
          testTimeout: 60_000,
          hookTimeout: 120_000,
          expect: { poll: { timeout: 15_000, interval: 20 } },
          // Rules run against a deadline, so each browser has a core to itself.
          maxWorkers: Math.min(availableParallelism(), 2),
          // A process's files share one browser.
          isolate: false,
          setupFiles: "test/browser/harness-setup.ts",
          sequence: { groupOrder: 1 },
        },
      },
      {
        test: {
          name: "package",
          include: ["test/package/**/*.test.ts"],
          globalSetup: "test/package/pack.ts",
          testTimeout: 120_000,
          hookTimeout: 900_000,
          expect: { poll: { timeout: 15_000, interval: 20 } },
          fileParallelism: false,
          sequence: { groupOrder: 2 },
        },
      },
    ],
  },
});
