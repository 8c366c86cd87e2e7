import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/**/*.test.js"],
    exclude: ["test/browser/**"],
    testTimeout: 120_000,
    isolate: false,
    maxWorkers: "100%",
  },
});
