import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["tests/**/*.test.ts"],
    setupFiles: ["tests/support/setup.ts"],
    // Loading the compiler takes over a second, so test files share their worker's modules.
    isolate: false,
    maxWorkers: "100%",
    testTimeout: 180_000,
    hookTimeout: 180_000,
    // Node loads generated bundles itself: Vite would transform megabytes for nothing.
    server: { deps: { external: [/\.bundle\.mjs$/] } },
  },
});
