/** Shows that time and memory grow in step with the input, under a cap on both. */
import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { STEADY_COMPILER } from "../clock.js";
import { atMost, duration, progress, type Report, ratio, type Settings, size, type Target } from "../report.js";
import { BENCH, bundle, createProject, GENERATE, REPOSITORY, runNode } from "../workspace.js";
import { SCALING_CASES, SOURCE } from "./cases.js";
import type { Loads } from "./worker.js";

/** Linear growth gives 10, and quadratic 100. The margin is for caches and the collector. */
const LINEAR = 25;
/** Less than this is the noise of measuring. */
const LEAST_BYTES = 16_000;
const CAP = { megabytes: 512, seconds: 120 };

export function measureScaling({ quick, selects }: Settings): Report {
  const cases = Object.entries(SCALING_CASES).filter(([name]) => selects("case", name));
  if (cases.length === 0) return { tables: [], targets: [] };
  const folder = createProject("scaling", { "src/types.ts": SOURCE });
  runNode(folder, GENERATE);
  const builder = JSON.stringify(join(REPOSITORY, "dist/src/builder/index.js"));
  const contents = `export * from "./gen/types.schema.ts"; export { tabularInput } from ${builder};`;
  bundle({ stdin: { contents, resolveDir: folder }, outfile: join(folder, "library.js") });
  bundle({ entryPoints: [join(BENCH, "src/scaling/worker.ts")], outdir: folder });
  const library = pathToFileURL(join(folder, "library.js")).href;

  const rows: string[][] = [];
  const growths: { time: number; memory: number }[] = [];
  const failures: Target[] = [];
  for (const [name, { title, size: count }] of cases) {
    progress(`Scaling: ${name}`);
    const args = [
      `--max-old-space-size=${CAP.megabytes}`,
      STEADY_COMPILER,
      "worker.js",
      library,
      name,
      quick ? "3" : "5",
    ];
    const run = spawnSync(process.execPath, args, { cwd: folder, encoding: "utf8", timeout: CAP.seconds * 1000 });
    if (run.status !== 0) {
      const measured = /^\w*Error.*/m.exec(run.stderr)?.[0] ?? "over the cap";
      failures.push({
        what: title,
        goal: `right within ${CAP.seconds} s and ${CAP.megabytes} MB`,
        measured,
        met: false,
      });
      continue;
    }
    const { repeated, usual, large }: Loads = JSON.parse(run.stdout);
    const time = large.nanoseconds / usual.nanoseconds;
    const memory = Math.max(large.bytes, LEAST_BYTES) / Math.max(usual.bytes, LEAST_BYTES);
    growths.push({ time, memory });
    const times = `${duration(usual.nanoseconds)} to ${duration(large.nanoseconds)}`;
    rows.push([
      title,
      count.toLocaleString("en"),
      times,
      ratio(time),
      ratio(large.nanoseconds / repeated.nanoseconds),
      `${size(usual.bytes)} to ${size(large.bytes)}`,
      ratio(memory),
    ]);
  }

  const targets = (["time", "memory"] as const).flatMap((kind) => {
    const steep = growths.filter((growth) => growth[kind] > LINEAR).length;
    return growths.length > 0
      ? [atMost(`Cases whose ${kind} grows over ${LINEAR} times at ten times the size`, steep, 0, String)]
      : [];
  });
  const header = ["Case", "Usual size", "CPU time", "Growth", "Over one repeated value", "Allocated", "Growth"];
  return { tables: [{ title: "Ten times the usual size", header, rows }], targets: [...targets, ...failures] };
}
