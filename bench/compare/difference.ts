import { differenceOf, type Kind, type Outcome, outcomeOf } from "../../tests/support/outcomes.js";
import { opened } from "../../tests/support/random-values.js";
import { EXPLAINED } from "./explained.js";
import type { Call, Operation, Subject } from "./operations.js";
import { type Both, mapBoth } from "./sides.js";

export interface Trial extends Both<Outcome> {
  subject: Subject;
  operation: Operation;
  input: unknown;
}

export interface Difference extends Trial {
  kind: Kind;
  /** From the table of explained differences. */
  reason: string | undefined;
}

export function runTrial(subject: Subject, operation: Operation, input: unknown): Trial {
  const outcomes = mapBoth(subject.calls, (calls) => outcomeOf(() => (calls[operation] as Call)(input)));
  return { subject, operation, input, ...outcomes };
}

export function differenceIn(trial: Trial): Difference | undefined {
  const kind = differenceOf(trial.release, trial.current);
  if (!kind) return undefined;
  const difference: Difference = { ...trial, kind, reason: undefined };
  return { ...difference, reason: EXPLAINED.find(({ applies }) => applies(difference))?.reason };
}

/** The same difference, on an input from which no key and no item can be taken. */
export function shrunk(difference: Difference): Difference {
  let least = differenceIn(runTrial(difference.subject, difference.operation, difference.input)) ?? difference;
  shrink(difference.input, (input) => {
    const found = differenceIn(runTrial(least.subject, least.operation, input));
    if (found?.kind !== least.kind || found.reason !== least.reason) return false;
    least = found;
    return true;
  });
  return least;
}

function shrink(value: unknown, stillDiffers: (smaller: unknown) => boolean): void {
  const container = opened(value);
  if (!container) return;
  let { entries } = container;
  const keepIfDiffers = (fewer: typeof entries): boolean => {
    const differs = stillDiffers(Object.freeze(container.close(fewer)));
    if (differs) entries = fewer;
    return differs;
  };
  for (const [at, [key, item]] of [...entries.entries()].reverse()) {
    if (!keepIfDiffers(entries.toSpliced(at, 1))) shrink(item, (less) => keepIfDiffers(entries.with(at, [key, less])));
  }
}
