// Loaded into a measured program. As that ends, it reports on file descriptor 3.
// It is CommonJS, since starting the ES module loader would slow a program that does not need it.
const { readFileSync, writeSync } = require("node:fs");

process.on("exit", () => {
  const { userCPUTime, systemCPUTime, maxRSS } = process.resourceUsage();
  const loadedCompiler = Object.keys(require.cache).some((path) => /node_modules.(@?ts-morph|typescript)\b/.test(path));
  // On Linux, maxRSS starts at the size of the parent process.
  const kilobytes =
    process.platform === "linux" ? /VmHWM:\s*(\d+)/.exec(readFileSync("/proc/self/status", "utf8"))[1] : maxRSS;
  writeSync(
    3,
    JSON.stringify({ cpu: (userCPUTime + systemCPUTime) * 1000, peakBytes: kilobytes * 1024, loadedCompiler }),
  );
});
