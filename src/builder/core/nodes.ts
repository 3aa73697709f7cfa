import { withoutUndefined } from "../../../templates/graph/absence.js";
import type { Graph, Type as Node } from "../../../templates/graph/nodes.js";
import { resolve } from "../../../templates/graph/queries.js";

export type LiteralValue = string | number | bigint | boolean | null;

export function isLiteralValue(value: unknown): value is LiteralValue {
  return value === null || Number.isFinite(value) || ["string", "bigint", "boolean"].includes(typeof value);
}

export function literalNode(value: LiteralValue): Node {
  if (value === null) return { typeName: "Null" };
  if (typeof value === "string") return { typeName: "StringLiteral", value };
  if (typeof value === "number") return { typeName: "NumberLiteral", value };
  if (typeof value === "boolean") return { typeName: "BooleanLiteral", value };
  return { typeName: "BigIntegerLiteral", value: String(value) };
}

export function unionOf(items: Node[]): Node {
  if (items.length > 1) return { typeName: "Union", items };
  return items[0] ?? { typeName: "Never" };
}

export function dictionaryOf(items: Node): Node {
  return { typeName: "Record", keys: { typeName: "String" }, items };
}

/** The node, or null or undefined. */
export function widen(node: Node, typeName: "Null" | "Undefined"): Node {
  if (node.typeName === typeName) return node;
  if (node.typeName !== "Union" || node.builtBy) return { typeName: "Union", items: [node, { typeName }] };
  return node.items.some((item) => item.typeName === typeName)
    ? node
    : { ...node, items: [...node.items, { typeName }] };
}

/** The node without undefined. What a union says of itself (a description, a constraint) stays. */
export function nodeWithoutUndefined(graph: Graph, node: Node): Node {
  return withoutUndefined(node, (it) => {
    const target = resolve(graph, it);
    return target.typeName === "Union"
      ? { ...annotationsOf(graph, it), typeName: "Union", items: target.items }
      : target;
  });
}

const SAID = [
  "title",
  "description",
  "examples",
  "deprecated",
  "readOnly",
  "writeOnly",
  "comment",
  "contentMediaType",
  "default",
  "constraints",
] as const;

type Said = Pick<Node, (typeof SAID)[number]>;

/** What a node says of itself, over what the declaration that it refers to says. */
export function annotationsOf(graph: Graph, node: Node): Said {
  const target = resolve(graph, node);
  const constraints = target === node ? node.constraints : mergedConstraints(target, node);
  const said = { ...target, ...node, constraints };
  return Object.fromEntries(SAID.flatMap((key) => (said[key] === undefined ? [] : [[key, said[key]]])));
}

function mergedConstraints({ constraints: inner }: Node, { constraints: outer }: Node): Node["constraints"] {
  if (!inner || !outer) return inner ?? outer;
  const functions = (["check", "transform", "preprocess"] as const)
    .map((name) => [name, [...(inner[name] ?? []), ...(outer[name] ?? [])]] as const)
    .filter(([, list]) => list.length > 0);
  return { ...inner, ...outer, ...Object.fromEntries(functions) };
}
