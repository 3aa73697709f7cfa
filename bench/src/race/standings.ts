/** From the times of the race to ratios, tables and targets. */
import { duration, ratio, spread, type Table, verdict } from "../report.js";
import { type Estimate, estimate, geometricMean, median } from "../statistics.js";
import { CONTENDERS, type ContenderName, isRival } from "./contenders.js";
import type { Cell } from "./index.js";
import { leadersOf } from "./leaders.js";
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
  return [...times.keys()].filter((name) => isRival(name, operation));
}

export function byOperation(cells: Cell[]): [Operation, Cell[]][] {
  const operations = new Set(cells.map(({ operation }) => operation));
  return [...operations].map((operation) => [operation, cells.filter((cell) => cell.operation === operation)]);
}

export function speedTable(cells: Cell[]): Table {
  return {
    title: "Speed: the fastest peer's time over typegen's",
    header: ["Operation", "Geometric mean", "Worst cell", "Target", "Verdict", "GitHub webhooks"],
    rows: byOperation(cells).map(([operation, group]) => summaryOf(operation, group)),
  };
}

export function raceTables(cells: Cell[]): Table[] {
  const built = cells.flatMap((cell) => leadOf(cell, "builder", ["dilswer"]) ?? []);
  const builtTable: Table = {
    title: "A built schema against compiled Dilswer",
    header: ["Shape", "Dilswer's time over typegen/builder's"],
    rows: built.map((lead) => [SHAPES[lead.cell.shape].title, spread(lead)]),
  };
  return [
    ...byOperation(cells).map(([operation, group]) => tableOf(operation, group)),
    builtTable,
    releaseTable(cells),
  ];
}

function releaseTable(cells: Cell[]): Table {
  const leads = cells.flatMap((cell) => leadOf(cell, "typegen", ["release"]) ?? []);
  return {
    title: "Against the release",
    header: ["Operation", "Shape", "The release's time over typegen's"],
    rows: leads.map((lead) => [OPERATIONS[lead.cell.operation], SHAPES[lead.cell.shape].title, spread(lead)]),
  };
}

const GOALS: Record<Operation, { mean: number; worst: number }> = {
  is: { mean: 1, worst: 0.85 },
  strict: { mean: 1, worst: 0.85 },
  validate: { mean: 1, worst: 0.8 },
  invalid: { mean: 1.2, worst: 0.7 },
  unbox: { mean: 1.5, worst: 1 },
  parseJson: { mean: 0.9, worst: 0.7 },
  stringify: { mean: 1, worst: 0.8 },
};

/** The webhooks stand apart: typia cannot run there, so a mean with them would flatter typegen. */
function summaryOf(operation: Operation, cells: Cell[]): string[] {
  const all = cells.flatMap((cell) => leadOf(cell) ?? []);
  const webhooks = all.find(({ cell }) => cell.shape === "webhooks");
  const leads = all.filter((lead) => lead !== webhooks);
  const [lowest] = leads.toSorted((a, b) => a.median - b.median);
  const mean = geometricMean(leads.map((lead) => lead.median));
  const goal = GOALS[operation];
  return [
    OPERATIONS[operation],
    lowest ? `${ratio(mean)} of ${leads.length}` : "-",
    lowest ? `${ratio(lowest.median)} (${lowest.cell.shape})` : "-",
    `${ratio(goal.mean)} (${ratio(goal.worst)})`,
    lowest ? verdict(mean >= goal.mean && lowest.median >= goal.worst) : "-",
    webhooks ? ratio(webhooks.median) : "-",
  ];
}

/** The cells in which a peer that `--leaders` leaves out is clearly ahead of those that it runs. */
export function newLeaders(cells: Cell[]): string[] {
  return cells.flatMap((cell) => {
    const [lead, listed] = [leadOf(cell), leadOf(cell, "typegen", leadersOf(cell.operation, cell.shape))];
    const isAhead = lead && listed && lead.median < 0.9 * listed.median;
    return isAhead ? [`${lead.rival} now leads ${cell.operation} on ${cell.shape}: add it to race/leaders.ts.`] : [];
  });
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
