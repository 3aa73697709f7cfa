import { readFileSync } from "node:fs";
import { cpus, totalmem } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { COST_CASES, measureCost } from "./cost/index.js";
import { drawChart } from "./race/chart.js";
import { CONTENDERS } from "./race/contenders.js";
import { race } from "./race/index.js";
import { SHAPES } from "./race/shapes.js";
import { newLeaders, raceReport } from "./race/standings.js";
import { OPERATIONS } from "./race/task.js";
import { markdown, progress, type Report, type Settings, size, targetTable } from "./report.js";
import { SCALING_CASES } from "./scaling/cases.js";
import { measureScaling } from "./scaling/index.js";
import { BENCH, REPOSITORY, writeFiles } from "./workspace.js";

const CHOICES = {
  suite: ["race", "cost", "scaling"],
  shape: Object.keys(SHAPES),
  operation: Object.keys(OPERATIONS),
  contender: Object.keys(CONTENDERS),
  case: [...Object.keys(COST_CASES), ...Object.keys(SCALING_CASES)],
};

type Filter = keyof typeof CHOICES;

const USAGE = `npm run bench -- [--quick] [--leaders] [filters]

Each filter is a comma-separated list. --shape, --operation and --contender pick from the race,
and --case from the other two suites.
${Object.entries(CHOICES)
  .map(([filter, names]) => `  --${filter.padEnd(10)} ${names.join(", ")}`)
  .join("\n")}

--leaders races only the leading peers, and leaves out the webhooks unless --shape names them:
  npm run bench -- --leaders --operation unbox

A full run rewrites the results in docs/performance.md, and its chart. Any other writes both into bench/gen.`;

function readOptions(): { quick: boolean; leaders: boolean; filters: Map<Filter, string[]> } {
  const list = { type: "string" } as const;
  const flag = { type: "boolean" } as const;
  const options = {
    suite: list,
    shape: list,
    operation: list,
    contender: list,
    case: list,
    quick: flag,
    leaders: flag,
    help: flag,
  };
  const { quick = false, leaders = false, help, ...lists } = parseArgs({ options }).values;
  if (help) {
    console.log(USAGE);
    process.exit(0);
  }
  const filters = new Map(Object.entries(lists).map(([filter, names]) => [filter as Filter, names.split(",")]));
  for (const [filter, names] of filters) {
    const unknown = names.find((name) => !CHOICES[filter].includes(name));
    if (unknown === undefined) continue;
    console.error(`There is no ${filter} named "${unknown}".\n\n${USAGE}`);
    process.exit(2);
  }
  if (leaders && !filters.has("shape"))
    filters.set(
      "shape",
      CHOICES.shape.filter((name) => name !== "webhooks"),
    );
  return { quick, leaders, filters };
}

function describeMachine(): string {
  const { devDependencies } = JSON.parse(readFileSync(join(BENCH, "package.json"), "utf8"));
  const peers = Object.entries(devDependencies).filter(([name]) => !/^(@|esbuild$|tsx$)/.test(name));
  const machine = `${cpus()[0]?.model}, ${cpus().length} cores, ${size(totalmem())}, ${process.platform}`;
  return `${machine}, Node ${process.versions.node}.\n${peers.map((peer) => peer.join(" ")).join(", ")}.\n`;
}

const PAGE = "docs/performance.md";

/** The page's own text, and all that follows its last heading replaced. */
function withResults(results: string): string {
  const heading = "## Results\n";
  const [prose] = readFileSync(join(REPOSITORY, PAGE), "utf8").split(heading);
  return `${prose}${heading}\n${results}`;
}

const { quick, leaders, filters } = readOptions();
const selects = (filter: Filter, name: string): boolean => filters.get(filter)?.includes(name) ?? true;
const settings: Settings = { quick, leadersOnly: leaders, selects };
const narrowsRace = filters.has("shape") || filters.has("operation") || filters.has("contender");
const runs = (suite: string): boolean => {
  if (filters.has("suite")) return selects("suite", suite);
  return suite === "race" ? narrowsRace || !filters.has("case") : filters.has("case") || !narrowsRace;
};

const cells = runs("race") ? await race(settings) : [];
const reports: Report[] = [raceReport(cells)];
if (runs("cost")) reports.push(await measureCost(settings));
if (runs("scaling")) reports.push(measureScaling(settings));

const tables = [...reports.flatMap((report) => report.tables), targetTable(reports.flatMap(({ targets }) => targets))];
const results = [describeMachine(), ...tables.filter(({ rows }) => rows.length > 0).map(markdown)].join("\n");
console.log(results);
newLeaders(cells).forEach(progress);

const isFull = !quick && filters.size === 0;
const files = {
  ...(isFull ? { [PAGE]: withResults(results) } : { "bench/gen/results.md": results }),
  ...(cells.length > 0 && { [isFull ? "docs/performance.svg" : "bench/gen/performance.svg"]: drawChart(cells) }),
};
writeFiles(REPOSITORY, files);
progress(`Wrote ${Object.keys(files).join(" and ")} after ${Math.round(process.uptime())} s.`);
