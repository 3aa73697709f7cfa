/** From the times of the race to ratios, tables and targets. */
import { atLeast, duration, type Report, spread, type Table, type Target } from "../report.js";
import { type Estimate, estimate, geometricMean, median } from "../statistics.js";
import { CONTENDERS, type ContenderName } from "./contenders.js";
import type { Cell } from "./index.js";
import { SHAPES } from "./shapes.js";
import { OPERATIONS, type Operation } from "./task.js";

export interface Lead extends Estimate {
  cell: Cell;
  rival: ContenderName;
}

/** The time of the fastest rival over that of `ours`, round by round. Above 1, ours is faster. */
export function leadOf(cell: Cell, ours: ContenderName = "typegen", rivals = peersOf(cell)): Lead | undefined {
  const timesOf = (name: ContenderName): number[] => cell.times.get(name) ?? [];
  const [rival] = rivals.filter((name) => cell.times.has(name)).sort((a, b) => median(timesOf(a)) - median(timesOf(b)));
  if (!rival || !cell.times.has(ours)) return undefined;
  const ratios = timesOf(rival).map((time, round) => time / (timesOf(ours)[round] ?? Number.NaN));
  return { cell, rival, ...estimate(ratios) };
}

function peersOf({ times, operation }: Cell): ContenderName[] {
  return [...times.keys()].filter((name) => {
    const { role, firstIssueOnly } = CONTENDERS[name];
    return role === "peer" && !(firstIssueOnly && operation === "invalid");
  });
}

export function byOperation(cells: Cell[]): [Operation, Cell[]][] {
  const operations = new Set(cells.map(({ operation }) => operation));
  return [...operations].map((operation) => [operation, cells.filter((cell) => cell.operation === operation)]);
}

export function raceReport(cells: Cell[]): Report {
  const groups = byOperation(cells);
  const guards = cells.filter(({ operation }) => operation === "is");
  const built = guards.flatMap((cell) => leadOf(cell, "builder", ["dilswer"]) ?? []);
  const firstThree = guards
    .filter(({ shape }) => shape === "flat" || shape === "order" || shape === "union")
    .flatMap((cell) => leadOf(cell, "typegen", ["typia", "ajv"]) ?? []);
  const builtTable: Table = {
    title: "A built schema against compiled Dilswer",
    header: ["Shape", "Dilswer's time over typegen/builder's"],
    rows: built.map((lead) => [SHAPES[lead.cell.shape].title, spread(lead)]),
  };
  const targets = [
    ...groups.flatMap(([operation, group]) =>
      targetsOf(
        OPERATIONS[operation],
        group.flatMap((cell) => leadOf(cell) ?? []),
        GOALS[operation],
      ),
    ),
    ...targetsOf("built schema against Dilswer", built, { mean: 1, worst: 1 }),
    ...targetsOf("is against typia and Ajv (flat, order, union)", firstThree, { worst: 0.9 }),
  ];
  return { tables: [...groups.map(([operation, group]) => tableOf(operation, group)), builtTable], targets };
}

interface Goal {
  mean?: number;
  worst?: number;
}

const GOALS: Record<Operation, Goal> = {
  is: { mean: 1, worst: 0.75 },
  strict: { mean: 1, worst: 0.75 },
  validate: { mean: 1, worst: 0.75 },
  invalid: { mean: 1, worst: 1 },
  unbox: { mean: 1.5, worst: 1 },
  parseJson: { mean: 0.8, worst: 0.8 },
};

function targetsOf(title: string, leads: Lead[], { mean, worst }: Goal): Target[] {
  const [lowest] = leads.toSorted((a, b) => a.median - b.median);
  if (!lowest) return [];
  const average = geometricMean(leads.map((lead) => lead.median));
  return [
    ...(mean ? [atLeast(`${title}: geometric mean of ${leads.length}`, average, mean)] : []),
    ...(worst ? [atLeast(`${title}: worst cell (${lowest.cell.shape})`, lowest.median, worst)] : []),
  ];
}

function tableOf(operation: Operation, cells: Cell[]): Table {
  const names = (Object.keys(CONTENDERS) as ContenderName[]).filter((name) =>
    cells.some(({ times }) => times.has(name)),
  );
  const rows = cells.map((cell) => {
    const lead = leadOf(cell);
    const times = names.map((name) => {
      const samples = cell.times.get(name);
      const text = samples ? duration(median(samples)) : "-";
      return name === lead?.rival ? `_${text}_` : text;
    });
    return [SHAPES[cell.shape].title, ...times, lead ? spread(lead) : "-"];
  });
  const failures = cells.flatMap(({ shape, failures }) =>
    [...failures].map(
      ([name, reason]) => `${CONTENDERS[name].title} is not timed on ${SHAPES[shape].title}: ${reason}.`,
    ),
  );
  const uncounted = names
    .filter((name) => operation === "invalid" && CONTENDERS[name].firstIssueOnly)
    .map((name) => `${CONTENDERS[name].title} stops at the first issue, so it is left out of the ratio.`);
  const header = ["Shape", ...names.map((name) => CONTENDERS[name].title), "_Fastest peer_ over typegen"];
  return { title: OPERATIONS[operation], header, rows, notes: [...failures, ...uncounted] };
}
