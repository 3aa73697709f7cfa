import type { Declaration, Graph, Type } from "./nodes.js";
import { declarationOf, mapType } from "./traverse.js";

/** The `plainName` of a declaration for which nobody wrote a name that says what it is. */
export const NAMELESS = "Object";

type Rename = (id: string) => string;

/** Points every reference in the tree at the new id of its target. */
export function renameReferences<T extends Type>(type: T, rename: Rename): T {
  return mapType(type, (node) => (node.typeName === "Reference" ? { ...node, id: rename(node.id) } : node));
}

export function renameGraph(graph: Graph, rename: Rename): Graph {
  const renamed = Object.entries(graph).map(([old, declaration]): [string, Declaration] => {
    const id = rename(old);
    return [id, { ...renameReferences(declaration, rename), id }];
  });
  return Object.fromEntries(renamed);
}

/**
 * The ids that users see: the name where it is unique, else `Name$2` and so on.
 * The `preferred` ids choose first, and the rest in the order of their ids, so file order does not matter.
 */
export function shortIds(graph: Graph, preferred: readonly string[] = []): Rename {
  const short = new Map<string, string>();
  const uses = new Map<string, number>();
  const names = new Set(Object.values(graph).map(({ name }) => name));
  for (const id of new Set([...preferred, ...Object.keys(graph).sort()])) {
    const { name } = declarationOf(graph, id);
    let use = (uses.get(name) ?? 0) + 1;
    while (use > 1 && names.has(`${name}$${use}`)) use++;
    uses.set(name, use);
    short.set(id, use === 1 ? name : `${name}$${use}`);
  }
  return (id) => short.get(id) ?? id;
}
