// Loaded into a measured program. As that ends, it reports on file descriptor 3.
import { writeSync } from "node:fs";
import { createRequire } from "node:module";

process.on("exit", () => {
  const loaded = Object.keys(createRequire(import.meta.url).cache);
  const loadedCompiler = loaded.some((path) => /node_modules.(@?ts-morph|typescript)\b/.test(path));
  writeSync(3, JSON.stringify({ peakBytes: process.resourceUsage().maxRSS * 1024, loadedCompiler }));
});
