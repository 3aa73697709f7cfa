import { Fault } from "../issues/fault.js";
import { isMap, isSet } from "../values/kinds.js";
import type { Unchecked } from "../values/unchecked.js";
import { beforeDecoding } from "./codecs.js";
import { indexedItems, toObject } from "./containers.js";
import { LOOSE, openJson } from "./form.js";

/** Members that differ only further down than this count as equal. */
const MAX_DEPTH = 200;

/** A key that holds undefined only breaks a tie. */
const EMPTY_KEY = 0.001;
const LAST_RESORT = 1_000_000;

/** Of several copies of one value, those that lost the fewest of its keys. */
export function fullest(original: unknown, copies: unknown[]): unknown[] {
  if (copies.length < 2) return copies;
  const known = new Map<unknown, number>();
  const losses = copies.map((copy) => loss(original, copy, known, 0));
  const least = Math.min(...losses);
  return copies.filter((_, index) => losses[index] === least);
}

export function dropsKeys(original: unknown, copy: unknown): boolean {
  return loss(original, copy, new Map(), 0) > 0;
}

/** The keys of JSON text or of a form count like those of an object. */
export function opened(input: unknown): Unchecked {
  if ((input as Unchecked)?.constructor === Object) return input;
  const value = openJson(input, LOOSE);
  const object = Array.isArray(value) ? value : toObject(value, LOOSE);
  return object instanceof Fault ? undefined : object;
}

export function itemsOf(value: Unchecked): unknown[] | undefined {
  if (Array.isArray(value)) return value;
  return value?.constructor !== Object && (isSet(value) || isMap(value)) ? [...value] : undefined;
}

/** A dropped key counts one, and all that is dropped inside a kept key counts less than one. */
function loss(input: unknown, result: unknown, known: Map<unknown, number>, depth: number): number {
  const copy = input === result ? result : beforeDecoding(result);
  if (depth > MAX_DEPTH || input === copy || typeof copy !== "object" || !copy) return 0;
  const original = opened(input);
  if (typeof original !== "object" || !original) return 0;
  if (ArrayBuffer.isView(original) || ArrayBuffer.isView(copy)) return 0;
  let total = known.get(copy);
  if (total !== undefined) return total;
  total = 0;
  const copiedItems = itemsOf(copy);
  const items = itemsOf(original) ?? (copiedItems && !isMap(copy) ? indexedItems(original, true) : undefined);
  if (items && copiedItems) {
    for (let index = 0; index < items.length; index++)
      total += loss(items[index], copiedItems[index], known, depth + 1);
  } else if (items || copiedItems) {
    // A lone item wrapped in a list, or an object read as a Map, is a last resort.
    total = LAST_RESORT + (copiedItems && !isMap(copy) ? loss(original, copiedItems[0], known, depth + 1) : 0);
  } else {
    for (const key of Object.keys(original)) {
      // A default in place of undefined keeps nothing of the input.
      if (original[key] === undefined) total += Object.hasOwn(copy, key) && copy[key] === undefined ? 0 : EMPTY_KEY;
      else total += Object.hasOwn(copy, key) ? 1 - 1 / (1 + loss(original[key], copy[key], known, depth + 1)) : 1;
    }
  }
  known.set(copy, total);
  return total;
}
