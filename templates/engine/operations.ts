/** The public operations. Each tries the type's shortcut, if it has one, and hands anything else to the interpreter. */
import { asItem } from "../convert/encode.js";
import { EXACT, type Form, fromJson, isBlank, JSON_FORM, LOOSE } from "../convert/form.js";
import { openFields } from "../convert/posted.js";
import { mayHavePaths, refusePaths } from "../forms/paths.js";
import { rejection, unwrap, ValidationError } from "../issues/error.js";
import { Fault, failure, issuesOf, mismatch, violation } from "../issues/fault.js";
import type { Result } from "../issues/result.js";
import { isStackOverflow } from "../recursion/visits.js";
import type { Walk } from "../recursion/walk.js";
import { isRecord, own } from "../values/kinds.js";
import { LEND } from "../values/lending.js";
import type { Unchecked } from "../values/unchecked.js";
import { interpret, JUDGE, pathKeysIn, type Reader, readerOf, type Table, WRITE } from "./reader.js";

/** Compiled code for plain input. It gives exactly the interpreter's result, or undefined, and never changes the input. */
export type Shortcut = (input: Unchecked, form: Form, walk: Unchecked, depth: number) => unknown;

export function isValid(value: unknown, table: Table): boolean {
  return !explain(value, table);
}

export function explain(value: unknown, table: Table): Fault | undefined {
  const verdict = interpret(table, value, JUDGE);
  return verdict instanceof Fault ? verdict : undefined;
}

/** The fresh value, or its fault. `walk` is for the shortcut of a recursive type. */
export function parsed(value: unknown, table: Table, shortcut?: Shortcut, walk?: Walk): Unchecked {
  const result = shortcut?.(value, JSON_FORM, walk, 0);
  return result === undefined ? interpret(table, value, JSON_FORM) : result;
}

export function unboxed(input: unknown, table: Table, shortcut?: Shortcut, walk?: Walk): Unchecked {
  const isText = typeof input === "string";
  // An object or a list would open its JSON text anyway, and a shortcut can then read it.
  const isOpened = isText && input.trimStart().charAt(0) === readerOf(table).opens;
  const value = isOpened ? fromJson(input, LOOSE) : input;
  if (isOpened && value instanceof Fault) return value;
  const quick = shortcut?.(value, LOOSE, walk, 0);
  if (quick !== undefined) return quick;
  const fields = withRootPaths(input, readerOf(table));
  const result = fields instanceof Fault ? fields : interpret(table, isOpened ? value : fields, LOOSE);
  if (!(result instanceof Fault) || !isText || isOpened || isBlank(input) || result.problem?.code === "json")
    return result;
  // Any other text may be JSON too.
  const json = fromJson(input, LOOSE);
  if (typeof json === "string") return interpret(table, json, LOOSE);
  const wantsJson = result.vague && /^(object|array|Map)( \| null)?$/.test(result.problem?.expected ?? "");
  return wantsJson && json instanceof Fault ? json : result;
}

/**
 * The root is where forms arrive, so here a path is looked for before a discriminant is, and also among keys that have
 * no parts. It is a fault there, unless the object is plain and has all its keys: then no name can add to the result.
 */
function withRootPaths(input: Unchecked, { fields, follow }: Reader): unknown {
  const object = fields && openFields(input, LOOSE);
  if (!fields || !isRecord(object) || !mayHavePaths(object)) return object ?? input;
  const keys = pathKeysIn(fields());
  if (follow) return follow(object, keys);
  const isWhole =
    input.constructor === Object &&
    fields().every(({ key, mayBeAbsent, startsPath }) => !(mayBeAbsent && startsPath) || own(input, key) !== undefined);
  return isWhole ? input : refusePaths(object, keys);
}

export function resultOf<T>(result: unknown): Result<T> {
  return result instanceof Fault ? failure(result) : { success: true, value: result as T };
}

export function parse<T>(value: unknown, table: Table, shortcut?: Shortcut, walk?: Walk): T {
  return value === LEND ? ({ table, shortcut } as T) : unwrap(parsed(value, table, shortcut, walk));
}

export function safeParse<T>(value: unknown, table: Table, shortcut?: Shortcut, walk?: Walk): Result<T> {
  return resultOf(parsed(value, table, shortcut, walk));
}

export function unbox<T>(input: unknown, table: Table, shortcut?: Shortcut, walk?: Walk): T {
  return unwrap(unboxed(input, table, shortcut, walk));
}

export function safeUnbox<T>(input: unknown, table: Table, shortcut?: Shortcut, walk?: Walk): Result<T> {
  return resultOf(unboxed(input, table, shortcut, walk));
}

export function parseJson(text: unknown, table: Table, shortcut?: Shortcut, walk?: Walk): Unchecked {
  const value = typeof text === "string" ? fromJson(text, JSON_FORM) : mismatch(text, "JSON text");
  return unwrap(value instanceof Fault ? value : parsed(value, table, shortcut, walk));
}

/** The JSON form, or its fault. A shortcut that only checks and copies is the one of `parse`, in the exact form. */
export function written(value: unknown, table: Table, shortcut?: Shortcut, walk?: Walk): Unchecked {
  const json = shortcut?.(value, EXACT, walk, 0);
  return json === undefined ? withinStack(() => asItem(interpret(table, value, WRITE), value), value) : json;
}

export function encode(value: unknown, table: Table, shortcut?: Shortcut, walk?: Walk): Unchecked {
  if (value === LEND) return { shortcut };
  const json = written(value, table, shortcut, walk);
  if (!(json instanceof Fault)) return json;
  // An invalid value gets the issues that `validate` gives.
  const invalid = explain(value, table);
  const issues = issuesOf(invalid ?? json);
  // A cycle is met again at every way into it.
  throw new ValidationError(!invalid && issues[0]?.code === "too_deep" ? issues.slice(0, 1) : issues);
}

/** Writing JSON is recursive, and under a very high `--max-depth` the stack can end first. */
export function withinStack<Written>(write: () => Written, value: unknown): Written {
  try {
    return write();
  } catch (error) {
    if (!isStackOverflow(error)) throw error;
    throw rejection(violation(value, "too_deep", "nesting that JSON.stringify can write"));
  }
}

/** The table of the type that another module's `parseUser` reads. */
export function lentTable(parseFunction: (value: unknown) => Unchecked): Table {
  return () => {
    const reader = readerOf(parseFunction(LEND).table);
    return reader.bare ?? reader;
  };
}

/** The shortcut of another module's `parseUser` or `encodeUser`. If it has none, this gives up. */
export function lentShortcut(operation: (value: Unchecked) => Unchecked): Shortcut {
  return operation(LEND).shortcut ?? ((): undefined => undefined);
}
