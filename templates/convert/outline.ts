/** Whether a member of a union has a use for keys of the input that a result has dropped. */

import { hasRequiredKeys, type MemberKeys } from "../issues/closest.js";
import { Fault, issuesOf } from "../issues/fault.js";
import { isMap, isRecord, own } from "../values/kinds.js";
import type { Unchecked } from "../values/unchecked.js";
import { beforeDecoding } from "./codecs.js";
import { indexedItems } from "./containers.js";
import { EXACT, type Form, isBlank, LOOSE } from "./form.js";
import { dropsKeys, itemsOf, opened } from "./fullest.js";
import { toBigint, toLiteral, toTag } from "./scalars.js";

/** Where a type has keys, whatever their values must be. With no `keys` it is a list, and a Map is a list of pairs. */
export interface Outline {
  keys?: MemberKeys;
  /** Required keys that `keys` cannot list as such, since every object or function seems to have them. */
  required?: readonly string[];
  /** The required keys that take null, and so any blank. */
  nullable?: readonly string[];
  /** Those that take any text, and those that may take a blank one. */
  texts?: readonly (string | readonly [key: string, convert: (value: Unchecked) => unknown])[];
  /** The keys that take only literals. */
  tags?: readonly (readonly [key: string, values: readonly unknown[]])[];
  /** Which other keys an index signature takes. */
  covers?: true | ((key: string) => boolean);
  length?: readonly [least: number, most: number];
  /** What lies under a key or at a position; a negative one counts from the end. */
  inside?: readonly (readonly [key: string | number, outlines: Outlines])[];
  /** What lies under each other key, or at each other position. */
  each?: Outlines;
  /** It may keep any key: it is `unknown`, or a type argument. */
  open?: "unknown" | "argument";
}

/** One for each member of a type. A function, so that it can refer to itself and costs nothing until it is asked. */
export type Outlines = () => readonly Outline[];

export interface Reading {
  form: Form;
  /** A blank is a missing value to a member that has refused the input. Any other may take it as it is. */
  skipsBlanks: boolean;
}

type Visit = (outlines: Outlines | undefined, input: unknown, result: unknown) => void;

let made: WeakMap<Outlines, readonly Outline[]> | undefined;

export function outlinesIn(outlines: Outlines | undefined): readonly Outline[] {
  if (!outlines) return [];
  made ??= new WeakMap();
  if (!made.has(outlines)) made.set(outlines, outlines());
  return made.get(outlines) as readonly Outline[];
}

/**
 * Only an object with the required keys and the discriminants of an outline is held against it.
 * `maker` is the member that made the result, where that is known.
 */
export function wouldKeepMore(
  member: Outlines | undefined,
  input: unknown,
  result: Unchecked,
  reading: Reading,
  maker?: Outlines,
): boolean {
  if (member && maker && isWithin(member, maker)) return false;
  const pending: [Outlines | undefined, unknown, unknown][] = [[member, input, result]];
  const [only, other] = outlinesIn(maker);
  let seen: Map<unknown, Outlines[]> | undefined;
  const visit: Visit = (outlines, part, kept) => {
    if (!outlines || part === kept || typeof kept !== "object" || seen?.get(kept)?.includes(outlines)) return;
    if (!other && only?.keys && only.inside?.some(([key, wider]) => result[key] === kept && isWithin(outlines, wider)))
      return;
    seen ??= new Map();
    seen.set(kept, [...(seen.get(kept) ?? []), outlines]);
    pending.push([outlines, part, kept]);
  };
  for (const [outlines, part, copy] of pending) {
    const kept = part === copy ? copy : beforeDecoding(copy);
    const value = part !== kept && typeof kept === "object" && kept && opened(part);
    if (!value) continue;
    for (const outline of outlinesIn(outlines)) {
      const missesKey = outline.keys ? objectMissesKey : listMissesKey;
      if (outline.open ? dropsKeys(value, kept) : missesKey(outline, value, kept, reading, visit)) return true;
    }
  }
  return false;
}

let compared: WeakMap<Outlines, Map<Outlines, boolean>> | undefined;

/** Whether the second declares every key of the first, at any depth. That spares a look at the value. */
function isWithin(narrow: Outlines, wide: Outlines | undefined): boolean {
  if (narrow === wide || !wide) return narrow === wide;
  compared ??= new WeakMap();
  const known = compared.get(narrow) ?? new Map<Outlines, boolean>();
  if (known.has(wide)) return known.get(wide) === true;
  // In doubt, as inside a recursive type, the value is looked at.
  compared.set(narrow, known.set(wide, false));
  const fits = ({ keys, covers, each, inside = [], open }: Outline, other: Outline): boolean => {
    const declared = new Set([...(other.keys?.[0] ?? []), ...(other.keys?.[1] ?? [])]);
    const hasKeys = keys
      ? !!other.keys && [...keys[0], ...keys[1]].every((key) => declared.has(key))
      : !other.keys && !other.length;
    const hasOthers =
      (!covers || (other.covers === true && declared.size === 0)) && (!each || isWithin(each, other.each));
    const isInside = ([key, outlines]: (typeof inside)[number]): boolean =>
      isWithin(outlines, other.inside?.find(([at]) => at === key)?.[1]);
    return !open && !other.open && hasKeys && hasOthers && inside.every(isInside);
  };
  const others = outlinesIn(wide);
  known.set(wide, others.length > 0 && outlinesIn(narrow).every((it) => others.every((other) => fits(it, other))));
  return known.get(wide) === true;
}

