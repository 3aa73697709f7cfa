import type { Declaration, Graph, Type } from "../../templates/graph/nodes.js";
import { declarationOf, mapChildren, referencedIds } from "../../templates/graph/traverse.js";

/** Inlining is exponential in the worst case. Past this many nodes it is refused, rather than left to use up memory. */
const MOST_NODES = 2_000_000;
const DEEPEST = 1000;

/**
 * The roots with each reference replaced by a copy of its target. A way back to a node that is being written becomes
 * a `CircularReference`, whose level counts the type nodes up to it. Only a reference with type arguments stays.
 */
export function inlineReferences(graph: Graph, roots: readonly string[]): Graph {
  let count = 0;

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
      // One node holds one constraint of each name, so the two sets keep a node each.
      const isWrapped = Object.keys(place.constraints ?? {}).some((name) => name in (target.constraints ?? {}));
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

function bodyOf({ id, name, fileName, declare, exportedAs, typeParameters, ...type }: Declaration): Type {
  return type as Type;
}
