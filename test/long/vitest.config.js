import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/long/*.test.js"],
    maxWorkers: "100%",
    isolate: false,
    testTimeout: 120_000,
    hookTimeout: 120_000,
    server: { deps: { external: [/\/dist\/.*\.js$/] } },
  },
});
