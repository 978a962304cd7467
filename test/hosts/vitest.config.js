import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";
import { entryUrl } from "../support/packed.js";

export default defineConfig({
  // This folder's own package.json hides the package's name from the tests.
  resolve: { alias: [{ find: /^groupcode$/, replacement: fileURLToPath(entryUrl(".")) }] },
  test: {
    server: { deps: { external: [/\/dist\/.*\.js$/] } },
    include: ["test/hosts/*.test.js"],
    globalSetup: "test/hosts/setup.js",
    fileParallelism: false,
    testTimeout: 600_000,
    hookTimeout: 120_000,
  },
});
