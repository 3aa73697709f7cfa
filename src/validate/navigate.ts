/** Finds types in a stored graph, whether it has references or is inline. */

import type { KeySignature } from "../../templates/graph/keys.js";
import { keysFrom } from "../../templates/graph/keys.js";
import type { Declaration, Graph, IndexSignature, Properties, Type } from "../../templates/graph/nodes.js";
import { declarationOf, mapChildren } from "../../templates/graph/traverse.js";
import { matchesTemplate } from "../../templates/text/template.js";
import { isNumberKey } from "../../templates/values/kinds.js";

/** A declaration's id or name, then the keys that lead into it. */
export type Path = readonly (string | number)[];

const parentsByGraph = new WeakMap<Graph, WeakMap<Type, Type>>();

/** Notes the parent of each node below this one, which is what a `CircularReference` counts along. */
export function noteParents(graph: Graph, root: Type): void {
  const parents = parentsOf(graph);
  mapChildren(root, (child) => {
    if (!parents.has(child)) {
      parents.set(child, root);
      noteParents(graph, child);
    }
    return child;
  });
}

function parentsOf(graph: Graph): WeakMap<Type, Type> {
  const known = parentsByGraph.get(graph);
  if (known) return known;
  const parents = new WeakMap<Type, Type>();
  parentsByGraph.set(graph, parents);
  for (const declaration of Object.values(graph)) noteParents(graph, declaration);
  return parents;
}

/** What a reference of either kind points at. Any other node is its own target. */
export function targetOf(graph: Graph, node: Type): Type {
  if (node.typeName === "Reference") return declarationOf(graph, node.id);
  if (node.typeName !== "CircularReference") return node;
  let ancestor: Type | undefined = node;
  for (let level = 0; ancestor && level < node.level; level++) ancestor = parentsOf(graph).get(ancestor);
  if (ancestor && ancestor !== node) return ancestor;
  throw new TypeError(
    "A CircularReference points outside its type: pass the graph's own node and not a copy, or a path",
  );
}

/** The members of a union, through references of either kind; any other type alone. */
export function variantsOf(graph: Graph, type: Type): Type[] {
  const node = targetOf(graph, type);
  return node.typeName === "Union" ? node.items.flatMap((item) => variantsOf(graph, item)) : [node];
}

export function isNullish({ typeName }: Type): boolean {
  return typeName === "Null" || typeName === "Undefined" || typeName === "Void";
}

export function findType(graph: Graph, path: Path): Type {
  const [name, ...keys] = path;
  let type: Type | undefined = findDeclaration(graph, String(name));
  if (!type) throw invalidPath(path, `the graph has no declaration named '${name}'`);
  for (const [index, key] of keys.entries()) {
    type = memberOf(graph, type, String(key));
    if (!type) throw invalidPath(path, `'${path.slice(0, index + 1).join(".")}' has no member '${key}'`);
  }
  return type;
}

function invalidPath(path: Path, cause: string): TypeError {
  return new TypeError(`Invalid path '${path.join()}': ${cause}`);
}

function findDeclaration(graph: Graph, name: string): Declaration | undefined {
  if (Object.hasOwn(graph, name)) return graph[name];
  const matches = Object.values(graph).filter((found) => found.name === name || found.exportedAs.includes(name));
  if (matches.length <= 1) return matches[0];
  throw new TypeError(
    `'${name}' names several declarations: use one of the ids ${matches.map(({ id }) => id).join(", ")}`,
  );
}

/** The type at a key. In a union it is that of any member with the key. */
export function memberOf(graph: Graph, type: Type, key: string): Type | undefined {
  const members = variantsOf(graph, type).map((node) => ownMember(graph, node, key));
  return combine("Union", members);
}

function ownMember(graph: Graph, node: Type, key: string): Type | undefined {
  const among = (properties: Properties = {}): Type | undefined =>
    Object.hasOwn(properties, key) ? properties[key] : undefined;
  const indexed = (signatures: { keys: Type; items: Type }[] = []): Type | undefined =>
    combine(
      "Intersection",
      signatures.map((signature) => (coversKey(graph, signature, key) ? signature.items : undefined)),
    );
  const index = /^\d+$/.test(key) ? Number(key) : undefined;
  switch (node.typeName) {
    case "Object":
      return among(node.properties) ?? indexed(node.indexSignatures);
    case "Class":
      return among(node.properties) ?? among(node.staticProperties) ?? indexed(node.indexSignatures);
    case "Namespace":
    case "Function":
      return among(node.properties);
    case "Enumeration":
      return among(node.items);
    case "Record":
      return indexed([node]);
    case "Map":
      return node.items;
    case "Array":
    case "Set":
      return index === undefined ? undefined : node.items;
    case "Tuple": {
      const rest = node.items.findIndex((item) => item.rest);
      if (index === undefined) return undefined;
      return rest < 0 || index < rest ? node.items[index] : combine("Union", node.items.slice(rest, index + 2));
    }
    case "Intersection":
      return combine(
        "Intersection",
        node.items.map((item) => memberOf(graph, item, key)),
      );
    default:
      return undefined;
  }
}

function coversKey(graph: Graph, signature: IndexSignature, key: string): boolean {
  const { properties, others } = keysFrom({ graph }, {}, [signature]);
  const fits = ({ keys, covers }: KeySignature): boolean => {
    if (keys.typeName === "TemplateLiteral") return matchesTemplate(key, keys.texts, keys.types, keys.casings);
    return covers === "number" ? isNumberKey(key) : covers !== "symbol";
  };
  return Object.hasOwn(properties, key) || others.some(fits);
}

function combine(typeName: "Union" | "Intersection", types: (Type | undefined)[]): Type | undefined {
  const items = types.filter((type) => type !== undefined);
  return items.length > 1 ? { typeName, items } : items[0];
}
