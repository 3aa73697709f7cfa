import { closest, type MemberKeys, widened } from "../closest.js";
import { Fault, issuesOf } from "../fault.js";
import { fullest } from "../fullest.js";
import type { Unchecked } from "../unchecked.js";
import { EXACT, type Form, isBlank, JSON_FORM, LOOSE, openJson } from "./form.js";
import { toLiteral } from "./scalars.js";

type Member = (value: Unchecked, form: Form) => unknown;

/** Converts by the member that keeps the most keys, and among those by the one that changes the value least. */
export function choose(input: unknown, form: Form, expected: string, members: Member[], keys?: MemberKeys): Unchecked {
  const value = openJson(input, form);
  if (!Object.is(value, input)) {
    const asText = choose(input, JSON_FORM, expected, members);
    if (!(asText instanceof Fault)) return asText;
    if (value instanceof Fault) return value;
  }
  const results = members.map((member) => member(value, form));
  const fitting = results.filter((result) => !(result instanceof Fault));
  if (fitting.length === 0) return closest(value, expected, results as Fault[], keys);
  // A member that fits by dropping the deep part must not hide that it was there.
  const unread = results.find((result) => result instanceof Fault && issuesOf(result)[0]?.code === "too_deep");
  if (unread) return unread;

  const best = fullest(value, fitting);
  for (let stricter = EXACT; stricter < form && best.length > 1; stricter++) {
    const winner = results.findIndex(
      (result, index) => best.includes(result) && !(members[index]?.(value, stricter) instanceof Fault),
    );
    if (winner >= 0) return results[winner];
  }
  return best[0];
}

/** The last word on a union that admits null: in loose form, a refused "" is null. */
export function orNull(converted: unknown, value: unknown, form: Form, expected: string): Unchecked {
  if (!(converted instanceof Fault)) return converted;
  return form === LOOSE && isBlank(value) ? null : widened(converted, value, expected);
}

export function isNullText(value: unknown, form: Form): boolean {
  return form === LOOSE && typeof value === "string" && value.trim() === "null";
}

/** The discriminant that a value stands for, or the value itself when it stands for none. */
export function toTag(value: unknown, form: Form, tags: readonly unknown[]): Unchecked {
  if (form !== LOOSE || tags.includes(value)) return value;
  const tag = toLiteral(value, form, tags, "");
  if (!(tag instanceof Fault)) return tag;
  if (isBlank(value)) return tags.includes(undefined) || !tags.includes(null) ? undefined : null;
  return isNullText(value, form) ? null : value;
}
