import { closest, hasRequiredKeys, type MemberKeys, widened } from "../issues/closest.js";
import { Fault, mismatch } from "../issues/fault.js";
import type { Unchecked } from "../values/unchecked.js";
import { united } from "./containers.js";
import { EXACT, type Form, isBlank, JSON_FORM, LOOSE, openJson } from "./form.js";
import { fullest, itemsOf } from "./fullest.js";
import { blamesDroppedKey, type Outlines, outlinesIn, valueAt, wouldKeepMore } from "./outline.js";
import { isPosted } from "./posted.js";

type Member = (value: Unchecked, form: Form) => unknown;

/**
 * Converts by the member that keeps the most keys, and among those by the one that changes the value least. The keys
 * that other members keep are added, and a bad value is reported where a member that it is meant for would keep more.
 */
export function choose(
  input: unknown,
  form: Form,
  expected: string,
  members: readonly Member[],
  keys: readonly MemberKeys[] = [],
  outlines: readonly (Outlines | undefined)[] = [],
  isValid?: (value: unknown) => boolean,
): Unchecked {
  const value = openJson(input, form);
  if (!Object.is(value, input)) {
    const asText = choose(input, JSON_FORM, expected, members);
    if (!(asText instanceof Fault)) return asText;
    if (value instanceof Fault) return value;
  }
  const faults: Fault[] = [];
  const fitting: number[] = [];
  const results: unknown[] = [];
  const keepsMore = (index: number, result: unknown, maker?: Outlines): boolean =>
    wouldKeepMore(outlines[index], value, result, { form, skipsBlanks: false }, maker);

  let keptByFitting = 0;
  for (const { index, kept } of candidates(value, members.length, keys)) {
    // An index signature keeps keys that are not listed, so such a member is always tried.
    const isIndexed = keys[index]?.[2];
    // In loose form a member may drop a key that it declares, as a blank.
    const maker = form === LOOSE ? undefined : outlines[fitting[0] as number];
    if (kept < keptByFitting && !isIndexed && !keepsMore(index, results[0], maker)) continue;
    const result = (members[index] as Member)(value, form);
    if (!(result instanceof Fault)) {
      fitting.push(index);
      results.push(result);
      if (!isIndexed) keptByFitting = Math.max(keptByFitting, kept);
    } else if (endsTooDeep(result)) return result;
    else faults[index] = result;
  }
  if (results.length === 0) {
    const attempts = members.map((member, index) => () => faults[index] ?? (member(value, form) as Fault));
    return faults.find(isCertain) ?? closest(value, expected, attempts, keys);
  }

  let result = results[0];
  if (results.length > 1) {
    const isTaken = (at: number, stricter: Form): boolean =>
      !((members[fitting[at] as number] as Member)(value, stricter) instanceof Fault);
    const addsTo: KeepsMore = (at, sum) => keepsMore(fitting[at] as number, sum);
    // A blank that the member has dropped too is no key to add, and must not bring its defaults along.
    const onlyDropsBlanks: KeepsMore = (at, sum) =>
      form === LOOSE &&
      addsTo(at, results[at]) &&
      !wouldKeepMore(outlines[fitting[at] as number], value, sum, { form, skipsBlanks: true }) &&
      fullest(value, [sum, united(sum, results[at])])[0] === sum;
    result = joined(
      value,
      bestOf(value, results, form, isTaken, addsTo),
      results,
      (at, sum) => addsTo(at, sum) && !onlyDropsBlanks(at, sum),
      form === EXACT ? undefined : isValid,
    );
    if (result === NO_SUM)
      return mismatch(value, expected, "its keys belong to several members, and together fit none");
  }
  if (faults.length === 0 || outlines.length === 0) return result;
  const isMeant = (fault: Fault, index: number): boolean =>
    outlinesIn(outlines[index])[0]?.open === "argument"
      ? blamesDroppedKey(fault, result)
      : wouldKeepMore(outlines[index], value, result, { form, skipsBlanks: form === LOOSE });
  const meant = faults.filter(isMeant);
  if (meant.length === 0) return result;
  return meant.find(isCertain) ?? written(meant.reduce((best, fault) => (fault.count < best.count ? fault : best)));
}

/** The fault of a member that the value is known to be meant for. No union around it needs to guess at the closest. */
class Certain extends Fault {}

function isCertain(fault: Fault | undefined): boolean {
  return fault instanceof Certain;
}

/** What `encode` makes of a valid member. Its fault counts before those of the members that the value is not of. */
export function written(json: unknown): unknown {
  return json instanceof Fault ? new Certain(undefined, false, undefined, undefined, json) : json;
}

const NO_SUM = {};

/** Whether the member that made the result at this position has a use for a key that `result` lacks. */
type KeepsMore = (at: number, result: unknown) => boolean;

/** The winner with the keys that the other results add. Where that is no valid value, another may serve as the base. */
function joined(
  value: unknown,
  winner: unknown,
  results: unknown[],
  keepsMore: KeepsMore,
  isValid: ((value: unknown) => boolean) | undefined,
): unknown {
  const isLoneItem = (result: unknown): boolean => !itemsOf(value) && !!itemsOf(result);
  for (const base of new Set([winner, ...results])) {
    const sum = results.reduce(
      (all, other, at) => (other !== base && keepsMore(at, all) ? united(all, other) : all),
      base,
    );
    // An instance of a class takes no more keys, and neither does a Set take those of an array's items.
    const isCut = results.some(
      (other, at) =>
        other !== sum && isLoneItem(other) === isLoneItem(sum) && keepsMore(at, sum) && !keepsMore(at, other),
    );
    if (!isCut && (sum === base || !isValid || isValid(sum))) return sum;
  }
  return NO_SUM;
}

/** The fullest result, and among those the one whose member takes the value in the strictest form. */
function bestOf(
  value: unknown,
  results: unknown[],
  form: Form,
  isTaken: (at: number, form: Form) => boolean,
  keepsMore: KeepsMore,
): unknown {
  const best = fullest(value, results);
  // `fullest` cannot count the keys that lie behind getters.
  const isPoorer = (result: unknown, at: number): boolean =>
    results.some(
      (other, rival) => other !== result && best.includes(other) && keepsMore(rival, result) && !keepsMore(at, other),
    );
  for (let stricter = EXACT; stricter <= form && best.length > 1; stricter++) {
    const winner = results.findIndex(
      (result, at) => best.includes(result) && (stricter === form || isTaken(at, stricter)) && !isPoorer(result, at),
    );
    if (winner >= 0) return results[winner];
  }
  return best[0];
}

/** The members that have their required keys, those that declare the most of the value's keys first. */
function candidates(value: Unchecked, count: number, keys: readonly MemberKeys[]): { index: number; kept: number }[] {
  const found: { index: number; kept: number }[] = [];
  const isPlain = value?.constructor === Object;
  for (let index = 0; index < count; index++) {
    const own = keys[index];
    let kept = own?.[0].length ?? 0;
    if (own && !hasRequiredKeys(value, own)) {
      // A form leaves out its empty boxes, so only the member can tell whether it lacks a key.
      if (!isPosted(value)) continue;
      kept = own[0].filter((key) => value[key] !== undefined).length;
    }
    for (const key of own?.[1] ?? [])
      if (isPlain ? Object.hasOwn(value, key) && value[key] !== undefined : valueAt(value, key) !== undefined) kept++;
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
