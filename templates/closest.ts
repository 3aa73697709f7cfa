import { Fault, mismatch } from "./fault.js";
import type { Unchecked } from "./unchecked.js";

/** For each member of a union of objects, the keys that it declares. */
export type MemberKeys = readonly (readonly string[])[];

/** A value of the wrong kind is told all that the union takes, and not what one member does. */
export function widened(result: Unchecked, value: unknown, expected: string): Unchecked {
  return result instanceof Fault && result.vague ? mismatch(value, expected) : result;
}

/** The fault of the member that the user meant, or none when a member has none. */
export function closest(
  value: unknown,
  expected: string,
  faults: readonly (Fault | undefined)[],
  keys?: MemberKeys,
): Fault | undefined {
  let best: Fault | undefined;
  let bestScore = Number.NEGATIVE_INFINITY;
  for (const [index, fault] of faults.entries()) {
    if (!fault) return undefined;
    const score = closeness(value, fault, keys?.[index]);
    if (score > bestScore) [best, bestScore] = [fault, score];
  }
  return best ?? mismatch(value, expected);
}

/** Declared keys that are there speak for a member, missing ones against it; the count of issues breaks a tie. */
function closeness(value: Unchecked, fault: Fault, keys: readonly string[] = []): number {
  if (fault.vague) return Number.NEGATIVE_INFINITY;
  // The value is no list, and failed as a lone item.
  if (fault.key === 0 && fault.inner?.vague && typeof value !== "object") {
    return Number.NEGATIVE_INFINITY;
  }
  let score = keys.filter((key) => Object.hasOwn(value, key)).length + 1 / (fault.count + 1);
  for (let link: Fault | undefined = fault; link; link = link.previous) {
    if (link.inner?.problem?.code === "missing") score -= 0.5;
  }
  return score;
}
