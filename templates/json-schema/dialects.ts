import { mapValues } from "../graph/traverse.js";
import { anyOf } from "./combine.js";
import type { JsonSchema, JsonSchemaTarget } from "./types.js";

export interface Dialect {
  /** What comes before a definition's name in a `$ref`. */
  refPrefix: string;
  /** Rewrites a draft 2020-12 schema. */
  lower(schema: JsonSchema): JsonSchema;
  assemble(root: JsonSchema, definitions: Record<string, JsonSchema> | undefined): JsonSchema;
}

export function dialectOf(target: JsonSchemaTarget): Dialect {
  switch (target) {
    case "draft-2020-12":
      return {
        refPrefix: "#/$defs/",
        lower: (schema) => schema,
        assemble: (root, $defs) => ({
          $schema: "https://json-schema.org/draft/2020-12/schema",
          ...root,
          ...($defs && { $defs }),
        }),
      };
    case "draft-07":
      return {
        refPrefix: "#/definitions/",
        lower: toDraft07,
        assemble: (root, definitions) => ({
          $schema: "http://json-schema.org/draft-07/schema#",
          ...root,
          ...(definitions && { definitions }),
        }),
      };
    case "openapi-3.0":
      return {
        refPrefix: "#/components/schemas/",
        lower: toOpenApi,
        assemble: (root, schemas) => ({ ...root, ...(schemas && { components: { schemas } }) }),
      };
  }
}

function toDraft07(schema: JsonSchema): JsonSchema {
  const { prefixItems, items, ...rest } = schema;
  const lowered = prefixItems ? { ...rest, items: prefixItems, ...(items && { additionalItems: items }) } : schema;
  // OpenAI unwraps an `allOf` only beside the annotations of draft-07, and `deprecated` came later.
  return isolateReference(mapSubschemas(lowered as JsonSchema, toDraft07), schema.deprecated ? "anyOf" : "allOf");
}

/** Where OpenAPI 3.0 has no word for a rule, the schema takes more, so that it never refuses a valid value. */
function toOpenApi(schema: JsonSchema): JsonSchema {
  const { const: only, examples, contentEncoding, propertyNames: _1, contains: _2, ...rest } = schema;
  const { $comment: _3, contentMediaType: _4, ...lowered }: JsonSchema = rest;
  if (only !== undefined) lowered.enum = [only];
  if (examples?.[0] !== undefined) lowered.example = examples[0];
  if (contentEncoding === "base64") lowered.format = "byte";
  const flagged = flagExclusive(flagExclusive(lowered, "minimum"), "maximum");
  const result = mapSubschemas(flagNull(mergePatterns(mergeItems(flagged))), toOpenApi);
  if (result.type === "array") result.items ??= {};
  return isolateReference(result);
}

function mergeItems(schema: JsonSchema): JsonSchema {
  const { prefixItems, ...rest } = schema;
  return prefixItems ? { ...rest, items: anyOf([prefixItems, schema.items ?? []].flat()) } : schema;
}

function mergePatterns(schema: JsonSchema): JsonSchema {
  const { patternProperties, ...rest } = schema;
  const { additionalProperties: others = true } = schema;
  if (!patternProperties || others === true) return rest;
  return { ...rest, additionalProperties: anyOf([...Object.values(patternProperties), ...(others ? [others] : [])]) };
}

/** `nullable` counts only beside a `type`, so null alone needs one too. */
function flagNull(schema: JsonSchema): JsonSchema {
  const types = [schema.type ?? []].flat();
  if (!types.includes("null")) return schema;
  const [type, ...others] = types.filter((name) => name !== "null");
  if (others.length > 0) return schema;
  return { ...schema, type: type ?? "object", nullable: true, ...(type ? {} : { enum: [null] }) };
}

function flagExclusive(schema: JsonSchema, inclusive: "minimum" | "maximum"): JsonSchema {
  const exclusive = inclusive === "minimum" ? "exclusiveMinimum" : "exclusiveMaximum";
  const { [exclusive]: open, ...rest } = schema;
  if (typeof open !== "number") return schema;
  const closed = schema[inclusive];
  const closedIsTighter = closed !== undefined && (inclusive === "minimum" ? closed > open : closed < open);
  return closedIsTighter ? rest : { ...rest, [inclusive]: open, [exclusive]: true };
}

/** Before draft 2019-09, whatever stands beside a `$ref` is ignored. */
function isolateReference(schema: JsonSchema, wrapper: "allOf" | "anyOf" = "allOf"): JsonSchema {
  const { $ref, ...rest } = schema;
  if ($ref === undefined || Object.keys(rest).length === 0) return schema;
  return rest[wrapper] ? { ...rest, allOf: [{ $ref }, ...(rest.allOf ?? [])] } : { [wrapper]: [{ $ref }], ...rest };
}

export function mapSubschemas(schema: JsonSchema, map: (child: JsonSchema) => JsonSchema): JsonSchema {
  const mapAll = (child: unknown): unknown => {
    if (Array.isArray(child)) return child.map(mapAll);
    return typeof child === "object" ? map(child as JsonSchema) : child;
  };
  const copy = { ...schema };
  for (const [keyword, value] of Object.entries(schema)) {
    if (/^(anyOf|allOf|not|items|contains|additionalItems|additionalProperties|propertyNames)$/.test(keyword)) {
      copy[keyword] = mapAll(value);
    } else if (keyword === "properties" || keyword === "patternProperties") {
      copy[keyword] = mapValues(value as Record<string, JsonSchema>, (child) => mapAll(child) as JsonSchema);
    }
  }
  return copy;
}
