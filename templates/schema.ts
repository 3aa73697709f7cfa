import {
  encode,
  parse,
  parsed,
  parseJson,
  resultOf,
  type Shortcut,
  safeParse,
  safeUnbox,
  unbox,
  withinStack,
  written,
} from "./engine/operations.js";
import type { Table } from "./engine/reader.js";
import { type Description, describe, type GraphEntry, publish } from "./graph/description.js";
import type { JsonValue } from "./graph/nodes.js";
import { declarationOf } from "./graph/traverse.js";
import { assertResult } from "./issues/error.js";
import { Fault } from "./issues/fault.js";
import type { Result } from "./issues/result.js";
import { type JsonSchema, type JsonSchemaOptions, toJsonSchema } from "./json-schema/index.js";
import { once } from "./objects/memo.js";
import { startWalk, type Walk } from "./recursion/walk.js";
import { standardProps } from "./standard.js";
import type { Guard, Schema } from "./types.js";
import { LEND } from "./values/lending.js";

/** All that a schema runs on. */
export interface SchemaCore<T> {
  name: string;
  is: Guard<T>;
  validate: (value: unknown) => Result<T>;
  table: Table;
  /** The shortcuts of `parse` and `unbox`, and of `encode`. */
  convert?: Shortcut | undefined;
  write?: Shortcut | undefined;
  /** Absent if the shortcuts need no walk, and it is the default. */
  maxDepth?: number | undefined;
  describe: () => Description;
}

/** The schema of a generated type, which its metadata describes. */
export function createSchema<T>(parts: Omit<SchemaCore<T>, "describe"> & { metadata: () => GraphEntry }): Schema<T> {
  return assembleSchema({ ...parts, describe: () => describe(parts.metadata) });
}

export function assembleSchema<T>(parts: SchemaCore<T>): Schema<T> {
  const { name, is, validate, table, convert, write, maxDepth } = parts;
  const description = once(parts.describe);
  const published = once(() => publish(description()));
  const walk = (): Walk | undefined => (maxDepth === undefined ? undefined : startWalk(maxDepth));
  const jsonSchema = (options?: JsonSchemaOptions): JsonSchema =>
    // An override may look its references up in `declarations`.
    toJsonSchema(options?.override ? publish(description()) : description(), options);
  const operations = {
    name,
    is,
    validate,
    assert: (value: unknown): void => assertResult(validate(value)),
    parse: (value: unknown): T => parse(value, table, convert, walk()),
    unbox: (input: unknown): T => unbox(input, table, convert, walk()),
    safeParse: (value: unknown): Result<T> => safeParse(value, table, convert, walk()),
    safeUnbox: (input: unknown): Result<T> => safeUnbox(input, table, convert, walk()),
    parseJson: (text: string): T => parseJson(text, table, convert, walk()),
    encode: (value: T): JsonValue => encode(value, table, write, walk()),
    stringify(value: T): string {
      const json = encode(value, table, write, walk());
      return withinStack(() => JSON.stringify(json), json);
    },
    jsonSchema,
    "~describe": description,
  };
  const safeEncode = (input: unknown): Result<JsonValue> => {
    const value = is(input) ? input : parsed(input, table, convert, walk());
    return resultOf(value instanceof Fault ? value : written(value, table, write, walk()));
  };
  const encoder = once(() => ({ "~standard": standardProps(safeEncode, jsonSchema), "~describe": description }));

  const variant = (members: typeof operations): Schema<T> => {
    const standard = once(() => standardProps<T, T>(members.safeParse, jsonSchema));
    // The rest is not enumerable, so that logging or copying a schema neither builds its graph nor loops.
    return Object.defineProperties(
      { ...members },
      {
        "~standard": { get: standard, enumerable: true, configurable: true },
        declaration: { get: () => declarationOf(published().graph, published().id) },
        declarations: { get: () => published().graph },
        loose: { get: loose },
        encoder: { get: encoder },
        [LEND]: { value: parts },
      },
    ) as unknown as Schema<T>;
  };
  const loose: () => Schema<T> = once(() =>
    variant({ ...operations, parse: operations.unbox, safeParse: operations.safeUnbox }),
  );
  return variant(operations);
}
