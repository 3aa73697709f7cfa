/** Decides which parts of a graph are written in place, and which get a name. */
import type { Annotations, Declaration, Graph, Type } from "../../templates/graph/nodes.js";
import { declarationOf, forEachType, reachable, referencedIds } from "../../templates/graph/traverse.js";

export type NamingMode = "compact" | "named-expanded" | "fully-expanded";

/** Even a compact module names a type that is larger than this and used twice, so that it grows linearly. */
const REPEAT_LIMIT = 40;

/** And one at every so many steps of a chain, as writing in place takes stack. */
const DEEPEST_IN_PLACE = 250;

const COMPOUND = /^(Object|Record|Array|Tuple|Set|Map|Union|Intersection)$/;

export interface ModuleOutline {
  /** The same type, without the wrappers that need not be written, and with their annotations on top. */
  flatten(node: Type): Type;
  wantsName(node: Type): boolean;
  isRecursive(node: Type): boolean;
}

export function outlineOf(graph: Graph, rootId: string, mode: NamingMode): ModuleOutline {
  const uses = new Map([[rootId, 1]]);
  const small = new Set<string>();
  for (const declaration of Object.values(graph)) {
    let size = 0;
    forEachType(declaration, (node) => {
      size += node.typeName === "Reference" ? REPEAT_LIMIT : 1;
      if (node.typeName === "Reference") uses.set(node.id, (uses.get(node.id) ?? 0) + 1);
    });
    if (size <= REPEAT_LIMIT) small.add(declaration.id);
  }

  const depths = new Map([[rootId, 1]]);
  for (const [id, depth] of depths) {
    for (const next of referencedIds(declarationOf(graph, id))) if (!depths.has(next)) depths.set(next, depth + 1);
  }
  const endsStretch = (id: string): boolean => (depths.get(id) ?? 1) % DEEPEST_IN_PLACE === 0;

  const wantsName = ({ typeName, title }: Type): boolean =>
    COMPOUND.test(typeName) && (mode === "fully-expanded" || (mode === "named-expanded" && title !== undefined));

  // Every cycle has a declaration that is used twice, so it always gets a name.
  const isWrittenInPlace = ({ id, typeParameters }: Declaration): boolean =>
    mode === "compact" && !typeParameters && ((uses.get(id) === 1 && !endsStretch(id)) || small.has(id));

  const flatten = (node: Type): Type => {
    if (node.uniqueId !== undefined) return node;
    if (node.typeName === "Reference") {
      const target = declarationOf(graph, node.id);
      return (isWrittenInPlace(target) && overlay(flatten(target), node)) || node;
    }
    if (node.typeName !== "Union") return node;
    const [only, ...others] = node.items.filter(({ typeName }) => typeName !== "Null" && typeName !== "Undefined");
    if (!only || others.length > 0) return node;
    const inner = flatten(only);
    if (node.items.length === 1) return overlay(inner, node) ?? node;
    if (wantsName(inner)) return node;
    const items = node.items.map((item) => (item === only ? bare(inner) : item));
    return overlay({ ...notesOf(inner), typeName: "Union", items }, node) ?? node;
  };

  const cyclic = new Map<string, boolean>();
  const isCyclic = (id: string): boolean => {
    if (!cyclic.has(id)) cyclic.set(id, Object.hasOwn(reachable(graph, referencedIds(declarationOf(graph, id))), id));
    return cyclic.get(id) === true;
  };
  return { flatten, wantsName, isRecursive: (node) => referencedIds(node).some(isCyclic) };
}

const NOTE =
  /^(description|title|examples|deprecated|readOnly|writeOnly|comment|contentMediaType|default|defaultText|constraints)$/;

function notesOf(node: Type): Annotations {
  return Object.fromEntries(Object.entries(node).filter(([key]) => NOTE.test(key)));
}

function bare(node: Type): Type {
  return Object.fromEntries(Object.entries(node).filter(([key]) => !NOTE.test(key))) as Type;
}

/** The inner type with the outer's annotations too. One comment cannot hold two of the same constraint. */
function overlay(inner: Type, outer: Type): Type | undefined {
  if (Object.keys(outer.constraints ?? {}).some((name) => name in (inner.constraints ?? {}))) return undefined;
  return { ...inner, ...notesOf(outer), constraints: { ...inner.constraints, ...outer.constraints } };
}
