import { closest, hasRequiredKeys, type MemberKeys, widened } from "../issues/closest.js";
import { Fault } from "../issues/fault.js";
import type { Unchecked } from "../values/unchecked.js";
import { EXACT, type Form, isBlank, JSON_FORM, LOOSE, openJson } from "./form.js";
import { fullest } from "./fullest.js";
import { toLiteral } from "./scalars.js";

type Member = (value: Unchecked, form: Form) => unknown;

/** Converts by the member that keeps the most keys, and among those by the one that changes the value least. */
export function choose(
  input: unknown,
  form: Form,
  expected: string,
  members: readonly Member[],
  keys: readonly MemberKeys[] = [],
): Unchecked {
  const value = openJson(input, form);
  if (!Object.is(value, input)) {
    const asText = choose(input, JSON_FORM, expected, members);
    if (!(asText instanceof Fault)) return asText;
    if (value instanceof Fault) return value;
  }
  const faults: Fault[] = [];
  const fitting: Member[] = [];
  const results: unknown[] = [];
  let keptByFitting = 0;
  for (const { index, kept } of candidates(value, members.length, keys)) {
    // An index signature keeps keys that are not listed, so such a member is always tried.
    const isIndexed = keys[index]?.[2];
    if (kept < keptByFitting && !isIndexed) continue;
    const member = members[index] as Member;
    const result = member(value, form);
    if (!(result instanceof Fault)) {
      fitting.push(member);
      results.push(result);
      if (!isIndexed) keptByFitting = kept;
    } else if (endsTooDeep(result)) return result;
    else faults[index] = result;
  }
  if (results.length === 1) return results[0];
  if (results.length === 0) {
    const attempts = members.map((member, index) => () => faults[index] ?? (member(value, form) as Fault));
    return closest(value, expected, attempts, keys);
  }

  const best = fullest(value, results);
  for (let stricter = EXACT; stricter < form && best.length > 1; stricter++) {
    const takes = (member: Member, index: number): boolean =>
      best.includes(results[index]) && !(member(value, stricter) instanceof Fault);
    const winner = fitting.findIndex(takes);
    if (winner >= 0) return results[winner];
  }
  return best[0];
}

/** The members that have their required keys, those that declare the most of the value's keys first. */
function candidates(value: Unchecked, count: number, keys: readonly MemberKeys[]): { index: number; kept: number }[] {
  const found = [];
  for (let index = 0; index < count; index++) {
    const own = keys[index];
    if (!hasRequiredKeys(value, own)) continue;
    let kept = own?.[0].length ?? 0;
    if (own) for (const key of own[1]) if (value[key] !== undefined && Object.hasOwn(value, key)) kept++;
    found.push({ index, kept });
  }
  return found.length > 1 && keys.length > 0 ? found.sort((a, b) => b.kept - a.kept) : found;
}

/** Another member might fit by dropping the deep part, and so hide that it was there. */
function endsTooDeep(fault: Fault): boolean {
  let last = fault;
  while (last.inner) last = last.inner;
  return last.problem?.code === "too_deep";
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
