/** Compiles any node of a stored graph, once. */
import type { Declaration, Graph, Property, Type, ValueReference } from "../../templates/graph/nodes.js";
import { mapChildren } from "../../templates/graph/traverse.js";
import type { Schema } from "../../templates/types.js";
import { compileSchema } from "../compile/index.js";
import { noteParents, targetOf } from "./navigate.js";
import { type Need, supplierOf, type Values } from "./values.js";

/** Only converting runs a `@transform`, so only that needs its function. */
export type Purpose = "check" | "convert";

type SchemaForValues = (values: Values) => Schema<unknown>;

const cache = {
  check: new WeakMap<Graph, WeakMap<Type, SchemaForValues>>(),
  convert: new WeakMap<Graph, WeakMap<Type, SchemaForValues>>(),
};

export function schemaOf(graph: Graph, type: Type, values: Values, purpose: Purpose = "check"): Schema<unknown> {
  const byType = remembered(cache[purpose], graph, () => new WeakMap<Type, SchemaForValues>());
  return remembered(byType, type, () => compiled(graph, type, purpose))(values);
}

export function remembered<Key, Value>(
  table: { get(key: Key): Value | undefined; set(key: Key, value: Value): unknown },
  key: Key,
  make: () => Value,
): Value {
  let value = table.get(key);
  if (value === undefined) {
    value = make();
    table.set(key, value);
  }
  return value;
}

/** It compiles again only when it is given other values, and not for a fresh object of the same ones. */
function compiled(source: Graph, type: Type, purpose: Purpose): SchemaForValues {
  const { id, graph, needs } = isolate(source, type, purpose);
  const supply = supplierOf(needs);
  let last: { supplied: unknown[]; schema: Schema<unknown> } | undefined;
  return (given) => {
    const supplied = supply(given);
    if (!last?.supplied.every((value, index) => value === supplied[index])) {
      const entries = needs.map(({ reference }, index) => [reference.id, supplied[index]]);
      const values = Object.fromEntries(entries.filter(([, value]) => value !== undefined));
      last = { supplied, schema: compileSchema(graph[id]?.name ?? id, () => ({ id, graph, values })) };
    }
    return last.schema;
  };
}

/**
 * A graph of just what a check of this node reads. The target of each `CircularReference` becomes a declaration,
 * since a node from the middle of an inline type may point above itself.
 */
function isolate(source: Graph, root: Type, purpose: Purpose): { id: string; graph: Graph; needs: Need[] } {
  const ids = new Map<Type, string>();
  const needs = new Map<string, Need>();
  const idOf = (node: Type): string => remembered(ids, node, () => `${ids.size}`);

  const copy = (original: Type): Type => {
    const node = checkedPart(original, purpose);
    for (const need of needsOf(node)) needs.set(need.reference.id, need);
    const copied = mapChildren(node, copy);
    // A node of the caller's own is not in the graph.
    if (original.typeName === "CircularReference") noteParents(source, root);
    const target = targetOf(source, original);
    return target === original ? copied : { ...copied, typeName: "Reference", id: idOf(target) };
  };

  const id = idOf(root);
  const graph: Graph = {};
  // Copying adds to `ids`, and the loop goes on to those.
  for (const [node, own] of ids) {
    const { name = node.typeName.toLowerCase(), fileName = "", declare = "type" } = node as Partial<Declaration>;
    const { optional, rest, symbol, ...type } = copy(node) as Type & Record<string, unknown>;
    const body: Type = type.typeName === "Reference" ? { typeName: "Union", items: [type as Type] } : (type as Type);
    graph[own] = { ...body, id: own, name, fileName, declare, exportedAs: [] };
  }
  return { id, graph, needs: [...needs.values()] };
}

/** The node without the children that are never looked at, so that what they name is not asked for. */
function checkedPart(original: Type, purpose: Purpose): Type {
  const { transform, preprocess, ...constraints } = original.constraints ?? {};
  const node = purpose === "check" && (transform || preprocess) ? { ...original, constraints } : original;
  switch (node.typeName) {
    case "Function":
      return { ...node, signatures: [], constructors: [], properties: {} };
    case "Promise":
      return { ...node, item: { typeName: "Unknown" } };
    case "Object": {
      const { toJson, ...object } = node;
      return toJson ? { ...object, toJson: { typeName: "Unknown" } } : node;
    }
    case "Codec":
      return purpose === "check" ? { ...node, typeName: "Union", items: [node.item] } : node;
    case "Class": {
      const { signature, toJson, construct, ...instance } = node;
      const data = Object.entries(node.properties).filter(([key]) => Object.hasOwn(node.publicData ?? {}, key));
      return {
        ...instance,
        staticProperties: {},
        ...(toJson && { toJson: { typeName: "Unknown" } }),
        ...(construct && purpose === "convert" && { construct }),
        ...(node.instanceOf && { properties: Object.fromEntries(data), indexSignatures: [] }),
      };
    }
    default:
      return node;
  }
}

function needsOf(node: Property): Need[] {
  const { check = [], transform = [], preprocess = [] } = node.constraints ?? {};
  const need = (kind: Need["kind"], reference?: ValueReference, name = reference?.path.at(-1) ?? ""): Need[] =>
    reference ? [{ kind, reference, name }] : [];
  // `Shop.Cart<User>` is an instance of `Cart`; but an alias has a name of its own.
  const { declare, name } = node as Partial<Declaration>;
  const className = declare === "class" ? name?.replace(/<.*/s, "").split(".").at(-1) : undefined;
  return [
    ...[...check, ...transform, ...preprocess].flatMap((reference) => need("function", reference)),
    ...need("symbol", node.symbol),
    ...(node.typeName === "Codec" ? need("codec", node.codec) : []),
    ...(node.typeName === "Class" && !node.instanceOf ? need("class", node.construct, className) : []),
    ...(node.typeName === "Symbol" ? need("symbol", node.value) : []),
    ...("instanceOf" in node ? need("class", node.instanceOf, className) : []),
  ];
}
