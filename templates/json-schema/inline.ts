import { isAnnotation } from "./combine.js";
import { mapSubschemas } from "./dialects.js";
import type { JsonSchema } from "./types.js";

/** Schemas by their `$ref`. */
type Definitions = Map<string, JsonSchema>;

/** Puts each definition where it is used. Those that a cycle leads back to are all that remain. */
export function inlineDefinitions(root: JsonSchema, definitions: Definitions): [JsonSchema, Definitions] {
  const entered = new Set<string>();
  const inlined: Definitions = new Map();
  const recursive = new Set<string>();
  const inline = (schema: JsonSchema): JsonSchema => {
    const { $ref = "", ...beside } = schema;
    const definition = definitions.get($ref);
    if (!definition) return mapSubschemas(schema, inline);
    if (!entered.has($ref)) {
      entered.add($ref);
      inlined.set($ref, inline(definition));
    }
    const target = inlined.get($ref);
    if (!target) recursive.add($ref);
    if (!target || recursive.has($ref)) return mapSubschemas(schema, inline);
    return Object.keys(beside).every(isAnnotation) ? { ...target, ...beside } : { allOf: [target, inline(beside)] };
  };
  return [inline(root), new Map([...inlined].filter(([$ref]) => recursive.has($ref)))];
}
