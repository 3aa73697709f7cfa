import type { Constraints, Graph, Type } from "../graph/nodes.js";
import { declarationOf } from "../graph/traverse.js";
import type { JsonSchema, JsonSchemaOptions } from "./types.js";

/** One run of the converter. Schemas are draft 2020-12 until the last step puts them in their dialect. */
export interface Context {
  graph: Graph;
  /** The name of the root type, for errors. */
  name: string;
  options: JsonSchemaOptions;
  /** The schema of the JSON forms other than undefined's; undefined for a type that is omitted. */
  convert(type: Type, place: Place): JsonSchema | undefined;
  /** The `$ref` of a declaration under the demands of this place. It is converted later, so chains cost no stack. */
  define(id: string, place: Place): string;
}

/** Where a node stands, and what the unions, intersections and references around it ask of it. */
export interface Place {
  /** From the root, as in `.items[].price`. */
  path: string;
  constraints: Constraints[];
  /** The keys that the other parts of an intersection account for. */
  shared?: SharedKeys;
}

export interface SharedKeys {
  names: string[];
  patterns: string[];
}

export function below({ path }: Place, step: string): Place {
  return { path: path + step, constraints: [] };
}

/** Like `alternatives`, but in constant stack, and with the unions and references on the way. */
export function nodesAt(graph: Graph, type: Type): Type[] {
  const found = new Set([type]);
  for (const node of found) {
    if (node.typeName === "Reference") found.add(declarationOf(graph, node.id));
    else if (node.typeName === "Union" || node.typeName === "Enumeration") {
      for (const item of Object.values(node.items)) found.add(item);
    }
  }
  return [...found];
}

/** The kinds of value that a type stands for. */
export function membersOf(graph: Graph, type: Type): Type[] {
  return nodesAt(graph, type).filter(({ typeName }) => !/^(Reference|Union|Enumeration)$/.test(typeName));
}

export function admitsUndefined(graph: Graph, type: Type): boolean {
  return membersOf(graph, type).some((member) =>
    member.typeName === "Intersection"
      ? member.items.every((part) => admitsUndefined(graph, part))
      : /^(Undefined|Void|Unknown|Any|Unresolved)$/.test(member.typeName),
  );
}
