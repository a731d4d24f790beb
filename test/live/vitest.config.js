import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";
import { readSettings } from "./support/settings.js";

export default defineConfig({
  root: fileURLToPath(new URL("../..", import.meta.url)),
  test: {
    include: ["test/live/**/*.test.js"],
    provide: { given: readSettings() },
    globalSetup: "test/live/support/setup.js",
    // There is one site.
    fileParallelism: false,
    testTimeout: 600_000,
    hookTimeout: 600_000,
    expect: { poll: { timeout: 30_000 } },
  },
});
