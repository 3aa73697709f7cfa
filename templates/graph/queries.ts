import type { Graph, JsonValue, Type, ValueReference } from "./nodes.js";
import { declarationOf } from "./traverse.js";

/** The declaration that a reference points at; any other node as it is. */
export function resolve(graph: Graph, type: Type): Type {
  return type.typeName === "Reference" ? declarationOf(graph, type.id) : type;
}

/** The members of a union, through references, enums and nested unions; any other type alone. */
export function alternatives(graph: Graph, type: Type): Type[] {
  const node = resolve(graph, type);
  if (node.typeName !== "Union" && node.typeName !== "Enumeration") return [node];
  return Object.values(node.items).flatMap((item) => alternatives(graph, item));
}

/** The default of a position: its own, or that of the alias it names, alone or beside null and undefined. */
export function defaultOf(graph: Graph, type: Type): JsonValue | undefined {
  if (type.default !== undefined) return type.default;
  if (type.typeName === "Reference") return defaultOf(graph, declarationOf(graph, type.id));
  if (type.typeName !== "Union") return undefined;
  const [only, ...others] = type.items.filter(({ typeName }) => typeName !== "Undefined" && typeName !== "Null");
  return only && others.length === 0 ? defaultOf(graph, only) : undefined;
}

/** The platform classes that have a JSON form: an href, and base64. */
export function textualClassOf({ path, fileName, module }: ValueReference): "URL" | "Buffer" | undefined {
  const name = path.join(".");
  const isPlatform = !fileName && (!module || /^(node:)?(url|buffer)$/.test(module));
  return isPlatform && (name === "URL" || name === "Buffer") ? name : undefined;
}
