import { kindOf } from "../values/kinds.js";
import type { Issue, Result } from "./result.js";

export const MAX_ISSUES = 100;

type Key = string | number;

interface Problem extends Omit<Issue, "path" | "limit"> {
  limit?: Issue["limit"] | undefined;
  /** The text of a `@message`, where that is the message. */
  fallback?: string;
}

/**
 * What is wrong with a value: one problem, or a list of faults under their keys.
 * Paths are put together only at the end, so a valid value and a union's discarded attempts never pay for them.
 */
export class Fault {
  declare readonly problem: Problem | undefined;
  declare readonly previous: Fault | undefined;
  declare readonly key: Key | undefined;
  declare readonly inner: Fault | undefined;
  declare readonly count: number;
  /** The value is only of another kind, so a union can say better what it expected. */
  declare readonly vague: boolean;

  constructor(problem: Fault["problem"], vague = false, previous?: Fault, key?: Key, inner?: Fault) {
    this.problem = problem;
    this.vague = vague;
    this.previous = previous;
    this.key = key;
    this.inner = inner;
    this.count = (previous?.count ?? 0) + (inner?.count ?? 1);
  }
}

function withArticle(kind: string): string {
  if (kind === "object" || kind === "array") return `an ${kind}`;
  return /^(string|number|boolean|bigint|symbol|function|Date|Set|Map)$/.test(kind) ? `a ${kind}` : kind;
}

/** Plain mismatches, by what was expected and then by what was received. Most faults are one, and none changes. */
let mismatches: Record<string, Record<string, Fault | undefined> | undefined> | undefined;
let mismatchCount = 0;

/** The value is not of the type. A cause says why it cannot be read as one. */
export function mismatch(value: unknown, expected: string, cause?: string): Fault {
  if (cause || value === "") return newMismatch(value, expected, cause);
  return mismatches?.[expected]?.[kindOf(value)] ?? remembered(newMismatch(value, expected), expected, kindOf(value));
}

function remembered(fault: Fault, expected: string, received: string): Fault {
  // Schemas built at run time can bring ever new expectations, so now and then it starts afresh.
  const known = mismatches && ++mismatchCount % 1000 > 0 ? mismatches : Object.create(null);
  known[expected] ??= Object.create(null);
  known[expected][received] = fault;
  mismatches = known;
  return fault;
}

function newMismatch(value: unknown, expected: string, cause?: string): Fault {
  const received = kindOf(value);
  const found = value === "" ? "an empty string" : withArticle(received);
  const message = `expected ${withArticle(expected)}, received ${found}${cause ? `: ${cause}` : ""}`;
  return new Fault({ code: "type", expected, received, message }, !cause);
}

export function violation(
  value: unknown,
  code: string,
  expected: string,
  message = `expected ${expected}`,
  limit?: Issue["limit"],
): Fault {
  return new Fault({ code, expected, received: kindOf(value), message, limit });
}

export function missing(
  expected: string,
  message = `expected ${withArticle(expected)}, but the key is missing`,
): Fault {
  return new Fault({ code: "missing", expected, received: "undefined", message });
}

export function unknownKey(value: unknown, message = "the type does not declare this key"): Fault {
  return violation(value, "unknown_key", "no such key", message);
}

/** Adds a fault under a key, or at the same place when there is no key. */
export function at(previous: Fault | undefined, key: Key | undefined, inner: Fault): Fault;
export function at(previous: Fault | undefined, key: Key | undefined, inner: Fault | undefined): Fault | undefined;
export function at(previous: Fault | undefined, key: Key | undefined, inner: Fault | undefined): Fault | undefined {
  return inner ? new Fault(undefined, false, previous, key, inner) : previous;
}

/** Adds the fault of a property, which is `missing` when the object has no such key. */
export function atField(previous: Fault | undefined, owner: object, key: string, inner?: Fault): Fault | undefined {
  const problem = inner?.problem;
  const absent = problem?.received === "undefined" && problem.code === "type" && !Object.hasOwn(owner, key);
  return at(previous, key, absent ? missing(problem.expected, problem.fallback) : inner);
}

/** Loops stop here: no result has room for more. */
export function isFull(fault: Fault | undefined): boolean {
  return fault !== undefined && fault.count >= MAX_ISSUES;
}

export function issuesOf(fault: Fault | undefined): Issue[] {
  const issues: Issue[] = [];
  const path: Key[] = [];
  // A stack and not recursion, as faults nest as deep as values do. The first fault of a list ends up on top.
  const pending: [link: Fault, depth: number][] = [];
  for (let list = fault, depth = 0; issues.length < MAX_ISSUES; ) {
    for (; list; list = list.previous) pending.push([list, depth]);
    const next = pending.pop();
    if (!next) break;
    const { key, inner, problem } = next[0];
    depth = next[1];
    if (key !== undefined) path[depth++] = key;
    list = inner;
    if (!problem) continue;
    const { code, expected, received, message, limit } = problem;
    const issue: Issue = { code, path: path.slice(0, depth), expected, received, message };
    if (limit !== undefined) issue.limit = limit;
    issues.push(issue);
  }
  return issues;
}

export function failure(fault: Fault | undefined): Result<never> {
  // A getter or a custom check can answer differently when asked again.
  return { success: false, issues: issuesOf(fault ?? mismatch(fault, "a stable value")) };
}
