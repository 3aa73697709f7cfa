/** Puts the named types of many schemas into one document. */

import type { Description } from "../graph/description.js";
import { convertAll } from "../json-schema/definitions.js";
import { dialectOf, mapSubschemas } from "../json-schema/dialects.js";
import { claimName, definitionNames } from "../json-schema/names.js";
import type { JsonSchema, JsonSchemaOptions } from "../json-schema/types.js";
import { own, put } from "../values/kinds.js";

export const COMPONENT_PREFIX = "#/components/schemas/";

export type ComponentSchemas = Record<string, JsonSchema>;

/** Adds the type and all that it refers to, and returns its name among the components. */
export function addComponent(
  components: ComponentSchemas,
  description: Description,
  options: JsonSchemaOptions,
): string {
  const { id, graph } = description;
  const { schemas, definitions } = convertAll(description, [{ typeName: "Reference", id }], COMPONENT_PREFIX, options);
  const { lower } = dialectOf(options.target ?? "draft-2020-12");
  const name = definitionNames(graph, id).of(id);
  // A type with no JSON form gets no definition, and is known by what stands in its place.
  const named = [{ name, schema: schemas[0] ?? {} }, ...definitions];
  const names = merge(components, new Map(named.map(({ name, schema }) => [name, lower(schema)])));
  return names.get(name) ?? name;
}

/** Adds what a self-contained schema defines, and returns the rest of it. */
export function moveDefinitions(components: ComponentSchemas, whole: JsonSchema): JsonSchema {
  const { $schema: _, $defs, components: nested, ...root } = whole;
  return renamed(root, merge(components, new Map(Object.entries($defs ?? nested?.schemas ?? {}))));
}

/**
 * A definition shares a name with a component only when the two are the same, down to what they refer to.
 * So when one has to take another name, those that refer to it are compared again.
 */
function merge(components: ComponentSchemas, definitions: Map<string, JsonSchema>): Map<string, string> {
  const names = new Map([...definitions.keys()].map((name) => [name, name]));
  const tried = new Set(names.keys());
  const textOf = (schema: JsonSchema): string => JSON.stringify(renamed(schema, names));
  for (let isSettled = false; !isSettled; ) {
    isSettled = true;
    for (const [name, schema] of definitions) {
      const present = own(components, names.get(name) ?? name);
      if (present === undefined || JSON.stringify(present) === textOf(schema)) continue;
      names.set(name, claimName(tried, name));
      isSettled = false;
    }
  }
  for (const [name, schema] of definitions) put(components, names.get(name) ?? name, JSON.parse(textOf(schema)));
  return names;
}

/** A copy whose references point at the components of these names. */
export function renamed(schema: JsonSchema, names: Map<string, string>): JsonSchema {
  const copy = mapSubschemas(schema, (child) => renamed(child, names));
  const name = names.get(schema.$ref?.replace(/^#\/(\$defs|components\/schemas)\//, "") ?? "");
  return name === undefined ? copy : { ...copy, $ref: COMPONENT_PREFIX + name };
}
