import type { HasDescription } from "./graph/description.js";
import type { Declaration, JsonValue } from "./graph/nodes.js";
import type { Result } from "./issues/result.js";
import type { JsonSchemaOf, JsonSchemaOptions } from "./json-schema/index.js";
import type { StandardProps } from "./standard.js";

/** A function such as `isUser`. */
export type Guard<T> = (value: unknown) => value is T;

/** It takes a `T`, or what `parse` makes one of, and gives the JSON form. */
export interface Encoder<T> extends HasDescription {
  readonly "~standard": StandardProps<T, JsonValue>;
}

/** Every operation on one type. All members work detached from the object. */
export interface Schema<T> extends HasDescription {
  readonly name: string;
  readonly is: Guard<T>;
  /** The same value back, or every issue. */
  readonly validate: (value: unknown) => Result<T>;
  readonly assert: (value: unknown) => asserts value is T;
  /** A fresh `T` from a `T` or its JSON form. */
  readonly parse: (value: unknown) => T;
  /** A fresh `T` from loose input or JSON text. */
  readonly unbox: (input: unknown) => T;
  readonly safeParse: (value: unknown) => Result<T>;
  readonly safeUnbox: (input: unknown) => Result<T>;
  /** Parses JSON text and loses no digit of a big integer. */
  readonly parseJson: (text: string) => T;
  /** The JSON form; undeclared keys are left out. */
  encode(value: T): JsonValue;
  stringify(value: T): string;
  /** Self-contained, and a fresh copy each call. */
  readonly jsonSchema: (options?: JsonSchemaOptions) => JsonSchemaOf<T>;
  /** This type's node in the graph. */
  readonly declaration: Declaration;
  /** That node and all that it refers to. */
  readonly declarations: Record<string, Declaration>;
  /** The same, but `parse` and `"~standard"` run `unbox`. */
  readonly loose: Schema<T>;
  /** A Standard Schema that runs `encode`, for a framework that sends what a schema returns. */
  readonly encoder: Encoder<T>;
  readonly "~standard": StandardProps<T>;
}
