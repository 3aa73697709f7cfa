/** The CPU time of all this process's threads, so that garbage collection counts and other programs do not. */
export function cpuNanoseconds(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) * 1000;
}
