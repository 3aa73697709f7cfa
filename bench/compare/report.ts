/** Counts the differences, and keeps the shortest examples of each kind. */
import { KINDS, show, showOutcome, valueDifference } from "../../tests/support/outcomes.js";
import { type Difference, differenceIn, shrunk, type Trial } from "./difference.js";
import { OPERATIONS } from "./operations.js";

export interface ReportOptions {
  /** How many examples of each kind. */
  reports: number;
  /** Shows the explained differences whose reason matches, in place of the unexplained ones. */
  explained: RegExp | undefined;
  /** The most characters of a value. */
  width: number;
}

interface Example {
  difference: Difference;
  size: number;
}

export class Report {
  unexplained = 0;
  readonly #options: ReportOptions;
  readonly #counts = new Map<string, number>();
  readonly #reasons = new Map<string, number>();
  /** By kind, then by type, so that one fault of one type does not fill the report. */
  readonly #examples = new Map<string, Map<string, Example>>();
  readonly #sizes = new Map<unknown, number>();

  constructor(options: ReportOptions) {
    this.#options = options;
  }

  add(trial: Trial): void {
    const { operation, release } = trial;
    increment(this.#counts, `${operation} ${release.issues || release.error ? "refused" : "taken"}`);
    const difference = differenceIn(trial);
    if (!difference) return;
    const { kind, reason } = difference;
    increment(this.#counts, `${operation} ${reason ? "explained" : kind}`);
    if (reason) increment(this.#reasons, reason);
    else this.unexplained++;
    const { explained } = this.#options;
    if (explained ? reason && explained.test(reason) : !reason) this.#keep(difference);
  }

  #keep(difference: Difference): void {
    const { subject, input, kind } = difference;
    const inputSize = this.#sizes.get(input) ?? show(input).length;
    this.#sizes.set(input, inputSize);
    const size = subject.source.length + inputSize;
    const byType = this.#examples.get(kind) ?? new Map<string, Example>();
    const type = subject.name + subject.source;
    if (size < (byType.get(type)?.size ?? Infinity)) byType.set(type, { difference, size });
    this.#examples.set(kind, byType);
  }

  /** The gravest kind and the counts come last, where a terminal shows them. */
  print(): void {
    for (const kind of KINDS.toReversed()) {
      const examples = [...(this.#examples.get(kind)?.values() ?? [])].sort((a, b) => a.size - b.size);
      if (examples.length === 0 || this.#options.reports === 0) continue;
      const names = examples.slice(0, 12).map(({ difference }) => difference.subject.name);
      console.log(`\n===== ${kind}, in ${examples.length} types: ${names.join(" ")}`);
      for (const { difference } of examples.slice(0, this.#options.reports)) this.#printExample(shrunk(difference));
    }
    this.#printCounts();
    for (const [reason, count] of this.#reasons) console.log(`${String(count).padStart(8)}  ${reason}`);
    console.log(`\n${this.unexplained} unexplained differences`);
  }

  #printExample({ subject, operation, input, release, current }: Difference): void {
    const { width } = this.#options;
    const line = (label: string, text: string): void =>
      console.log(
        label.padEnd(9) + (text.length > width ? `${text.slice(0, width)}…` : text).replaceAll("\n", "\n         "),
      );
    console.log(`\n--- ${subject.name}, ${subject.way}, ${operation}\n${subject.source.replace(/\n+/g, "\n")}`);
    line("input", show(input));
    line("release", showOutcome(release));
    line("current", showOutcome(current));
    const inner = "value" in release && "value" in current && valueDifference(release.value, current.value);
    if (inner && inner.path.length > 0) {
      line("at", inner.path.join("."));
      for (const part of inner.parts) line("", show(part));
    }
    if (
      release.issues &&
      release.error?.message !== current.error?.message &&
      show(release.issues) === show(current.issues)
    ) {
      for (const { error } of [release, current]) line("error", String(error?.message));
    }
  }

  #printCounts(): void {
    const count = (operation: string, column: string): number => this.#counts.get(`${operation} ${column}`) ?? 0;
    const columns = ["taken", "refused", ...KINDS, "explained"].filter((it) => OPERATIONS.some((op) => count(op, it)));
    const row = (head: string, cells: unknown[]): void =>
      console.log(head.padEnd(13) + cells.map((cell) => String(cell).padStart(13)).join(""));
    console.log();
    row("", columns);
    for (const operation of OPERATIONS) {
      const cells = columns.map((column) => count(operation, column) || "");
      if (cells.some(Boolean)) row(operation, cells);
    }
  }
}

function increment(counts: Map<string, number>, key: string): void {
  counts.set(key, (counts.get(key) ?? 0) + 1);
}
