/**
 * A compiled function puts each converted key straight into its result, fault or not, and asks only at the end whether
 * there was a fault. That keeps it one short line for each key.
 */

import { atField, Fault, faultCount } from "../issues/fault.js";
import type { CompiledStep } from "../recursion/visits.js";
import type { Unchecked } from "../values/unchecked.js";
import { type Form, unlessBlank } from "./form.js";

/** The result, or the faults among its keys. `before` is the count of faults from before they were converted. */
export function settled(before: number, owner: object, result: Unchecked): Unchecked {
  return before === faultCount() ? result : (faultsIn(before, owner, result) ?? result);
}

export function faultsIn(before: number, owner: object, result: Unchecked, earlier?: Fault): Fault | undefined {
  let fault = earlier;
  if (before === faultCount()) return fault;
  for (const key of Object.keys(result))
    if (result[key] instanceof Fault) fault = atField(fault, owner, key, result[key]);
  return fault;
}

/** Converts a value that may be missing. */
export function ifGiven(value: unknown, form: Form, convert: (value: Unchecked, form: Form) => unknown): Unchecked {
  return value === undefined ? value : unlessBlank(value, convert(value, form), form);
}

/** The same inside a recursive type. */
export function ifGivenWithin(
  value: unknown,
  walk: unknown,
  depth: number,
  form: Form,
  convert: CompiledStep,
): Unchecked {
  return value === undefined ? value : unlessBlank(value, convert(value, walk, depth, form), form);
}
