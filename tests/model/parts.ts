/** How an input is read as a list, an object or a Map, before the types of its parts matter. */
import { isInstance, isPlain } from "../support/random-values.js";
import { Digits, readJson } from "./scalars.js";
import type { Base } from "./spec.js";
import { isBuiltIn, isObject } from "./valid.js";

/** The three forms of a value. Each takes those before it too. */
export const [EXACT, JSON_FORM, LOOSE] = [0, 1, 2];

export function isBlank(input: unknown): boolean {
  return input === null || (typeof input === "string" && input.trim() === "");
}

export function opened(input: unknown, form: number, opener: RegExp): unknown {
  return form === LOOSE && typeof input === "string" && opener.test(input.trim()) ? readJson(input.trim()) : input;
}

export function objectIn(input: unknown, form: number): { object: object; form: number } | undefined {
  const object = opened(input, form, /^\{/);
  if (!(isObject(object) || typeof object === "function") || object instanceof Digits) return undefined;
  return { object, form: object === input ? EXACT : LOOSE };
}

export function listIn(
  base: Base,
  input: unknown,
  form: number,
): { items: unknown[]; form: number; isLone?: true } | undefined {
  if (input instanceof Set && (base.kind === "set" || base.kind === "iterable"))
    return { items: [...input], form: EXACT };
  if (Array.isArray(input)) {
    const own = ["array", "tuple", "iterable"].includes(base.kind) ? EXACT : JSON_FORM;
    return own <= form ? { items: input, form: own } : undefined;
  }
  if (form !== LOOSE || isBlank(input) || input === undefined) return undefined;
  if (typeof input === "string" && input.trim().startsWith("[")) {
    const items = readJson(input.trim());
    return items && { items, form };
  }
  const takesLoneItem =
    base.kind === "tuple"
      ? base.rest && base.required.length + base.trailing.length < 2
      : base.kind !== "Int16Array" && !base.holdsItself;
  const { object } = objectIn(input, form) ?? {};
  const keys = isObject(object) && !isBuiltIn(object) ? Object.keys(object) : [];
  // Where there are gaps, the keys give the order, which will not do for fixed positions.
  const isIndex = (key, index) => (takesLoneItem ? /^(0|[1-9]\d*)$/.test(key) : key === String(index));
  if (keys.length > 0 && keys.every(isIndex)) return { items: Object.values(object), form, keys };
  return takesLoneItem && !(input instanceof Set) ? { items: [input], form, isLone: true } : undefined;
}

export function entriesIn(input: unknown, form: number): { entries: unknown[]; form: number } | undefined {
  if (input instanceof Map) return { entries: [...input], form: EXACT };
  const value = opened(input, form, /^[[{]/);
  if (Array.isArray(value) && form >= JSON_FORM) return { entries: value, form: value === input ? JSON_FORM : LOOSE };
  const showsAll = isPlain(value) || isInstance(value);
  return form === LOOSE && showsAll ? { entries: Object.entries(value), form } : undefined;
}
