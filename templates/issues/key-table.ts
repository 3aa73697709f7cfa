/** In a large module, what explains the keys of an object is a table: invalid values are rare, and bytes are not. */

import type { Unchecked } from "../values/unchecked.js";
import { atField, type Fault, mismatch } from "./fault.js";

type Explainer = (value: Unchecked, walk: Unchecked, depth: Unchecked) => Fault | undefined;

/** For each key, the function of its type. It is in brackets if the key may hold nothing. A string is its only value. */
export type KeyTable = Record<string, Explainer | [Explainer] | string>;

export function explainKeys(
  earlier: Fault | undefined,
  value: Unchecked,
  table: KeyTable | KeyTable[],
  walk?: unknown,
  depth?: number,
): Fault | undefined {
  if (Array.isArray(table))
    return table.reduce((fault: Fault | undefined, it) => explainKeys(fault, value, it, walk, depth), earlier);
  let fault = earlier;
  for (const key of Object.keys(table)) {
    const entry = table[key] as KeyTable[string];
    const item = value[key];
    if (typeof entry === "function") fault = atField(fault, value, key, entry(item, walk, depth));
    else if (typeof entry === "string") {
      if (item !== entry) fault = atField(fault, value, key, mismatch(item, JSON.stringify(entry)));
    } else if (item !== undefined) fault = atField(fault, value, key, entry[0](item, walk, depth));
  }
  return fault;
}

function requiresKeys(table: KeyTable | KeyTable[]): boolean {
  return Array.isArray(table) ? table.some(requiresKeys) : !Object.values(table).every(Array.isArray);
}

/** As for the compiler, a function passes only for the sake of keys that it must have. */
export function explainObject(
  value: unknown,
  table: KeyTable | KeyTable[],
  walk?: unknown,
  depth?: number,
): Fault | undefined {
  const isObject = typeof value === "object" && value !== null && !Array.isArray(value);
  const isOfKind = isObject || (typeof value === "function" && requiresKeys(table));
  return isOfKind ? explainKeys(undefined, value, table, walk, depth) : mismatch(value, "object");
}
