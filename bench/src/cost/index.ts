/** What the generator itself costs: time, memory and bytes. */
import { rmSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { typeScriptOf } from "../race/model.js";
import { typiaSource } from "../race/prepare.js";
import { ORDER, SHAPES } from "../race/shapes.js";
import { atMost, duration, progress, type Report, type Settings, size, type Target } from "../report.js";
import { median } from "../statistics.js";
import { BENCH, bundle, createProject, runNode, TYPEGEN, TYPIA, TYPIA_ARGUMENTS } from "../workspace.js";
import { measure, measureRebuilds, moduleBytes, type Usage } from "./measure.js";

interface Findings {
  rows: string[][];
  targets: Target[];
}

export const COST_CASES: Record<string, (repeats: number) => Findings | Promise<Findings>> = {
  cold: coldRun,
  files: manyFiles,
  stripe,
  bundles,
  load: workAtLoad,
};

export async function measureCost({ quick, selects }: Settings): Promise<Report> {
  const findings: Findings[] = [];
  for (const [name, run] of Object.entries(COST_CASES)) {
    if (!selects("case", name)) continue;
    progress(`Cost: ${name}`);
    findings.push(await run(quick ? 1 : 3));
  }
  const header = ["What", "Time", "Peak memory", "Output"];
  return {
    tables: [{ title: "The generator's own cost", header, rows: findings.flatMap(({ rows }) => rows) }],
    targets: findings.flatMap(({ targets }) => targets),
  };
}

const GENERATE = [TYPEGEN, "src", "--out", "gen"];
const ORDER_FILES = { "src/order.ts": typeScriptOf("Order", ORDER) };

/** The median usage of each job. The jobs take turns, and each starts with no output. */
function interleave<Name extends string>(repeats: number, jobs: Record<Name, [string, string[]]>): Record<Name, Usage> {
  const entries = Object.entries<[string, string[]]>(jobs).map(([name, job]) => ({ name, job, runs: [] as Usage[] }));
  for (let round = 0; round < repeats; round++) {
    for (const { job, runs } of entries) {
      rmSync(join(job[0], "gen"), { recursive: true, force: true });
      runs.push(measure(...job));
    }
  }
  const middle = (runs: Usage[]): unknown => runs.sort((a, b) => a.nanoseconds - b.nanoseconds)[runs.length >> 1];
  return Object.fromEntries(entries.map(({ name, runs }) => [name, middle(runs)])) as Record<Name, Usage>;
}

function row(what: string, { nanoseconds, peakBytes }: Usage, bytes?: number): string[] {
  return [what, duration(nanoseconds), size(peakBytes), bytes === undefined ? "" : size(bytes)];
}

function coldRun(repeats: number): Findings {
  const folder = createProject("cold", { ...ORDER_FILES, "typia/order.ts": typiaSource([SHAPES.order]) });
  const schemaGenerator = join(BENCH, "node_modules/ts-json-schema-generator/bin/ts-json-schema-generator.js");
  const { ours, typia, schemas, help } = interleave(repeats * 2 - 1, {
    ours: [folder, GENERATE],
    typia: [folder, [TYPIA, ...TYPIA_ARGUMENTS]],
    schemas: [
      folder,
      [schemaGenerator, "--path", "src/order.ts", "--type", "Order", "--tsconfig", "tsconfig.json", "--no-type-check"],
    ],
    help: [folder, [TYPEGEN, "--help"]],
  });
  if (!ours.loadedCompiler) throw new Error("The probe no longer sees the compiler load");
  const fastest = Math.min(typia.nanoseconds, schemas.nanoseconds);
  return {
    rows: [
      row("One file: typegen", ours),
      row("One file: typia generate", typia),
      row("One file: ts-json-schema-generator", schemas),
      row("typegen --help", help),
    ],
    targets: [
      atMost("cold run over the faster peer's", ours.nanoseconds / fastest, 1),
      {
        what: "--help loads the compiler",
        goal: "no",
        measured: help.loadedCompiler ? "yes" : "no",
        met: !help.loadedCompiler,
      },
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
  const { few, many } = interleave(repeats, { few: [small, GENERATE], many: [large, GENERATE] });
  const [fewBytes, manyBytes] = [moduleBytes(join(small, "gen")), moduleBytes(join(large, "gen"))];
  // Six files depend on this one.
  const rebuild = median(await measureRebuilds(large, "part100", repeats + 2));
  return {
    rows: [
      row("50 files", few, fewBytes),
      row("500 files", many, manyBytes),
      ["500 files: watch rebuild", duration(rebuild)],
    ],
    targets: [
      atMost("500 files over 50: time", many.nanoseconds / few.nanoseconds, 10),
      atMost("500 files over 50: bytes", manyBytes / fewBytes, 11),
      atMost("watch rebuild over cold run", rebuild / many.nanoseconds, 0.15),
    ],
  };
}

function stripe(): Findings {
  const source = 'import type Stripe from "stripe";\nexport type StripeEvent = Stripe.Event;\n';
  const folder = createProject("stripe", { "src/event.ts": source });
  const usage = measure(folder, GENERATE);
  return {
    rows: [row("Stripe.Event", usage, moduleBytes(join(folder, "gen")))],
    targets: [atMost("Stripe.Event: peak memory", usage.peakBytes, 1e9, size)],
  };
}

function generateOrder(): string {
  const folder = createProject("order", ORDER_FILES);
  runNode(folder, GENERATE);
  return folder;
}

function minified(resolveDir: string, contents: string): string {
  return bundle({ stdin: { contents, resolveDir }, minify: true, write: false, platform: "browser" });
}

function bundles(): Findings {
  const folder = generateOrder();
  const limits = Object.entries({ isOrder: 800, validateOrder: 1800, unboxOrder: 5000 });
  const targets = limits.map(([name, limit]) => {
    const code = minified(folder, `export { ${name} } from "./gen/order.schema.ts";`);
    return atMost(`${name}: minified and gzipped`, gzipSync(code, { level: 9 }).length, limit, size);
  });
  return { rows: targets.map(({ what, measured }) => [what, "", "", measured]), targets };
}

/** A bundler keeps whatever has an effect at load. Metadata is JSON text, so reading it early shows as `JSON.parse`. */
function workAtLoad(): Findings {
  const folder = generateOrder();
  const leftOver = minified(folder, 'import "./gen/order.schema.ts";').trim().length;
  bundle({ entryPoints: [join(folder, "gen/order.schema.ts")], outfile: join(folder, "order.mjs") });
  const script = `
    const { parse } = JSON;
    let parses = 0;
    JSON.parse = (text) => (parses++, parse(text));
    const start = performance.now();
    const { OrderSchema } = await import("./order.mjs");
    const atLoad = { parses, nanoseconds: (performance.now() - start) * 1e6 };
    OrderSchema.declaration;
    if (parses === atLoad.parses) throw new Error("Reading metadata no longer shows as JSON.parse");
    console.log(JSON.stringify(atLoad));`;
  const { parses, nanoseconds } = JSON.parse(runNode(folder, ["--input-type=module", "--eval", script]));
  return {
    rows: [["Importing the order's module", duration(nanoseconds)]],
    targets: [
      atMost("code left by an unused import", leftOver, 0, size),
      atMost("metadata read at load", parses, 0, String),
    ],
  };
}
