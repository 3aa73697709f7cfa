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
    handedOut++;
  }
}

let handedOut = 0;

/** How many faults there have been. If it is the same after an object was converted, no key of the result holds one. */
export function faultCount(): number {
  return handedOut;
}

/** For a result that is handed out from memory, and may be a fault. */
export function again<T>(result: T): T {
  if (result instanceof Fault) handedOut++;
  return result;
}

function withArticle(kind: string): string {
  if (kind === "object" || kind === "array") return `an ${kind}`;
  return /^(string|number|boolean|bigint|symbol|function|Date|Set|Map)$/.test(kind) ? `a ${kind}` : kind;
}

/** Plain mismatches, by what was expected and then by what was received. Most faults are one, and none changes. */
let mismatches: Map<string, Fault[]> | undefined;

/** The value is not of the type. A cause says why it cannot be read as one. */
export function mismatch(value: unknown, expected: string, cause?: string): Fault {
  if (cause || value === "") return newMismatch(value, expected, cause);
  const received = kindOf(value);
  // Schemas built at run time can bring ever new expectations, so now and then it starts afresh.
  if (!mismatches || mismatches.size > 1000) mismatches = new Map();
  const known = mismatches.get(expected) ?? [];
  for (const fault of known) if (fault.problem?.received === received) return again(fault);
  const fault = newMismatch(value, expected);
  if (known.length < 16) mismatches.set(expected, [...known, fault]);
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
  if (fault?.count === 1) return [onlyIssue(fault)];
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
    if (problem) issues.push(issueOf(problem, path.slice(0, depth)));
  }
  return issues;
}

/** Most invalid values have one issue, which needs no stack. */
function onlyIssue(fault: Fault): Issue {
  let depth = 0;
  let last = fault;
  for (; last.inner; last = last.inner) if (last.key !== undefined) depth++;
  const path = new Array<Key>(depth);
  for (let link = fault, at = 0; link.inner; link = link.inner) if (link.key !== undefined) path[at++] = link.key;
  return issueOf(last.problem as Problem, path);
}

function issueOf({ code, expected, received, message, limit }: Problem, path: Key[]): Issue {
  const issue: Issue = { code, path, expected, received, message };
  if (limit !== undefined) issue.limit = limit;
  return issue;
}

export function failure(fault: Fault | undefined): Result<never> {
  // A getter or a custom check can answer differently when asked again.
  return { success: false, issues: issuesOf(fault ?? mismatch(fault, "a stable value")) };
}
