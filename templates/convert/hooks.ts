/** Calls the user's own functions. What one throws becomes an issue, so that the safe operations never throw. */

import { at, explained, type Fault, violation } from "../issues/fault.js";
import { isStackOverflow } from "../recursion/visits.js";
import { withoutDigits } from "../text/json.js";
import type { Unchecked } from "../values/unchecked.js";

export type Hook = (value: Unchecked) => unknown;

/** What a `@check` may return, alone or in a list, to put an issue on a part of its value. */
export interface CheckIssue {
  /** A key, or the keys down to the part. */
  path?: string | number | readonly (string | number)[] | undefined;
  message: string;
}

/** For a verdict alone, which builds no issue. An empty list is a list of no issues. */
export function passesCheck(check: Hook, value: unknown): boolean {
  try {
    const verdict = check(value);
    return verdict === true || (Array.isArray(verdict) && verdict.length === 0);
  } catch {
    return false;
  }
}

export function runCheck(check: Hook, value: unknown, name: string, message?: string): Fault | undefined {
  const expected = `a value that passes ${name}`;
  try {
    const verdict = check(value);
    if (verdict === true) return undefined;
    let fault: Fault | undefined;
    for (const found of [verdict].flat() as Unchecked[]) {
      const text = found?.message ?? found;
      const problem = violation(value, "check", expected, (typeof text === "string" && text) || message);
      const placed = [found?.path].flat().reduceRight((inner, key) => at(undefined, key, inner), problem);
      fault = at(fault, undefined, placed);
    }
    return fault;
  } catch (error) {
    return thrown(error, value, "check", expected, message);
  }
}

export function runTransform(transform: Hook, value: unknown, name: string, message?: string): Unchecked {
  try {
    return transform(value);
  } catch (error) {
    return thrown(error, value, "transform", `a value that ${name} takes`, message);
  }
}

/** The error's own message is left out: it often quotes the value. */
export function thrown(error: unknown, value: unknown, code: string, expected: string, message?: string): Fault {
  if (isStackOverflow(error))
    return explained(value, "too_deep", expected, `expected ${expected}; it ran out of stack`);
  if (message !== undefined) return violation(value, code, expected, message);
  const name = error instanceof Error ? error.name : "an exception";
  return explained(value, code, expected, `expected ${expected}; it threw ${name}`);
}

/** Here an error is the author's way to refuse a value, so its message is kept. */
export function runPreprocess(preprocess: Hook, value: unknown): Unchecked {
  try {
    // The hook sees a long number as a number or a bigint; left as it is, it keeps its digits.
    const plain = typeof value === "symbol" ? withoutDigits(value) : value;
    const result = preprocess(plain);
    return result === plain ? value : result;
  } catch (error) {
    return violation(
      value,
      "preprocess",
      "an acceptable value",
      error instanceof Error ? error.message : String(error),
    );
  }
}
