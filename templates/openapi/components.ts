import { type HasDescription, hasDescription, publish } from "../graph/description.js";
import { checkChoice } from "../json-schema/index.js";
import { claimName, fitName } from "../json-schema/names.js";
import { INCOMPATIBLE_TYPES, type JsonSchema, type JsonSchemaOptions } from "../json-schema/types.js";
import { addComponent, COMPONENT_PREFIX, type ComponentSchemas, renamed } from "./merge.js";

/** The options of `openApiComponents()`. */
export interface OpenApiOptions
  extends Pick<JsonSchemaOptions, "incompatibleTypes" | "additionalProperties" | "override"> {
  /** `"3.1"` by default. */
  version?: "3.0" | "3.1" | undefined;
}

/**
 * The `components` of an OpenAPI document: these types and all that they refer to, each once.
 * A type is under its own name, or under its key where an object is given in place of a list.
 */
export function openApiComponents(
  schemas: readonly HasDescription[] | Readonly<Record<string, HasDescription>>,
  { version = "3.1", ...options }: OpenApiOptions = {},
): { schemas: Record<string, JsonSchema> } {
  checkChoice("a document", "version", version, ["3.0", "3.1"]);
  checkChoice("a document", "incompatibleTypes", options.incompatibleTypes ?? "omit", INCOMPATIBLE_TYPES);
  const target = version === "3.0" ? "openapi-3.0" : "draft-2020-12";
  const components: ComponentSchemas = {};
  // The types that were asked for choose their names first, wherever they were first met.
  const names = new Map<string, string>();
  const taken = new Set<string>();
  const aliases: [string, JsonSchema][] = [];
  for (const [key, schema] of Object.entries(schemas)) {
    if (!hasDescription(schema))
      throw new TypeError(`openApiComponents takes a list of schemas, and ${key} is no schema`);
    const description = publish(schema["~describe"]());
    const added = addComponent(components, description, { ...options, target });
    const isList = Array.isArray(schemas);
    const known = names.get(added);
    if (known !== undefined && isList) continue;
    const name = claimName(taken, fitName(isList ? description.id : key));
    if (known === undefined) names.set(added, name);
    else aliases.push([name, { $ref: COMPONENT_PREFIX + known }]);
  }
  for (const name of Object.keys(components)) if (!names.has(name)) names.set(name, claimName(taken, name));
  const entries = [...names].map(([old, name]) => [name, renamed(components[old] ?? {}, names)]);
  return { schemas: Object.fromEntries([...entries, ...aliases]) };
}
