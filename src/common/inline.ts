import type { Declaration, Graph, Type } from "../../templates/graph/nodes.js";
import { declarationOf, mapChildren, reachable, referencedIds } from "../../templates/graph/traverse.js";

/** Inlining is exponential in the worst case. Past this many nodes it is refused, rather than left to use up memory. */
const MOST_NODES = 2_000_000;
const DEEPEST = 1000;

/**
 * The roots with each reference replaced by a copy of its target. A way back to a node that is being written becomes
 * a `CircularReference`, whose level counts the type nodes up to it. Only a reference with type arguments stays.
 */
export function inlineReferences(graph: Graph, roots: readonly string[]): Graph {
  let count = 0;
  const recursive = new Map<string, boolean>();

  function isRecursive(id: string): boolean {
    if (!recursive.has(id))
      recursive.set(id, Object.hasOwn(reachable(graph, referencedIds(declarationOf(graph, id))), id));
    return recursive.get(id) === true;
  }

  function inlineDeclaration(root: Declaration): Declaration {
    const depths = new Map([[root.id, 0]]);
    const below = <T extends Type>(type: T, depth: number): T => mapChildren(type, (child) => inline(child, depth + 1));
    const inline = (type: Type, depth: number): Type => {
      if (++count > MOST_NODES || depth > DEEPEST) {
        throw new RangeError(
          `${root.name} is too large to inline. Leave out references: "inline", or narrow the symbols.`,
        );
      }
      if (type.typeName !== "Reference" || type.typeArguments) return below(type, depth);
      const { typeName: _, id, ...place } = type;
      const above = depths.get(id);
      if (above !== undefined) return { typeName: "CircularReference", level: depth - above, ...place };
      const target = bodyOf(declarationOf(graph, id));
      // The place keeps a node of its own where its constraints would clash, or would bind the recursion too.
      const clashes = Object.keys(place.constraints ?? {}).some((name) => name in (target.constraints ?? {}));
      const isWrapped = clashes || ((place.constraints !== undefined || "default" in place) && isRecursive(id));
      depths.set(id, depth + Number(isWrapped));
      const copy = below(target, depth + Number(isWrapped));
      depths.delete(id);
      if (isWrapped) return { typeName: "Union", items: [copy], ...place };
      const constraints = copy.constraints && place.constraints && { ...copy.constraints, ...place.constraints };
      return { ...copy, ...place, ...(constraints && { constraints }) };
    };
    return below(root, 0);
  }

  const inlined = new Map<string, Declaration>();
  const ids = new Set(roots);
  for (const id of ids) {
    const declaration = inlineDeclaration(declarationOf(graph, id));
    inlined.set(id, declaration);
    for (const generic of referencedIds(declaration)) ids.add(generic);
  }
  return Object.fromEntries(inlined);
}

function bodyOf({ id, name, plainName, fileName, declare, exportedAs, typeParameters, ...type }: Declaration): Type {
  return type as Type;
}
