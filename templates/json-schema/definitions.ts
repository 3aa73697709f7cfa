import type { Description } from "../graph/description.js";
import type { Declaration, Type } from "../graph/nodes.js";
import { declarationOf } from "../graph/traverse.js";
import { itemSchema } from "./arrays.js";
import { nothing } from "./combine.js";
import type { Context, Merger, SchemaPlace } from "./context.js";
import { convert } from "./convert.js";
import { type DefinitionNames, definitionNames } from "./names.js";
import type { JsonSchema, JsonSchemaOptions } from "./types.js";

export interface UsedDefinition {
  name: string;
  type: Declaration | Merger;
  place: SchemaPlace;
  uses: number;
  schema: JsonSchema;
}

/** The draft 2020-12 schemas of some nodes of the graph, and of all the named types that they lead to. */
export function convertAll(
  { id, graph }: Description,
  types: Type[],
  refPrefix: string,
  options: JsonSchemaOptions,
): { schemas: JsonSchema[]; definitions: UsedDefinition[] } {
  const names = definitionNames(graph, id);
  const definitions = new Map<string, UsedDefinition>();
  const context: Context = {
    graph,
    name: declarationOf(graph, id).name,
    options,
    names,
    define(type, place) {
      const key = JSON.stringify([type.id ?? type, place.constraints]);
      const definition = definitions.get(key) ?? { name: nameOf(names, type, place), type, place, uses: 0, schema: {} };
      definition.uses++;
      definitions.set(key, definition);
      return refPrefix + definition.name;
    },
  };
  const schemas = types.map((type) => itemSchema(context, type, { path: "", constraints: [] }));
  for (const definition of definitions.values()) {
    definition.schema = convert(context, definition.type, definition.place) ?? nothing();
  }
  return { schemas, definitions: [...definitions.values()] };
}

function nameOf(names: DefinitionNames, { id, name }: Declaration | Merger, { constraints }: SchemaPlace): string {
  if (id === undefined) return names.another(name);
  if (constraints.length === 0) return names.of(id);
  return names.another(`${names.of(id)}_${constraints.some(({ strict }) => strict) ? "strict" : "constrained"}`);
}
