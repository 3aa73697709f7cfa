/** Calls the user's own functions. What one throws becomes an issue, so that the safe operations never throw. */

import { type Fault, violation } from "./issues/fault.js";
import { isStackOverflow } from "./recursion/visits.js";
import { withoutDigits } from "./text/json.js";
import type { Unchecked } from "./values/unchecked.js";

type Hook = (value: Unchecked) => unknown;

export function runCheck(check: Hook, value: unknown, name: string, message?: string): Fault | undefined {
  const expected = `a value that passes ${name}`;
  try {
    const verdict = check(value);
    if (verdict === true) return undefined;
    return violation(value, "check", expected, typeof verdict === "string" && verdict ? verdict : message);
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
function thrown(error: unknown, value: unknown, code: string, expected: string, message?: string): Fault {
  if (isStackOverflow(error))
    return violation(value, "too_deep", expected, `expected ${expected}; it ran out of stack`);
  const name = error instanceof Error ? error.name : "an exception";
  return violation(value, code, expected, message ?? `expected ${expected}; it threw ${name}`);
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
