import type { Constraints, Declaration, Graph, Type, TypeOf } from "../graph/nodes.js";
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
  /** The `$ref` of a node under the constraints of this place. It is converted later, so chains cost no stack. */
  define(type: Declaration | Merger, place: Place): string;
}

/** An intersection that needs a definition because it may lead back to itself, though nobody named it. */
export type Merger = TypeOf<"Intersection"> & { name: string; id?: undefined };

/** Where a node stands, and what the unions and references around it ask of it. */
export interface Place {
  /** From the root, as in `.items[].price`. */
  path: string;
  constraints: Constraints[];
}

export function below({ path }: Place, step: string): Place {
  return { path: path + step, constraints: [] };
}

/** Like `alternatives`, but on demand and in constant stack. */
export function* eachMember(graph: Graph, type: Type): Generator<Type> {
  const found = new Set([type]);
  for (const node of found) {
    if (node.typeName === "Reference") found.add(declarationOf(graph, node.id));
    else if (node.typeName !== "Union" && node.typeName !== "Enumeration") yield node;
    else for (const item of Object.values(node.items)) found.add(item);
  }
}

export function membersOf(graph: Graph, type: Type): Type[] {
  return [...eachMember(graph, type)];
}

/** The members of a union, each with the constraints on the way to it, its own included. */
export function constrainedMembers(graph: Graph, type: Type, outer: Constraints[] = []): [Type, Constraints[]][] {
  const constraints = type.constraints ? [...outer, type.constraints] : outer;
  if (type.typeName === "Reference") return constrainedMembers(graph, declarationOf(graph, type.id), constraints);
  if (type.typeName !== "Union" && type.typeName !== "Enumeration") return [[type, constraints]];
  return Object.values(type.items).flatMap((item) => constrainedMembers(graph, item, constraints));
}

export function admitsUndefined(graph: Graph, type: Type): boolean {
  return membersOf(graph, type).some((member) =>
    member.typeName === "Intersection"
      ? member.items.every((part) => admitsUndefined(graph, part))
      : /^(Undefined|Void|Unknown|Any|Unresolved)$/.test(member.typeName),
  );
}
