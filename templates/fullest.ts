import { isMap, isSet } from "./kinds.js";
import type { Unchecked } from "./unchecked.js";

/** Of several copies of one value, those that lost the fewest of its keys. */
export function fullest(original: unknown, copies: unknown[]): unknown[] {
  if (copies.length < 2) return copies;
  const known = new Map<unknown, number>();
  const losses = copies.map((copy) => loss(original, copy, known));
  const least = Math.min(...losses);
  return copies.filter((_, index) => losses[index] === least);
}

function itemsOf(value: Unchecked): unknown[] | undefined {
  if (Array.isArray(value)) return value;
  return isSet(value) || isMap(value) ? [...value] : undefined;
}

/** A dropped key counts one, and all that is dropped inside a kept key counts less than one. */
function loss(original: Unchecked, copy: Unchecked, known: Map<unknown, number>): number {
  if (original === copy || typeof original !== "object" || typeof copy !== "object" || !original || !copy) return 0;
  if (ArrayBuffer.isView(original) || ArrayBuffer.isView(copy)) return 0;
  let total = known.get(copy);
  if (total !== undefined) return total;
  total = 0;
  const items = itemsOf(original);
  const copiedItems = itemsOf(copy);
  if (items && copiedItems) {
    for (let index = 0; index < items.length; index++) total += loss(items[index], copiedItems[index], known);
  } else if (items || copiedItems) {
    // A lone item wrapped in a list, or an object read as a Map, is a last resort.
    total = Number.MAX_SAFE_INTEGER;
  } else {
    for (const key of Object.keys(original)) {
      if (Object.hasOwn(copy, key)) total += 1 - 1 / (1 + loss(original[key], copy[key], known));
      else if (original[key] !== undefined) total += 1;
    }
  }
  known.set(copy, total);
  return total;
}
