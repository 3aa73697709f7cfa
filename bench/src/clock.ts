/** The CPU time of all this process's threads, so that garbage collection counts and other programs do not. */
export function cpuNanoseconds(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) * 1000;
}

/** A flag for timed processes: on a busy machine a background compiler is starved, and code would be timed unoptimized. */
export const STEADY_COMPILER = "--no-concurrent-recompilation";
