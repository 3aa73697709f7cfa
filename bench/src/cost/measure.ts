/** Measures whole programs, from start to exit. */
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { appendFileSync, existsSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { median } from "../statistics.js";
import { TYPEGEN } from "../workspace.js";

export interface Usage {
  /** Nanoseconds on all threads. */
  cpu: number;
  /** Nanoseconds from start to exit, which other programs lengthen. */
  wall: number;
  peakBytes: number;
  loadedCompiler: boolean;
}

/** Node's own settings can triple its start-up, as NODE_EXTRA_CA_CERTS does, and that would hide our share. */
const PLAIN_ENVIRONMENT = Object.fromEntries(Object.entries(process.env).filter(([name]) => !name.startsWith("NODE_")));

export function measure(cwd: string, args: string[]): Usage {
  const probe = fileURLToPath(new URL("probe.cjs", import.meta.url));
  const start = performance.now();
  const { status, stdout, stderr, output } = spawnSync(process.execPath, ["--require", probe, ...args], {
    cwd,
    env: PLAIN_ENVIRONMENT,
    encoding: "utf8",
    stdio: ["ignore", "pipe", "pipe", "pipe"],
    timeout: 300_000,
  });
  const wall = (performance.now() - start) * 1e6;
  if (status !== 0) throw new Error(`${args.join(" ")} failed:\n${stdout}${stderr}`);
  return { wall, ...JSON.parse(output[3] ?? "") };
}

export interface Job {
  cwd: string;
  args: string[];
  /** Folders that are removed before each run. */
  without?: string[];
}

/** The median usage of each job. The jobs take turns. */
export function interleave<Name extends string>(repeats: number, jobs: Record<Name, Job>): Record<Name, Usage> {
  const entries = Object.entries<Job>(jobs).map(([name, job]) => ({ name, job, runs: [] as Usage[] }));
  for (let round = 0; round < repeats; round++) {
    for (const { job, runs } of entries) {
      for (const folder of job.without ?? []) rmSync(join(job.cwd, folder), { recursive: true, force: true });
      runs.push(measure(job.cwd, job.args));
    }
  }
  const middle = (runs: Usage[]): Usage => ({
    cpu: median(runs.map(({ cpu }) => cpu)),
    wall: median(runs.map(({ wall }) => wall)),
    peakBytes: median(runs.map(({ peakBytes }) => peakBytes)),
    loadedCompiler: runs.some(({ loadedCompiler }) => loadedCompiler),
  });
  return Object.fromEntries(entries.map(({ name, runs }) => [name, middle(runs)])) as Record<Name, Usage>;
}

/** The nanoseconds from saving `src/<name>.ts` with one more type until its module holds that type. */
export async function measureRebuilds(cwd: string, name: string, edits: number): Promise<number[]> {
  const watcher = spawn(process.execPath, [TYPEGEN, "src", "--out", "watched", "--watch", "--quiet"], {
    cwd,
    stdio: "inherit",
  });
  const exited = once(watcher, "exit");
  const output = join(cwd, `watched/${name}.schema.ts`);
  const edit = async (typeName: string): Promise<number> => {
    const start = performance.now();
    appendFileSync(join(cwd, `src/${name}.ts`), `export interface ${typeName} { id: string }\n`);
    while (!(existsSync(output) && readFileSync(output, "utf8").includes(`is${typeName}`))) {
      if (watcher.exitCode !== null || performance.now() - start > 120_000)
        throw new Error("The watcher did not rebuild");
      await sleep(2);
    }
    const nanoseconds = (performance.now() - start) * 1e6;
    // The next edit must find the watcher idle.
    await sleep(1000);
    return nanoseconds;
  };
  try {
    await edit("First");
    const times: number[] = [];
    for (let index = 0; index < edits; index++) times.push(await edit(`Edit${index}`));
    return times;
  } finally {
    watcher.kill();
    await exited;
  }
}
