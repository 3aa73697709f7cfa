/** How a table lists the declared keys of an object. */
import type { Form } from "../convert/form.js";
import { own, unlessFunction } from "../values/kinds.js";
import type { Unchecked } from "../values/unchecked.js";
import { type Absence, place } from "./places.js";
import { type DeclaredKey, readerOf, type Table } from "./reader.js";

/** A type in brackets is that of an optional key. */
export type FieldTable = Table | [Table] | SpecialField;

/**
 * A `FieldTable` for each key, a function that gives those of a row of keys, or a list of both. The type says less, as
 * the compiler would hold a key such as `toString` to the method of a list.
 */
export type FieldTables = object;

export interface SpecialField extends Absence {
  type: Table;
  optional?: boolean | undefined;
  /** The key may hold undefined, though its type does not say so. */
  orUndefined?: boolean | undefined;
  /** The key must be there though it may hold undefined. This is what the issue of its absence expects, and says. */
  ifMissing?: [expected: string, message?: string] | undefined;
  /** Input may lack it, though it is not optional. */
  isFilledIn?: boolean | undefined;
  /** The real key, where the table names it as the type does. */
  symbol?: Unchecked;
  /** The type asks for a method that every object inherits. */
  isInherited?: boolean | undefined;
  unwritten?: boolean | undefined;
  /** These make up for the habits of a browser, in a value that a form has posted. */
  posted?: ((field: unknown, form: Form) => unknown)[] | undefined;
}

export interface KeyReader
  extends DeclaredKey,
    Pick<SpecialField, "optional" | "orUndefined" | "ifMissing" | "symbol" | "unwritten" | "posted"> {
  /** `parse` has no value for it where the input has none. */
  mustBeGiven: boolean;
  /** Reads a key that an object or a function may only seem to have. */
  get: ((object: Unchecked, key: string) => unknown) | undefined;
}

/** `pathKeys` are those that a path may start at, where those are not all. */
export function keyReadersOf(tables: FieldTables, pathKeys?: string[]): KeyReader[] {
  if (Array.isArray(tables)) return tables.flatMap((some) => keyReadersOf(some, pathKeys));
  if (typeof tables === "function") return keyReadersOf(tables(), pathKeys);
  return Object.entries(tables).map(([key, table]) =>
    keyReader(key, spelledOut(table), pathKeys?.includes(key) ?? true),
  );
}

function spelledOut(table: FieldTable): SpecialField {
  if (Array.isArray(table)) return { type: table[0], optional: true, orUndefined: true };
  if ("type" in table) return table;
  const { unsent } = readerOf(table);
  return { type: table, posted: unsent && [unsent] };
}

function keyReader(key: string, field: SpecialField, startsPath: boolean): KeyReader {
  const { type, optional, orUndefined, ifMissing, symbol, unwritten, posted } = field;
  const absence = optional ? { ...field, mayBeAbsent: true, blankIsAbsent: true } : field;
  const isOwnOnly = key in Object.prototype && !field.isInherited;
  const get = symbol
    ? (object: Unchecked) => object[symbol]
    : /^(arguments|caller)$/.test(key)
      ? unlessFunction
      : isOwnOnly
        ? own
        : undefined;
  const mayBeAbsent = !!(absence.mayBeAbsent || field.default);
  const mustBeGiven = !(mayBeAbsent || ifMissing || field.isFilledIn);
  return {
    key,
    mustBeGiven,
    reader: readerOf(mayBeAbsent || field.prepare ? place(type, absence) : type),
    isRequired: mustBeGiven && !(get || key in Object.prototype),
    mayBeAbsent,
    startsPath: startsPath && !symbol,
    optional,
    orUndefined,
    ifMissing,
    symbol,
    unwritten,
    posted,
    get,
  };
}

export function hasKey(object: object, { key, symbol, get }: KeyReader): boolean {
  return get === own ? Object.hasOwn(object, key) : (symbol ?? key) in Object(object);
}
