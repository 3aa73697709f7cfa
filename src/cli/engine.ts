import { createRequire } from "node:module";

/**
 * The engines of Node 20 and 22 have only their slowest optimiser, and give it much of the compiler that a run never
 * calls again: a quarter of a small run's CPU time. Later engines need no such help. An unknown flag would be printed,
 * so each is tied to the version that has it.
 */
const THRESHOLDS: Record<string, { flag: string; usual: number; raised: number }> = {
  "11.3": { flag: "--interrupt-budget", usual: 67_584, raised: 500_000 },
  "12.4": { flag: "--invocation-count-for-turbofan", usual: 3000, raised: 22_000 },
};

/** In microseconds of CPU time. A run that gets this far is long enough to gain from the optimiser. */
const LONG_RUN = 1_000_000;

/**
 * Has the engine optimise later, until the run turns out long. Call it before the compiler loads, and call the result
 * between the steps of the run.
 */
export function delayOptimiser(): () => void {
  const threshold = THRESHOLDS[process.versions.v8.split(".", 2).join(".")];
  if (!threshold) return () => {};
  // Loaded only here, so a run with nothing to do does not pay for it.
  const v8: typeof import("node:v8") = createRequire(import.meta.url)("node:v8");
  const set = (value: number) => v8.setFlagsFromString(`${threshold.flag}=${value}`);
  set(threshold.raised);
  let isDelayed = true;
  return () => {
    if (!isDelayed || process.cpuUsage().user < LONG_RUN) return;
    isDelayed = false;
    set(threshold.usual);
    // Bytecode is saved at exit, and is valid only under the flags that the next run starts with.
    process.prependOnceListener("exit", () => set(threshold.raised));
  };
}
