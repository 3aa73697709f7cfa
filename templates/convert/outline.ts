/** Whether a member of a union has a use for keys of the input that a result has dropped. */

import type { MemberKeys } from "../issues/closest.js";
import { type Fault, issuesOf } from "../issues/fault.js";
import { isMap, own } from "../values/kinds.js";
import type { Unchecked } from "../values/unchecked.js";
import { beforeDecoding } from "./codecs.js";
import { indexedItems } from "./containers.js";
import { type Form, isBlank, LOOSE } from "./form.js";
import { dropsKeys, itemsOf, opened } from "./fullest.js";
import { toTag } from "./scalars.js";

/** Where a type has keys, whatever their values must be. With no `keys` it is a list, and a Map is a list of pairs. */
export interface Outline {
  keys?: MemberKeys;
  /** Required keys that `keys` cannot list as such, since every object or function seems to have them. */
  required?: readonly string[];
  /** The keys that take only literals. */
  tags?: readonly (readonly [key: string, values: readonly unknown[]])[];
  /** Which other keys an index signature takes. */
  covers?: (key: string) => boolean;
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

type Visit = (outlines: Outlines | undefined, input: unknown, result: unknown) => void;

/** Only an object with the required keys and the discriminants of an outline is held against it. */
export function wouldKeepMore(member: readonly Outline[], input: unknown, result: unknown, form: Form): boolean {
  const pending: [readonly Outline[], unknown, unknown][] = [[member, input, result]];
  let seen: Map<unknown, Outlines[]> | undefined;
  const visit: Visit = (outlines, part, kept) => {
    if (!outlines || part === kept || typeof kept !== "object" || seen?.get(kept)?.includes(outlines)) return;
    seen ??= new Map();
    seen.set(kept, [...(seen.get(kept) ?? []), outlines]);
    pending.push([outlines(), part, kept]);
  };
  for (const [outlines, part, made] of pending) {
    const kept = part === made ? made : beforeDecoding(made);
    const value = part !== kept && typeof kept === "object" && kept && opened(part);
    if (!value) continue;
    for (const outline of outlines) {
      const missesKey = outline.keys ? objectMissesKey : listMissesKey;
      if (outline.open ? dropsKeys(value, kept) : missesKey(outline, value, kept, form, visit)) return true;
    }
  }
  return false;
}

function objectMissesKey(outline: Outline, value: Unchecked, result: Unchecked, form: Form, visit: Visit): boolean {
  if (itemsOf(value) || isMap(result)) return false;
  // The object may have become the lone item of a list.
  const items = itemsOf(result);
  const kept = Object(items ? items[0] : result);
  if (kept === value || (items && indexedItems(value, true))) return false;
  const { keys: [required, others] = [[], []], tags = [], inside = [], covers } = outline;
  const isKept = (key: string): boolean => valueAt(kept, key) !== undefined;
  const isGiven = (key: string): boolean => {
    const item = valueAt(value, key);
    return item !== undefined && !(form === LOOSE && isBlank(item));
  };
  // A blank is there only for a type that takes it, and another member has then kept it.
  const isThere = (key: string): boolean => isGiven(key) || (isKept(key) && valueAt(value, key) !== undefined);
  if (!required.every(isThere) || outline.required?.every(isThere) === false) return false;
  // One of several literals is a discriminant only if another member takes it. Else it is a bad value.
  const isOtherTag = ([key, values]: (typeof tags)[number]): boolean =>
    isGiven(key) && (values.length < 2 || isKept(key)) && !values.includes(toTag(valueAt(value, key), form, values));
  if (tags.some(isOtherTag)) return false;

  const isLost = (key: string): boolean => !isKept(key) && isGiven(key) && typeof valueAt(value, key) !== "function";
  if (required.some(isLost) || others.some(isLost)) return true;
  for (const [key, outlines] of inside) visit(outlines, valueAt(value, key as string), valueAt(kept, key as string));
  for (const key of covers ? Object.keys(value) : []) {
    if (required.includes(key) || others.includes(key) || !covers?.(key)) continue;
    if (isLost(key)) return true;
    visit(outline.each, value[key], kept[key]);
  }
  return false;
}

function listMissesKey(outline: Outline, value: Unchecked, result: Unchecked, form: Form, visit: Visit): boolean {
  const { length: [least, most] = [0, Number.POSITIVE_INFINITY], inside = [] } = outline;
  const kept = itemsOf(result);
  const indexed = form === LOOSE ? indexedItems(value, true) : undefined;
  const items = itemsOf(value) ?? (isMap(result) ? Object.entries(value) : (indexed ?? [value]));
  if (items.length < least || items.length > most) return false;
  if (!kept) return indexed !== undefined && Object.keys(value).some((key) => !Object.hasOwn(result, key));
  for (let index = 0; index < items.length && items.length === kept.length; index++) {
    const fixed = inside.find(([at]) => at === index || at === index - items.length);
    visit(fixed ? fixed[1] : outline.each, items[index], kept[index]);
  }
  return false;
}

/** A getter on the prototype counts, but not what every object or function inherits. */
function valueAt(object: Unchecked, key: string): unknown {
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
