/** Finds the member of a union that the user meant, where none takes the value. */
import { type Call, type DeclaredKey, JUDGE } from "../engine/reader.js";
import { Fault, mismatch } from "../issues/fault.js";
import type { Unchecked } from "../values/unchecked.js";

/** What a discriminant that the value has counts for, beside the key itself. */
const DISCRIMINANT = 2;

/** The fault that says most, unless each says only that the value is of another kind. */
export function closest(value: unknown, expected: string, faults: Iterable<Fault>): Fault {
  let best: Fault | undefined;
  for (const fault of faults) {
    if (isTelling(fault, value) && (!best || distance(fault, value) < distance(best, value))) best = fault;
  }
  return best ?? mismatch(value, expected);
}

/** Declared keys that are there speak for a member, and missing ones against it. */
export function likeness(value: Unchecked, fields: readonly DeclaredKey[]): number {
  let score = 0;
  for (const { key, isRequired } of fields) {
    if (isRequired) score += value[key] === undefined ? -1 : 2;
    else if (Object.hasOwn(value, key)) score += 2;
  }
  return score;
}

/** How strongly the value's discriminants name the member. */
export function namedBy(value: Unchecked, fields: readonly DeclaredKey[], call: Call): number {
  const isNamed = ({ key, reader, isRequired }: DeclaredKey): boolean =>
    isRequired && reader.choices === 1 && !(reader.read(value[key], JUDGE, call) instanceof Fault);
  return DISCRIMINANT * fields.filter(isNamed).length;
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
