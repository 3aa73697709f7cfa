import type { Constraints, Declaration, Graph, TypeOf } from "../graph/nodes.js";
import type { DefinitionNames } from "./names.js";
import type { JsonSchemaOptions } from "./types.js";

/** One run of the converter. Schemas are draft 2020-12 until the last step puts them in their dialect. */
export interface Context {
  graph: Graph;
  /** The name of the root type, for errors. */
  name: string;
  options: JsonSchemaOptions;
  names: DefinitionNames;
  /** The `$ref` of a node under the constraints of this place. It is converted later, so chains cost no stack. */
  define(type: Declaration | Merger, place: SchemaPlace): string;
}

/** An intersection that needs a definition because it may lead back to itself, though nobody named it. */
export type Merger = TypeOf<"Intersection"> & { name: string; id?: undefined };

/** Where a node stands, and what the unions and references around it ask of it. */
export interface SchemaPlace {
  /** From the root, as in `.items[].price`. */
  path: string;
  constraints: Constraints[];
}

export function below({ path }: SchemaPlace, step: string): SchemaPlace {
  return { path: path + step, constraints: [] };
}
