/** Finds the member of a union that the user meant. */

import type { Unchecked } from "../values/unchecked.js";
import { Fault, mismatch } from "./fault.js";

/** The keys that an object member declares: those that must hold a value, and the rest. Flagged if it has an index signature. */
export type MemberKeys = readonly [required: readonly string[], others: readonly string[], isIndexed?: true];

/** A value of the wrong kind is told all that the union takes, and not what one member does. */
export function widened(result: Unchecked, value: unknown, expected: string): Unchecked {
  return result instanceof Fault && result.vague ? mismatch(value, expected) : result;
}

/** False rules the member out without a look at any value. */
export function hasRequiredKeys(value: Unchecked, keys: MemberKeys | undefined): boolean {
  if (keys) for (const key of keys[0]) if (value[key] === undefined) return false;
  return true;
}

/** The fault of the closest member, or none when a member has none. */
export function closest(
  value: unknown,
  expected: string,
  members: readonly (() => Fault | undefined)[],
  keys: readonly MemberKeys[] = [],
): Fault | undefined {
  const faults: Fault[] = [];
  for (const [index, member] of members.entries()) {
    if (!hasRequiredKeys(value, keys[index])) continue;
    const fault = member();
    if (!fault) return undefined;
    faults[index] = fault;
  }
  const scores = members.map((_, index) => likeness(value, keys[index]));
  const topScore = Math.max(...scores);
  let best: Fault | undefined;
  for (const [index, member] of members.entries()) {
    const fault = scores[index] === topScore ? (faults[index] ?? member()) : undefined;
    if (fault && isTelling(fault, value) && (!best || distance(fault, value) < distance(best, value))) best = fault;
  }
  return best ?? mismatch(value, expected);
}

/** Declared keys that are there speak for a member, and missing ones against it. */
function likeness(value: Unchecked, [required, others]: MemberKeys = [[], []]): number {
  let score = 0;
  for (const key of required) score += value[key] === undefined ? -1 : 2;
  for (const key of others) if (Object.hasOwn(value, key)) score += 2;
  return score;
}

/** Not so when the value is only of another kind, even if it was tried as the lone item of a list. */
function isTelling(fault: Fault, value: unknown): boolean {
  return !fault.vague && !(isOfLoneItem(fault, value) && fault.inner?.vague);
}

/** The path of a lone item is not in the input, so `Row | Row[]` blames the row. */
function distance(fault: Fault, value: unknown): number {
  return fault.count + (isOfLoneItem(fault, value) ? 0.5 : 0);
}

function isOfLoneItem({ key }: Fault, value: Unchecked): boolean {
  return key === 0 && !(typeof value === "object" && (0 in Object(value) || value?.[Symbol.iterator]));
}