function objectMissesKey(
  outline: Outline,
  value: Unchecked,
  result: Unchecked,
  reading: Reading,
  visit: Visit,
): boolean {
  if (itemsOf(value) || ArrayBuffer.isView(value) || (result.constructor !== Object && isMap(result))) return false;
  // The object may have become the lone item of a list.
  const items = itemsOf(result);
  const kept = Object(items ? items[0] : result);
  if (kept === value || (items && indexedItems(value, true))) return false;
  const { keys: [required, others] = [[], []], inside = [], covers } = outline;
  // `encode` leaves out what has no JSON form.
  const isLost = (key: string): boolean =>
    !Object.hasOwn(kept, key) &&
    valueAt(kept, key) === undefined &&
    isGiven(value, key, reading.skipsBlanks) &&
    (reading.form !== EXACT || !/^(function|symbol)$/.test(typeof value[key]));
  const covered = covers
    ? Object.keys(value).filter(
        (key) => !required.includes(key) && !others.includes(key) && (covers === true || covers(key)),
      )
    : [];
  const loses = required.some(isLost) || others.some(isLost) || covered.some(isLost);
  if ((!loses && inside.length + covered.length === 0) || !isMeantFor(outline, value, kept, reading)) return false;
  for (const [key, outlines] of inside) visit(outlines, valueAt(value, key as string), valueAt(kept, key as string));
  for (const key of covered) visit(outline.each, value[key], kept[key]);
  return loses;
}

function isMeantFor(
  { keys, required = [], nullable, texts, tags = [] }: Outline,
  value: Unchecked,
  kept: Unchecked,
  { form, skipsBlanks }: Reading,
): boolean {
  const isKept = (key: string): boolean => valueAt(kept, key) !== undefined;
  const takesBlank = (key: string, blank: unknown): boolean =>
    !!nullable?.includes(key) ||
    (blank !== null &&
      !!texts?.some((it) => (typeof it === "string" ? it === key : it[0] === key && !(it[1](blank) instanceof Fault))));
  // A blank is there only for a type that takes it.
  const isThere = (key: string): boolean =>
    isGiven(value, key, skipsBlanks) || (valueAt(value, key) !== undefined && takesBlank(key, value[key]));
  // One of several literals is a discriminant only if another member takes it. Else it is a bad value.
  const isOtherTag = ([key, values]: (typeof tags)[number]): boolean =>
    isGiven(value, key, form === LOOSE && !keys?.[0].includes(key)) &&
    (values.length < 2 || isKept(key)) &&
    [toTag, toLiteral].every((read) => !values.includes(read(valueAt(value, key), form, values, "", toBigint)));
  const hasKeys = skipsBlanks ? keys?.[0].every(isThere) : hasRequiredKeys(value, keys);
  return !!hasKeys && required.every(isThere) && !tags.some(isOtherTag);
}

function isGiven(object: Unchecked, key: string, skipsBlanks: boolean): boolean {
  const item = valueAt(object, key);
  return item !== undefined && !(skipsBlanks && isBlank(item));
}

function listMissesKey(outline: Outline, value: Unchecked, result: Unchecked, reading: Reading, visit: Visit): boolean {
  const { length: [least, most] = [0, Number.POSITIVE_INFINITY], inside = [] } = outline;
  const kept = itemsOf(result);
  const indexed = reading.form === LOOSE ? indexedItems(value, true) : undefined;
  const items = itemsOf(value) ?? (isMap(result) ? Object.entries(value) : (indexed ?? [value]));
  if (items.length < least || items.length > most) return false;
  if (!kept) {
    // To an object type that requires no key, a Set or a Map is `{}`. To one that fills its keys in, a Set is just those.
    if (itemsOf(value))
      return (
        items.length > 0 && isRecord(result) && Object.keys(result).every((key) => !isMap(value) && !(key in value))
      );
    const isLost = (key: string): boolean => isGiven(value, key, reading.skipsBlanks) && !Object.hasOwn(result, key);
    return indexed !== undefined && Object.keys(value).some(isLost);
  }
  for (let index = 0; index < items.length && items.length === kept.length; index++) {
    const fixed = inside.find(([at]) => at === index || at === index - items.length);
    visit(fixed ? fixed[1] : outline.each, items[index], kept[index]);
  }
  return false;
}

/** A getter on the prototype counts, but not what every object or function inherits. */
export function valueAt(object: Unchecked, key: string): unknown {
  return key in Object.prototype || typeof object === "function" ? own(object, key) : object[key];
}

/** The same question for a type argument, of which only the issues are known. */
export function blamesDroppedKey(fault: Fault, result: unknown): boolean {
  const issues = issuesOf(fault);
  const isOtherMember = issues.some(
    ({ path, code, expected }) =>
      path.length < 2 && (code === "missing" || /^("[^"]*"|true|false|[\d.-]+)$/.test(expected)),
  );
  const isDropped = (path: (string | number)[]): boolean =>
    path.reduce((owner: Unchecked, key) => (itemsOf(owner) ?? owner)?.[key], result) === undefined;
  return !isOtherMember && issues.some(({ path, code }) => isDropped(code === "missing" ? path.slice(0, -1) : path));
}
