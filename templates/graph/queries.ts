import type { Constraints } from "./constraints.js";
import { valuesOfEnum } from "./enums.js";
import type { Graph, JsonValue, Type } from "./nodes.js";
import { declarationOf } from "./traverse.js";

/** The declaration that a reference points at; any other node as it is. */
export function resolve(graph: Graph, type: Type): Type {
  return type.typeName === "Reference" ? declarationOf(graph, type.id) : type;
}

/** A graph as one back end reads it. */
export interface GraphView {
  graph: Graph;
  /** Whether the node is a type parameter whose argument comes later. Else such a node stands for its constraint. */
  isOpen?: (type: Type) => boolean;
  /** The type names keys, and the keys of an enum are its members alone. */
  asKeys?: true;
}

/** What a reference, a union or an enum stands for. Undefined for any other node. */
export function itemsOf({ graph, isOpen, asKeys }: GraphView, type: Type): Type[] | undefined {
  if (isOpen?.(type)) return undefined;
  if (type.typeName === "Reference") return [declarationOf(graph, type.id)];
  if (type.typeName === "Enumeration") return asKeys ? Object.values(type.items) : valuesOfEnum(type);
  return type.typeName === "Union" ? type.items : undefined;
}

/** The members of a union, through references, enums and nested unions; any other type alone. */
export function alternatives(graph: Graph, type: Type): Type[] {
  return constrainedMembers({ graph }, type).map(([member]) => member);
}

/** The same members, each with the constraints on the way to it, its own included. */
export function constrainedMembers(view: GraphView, type: Type, outer: Constraints[] = []): [Type, Constraints[]][] {
  const constraints = type.constraints ? [...outer, type.constraints] : outer;
  return itemsOf(view, type)?.flatMap((item) => constrainedMembers(view, item, constraints)) ?? [[type, constraints]];
}

/** The same members in any order, on demand, and with no use of the stack. */
export function* eachMember(view: GraphView, type: Type): Generator<Type> {
  const found = new Set([type]);
  for (const node of found) {
    const items = itemsOf(view, node);
    if (!items) yield node;
    for (const item of items ?? []) found.add(item);
  }
}

/** The default of a position: its own, or that of the alias it names, alone or beside null and undefined. */
export function defaultOf(graph: Graph, type: Type): JsonValue | undefined {
  if (type.default !== undefined || type.withoutDefault) return type.default;
  if (type.typeName === "Reference") return defaultOf(graph, declarationOf(graph, type.id));
  if (type.typeName !== "Union") return undefined;
  const [only, ...others] = type.items.filter(({ typeName }) => typeName !== "Undefined" && typeName !== "Null");
  return only && others.length === 0 ? defaultOf(graph, only) : undefined;
}
