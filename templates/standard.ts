import type { Issue, Result } from "./issues/result.js";
import type { JsonSchema, JsonSchemaOptions, JsonSchemaTarget } from "./json-schema/types.js";

/** Standard Schema v1 and Standard JSON Schema v1 (https://standardschema.dev). */
export interface StandardProps<T> {
  readonly version: 1;
  readonly vendor: "typegen";
  readonly validate: (value: unknown) => StandardResult<T>;
  /** Both describe the JSON form, the only one that JSON Schema can. */
  readonly jsonSchema: {
    readonly input: (options: StandardJsonSchemaOptions) => JsonSchema;
    readonly output: (options: StandardJsonSchemaOptions) => JsonSchema;
  };
  /** For inference only. The input is `T` because form libraries type their fields by it. */
  readonly types?: { readonly input: T; readonly output: T } | undefined;
}

export type StandardResult<T> =
  { readonly value: T; readonly issues?: undefined } | { readonly issues: readonly Issue[] };

export interface StandardJsonSchemaOptions {
  readonly target: JsonSchemaTarget | (string & {});
  /** The other options of `jsonSchema()`. */
  readonly libraryOptions?: Record<string, unknown> | undefined;
}

export function standardProps<T>(
  safeParse: (value: unknown) => Result<T>,
  jsonSchema: (options?: JsonSchemaOptions) => JsonSchema,
): StandardProps<T> {
  const describe = (options?: StandardJsonSchemaOptions): JsonSchema =>
    jsonSchema({ ...options?.libraryOptions, target: options?.target as JsonSchemaTarget | undefined });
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
