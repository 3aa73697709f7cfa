/** A shape, described once. Every contender's schema is derived from it, so that all check the same thing. */
import type { NUMBERS, TEXTS } from "./values.js";

export type Model =
  /** `like` picks the values, and no schema sees it. */
  | { kind: "string"; like: keyof typeof TEXTS }
  | { kind: "number"; like: keyof typeof NUMBERS }
  | { kind: "boolean" }
  /** Text in the plain form of a shape; a `Date` or a bigint once unboxed. */
  | { kind: "date" | "bigint" }
  | { kind: "enum"; values: string[] }
  | ObjectModel
  | { kind: "array" | "dictionary"; item: Model }
  | { kind: "pair"; item: Model }
  | { kind: "union"; tag: string; members: ObjectModel[] }
  /** The whole shape again. */
  | { kind: "self" };

export interface ObjectModel {
  kind: "object";
  fields: Record<string, Model & { optional?: true }>;
}

/** How one library writes each kind of model. */
export interface Vocabulary<T> {
  string: T;
  number: T;
  boolean: T;
  /** Both are text when left out. */
  date?: T;
  bigint?: T;
  self(): T;
  enum(values: string[]): T;
  object(fields: Field<T>[]): T;
  array(item: T): T;
  dictionary(item: T): T;
  pair(item: T): T;
  union(members: T[], tag: string): T;
}

export interface Field<T> {
  key: string;
  type: T;
  optional: boolean;
}

export function translate<T>(model: Model, words: Vocabulary<T>): T {
  const inner = (child: Model): T => translate(child, words);
  switch (model.kind) {
    case "self":
      return words.self();
    case "enum":
      return words.enum(model.values);
    case "object":
      return words.object(
        Object.entries(model.fields).map(([key, field]) => ({ key, type: inner(field), optional: !!field.optional })),
      );
    case "array":
    case "dictionary":
    case "pair":
      return words[model.kind](inner(model.item));
    case "union":
      return words.union(model.members.map(inner), model.tag);
    default:
      return words[model.kind] ?? words.string;
  }
}

/** The fields as an object, with each optional one wrapped. */
export function properties<T, Optional>(fields: Field<T>[], wrap: (type: T) => Optional): Record<string, T | Optional> {
  return Object.fromEntries(fields.map(({ key, type, optional }) => [key, optional ? wrap(type) : type]));
}

export function isRecursive(model: Model): boolean {
  return JSON.stringify(model).includes('"kind":"self"');
}

export function typeScriptOf(name: string, model: Model, unboxed = false): string {
  const text = translate(model, {
    string: "string",
    number: "number",
    boolean: "boolean",
    ...(unboxed && { date: "Date", bigint: "bigint" }),
    self: () => name,
    enum: (values) => values.map((value) => JSON.stringify(value)).join(" | "),
    object: (fields) =>
      `{ ${fields.map(({ key, type, optional }) => `${key}${optional ? "?" : ""}: ${type}`).join("; ")} }`,
    array: (item) => `Array<${item}>`,
    dictionary: (item) => `Record<string, ${item}>`,
    pair: (item) => `[${item}, ${item}]`,
    union: (members) => members.join("\n  | "),
  });
  return `export type ${name} = ${text};\n`;
}
