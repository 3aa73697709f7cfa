/**
 * The interpreter says what a type means. A type's table is a tree of calls such as `object({ id: TEXT })`, and each
 * of those makes a reader: one function that judges, converts or writes a value of its kind, as the mode asks.
 */
import type { Form } from "../convert/form.js";
import type { Walk } from "../recursion/walk.js";
import type { Unchecked } from "../values/unchecked.js";
import type { Draft } from "./draft.js";

/** Gives the value itself if it is valid, as the compiler would judge it. */
export const JUDGE = 3;
/** Judges the value, and gives its JSON form. */
export const WRITE = 4;

/** A form asks for a fresh value from input in that form. */
export type Mode = Form | typeof JUDGE | typeof WRITE;

export function converts(mode: Mode): mode is Form {
  return mode < JUDGE;
}

/** All that one call of an operation remembers. */
export interface Call {
  depth: number;
  walk: Walk | undefined;
}

/** Gives the result or a `Fault`. Inside a union it also tells the draft which keys of the input it has kept. */
export type Read = (input: Unchecked, mode: Mode, call: Call, draft?: Draft) => Unchecked;

/** What a reader tells those around it. One that wraps another passes these on. */
export interface Reader {
  read: Read;
  /** The keys of an object type, or of the objects in a union. */
  fields?: (() => readonly DeclaredKey[]) | undefined;
  /** Follows the names that are paths, if one of those keys has parts. */
  follow?: ((object: unknown, keys: readonly string[]) => Unchecked) | undefined;
  /** How many values the type has beside undefined, if it has only literals. */
  choices?: number | undefined;
  /** What stands for the value where a form has sent nothing. */
  unsent?: (field: unknown) => unknown;
  /** Text that starts with this is JSON to the type, whatever follows. */
  opens?: string | undefined;
  /** Of a root: the type without what holds only at the root. */
  bare?: Reader;
}

export interface DeclaredKey {
  key: string;
  reader: Reader;
  /** No operation takes an object in which it holds nothing. */
  isRequired: boolean;
  /** It is optional, takes undefined or has a default. */
  mayBeAbsent: boolean;
  /** A name that begins with it is a path. */
  startsPath: boolean;
}

/** A function is called once, when a value first gets there, and so lets tables refer to each other. */
export type Table = Reader | LazyTable;
export type LazyTable = (() => Table) & { reader?: Reader };

export function readerOf(table: Table): Reader {
  if (typeof table !== "function") return table;
  table.reader ??= readerOf(table());
  return table.reader;
}

/** A reader in place of another, which tells those around it the same. */
export function wrap(table: Table, readWith: (inner: Read) => Read, facts?: Partial<Reader>): Reader {
  const inner = readerOf(table);
  return { ...inner, ...facts, read: readWith(inner.read) };
}

export function fieldsOf(reader: Reader): readonly DeclaredKey[] {
  return reader.fields?.() ?? [];
}

export function pathKeysIn(fields: readonly DeclaredKey[]): string[] {
  return fields.flatMap(({ key, startsPath }) => (startsPath ? key : []));
}

export function interpret(table: Table, input: unknown, mode: Mode): Unchecked {
  return readerOf(table).read(input, mode, { depth: 0, walk: undefined });
}
