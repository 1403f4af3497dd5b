import { defineConfig } from "vitest/config";
import { OFFLINE } from "./.tools/offline.ts";

export default defineConfig({
  test: {
    include: ["test/**/*.test.ts"],
    env: OFFLINE,
    setupFiles: ["test/support/seed.ts"],
    // These only end a hung run. Speed is measured by `npm run bench`.
    testTimeout: 180_000,
    hookTimeout: 180_000,
  },
});
