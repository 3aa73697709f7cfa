/** Helpers of `encode`, for values that are valid. Undefined is left out, and a fault is an issue. */

import { at, Fault, mismatch } from "../issues/fault.js";
import { cycle, tooDeep } from "../recursion/visits.js";
import { writeBase64 } from "../text/base64.js";
import { isArrayBuffer, isBytes, isError, isMap, isRecord, isRegExp, isSet, put, timeOf } from "../values/kinds.js";
import type { Unchecked } from "../values/unchecked.js";

/** Untyped values have no table to carry `--max-depth`. */
const MAX_UNTYPED_DEPTH = 1000;

const NO_JSON_FORM = "a value with a JSON form";

/** A list has no key to leave out: undefined is written as null, and a function is refused. */
export function asItem(json: unknown, value: unknown): Unchecked {
  if (json !== undefined) return json;
  if (value === undefined) return null;
  return mismatch(value, NO_JSON_FORM);
}

export function encodeDate(date: Date): string {
  return date.toISOString();
}

export function encodeDay(date: Date): string {
  return date.toISOString().slice(0, -"T00:00:00.000Z".length);
}

export function encodeText(value: unknown): string {
  return String(value);
}

export function encodeBytes(bytes: Uint8Array | ArrayBuffer): string {
  return writeBase64(ArrayBuffer.isView(bytes) ? bytes : new Uint8Array(bytes));
}

/** For `unknown`, `object` and classes: each value gets the JSON form of its own kind. */
export function encodeUntyped(value: unknown): Unchecked {
  return jsonOf(value, []);
}

/** The compiler lets any object stand for a `Record<string, any>`, also one whose content is not in its keys. */
export function encodeAsRecord(value: Unchecked): Unchecked {
  const hasTextKeys = isMap(value) && [...value.keys()].every((key) => typeof key === "string");
  return encodeUntyped(hasTextKeys ? Object.fromEntries(value) : value) ?? mismatch(value, NO_JSON_FORM);
}

/** Only a Map and a typed array are sure to be there still when they have been gone through. */
export function encodeIterable(value: Unchecked): Unchecked {
  if (isMap(value) || ArrayBuffer.isView(value)) return encodeUntyped(Array.from(value as Unchecked));
  return mismatch(value, "an array or a Set", "to write an iterator would use it up");
}

/** An instance with private state is written by its own `toJSON`, else by its public keys. */
export function encodeInstance(value: Unchecked, keys: readonly string[]): Unchecked {
  const isPlainData = isRecord(value) && typeof value.toJSON !== "function";
  return encodeUntyped(isPlainData ? Object.fromEntries(keys.map((key) => [key, value[key]])) : value);
}

function jsonOf(value: Unchecked, ancestors: unknown[]): unknown {
  if (typeof value === "number") return Number.isFinite(value) ? value : mismatch(value, NO_JSON_FORM);
  if (typeof value === "bigint") return String(value);
  if (typeof value === "function" || typeof value === "symbol") return undefined;
  if (typeof value !== "object" || value === null) return value;
  if (ancestors.length >= MAX_UNTYPED_DEPTH) {
    return ancestors.includes(value) ? cycle(value) : tooDeep(value, MAX_UNTYPED_DEPTH);
  }
  ancestors.push(value);
  const json = jsonOfObject(value, ancestors);
  ancestors.pop();
  return json;
}

function jsonOfObject(value: Unchecked, ancestors: unknown[]): unknown {
  if (Array.isArray(value)) return jsonOfItems(value, ancestors);
  if (isBytes(value)) return encodeBytes(value);
  if (Number.isNaN(timeOf(value))) return mismatch(value, NO_JSON_FORM);
  if (typeof value.toJSON === "function") return jsonOf(value.toJSON(), ancestors);
  if (isError(value)) {
    return jsonOfFields({ ...value, name: value.name, message: value.message, stack: undefined }, ancestors);
  }
  if (isRecord(value)) return jsonOfFields(value, ancestors);
  if (isSet(value) || isMap(value) || (ArrayBuffer.isView(value) && "length" in value)) {
    return jsonOfItems(Array.from(value as Unchecked), ancestors);
  }
  if (isArrayBuffer(value)) return encodeBytes(value);
  if (isRegExp(value)) return String(value);
  return mismatch(value, NO_JSON_FORM);
}

function jsonOfItems(items: unknown[], ancestors: unknown[]): unknown {
  const result: unknown[] = [];
  for (let index = 0; index < items.length; index++) {
    const json = asItem(jsonOf(items[index], ancestors), items[index]);
    if (json instanceof Fault) return at(undefined, index, json);
    result.push(json);
  }
  return result;
}

function jsonOfFields(fields: Record<string, unknown>, ancestors: unknown[]): unknown {
  const result = {};
  for (const key of Object.keys(fields)) {
    const json = jsonOf(fields[key], ancestors);
    if (json instanceof Fault) return at(undefined, key, json);
    if (json !== undefined) put(result, key, json);
  }
  return result;
}
