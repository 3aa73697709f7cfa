import type { Description } from "../../../templates/graph/description.js";
import { clip } from "../../../templates/text/clip.js";

/** What every tool asks of a schema, built or generated. */
export interface AnySchema<T = unknown> {
  readonly name: string;
  readonly is: (value: unknown) => boolean;
  readonly parse: (value: unknown) => T;
  readonly "~describe": () => Description;
}

/** The TypeScript type of a schema's values. */
export type Infer<S extends AnySchema> = ReturnType<S["parse"]>;

export function isSchema(value: unknown): value is AnySchema {
  return typeof value === "object" && value !== null && "~describe" in value;
}

/** The error for a wrong argument. `place` names the call and the position. */
export function misuse(place: string, expected: string, received: unknown): TypeError {
  return new TypeError(`${place}: expected ${expected}, received ${shown(received)}`);
}

export function expectSchema<S>(place: string, value: S): S & AnySchema {
  if (isSchema(value)) return value;
  if (typeof value === "function") throw misuse(place, "a schema (is a call missing?)", value);
  if (!isObject(value)) throw misuse(place, "a schema", value);
  const isField = "type" in value && isSchema(value.type) && !("kind" in value);
  if (isField)
    throw new TypeError(`${place}: Type.Option marks a field of a record; use Type.OneOf with Type.Undefined`);
  throw misuse(place, "a schema (Type.Record or objectS makes one from fields)", value);
}

export function expectSchemas<List extends readonly unknown[]>(place: string, list: List): List {
  for (const [index, item] of list.entries()) expectSchema(`${place}, argument ${index + 1}`, item);
  return list;
}

export function expectFunction<F>(place: string, value: F): F {
  if (typeof value !== "function") throw misuse(place, "a function", value);
  return value;
}

export function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

function shown(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(clip(value, 40));
  if (isSchema(value)) return `the schema ${value.name}`;
  if (Array.isArray(value)) return "an array";
  if (isObject(value)) return "an object";
  return typeof value === "function" ? "a function" : String(value);
}
