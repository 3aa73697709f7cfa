/** The author's own messages. */

import type { Unchecked } from "../values/unchecked.js";
import { at, Fault } from "./fault.js";
import type { Issue } from "./result.js";

/** Whether typegen wrote the message. Its text tells, so that an issue need carry no mark. */
export function hasStockMessage({ message, expected }: Pick<Issue, "message" | "expected">): boolean {
  return /^(expected (an? )?($|, received|, but the key|; it )|the (text is not well-|type does not declare))/.test(
    message.replace(expected, ""),
  );
}

/** For `@message`. The issues of the value's parts are left alone, and the message of a property beats its alias's. */
export function withMessage(result: unknown, message: string): Unchecked {
  if (!(result instanceof Fault)) return result;
  const { problem, previous, key, inner } = result;
  if (!problem) return at(withMessage(previous, message), key, key === undefined ? withMessage(inner, message) : inner);
  return problem.fallback || hasStockMessage(problem) ? new Fault({ ...problem, message, fallback: message }) : result;
}
