/** Shows that time and memory grow in step with the input, under a cap on both. */
import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { atMost, duration, progress, type Report, ratio, type Settings, size, type Target } from "../report.js";
import { BENCH, bundle, createProject, REPOSITORY, runNode, TYPEGEN } from "../workspace.js";
import { SCALING_CASES, SOURCE } from "./cases.js";
import type { Load } from "./worker.js";

/** Linear growth gives 10, and quadratic 100. The margin is for caches and the collector. */
const LINEAR = 25;
/** Less than this is the noise of measuring. */
const LEAST_BYTES = 16_000;
const CAP = { megabytes: 512, seconds: 60 };

export function measureScaling({ quick, selects }: Settings): Report {
  const cases = Object.entries(SCALING_CASES).filter(([name]) => selects("case", name));
  if (cases.length === 0) return { tables: [], targets: [] };
  const folder = createProject("scaling", { "src/types.ts": SOURCE });
  runNode(folder, [TYPEGEN, "src", "--out", "gen"]);
  const builder = JSON.stringify(join(REPOSITORY, "dist/src/builder/index.js"));
  const contents = `export * from "./gen/types.schema.ts"; export { tabularInput } from ${builder};`;
  bundle({ stdin: { contents, resolveDir: folder }, outfile: join(folder, "library.js") });
  bundle({ entryPoints: [join(BENCH, "src/scaling/worker.ts")], outdir: folder });
  const library = pathToFileURL(join(folder, "library.js")).href;

  const rows: string[][] = [];
  const growths: { name: string; time: number; memory: number }[] = [];
  const failures: Target[] = [];
  for (const [name, { title, size: count }] of cases) {
    progress(`Scaling: ${name}`);
    const args = [`--max-old-space-size=${CAP.megabytes}`, "worker.js", library, name, quick ? "2" : "7"];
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
    const [usual, large]: [Load, Load] = JSON.parse(run.stdout);
    const time = large.nanoseconds / usual.nanoseconds;
    const memory = Math.max(large.bytes, LEAST_BYTES) / Math.max(usual.bytes, LEAST_BYTES);
    growths.push({ name, time, memory });
    const times = `${duration(usual.nanoseconds)} to ${duration(large.nanoseconds)}`;
    rows.push([
      title,
      count.toLocaleString("en"),
      times,
      ratio(time),
      `${size(usual.bytes)} to ${size(large.bytes)}`,
      ratio(memory),
    ]);
  }

  const worst = (["time", "memory"] as const).flatMap((kind) => {
    const [growth] = growths.toSorted((a, b) => b[kind] - a[kind]);
    return growth ? [atMost(`${kind} at ten times the size: worst case (${growth.name})`, growth[kind], LINEAR)] : [];
  });
  const header = ["Case", "Usual size", "Time", "Growth", "Allocated", "Growth"];
  return { tables: [{ title: "Ten times the usual size", header, rows }], targets: [...worst, ...failures] };
}
