/** Tells built-in objects apart by their internal slots, so that one from another realm counts and a fake does not. */

import { digitsOf } from "../text/json.js";
import type { Unchecked } from "./unchecked.js";

function tagOf(value: unknown): string {
  return Object.prototype.toString.call(value).slice(8, -1);
}

/** The time of a Date, NaN for an invalid one, and undefined for anything else. */
export function timeOf(value: unknown): number | undefined {
  if (typeof value !== "object" || !(value instanceof Date || tagOf(value) === "Date")) return undefined;
  try {
    return Date.prototype.getTime.call(value);
  } catch {
    return undefined;
  }
}

export function isDate(value: unknown): boolean {
  return Number.isFinite(timeOf(value));
}

/** A built-in getter throws on an object that only claims to be of its class. */
function isBuiltIn(value: unknown, builtIn: { name: string; prototype: object }, getter: string): boolean {
  if (typeof value !== "object" || value === null) return false;
  if (!(value instanceof (builtIn as Unchecked) || tagOf(value) === builtIn.name)) return false;
  try {
    return Reflect.get(builtIn.prototype, getter, value) !== undefined;
  } catch {
    return false;
  }
}

/** A proxy, such as a reactive store makes, has no slots of its own. It counts if its members work. */
function isCollection(value: Unchecked, builtIn: typeof Set | typeof Map): boolean {
  if (isBuiltIn(value, builtIn, "size")) return true;
  try {
    return value instanceof builtIn && value.size >= 0 && !!value.keys().next();
  } catch {
    return false;
  }
}

export function isSet(value: unknown): boolean {
  return isCollection(value, Set);
}

export function isMap(value: unknown): boolean {
  return isCollection(value, Map);
}

export function isRegExp(value: unknown): boolean {
  return isBuiltIn(value, RegExp, "global");
}

export function isArrayBuffer(value: unknown): boolean {
  return isBuiltIn(value, ArrayBuffer, "byteLength");
}

export function isTypedArray(value: unknown, className: string): boolean {
  return ArrayBuffer.isView(value) && tagOf(value) === className;
}

export function isBytes(value: unknown): boolean {
  return isTypedArray(value, "Uint8Array");
}

export function isBuffer(value: unknown): boolean {
  return isInstance(value, globalAt("Buffer"));
}

export function isUrlObject(value: unknown): boolean {
  return isInstance(value, globalAt("URL"));
}

/** An iterable whose items cannot be looked at without using them up, as far as is known. */
export function isOtherIterable(value: Unchecked): boolean {
  if (Array.isArray(value) || Object(value) !== value) return false;
  return typeof value[Symbol.iterator] === "function" && !isSet(value);
}

/** `name` is `"Temporal.PlainDate"` or the like. */
export function isTemporal(value: unknown, name: string): boolean {
  return isInstance(value, globalAt(...name.split(".")));
}

/** The Dates that `@format date` takes. */
export function isMidnight(date: Date): boolean {
  return date.getTime() % 86_400_000 === 0;
}

export function isError(value: unknown): boolean {
  return value instanceof Error || tagOf(value) === "Error";
}

/** Anything but a primitive or an array. */
export function holdsKeys(value: unknown): boolean {
  return typeof value === "object" ? value !== null && !Array.isArray(value) : typeof value === "function";
}

/** An object that keeps its data in its keys: no array, Map, Date or the like. */
export function isRecord(value: Unchecked): boolean {
  return typeof value === "object" && value !== null && (value.constructor === Object || hasPlainTag(value));
}

function hasPlainTag(value: object): boolean {
  const tag = tagOf(value);
  return tag === "Object" || tag === "Module";
}

export function isInstance(value: unknown, owner: unknown): boolean {
  return typeof owner === "function" && value instanceof owner;
}

/** What `instanceof` says of a class that does not answer for itself. */
export function isMadeFrom(prototype: object, value: unknown): boolean {
  return Object.prototype.isPrototypeOf.call(prototype, value as object);
}

/** Undefined where the platform lacks it. */
export function globalAt(...path: string[]): Unchecked {
  return path.reduce((owner: Unchecked, name) => owner?.[name], globalThis);
}

/** Reads a key such as `constructor` without finding what every object inherits. */
export function own(object: Unchecked, key: string): Unchecked {
  return object !== null && object !== undefined && Object.hasOwn(object, key) ? object[key] : undefined;
}

/** Reads `arguments` or `caller`, which a function inherits only to throw. */
export function unlessFunction(object: Unchecked, key: string): Unchecked {
  return typeof object === "function" ? own(object, key) : object[key];
}

/** Sets an own key, also one that is `__proto__` or that a frozen prototype has. */
export function put(object: Unchecked, key: PropertyKey, value: unknown): void {
  try {
    if (key === "__proto__") define(object, key, value);
    else object[key] = value;
  } catch (error) {
    // To ask the prototype first would cost a record a seventh of its time.
    if (!(key in Object.prototype)) throw error;
    define(object, key, value);
  }
}

export function define(object: object, key: PropertyKey, value: unknown): void {
  Object.defineProperty(object, key, { value, enumerable: true, writable: true, configurable: true });
}

/** What an issue says it received. */
export function kindOf(value: unknown): string {
  if (typeof value === "number") return Number.isFinite(value) ? "number" : String(value);
  if (typeof value !== "object") return digitsOf(value) ? "number" : typeof value;
  if (value === null) return "null";
  if (Array.isArray(value)) return "array";
  if (isRecord(value)) return "object";
  return Number.isNaN(timeOf(value)) ? "invalid Date" : tagOf(value);
}

/** Leaves out the symbols that stand for long numbers while JSON text is being read. */
export function isSymbol(value: unknown): boolean {
  return typeof value === "symbol" && !digitsOf(value);
}

/** Whether an index signature with number keys covers this key. */
export function isNumberKey(key: string): boolean {
  return String(Number(key)) === key;
}

export function symbolsOf(object: object): symbol[] {
  return Object.getOwnPropertySymbols(object).filter((key) => Object.prototype.propertyIsEnumerable.call(object, key));
}

/** A key that holds undefined has no JSON form, so it does not count. */
export function countKeys(object: object): number {
  return Object.values(object).filter((value) => value !== undefined).length;
}

/** An object with exactly these keys, and none inherited. */
export function tableOf(keys: readonly unknown[]): Record<string, true> {
  const table = Object.create(null);
  for (const key of keys) table[key as string] = true;
  return table;
}

let methods: WeakMap<object, Map<unknown, unknown>> | undefined;

/** A function that keeps its owner as `this`. It is the same one each time, since values are told apart by identity. */
export function methodOf(owner: Unchecked, name: string): unknown {
  const method = owner?.[name];
  if (typeof method !== "function") return method;
  methods ??= new WeakMap();
  const bound = methods.get(owner) ?? new Map<unknown, unknown>();
  if (!bound.has(method)) methods.set(owner, bound.set(method, method.bind(owner)));
  return bound.get(method);
}
