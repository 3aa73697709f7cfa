import { kindOf } from "../values/kinds.js";
import { LEND } from "../values/lending.js";
import type { Issue, Result } from "./result.js";

export const MAX_ISSUES = 100;

type Key = string | number;

export interface Finding extends Omit<Issue, "path" | "limit"> {
  limit?: Issue["limit"] | undefined;
  /** The text of a `@message`, where that is the message. */
  fallback?: string;
  /** The author of the type wrote the message. */
  isWorded?: boolean;
  /** The value is an empty string. */
  isBlank?: boolean;
}

/** The hidden key of an issue that holds its problem, where that says more than the issue does. */
export const PROBLEM: unique symbol = /* @__PURE__ */ Symbol.for("typegen.problem");

/**
 * What is wrong with a value: one problem, or a list of faults under their keys.
 * Paths are put together only at the end, so a valid value and a union's discarded attempts never pay for them.
 */
export class Fault {
  declare readonly problem: Finding | undefined;
  declare readonly previous: Fault | undefined;
  declare readonly key: Key | undefined;
  declare readonly inner: Fault | undefined;
  declare readonly count: number;
  /** The value is only of another kind, so a union can say better what it expected. */
  declare readonly vague: boolean;
  /** What a container would have become, with a stand-in for each bad part. */
  declare partial?: unknown;
  /** The value is known to be meant for the member of a union that has this fault. */
  declare isCertain?: true;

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

/** Recent plain mismatches. Most faults are one, and none changes, so each is worded once. */
const mismatches: Fault[] = [];

/** The value is not of the type. A cause says why it cannot be read as one. */
export function mismatch(value: unknown, expected: string, cause?: string): Fault {
  const received = kindOf(value);
  if (cause || value === "") return wrongKind(expected, received, value === "", cause);
  const slot = (expected.length + expected.charCodeAt(0) * 7 + received.length * 41) & 127;
  const known = mismatches[slot];
  if (known?.problem?.expected === expected && known.problem.received === received) return known;
  mismatches[slot] = wrongKind(expected, received);
  return mismatches[slot];
}

function wrongKind(expected: string, received: string, isBlank = false, cause = ""): Fault {
  const found = isBlank ? "an empty string" : withArticle(received);
  const message = `expected ${withArticle(expected)}, received ${found}${cause && `: ${cause}`}`;
  return new Fault({ code: "type", expected, received, message, isBlank }, !cause);
}

/** A broken rule. `message` is the author's own. */
export function violation(
  value: unknown,
  code: string,
  expected: string,
  message?: string,
  limit?: Issue["limit"],
): Fault {
  const isWorded = message !== undefined;
  return new Fault({
    code,
    expected,
    received: kindOf(value),
    message: message ?? `expected ${expected}`,
    limit,
    isWorded,
  });
}

/** The same, where typegen has more to say than what it expected. */
export function explained(value: unknown, code: string, expected: string, message: string): Fault {
  return new Fault({ code, expected, received: kindOf(value), message });
}

export function missing(expected: string, fallback?: string): Fault {
  const message = fallback ?? `expected ${withArticle(expected)}, but the key is missing`;
  return new Fault({ code: "missing", expected, received: "undefined", message, isWorded: !!fallback });
}

export function unknownKey(value: unknown, message?: string): Fault {
  return (message ? violation : explained)(
    value,
    "unknown_key",
    "no such key",
    message ?? "the type does not declare this key",
  );
}

/** A value of the wrong kind is told all that a union takes, and not what one member does. */
export function widened<Read>(result: Read, value: unknown, expected: string): Read | Fault {
  return result instanceof Fault && result.vague ? mismatch(value, expected) : result;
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
  const problem = link.problem as Finding;
  const { code, expected, received, message, limit } = problem;
  const issue: Issue = { code, path: path ?? [], expected, received, message };
  if (limit !== undefined) issue.limit = limit;
  return problem.isWorded || problem.isBlank ? Object.defineProperty(issue, PROBLEM, { value: problem }) : issue;
}

export function failure(fault: Fault | undefined): Result<never> {
  // A getter or a custom check can answer differently when asked again.
  return { success: false, issues: issuesOf(fault ?? mismatch(fault, "a stable value")) };
}

/** The result of `validate` for a value that the guard has refused. */
export function refusal(value: unknown, explain: (value: unknown) => Fault | undefined): Result<never> {
  return value === LEND ? (explain as never) : failure(explain(value));
}
