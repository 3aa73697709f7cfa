/** Measures whole programs, from start to exit. */
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { appendFileSync, existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { TYPEGEN } from "../workspace.js";

export interface Usage {
  nanoseconds: number;
  peakBytes: number;
  loadedCompiler: boolean;
}

export function measure(cwd: string, args: string[]): Usage {
  const probe = new URL("probe.js", import.meta.url).href;
  const start = performance.now();
  const { status, stderr, output } = spawnSync(process.execPath, ["--import", probe, ...args], {
    cwd,
    encoding: "utf8",
    stdio: ["ignore", "ignore", "pipe", "pipe"],
    timeout: 300_000,
  });
  const nanoseconds = (performance.now() - start) * 1e6;
  if (status !== 0) throw new Error(`${args.join(" ")} failed:\n${stderr}`);
  return { nanoseconds, ...JSON.parse(output[3] ?? "") };
}

/** The bytes of the generated modules, without the helpers, which do not grow. */
export function moduleBytes(folder: string): number {
  const modules = readdirSync(folder, { recursive: true, encoding: "utf8" }).filter((name) =>
    name.endsWith(".schema.ts"),
  );
  // A type that was skipped would otherwise look cheap.
  if (modules.length === 0) throw new Error(`typegen wrote no module into ${folder}`);
  return modules.reduce((sum, name) => sum + statSync(join(folder, name)).size, 0);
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
