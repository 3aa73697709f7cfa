/** What the generator itself costs in time and memory. */
import { join } from "node:path";
import { typiaSource } from "../race/prepare.js";
import { ORDER_FILES, SHAPES } from "../race/shapes.js";
import {
  atMost,
  duration,
  type Findings,
  progress,
  type Report,
  ratio,
  type Settings,
  size,
  type Target,
} from "../report.js";
import { median } from "../statistics.js";
import { folderBytes } from "../weight/anatomy.js";
import { BENCH, createProject, GENERATE, runNode, TYPEGEN, TYPIA, TYPIA_ARGUMENTS } from "../workspace.js";
import { interleave, type Job, measureRebuilds, type Usage } from "./measure.js";

export const COST_CASES: Record<string, (repeats: number) => Findings | Promise<Findings>> = {
  cold: coldRun,
  unchanged: unchangedRun,
  files: manyFiles,
};

export async function measureCost({ quick, selects }: Settings): Promise<Report> {
  const findings: Findings[] = [];
  for (const [name, run] of Object.entries(COST_CASES)) {
    if (!selects("case", name)) continue;
    progress(`Cost: ${name}`);
    findings.push(await run(quick ? 1 : 3));
  }
  const header = ["What", "CPU time", "Wall time", "Peak memory"];
  return {
    tables: [{ title: "The generator's own cost", header, rows: findings.flatMap(({ rows }) => rows) }],
    targets: findings.flatMap(({ targets }) => targets),
  };
}

function row(what: string, { cpu, wall, peakBytes }: Usage): string[] {
  return [what, duration(cpu), duration(wall), size(peakBytes)];
}

/** Judged by CPU time, which a busy machine changes least. */
function timeOver(what: string, ours: Usage, theirs: Usage, goal: number): Target {
  const target = atMost(what, ours.cpu / theirs.cpu, goal);
  return { ...target, measured: `${target.measured} (wall time: ${ratio(ours.wall / theirs.wall)})` };
}

/** A run with no output and no cache. */
function firstRun(cwd: string): Job {
  return { cwd, args: GENERATE, without: ["gen", "node_modules/.cache"] };
}

function coldRun(repeats: number): Findings {
  const cwd = createProject("cold", { ...ORDER_FILES, "typia/order.ts": typiaSource([SHAPES.order]) });
  const schemaGenerator = (name: string): Job => {
    const program = join(BENCH, "node_modules", name, "bin/ts-json-schema-generator.js");
    return {
      cwd,
      args: [program, "--path", "src/order.ts", "--type", "Order", "--tsconfig", "tsconfig.json", "--no-type-check"],
    };
  };
  const { first, later, typia, older, newer } = interleave(repeats * 2 - 1, {
    first: firstRun(cwd),
    later: { cwd, args: GENERATE, without: ["gen"] },
    typia: { cwd, args: [TYPIA, ...TYPIA_ARGUMENTS] },
    older: schemaGenerator("ts-json-schema-generator"),
    newer: schemaGenerator("ts-json-schema-generator-2.10"),
  });
  if (!first.loadedCompiler) throw new Error("The probe no longer sees the compiler load");
  const faster = (peer: Usage): Usage => (peer.cpu < typia.cpu ? peer : typia);
  const what = "A cold run over the faster of typia and ts-json-schema-generator";
  return {
    rows: [
      row("One file: typegen, cold", first),
      row("One file: typegen, with its cache but no output", later),
      row("One file: typia generate", typia),
      row("One file: ts-json-schema-generator 2.4", older),
      row("One file: ts-json-schema-generator 2.10", newer),
    ],
    targets: [timeOver(`${what} 2.10`, first, faster(newer), 0.7), timeOver(`${what} 2.4`, first, faster(older), 1)],
  };
}

function unchangedRun(repeats: number): Findings {
  const cwd = projectOf(200);
  runNode(cwd, GENERATE);
  const { node, run, check, help } = interleave(repeats * 2 + 3, {
    node: { cwd, args: ["--eval", "0"] },
    run: { cwd, args: GENERATE },
    check: { cwd, args: [...GENERATE, "--check"] },
    help: { cwd, args: [TYPEGEN, "--help"] },
  });
  const loads = [run, check, help].filter(({ loadedCompiler }) => loadedCompiler).length;
  return {
    rows: [
      row("Node, with nothing to do", node),
      row("200 files, no change", run),
      row("200 files, no change, `--check`", check),
      row("`typegen --help`", help),
    ],
    targets: [
      timeOver("200 files with no change, in start-ups of Node", run, node, 3),
      timeOver("The same with `--check`", check, node, 3),
      atMost("Of those two and `--help`, runs that load the compiler", loads, 0, String),
    ],
  };
}

/** Each file has three types and refers to an earlier file, so that the imports form a tree. */
function projectOf(count: number): string {
  const files = Array.from({ length: count }, (_, n) => {
    const parent = (n - 1) >> 1;
    const source = [
      n > 0 ? `import type { Account${parent} } from "./part${parent}.js";` : "",
      `export type State${n} = "draft${n}" | "active" | "closed";`,
      `export interface Line${n} { sku${n}: string; /** @minimum 1 */ quantity: number; note?: string }`,
      `export interface Account${n} { id: bigint; opened: Date; state: State${n}; lines: Line${n}[];`,
      `  labels: Record<string, string>; ${n > 0 ? `parent?: Account${parent}` : ""} }\n`,
    ];
    return [`src/part${n}.ts`, source.join("\n")];
  });
  return createProject(`files-${count}`, Object.fromEntries(files));
}

async function manyFiles(repeats: number): Promise<Findings> {
  const [small, large] = [projectOf(50), projectOf(500)];
  const { few, many } = interleave(1, { few: firstRun(small), many: firstRun(large) });
  const growth = folderBytes(join(large, "gen")) / folderBytes(join(small, "gen"));
  // Six files depend on this one.
  const rebuild = median(await measureRebuilds(large, "part100", repeats));
  return {
    rows: [row("50 files", few), row("500 files", many), ["500 files: watch rebuild", "", duration(rebuild)]],
    targets: [
      timeOver("500 files over 50: time", many, few, 10),
      atMost("500 files over 50: bytes", growth, 11),
      atMost("A watch rebuild over a cold run, in wall time", rebuild / many.wall, 0.15),
    ],
  };
}
