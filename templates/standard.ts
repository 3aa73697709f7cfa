import type { Issue, Result } from "./issues/result.js";
import type { JsonSchema, JsonSchemaOptions, JsonSchemaTarget } from "./json-schema/types.js";

/** Standard Schema v1 and Standard JSON Schema v1 (https://standardschema.dev). */
export interface StandardProps<Input, Output = Input> {
  readonly version: 1;
  readonly vendor: "typegen";
  readonly validate: (value: unknown, options?: StandardOptions) => StandardResult<Output>;
  /** Both describe the JSON form, the only one that JSON Schema can. */
  readonly jsonSchema: {
    readonly input: (options: StandardJsonSchemaOptions) => JsonSchema;
    readonly output: (options: StandardJsonSchemaOptions) => JsonSchema;
  };
  /** For inference only. The input of a schema is `T` because form libraries type their fields by it. */
  readonly types?: { readonly input: Input; readonly output: Output } | undefined;
}

export type StandardResult<T> =
  { readonly value: T; readonly issues?: undefined } | { readonly issues: readonly Issue[] };

export interface StandardOptions {
  /** `validate` has none. For JSON Schema, the other options of `jsonSchema()`. */
  readonly libraryOptions?: Record<string, unknown> | undefined;
}

export interface StandardJsonSchemaOptions extends StandardOptions {
  readonly target: JsonSchemaTarget | (string & {});
}

export function standardProps<Input, Output>(
  safeParse: (value: unknown) => Result<Output>,
  jsonSchema: (options?: JsonSchemaOptions) => JsonSchema,
): StandardProps<Input, Output> {
  const describe = (options?: StandardJsonSchemaOptions): JsonSchema =>
    withDefinitions(
      jsonSchema({ ...options?.libraryOptions, target: options?.target as JsonSchemaTarget | undefined }),
    );
  return {
    version: 1,
    vendor: "typegen",
    validate(value) {
      const result = safeParse(value);
      return "issues" in result ? { issues: result.issues } : { value: result.value };
    },
    jsonSchema: { input: describe, output: describe },
  };
}

/** Those who ask through the standard, such as NestJS, look for the named types of OpenAPI under `definitions`. */
function withDefinitions({ components, ...schema }: JsonSchema): JsonSchema {
  if (!components) return schema;
  const text = JSON.stringify({ ...schema, definitions: components.schemas });
  return JSON.parse(text.replace(/([{,]"\$ref":"#\/)components\/schemas/g, "$1definitions"));
}
