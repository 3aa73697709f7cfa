import type { JsonValue, Type } from "../graph/nodes.js";
import type { Unchecked } from "../values/unchecked.js";

export const JSON_SCHEMA_TARGETS = ["draft-2020-12", "draft-07", "openapi-3.0"] as const;

/** A dialect of JSON Schema. */
export type JsonSchemaTarget = (typeof JSON_SCHEMA_TARGETS)[number];

export const INCOMPATIBLE_TYPES = ["omit", "throw", "set-as-any"] as const;

/** The options of `jsonSchema()`. */
export interface JsonSchemaOptions {
  /** `"draft-2020-12"` by default. */
  target?: JsonSchemaTarget | undefined;
  /** What becomes of functions, symbols, promises and class instances; `"omit"` by default. */
  incompatibleTypes?: (typeof INCOMPATIBLE_TYPES)[number] | undefined;
  /** `false` closes every object to unknown keys; `true` spells out that an open one takes them. */
  additionalProperties?: boolean | undefined;
  /** `"inline"` spells out each named type where it is used, and keeps definitions only for recursion. */
  refs?: "named" | "inline" | undefined;
  /**
   * Asked first for every node of the graph: a schema replaces the usual one.
   * `convert` gives the schema of a child, or the usual schema of the node itself.
   */
  override?: ((type: Type, convert: (child: Type) => JsonSchema) => JsonSchema | undefined) | undefined;
}

export type JsonType = "string" | "number" | "integer" | "boolean" | "null" | "array" | "object";

/** A schema in any of the targets. */
export interface JsonSchema {
  $schema?: string;
  $ref?: string;
  title?: string;
  description?: string;
  default?: JsonValue;
  examples?: JsonValue[];
  deprecated?: boolean;
  type?: JsonType | JsonType[];
  const?: JsonValue;
  enum?: JsonValue[];
  anyOf?: JsonSchema[];
  allOf?: JsonSchema[];
  not?: JsonSchema;
  minimum?: number;
  maximum?: number;
  /** A flag on `minimum` in OpenAPI 3.0. */
  exclusiveMinimum?: number | boolean;
  exclusiveMaximum?: number | boolean;
  multipleOf?: number;
  minLength?: number;
  maxLength?: number;
  pattern?: string;
  format?: string;
  contentEncoding?: string;
  prefixItems?: JsonSchema[];
  /** A list is a tuple in draft-07. */
  items?: JsonSchema | JsonSchema[];
  additionalItems?: JsonSchema;
  contains?: JsonSchema;
  minItems?: number;
  maxItems?: number;
  uniqueItems?: boolean;
  properties?: Record<string, JsonSchema>;
  required?: string[];
  patternProperties?: Record<string, JsonSchema>;
  additionalProperties?: JsonSchema | boolean;
  propertyNames?: JsonSchema;
  minProperties?: number;
  maxProperties?: number;
  /** The named types in draft 2020-12. */
  $defs?: Record<string, JsonSchema>;
  /** The named types in draft-07. */
  definitions?: Record<string, JsonSchema>;
  /** The named types in OpenAPI 3.0, where a document keeps them. */
  components?: { schemas: Record<string, JsonSchema> };
  nullable?: boolean;
  example?: JsonValue;
  /** Not `unknown`, which the SDKs that ask for JSON values would refuse. */
  [keyword: string]: Unchecked;
}

/** The schema of an object type says so in its own type, as the `Tool` types of MCP and Anthropic ask. */
export type JsonSchemaOf<T> = JsonSchema &
  ([Exclude<T, object> | Extract<T, WrittenOtherwise>] extends [never] ? { type: "object" } : unknown);

/** Objects in memory whose JSON form may be something else. */
type WrittenOtherwise =
  Iterable<unknown> | ArrayBuffer | RegExp | { toJSON(): unknown } | ((...args: never) => unknown);
