/** What a suite hands back, and its Markdown. */
import type { Estimate } from "./statistics.js";

export interface Settings {
  quick: boolean;
  /** The race is against the leading peers alone. */
  leadersOnly: boolean;
  /** Whether the filter of this kind lets the name through. */
  selects(kind: "shape" | "operation" | "contender" | "case", name: string): boolean;
}

export interface Report {
  tables: Table[];
  targets: Target[];
}

/** What one case adds to the table and the targets of its suite. */
export interface Findings {
  rows: string[][];
  targets: Target[];
}

export interface Table {
  title: string;
  header: string[];
  rows: string[][];
  notes?: string[];
}

export interface Target {
  what: string;
  goal: string;
  measured: string;
  met: boolean;
}

type Format = (value: number) => string;

export function atMost(what: string, value: number, goal: number, format: Format = ratio): Target {
  return { what, goal: `at most ${format(goal)}`, measured: format(value), met: value <= goal };
}

export function verdict(met: boolean): string {
  return met ? "met" : "**missed**";
}

export function targetTable(targets: Target[]): Table {
  const rows = targets.map(({ what, goal, measured, met }) => [what, goal, measured, verdict(met)]);
  return { title: "Weight, cost and growth", header: ["What", "Target", "Measured", "Verdict"], rows };
}

export function markdown({ title, header, rows, notes = [] }: Table): string {
  const widths = header.map((_, column) => Math.max(3, ...[header, ...rows].map((row) => row[column]?.length ?? 0)));
  const line = (cells: string[]): string =>
    `| ${widths.map((width, at) => (cells[at] ?? "").padEnd(width)).join(" | ")} |`;
  const table = [header, widths.map((width) => "-".repeat(width)), ...rows].map(line).join("\n");
  return `${[`### ${title}`, table, ...notes].join("\n\n")}\n`;
}

export function ratio(value: number): string {
  return value.toFixed(2);
}

export function spread({ median, low, high }: Estimate): string {
  return `${ratio(median)} (${ratio(low)} to ${ratio(high)})`;
}

export function duration(nanoseconds: number): string {
  return scaled(nanoseconds, ["ns", "µs", "ms", "s"]);
}

export function size(bytes: number): string {
  return scaled(bytes, ["B", "kB", "MB", "GB"]);
}

function scaled(value: number, units: string[]): string {
  const [unit, ...larger] = units;
  return value >= 999.5 && larger.length > 0 ? scaled(value / 1000, larger) : `${Number(value.toPrecision(3))} ${unit}`;
}

export function progress(text: string): void {
  console.error(text);
}
