/** Puts together what several types have made of one value. */
import { spread } from "../objects/spread.js";
import { isMap, isRecord, isSet, kindOf, put } from "../values/kinds.js";
import type { Unchecked } from "../values/unchecked.js";
import { hasBehaviour } from "./containers.js";

/** Whether the first can take keys from the second. An instance of a class takes none. */
export function canMerge(first: Unchecked, second: Unchecked): boolean {
  if (typeof first !== "object" || !first || kindOf(first) !== kindOf(second)) return false;
  if (Array.isArray(first)) return first.length === second.length;
  return isRecord(first) ? !hasBehaviour(first) : isSet(first) || isMap(first);
}

/** The first of two copies of a value, with the keys that only the second has, at any depth. */
export function mergeKeys(first: Unchecked, second: Unchecked): Unchecked {
  if (first === second || !canMerge(first, second)) return first;
  if (Array.isArray(first)) return first.map((item, at) => mergeKeys(item, second[at]));
  if (!isRecord(first)) return new (isSet(first) ? Set : (Map as Unchecked))(mergeKeys([...first], [...second]));
  const result = spread(first);
  for (const key of Reflect.ownKeys(second)) {
    const isShared = Object.hasOwn(first, key) && first[key] !== undefined;
    put(result, key, isShared ? mergeKeys(first[key], second[key]) : second[key]);
  }
  return result;
}
