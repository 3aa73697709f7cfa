import { readFileSync } from "node:fs";
import { cpus, totalmem } from "node:os";
import { join } from "node:path";
import { measureCost } from "./cost/index.js";
import { type Filter, readOptions } from "./options.js";
import { keepPart, missingParts, readPart } from "./parts.js";
import { drawChart } from "./race/chart.js";
import { type Cell, race } from "./race/index.js";
import { byOperation, newLeaders, raceTables, speedTable } from "./race/standings.js";
import { OPERATIONS } from "./race/task.js";
import { markdown, progress, type Report, type Settings, size, targetTable } from "./report.js";
import { measureSamples } from "./samples/index.js";
import { measureScaling } from "./scaling/index.js";
import { measureWeight } from "./weight/index.js";
import { BENCH, REPOSITORY, writeFiles } from "./workspace.js";

const PAGE = "docs/performance.md";
/** The suites beside the race. */
const SUITES = { weight: measureWeight, cost: measureCost, scaling: measureScaling, samples: measureSamples };

const { quick, leaders, publish, filters } = readOptions();
if (!publish) await measure();
if (publish || (!quick && filters.size === 0)) writePage();

async function measure(): Promise<void> {
  const selects = (filter: Filter, name: string): boolean => filters.get(filter)?.includes(name) ?? name !== "release";
  const settings: Settings = { quick, leadersOnly: leaders, selects };
  const isPartOfFullRun = !quick && [...filters.keys()].every((filter) => filter === "suite" || filter === "operation");
  const narrowsRace = filters.has("shape") || filters.has("operation") || filters.has("contender");
  const runs = (suite: string): boolean => {
    if (filters.has("suite")) return selects("suite", suite);
    return suite === "race" ? narrowsRace || !filters.has("case") : filters.has("case") || !narrowsRace;
  };

  const cells = runs("race") ? await race(settings) : [];
  if (isPartOfFullRun) for (const [operation, group] of byOperation(cells)) keepPart(operation, group);
  const reports: Report[] = [];
  for (const [suite, run] of Object.entries(SUITES).filter(([suite]) => runs(suite))) {
    reports.push(await run(settings));
    if (isPartOfFullRun) keepPart(suite, reports.at(-1));
  }
  const results = resultsOf(cells, reports);
  console.log(results);
  newLeaders(cells).forEach(progress);
  writeFiles(BENCH, {
    "gen/results.md": results,
    ...(cells.length > 0 && { "gen/performance.svg": drawChart(cells) }),
  });
  progress(`Wrote bench/gen/results.md after ${Math.round(process.uptime())} s.`);
}

/** Keeps the page's own text, and replaces all that follows its last heading. */
function writePage(): void {
  const missing = missingParts([...Object.keys(OPERATIONS), ...Object.keys(SUITES)]);
  if (missing.length > 0) {
    console.error(`The page is unchanged, since these parts have not been measured: ${missing.join(", ")}.`);
    process.exit(1);
  }
  const cells = Object.keys(OPERATIONS).flatMap(readPart<Cell[]>);
  const results = resultsOf(cells, Object.keys(SUITES).map(readPart<Report>));
  const heading = "## Results\n";
  const [prose] = readFileSync(join(REPOSITORY, PAGE), "utf8").split(heading);
  writeFiles(REPOSITORY, { [PAGE]: `${prose}${heading}\n${results}`, "docs/performance.svg": drawChart(cells) });
  progress(`Wrote ${PAGE} and its chart.`);
}

function resultsOf(cells: Cell[], reports: Report[]): string {
  const tables = [
    speedTable(cells),
    targetTable(reports.flatMap(({ targets }) => targets)),
    ...raceTables(cells),
    ...reports.flatMap((report) => report.tables),
  ];
  return [describeMachine(), ...tables.filter(({ rows }) => rows.length > 0).map(markdown)].join("\n");
}

function describeMachine(): string {
  const { devDependencies } = JSON.parse(readFileSync(join(BENCH, "package.json"), "utf8"));
  const peers = Object.entries<string>(devDependencies)
    .filter(([name]) => !/^(@|esbuild$|tsx$)/.test(name))
    .map(([name, version]) => (version.startsWith("npm:") ? version.slice(4).replace("@", " ") : `${name} ${version}`));
  const machine = `${cpus()[0]?.model}, ${cpus().length} cores, ${size(totalmem())}, ${process.platform}`;
  return `${machine}, Node ${process.versions.node}.\n${peers.join(", ")}.\n`;
}
