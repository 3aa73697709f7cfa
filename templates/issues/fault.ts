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

/** Recent plain mismatches. Most faults are one, and none changes, so each is worded once. */
const mismatches: Fault[] = [];

/** The value is not of the type. A cause says why it cannot be read as one. */
export function mismatch(value: unknown, expected: string, cause?: string): Fault {
  const received = kindOf(value);
  if (cause || value === "") return worded(expected, received, value === "" ? "an empty string" : undefined, cause);
  const slot = (expected.length + expected.charCodeAt(0) * 7 + received.length * 41) & 127;
  const known = mismatches[slot];
  handedOut++;
  if (known?.problem?.expected === expected && known.problem.received === received) return known;
  mismatches[slot] = worded(expected, received);
  return mismatches[slot];
}

function worded(expected: string, received: string, found = withArticle(received), cause = ""): Fault {
  const message = `expected ${withArticle(expected)}, received ${found}${cause && `: ${cause}`}`;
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
  return inner === undefined ? previous : new Fault(undefined, false, previous, key, inner);
}

/** Adds the fault of a property, which is `missing` when the object has no such key. */
export function atField(previous: Fault | undefined, owner: object, key: string, inner?: Fault): Fault | undefined {
  if (inner === undefined) return previous;
  const { problem } = inner;
  const absent = problem?.received === "undefined" && problem.code === "type" && !Object.hasOwn(owner, key);
  return at(previous, key, absent ? missing(problem.expected, problem.fallback) : inner);
}

/** Loops stop here: no result has room for more. */
export function isFull(fault: Fault | undefined): boolean {
  return fault !== undefined && fault.count >= MAX_ISSUES;
}

export function issuesOf(fault: Fault | undefined): Issue[] {
  const issues = new Array<Issue>(Math.min(fault?.count ?? 0, MAX_ISSUES));
  for (let index = 0; index < issues.length; index++) issues[index] = issueAt(fault as Fault, index);
  return issues;
}

/** The counts say which way leads to an issue, so this needs no stack, however deep faults nest. */
function issueAt(fault: Fault, index: number): Issue {
  let path: Key[] | undefined;
  let link = fault;
  for (let skipped = index; link.inner !== undefined; ) {
    const before = link.previous?.count ?? 0;
    if (skipped < before) link = link.previous as Fault;
    else {
      skipped -= before;
      const { key } = link;
      link = link.inner;
      if (key === undefined) continue;
      // An empty array would grow by many items at its first push.
      if (path === undefined) path = [key];
      else path.push(key);
    }
  }
  const { code, expected, received, message, limit } = link.problem as Problem;
  const issue: Issue = { code, path: path ?? [], expected, received, message };
  if (limit !== undefined) issue.limit = limit;
  return issue;
}

export function failure(fault: Fault | undefined): Result<never> {
  // A getter or a custom check can answer differently when asked again.
  return { success: false, issues: issuesOf(fault ?? mismatch(fault, "a stable value")) };
}
