import { JSON_FORM } from "./convert/form.js";
import { type Description, hasDescription, instantiate, publish } from "./graph/description.js";
import type { JsonValue } from "./graph/nodes.js";
import { declarationOf } from "./graph/traverse.js";
import { assertResult, rejection, unwrap, ValidationError } from "./issues/error.js";
import { Fault, failure, issuesOf, mismatch, violation } from "./issues/fault.js";
import type { Result } from "./issues/result.js";
import { type JsonSchema, type JsonSchemaOptions, toJsonSchema } from "./json-schema/index.js";
import { type Converter, parsedJson, unboxed } from "./operations.js";
import { isStackOverflow } from "./recursion/visits.js";
import { type StandardProps, standardProps } from "./standard.js";
import type { Guard, Schema } from "./types.js";
import type { Unchecked } from "./values/unchecked.js";

/** The compiled functions of one type. */
export interface Compiled<T> {
  name: string;
  is: Guard<T>;
  validate: (value: unknown) => Result<T>;
  convert: Converter;
  encode: (value: Unchecked) => JsonValue;
  /** `encode` checks as it copies, so it needs no check before it. */
  isPlain?: () => boolean;
  describe: () => Description;
}

export function once<T>(compute: () => T): () => T {
  let cached: [T] | undefined;
  return () => {
    cached ??= [compute()];
    return cached[0];
  };
}

function resultOf<T>(converted: unknown): Result<T> {
  return converted instanceof Fault ? failure(converted) : { success: true, value: converted as T };
}

export function createSchema<T>(compiled: Compiled<T>): Schema<T> {
  const { name, is, validate, convert } = compiled;
  const describe = once(compiled.describe);
  const published = once(() => publish(describe()));
  const assert = (value: unknown): void => assertResult(validate(value));
  const unbox = (input: unknown): T => unwrap(unboxed(convert, input));
  const safeUnbox = (input: unknown): Result<T> => resultOf(unboxed(convert, input));
  const jsonSchema = (options?: JsonSchemaOptions): JsonSchema =>
    // An override may look its references up in `declarations`.
    toJsonSchema(options?.override ? publish(describe()) : describe(), options);
  const encode = (value: T): JsonValue => {
    if (!compiled.isPlain?.()) assert(value);
    const json: unknown = withinStack(compiled.encode, value);
    if (!(json instanceof Fault)) return json as JsonValue;
    // An invalid value gets the issues that `validate` gives.
    assert(value);
    const issues = issuesOf(json);
    // A cycle is met again at every way into it.
    throw new ValidationError(issues[0]?.code === "too_deep" ? issues.slice(0, 1) : issues);
  };
  const safeEncode = (input: unknown): Result<JsonValue> => {
    const value = is(input) ? input : convert(input, JSON_FORM);
    return resultOf(value instanceof Fault ? value : withinStack(compiled.encode, value));
  };
  const encoder = once(() => ({ "~standard": standardProps(safeEncode, jsonSchema), "~describe": describe }));

  const variant = (parse: Schema<T>["parse"], safeParse: Schema<T>["safeParse"]): Schema<T> => {
    const standard = once(() => standardProps<T, T>(safeParse, jsonSchema));
    const schema = {
      name,
      is,
      validate,
      assert,
      parse,
      unbox,
      safeParse,
      safeUnbox,
      parseJson: (text: string): T =>
        unwrap(typeof text === "string" ? parsedJson(convert, text) : mismatch(text, "JSON text")),
      encode,
      stringify: (value: T): string => withinStack(JSON.stringify, encode(value)),
      jsonSchema,
      "~describe": describe,
      get "~standard"(): StandardProps<T> {
        return standard();
      },
    };
    // Not enumerable, so that logging or copying a schema neither builds its graph nor loops.
    return Object.defineProperties(schema, {
      declaration: { get: () => declarationOf(published().graph, published().id) },
      declarations: { get: () => published().graph },
      loose: { get: loose },
      encoder: { get: encoder },
    }) as unknown as Schema<T>;
  };
  const loose: () => Schema<T> = once(() => variant(unbox, safeUnbox));
  return variant(
    (value) => unwrap(convert(value, JSON_FORM)),
    (value) => resultOf(convert(value, JSON_FORM)),
  );
}

/** The schema of a generic type, for these arguments. */
export function createInstance<T>(schemas: readonly Unchecked[], compiled: Compiled<T>): Schema<T> {
  const given: Schema<unknown>[] = schemas.filter((schema) => schema !== undefined);
  if (given.some((schema) => !hasDescription(schema))) {
    throw new TypeError(`${compiled.name}Schema takes a schema for each type parameter, such as UserSchema`);
  }
  const describeArguments = (): Description[] => given.map((schema) => schema["~describe"]());
  return createSchema({
    ...compiled,
    name: given.length > 0 ? `${compiled.name}<${given.map(({ name }) => name).join(", ")}>` : compiled.name,
    describe: () => instantiate(compiled.describe(), describeArguments()),
  });
}

/** Writing JSON is recursive, and under a very high `--max-depth` the stack can end first. */
function withinStack<From, To>(write: (value: From) => To, value: From): To {
  try {
    return write(value);
  } catch (error) {
    if (!isStackOverflow(error)) throw error;
    throw rejection(violation(value, "too_deep", "nesting that JSON.stringify can write"));
  }
}
