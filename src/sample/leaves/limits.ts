import type { Bound, Constraints, Rule, ValueKind } from "../../../templates/graph/constraints.js";
import { appliedRules } from "../../../templates/graph/constraints.js";

/** The rules that all these constraints put on one kind of value. */
export function rulesOn(kind: ValueKind, constraints: Constraints[]): (Rule & { value: Bound | true })[] {
  return constraints.flatMap(appliedRules).filter(({ binds }: Rule) => binds.includes(kind));
}

/** How many characters, items or keys a value may have. */
export interface Counts {
  min: number;
  max: number;
}

export function countsOf(kind: ValueKind, constraints: Constraints[]): Counts {
  const rules = rulesOn(kind, constraints).filter(({ argument }) => argument === "count");
  const limits = (operator: string): number[] =>
    rules.filter((rule) => rule.operator === operator).map(({ value }) => Number(value));
  return { min: Math.max(0, ...limits(">=")), max: Math.min(Infinity, ...limits("<=")) };
}
