/**
 * Members of a union that declare the same key each go through what lies under it, so nested unions would take
 * exponential time. While the outermost of them runs, those inside it remember their results.
 */

import { again } from "../issues/fault.js";
import type { Unchecked } from "../values/unchecked.js";

interface Answer {
  result: unknown;
  typeArguments: unknown;
}

let isInside = false;
/** By function, then by form, then by value. */
let answers: Map<unknown, Map<unknown, Answer>[]> | undefined;

/** Runs the body of the function `step`, unless it has had this value before. */
export function onceFor(
  step: unknown,
  value: unknown,
  body: () => unknown,
  form = 0,
  typeArguments?: unknown,
): Unchecked {
  if (!isInside) {
    isInside = true;
    try {
      return body();
    } finally {
      isInside = false;
      answers = undefined;
    }
  }
  answers ??= new Map();
  const forms = answers.get(step) ?? [];
  const table = forms[form] ?? new Map<unknown, Answer>();
  forms[form] = table;
  answers.set(step, forms);
  const known = table.get(value);
  if (known && known.typeArguments === typeArguments) return again(known.result);
  const result = body();
  table.set(value, { result, typeArguments });
  return result;
}
