/** Each function opens a container for its reader to go through, or returns a fault. */

import { at, Fault, mismatch } from "../issues/fault.js";
import { withoutDigits } from "../text/json.js";
import { isMap, isRecord, isSet } from "../values/kinds.js";
import type { Unchecked } from "../values/unchecked.js";
import { EXACT, type Form, isBlank, LOOSE, openJson } from "./form.js";
import { isPosted, openFields } from "./posted.js";

/** Whether it is more than its keys, so that a copy of them would be broken: a class instance, a Set, a function. */
export function hasBehaviour(value: Unchecked): boolean {
  if (Object(value) !== value) return false;
  const prototype = Object.getPrototypeOf(value);
  return prototype !== null && Object.getPrototypeOf(prototype) !== null;
}

/** For a record, or a type that requires no key: both would silently make `{}` of a Map. */
export function toRecord(value: unknown, form: Form): Unchecked {
  const object = toObject(value, form);
  return object instanceof Fault || isRecord(object) ? object : mismatch(object, "object");
}

export function toObject(input: unknown, form: Form): Unchecked {
  const value = openJson(input, form);
  if (value instanceof Fault || typeof value === "function") return value;
  if (typeof value !== "object" || value === null || Array.isArray(value)) return mismatch(value, "object");
  return openFields(value, form);
}

export function toList(input: unknown, form: Form, expected: string): Unchecked {
  const value = openJson(input, form);
  if (Array.isArray(value) || value instanceof Fault) return value;
  return (form === LOOSE && indexedItems(value, false)) || mismatch(value, expected);
}

/** The items of an object whose keys are 0, 1 and so on, as query parsers make of a long list. */
export function indexedItems(value: Unchecked, mayHaveGaps: boolean): unknown[] | undefined {
  const keys = isRecord(value) ? Object.keys(value) : [];
  const isIndex = (key: string, index: number): boolean =>
    mayHaveGaps ? /^(0|[1-9]\d*)$/.test(key) : key === String(index);
  if (keys.length === 0 || !keys.every(isIndex)) return undefined;
  return inNumericOrder(keys).map((key) => value[key]);
}

/** An object has only the keys below 2^32 in order, and a form may number its new rows by the clock. */
export function inNumericOrder(keys: string[]): string[] {
  return keys.sort((a, b) => a.length - b.length || (a < b ? -1 : 1));
}

/** In loose form one lone item is a list too, as a query string cannot tell them apart. */
export function toItems(input: unknown, form: Form, expected: string): Unchecked {
  // Text that starts like an object is the item's to read: it may be a string.
  if (form !== LOOSE || (typeof input === "string" && /^\s*\[/.test(input))) return toList(input, form, expected);
  if (Array.isArray(input)) return input;
  if (input === undefined || isBlank(input) || isSet(input)) return mismatch(input, expected);
  const isIndexedText = typeof input === "string" && /^\s*\{\s*"\d/.test(input);
  const value = isIndexedText ? openJson(input, form) : input;
  // As one item, `a[0].b=1&a[new].b=2` would lose its rows.
  const hasIndex = isRecord(value) && isPosted(value) && Object.keys(value).some((key) => /^-?\d+$/.test(key));
  return indexedItems(value, true) ?? (hasIndex ? mismatch(value, expected, "not every key is an index") : [input]);
}

/** As one item, `a[x][b]=1&a[y][b]=2` keeps none of its keys: they name rows. */
export function lostRows(input: unknown, [item]: unknown[]): Fault | undefined {
  const value = Array.isArray(input) ? input : openJson(input, LOOSE);
  if (!isRecord(value) || !isRecord(item) || indexedItems(value, true)) return undefined;
  const isLost = Object.values(value).some(isRecord) && Object.keys(value).every((key) => !(key in (item as object)));
  return isLost ? mismatch(value, "array", "not every key is an index") : undefined;
}

export function toEntries(input: Unchecked, form: Form): Unchecked {
  if (isMap(input)) return [...input];
  const value = openJson(input, form);
  if (value instanceof Fault) return value;
  if (form === LOOSE && isRecord(value) && !inheritsGetters(value)) return Object.entries(value);
  if (form === EXACT || !Array.isArray(value)) return mismatch(value, "Map");
  const odd = value.findIndex((entry) => !Array.isArray(entry) || entry.length !== 2);
  return odd < 0 ? value : at(undefined, odd, mismatch(value[odd], "a [key, value] pair"));
}

/** What lies behind them is not among the object's own entries. */
function inheritsGetters(value: object): boolean {
  if (!hasBehaviour(value)) return false;
  const prototype = Object.getPrototypeOf(value);
  return (
    Object.values(Object.getOwnPropertyDescriptors(prototype)).some(({ get }) => get) || inheritsGetters(prototype)
  );
}

/** Loose keys such as "1" and "01" become one, and the Map would lose an entry. */
export function withAllEntries(map: Map<unknown, unknown>, entries: unknown[][], form: Form): Unchecked {
  const isWhole =
    form !== LOOSE || map.size === entries.length || map.size >= new Set(entries.map(([key]) => key)).size;
  return isWhole ? map : mismatch(entries, "Map", "two of its keys read as the same key");
}

/** An entry of a Map is named by its key where a path can hold it, else by its position. */
export function entryKey(key: unknown, index: number): string | number {
  return typeof key === "string" || Number.isFinite(key) ? (key as string | number) : index;
}

/** For the type `object`, which has no keys of its own to convert. */
export function toNonPrimitive(input: unknown, form: Form): Unchecked {
  const value = openJson(input, form);
  return withoutDigits(Array.isArray(value) ? value : toObject(value, form));
}
