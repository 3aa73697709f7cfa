import { createRequire } from "node:module";

/**
 * The engines of Node 20 and 22 have only their slowest optimiser, and give it much of the compiler that a run never
 * calls again: a quarter of a small run's CPU time. Later engines need no such help. An unknown flag would be printed,
 * so each is tied to the version that has it.
 */
const LATER_OPTIMISING: Record<string, string> = {
  "11.3": "--interrupt-budget=500000",
  "12.4": "--invocation-count-for-turbofan=22000",
};

/** Call it before the compiler loads, since bytecode is valid only under the flags that it was made with. */
export function tuneEngine(): void {
  const flag = LATER_OPTIMISING[process.versions.v8.split(".", 2).join(".")];
  // Loaded only here, so a run with nothing to do does not pay for it.
  if (flag) (createRequire(import.meta.url)("node:v8") as typeof import("node:v8")).setFlagsFromString(flag);
}
