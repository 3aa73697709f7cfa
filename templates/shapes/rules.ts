/** Which rules bind the values of a shape, and what their issues say. */
import {
  type AppliedRule,
  appliedRules,
  type Bound,
  comparesSize,
  FORMATS,
  isFormatName,
  type ValueKind,
} from "../graph/constraints.js";
import { countOf, shorten } from "./expected.js";
import { admits, cores, isLeaf, type Refined, type Shape } from "./shape.js";

/** The kinds that code tells apart: an array and a set are both lists, but are measured in different ways. */
export type BoundKind = Exclude<ValueKind, "list"> | "array" | "set";

const COUNTED: Partial<Record<ValueKind, string>> = { string: "character", list: "item", object: "property" };

function kindsBoundBy({ name, binds, value }: AppliedRule): BoundKind[] {
  if (name === "format" && value === "date") return ["string", "date"];
  if (name === "format" && !(isFormatName(String(value)) && FORMATS[value as keyof typeof FORMATS])) return [];
  // A bigint is an integer already.
  return name === "integer" ? ["number"] : binds.flatMap((kind) => (kind === "list" ? ["array", "set"] : kind));
}

function expectedBy(rule: AppliedRule, kinds: Set<string> | undefined): string {
  const { argument, binds, value, expected } = rule;
  if (argument === "format" && kinds?.has("date") && !kinds.has("string")) return "a date at midnight UTC";
  const shown = comparesSize(rule) ? countOf(Number(value), COUNTED[binds[0]] ?? "") : String(value);
  return expected.replace("$", () => (argument === "pattern" ? shorten(shown) : shown));
}

/** The kinds of value that a shape takes. Undefined stands for any kind. */
export function kindsTakenBy(shape: Shape): Set<string> | undefined {
  const kinds = cores(shape).flatMap((member) => {
    if (member.kind === "literals") return member.values.map((value) => (value === null ? "null" : typeof value));
    if (member.kind === "template") return "string";
    if (member.kind === "tuple") return "array";
    if (member.kind === "coded") return [...(kindsTakenBy(member.memory) ?? [undefined])];
    if (isLeaf(member, "Date")) return "date";
    if (member.kind === "parameter" || member.kind === "intersection" || "iterable" in member) return undefined;
    if (isLeaf(member, "unknown", "nonNull", "nonPrimitive")) return undefined;
    return member.kind === "leaf" ? member.leaf : member.kind;
  });
  return kinds.includes(undefined) ? undefined : new Set(kinds as string[]);
}

export interface BindingRule {
  rule: AppliedRule;
  /** Those of its kinds that the shape takes: at least one. */
  kinds: BoundKind[];
  expected: string;
  limit: Bound | undefined;
  message: string | undefined;
}

/** What the issue of an enum of many flags expects. Its bits say all that its range does. */
export const FLAGS_EXPECTED = "a combination of the enum's flags";

export function rulesOf({ base, constraints }: Refined): BindingRule[] {
  const taken = kindsTakenBy(base);
  return appliedRules(constraints).flatMap((rule): BindingRule[] => {
    const kinds = kindsBoundBy(rule).filter((kind) => !taken || taken.has(kind));
    const limit = /^(number|step|count|date)$/.test(rule.argument) ? (rule.value as Bound) : undefined;
    const message = constraints.messages?.[rule.name];
    return kinds.length > 0 ? [{ rule, kinds, expected: expectedBy(rule, taken), limit, message }] : [];
  });
}

/** The user's functions are not shown the null or undefined that a union adds to their type. */
export function unseenBy({ base }: Refined): (null | undefined)[] {
  if (cores(base).some((member) => isLeaf(member, "unknown"))) return [];
  return [null, undefined].filter((empty) => admits(base, empty));
}

/** A pattern keeps no position between tests. */
export function regExpOf({ constraints: { pattern = "", patternFlags = "u" } }: Refined): RegExp {
  return new RegExp(pattern, patternFlags.replace(/[gy]/g, ""));
}
