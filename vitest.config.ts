import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["tests/**/*.test.ts"],
    testTimeout: 180_000,
    hookTimeout: 180_000,
    // Node loads generated bundles itself: Vite would transform megabytes for nothing.
    server: { deps: { external: [/\.bundle\.mjs$/] } },
  },
});
