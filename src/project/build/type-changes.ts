import type { Declaration } from "../../../templates/graph/nodes.js";
import { referencedIds } from "../../../templates/graph/traverse.js";
import { withDependents } from "../../common/dependents.js";
import { publicTypesOf } from "../../emit/public-names.js";
import type { Placement } from "../output/placement.js";
import type { Batch } from "./batch.js";

/** All that the code of a module takes from one declaration. */
interface Facts {
  declaration: Declaration;
  /** Where other modules import its functions from, and under which names. */
  exports: string[];
}

/** Returns the ids whose declaration is not as in earlier batches, and of all that refer to those. */
export type TypeTracker = (batch: Batch, placements: ReadonlyMap<string, Placement>) => Set<string>;

export function createTypeTracker(): TypeTracker {
  const known = new Map<string, Facts>();
  return ({ graph, modules }, placements) => {
    const facts = new Map(
      Object.values(graph).map((declaration): [string, Facts] => [declaration.id, { declaration, exports: [] }]),
    );
    for (const module of modules) {
      for (const { id, stem } of publicTypesOf(module)) {
        const fact = facts.get(id);
        if (fact?.declaration.fileName === module.fileName)
          fact.exports.push(`${placements.get(module.fileName)?.path} ${stem}`);
      }
    }
    const changed = new Set<string>();
    for (const [id, fact] of facts) {
      if (!known.has(id) || JSON.stringify(known.get(id)) !== JSON.stringify(fact)) changed.add(id);
      known.set(id, fact);
    }
    if (changed.size === facts.size) return changed;
    return withDependents(
      changed,
      Object.values(graph).map((declaration) => [declaration.id, referencedIds(declaration)]),
    );
  };
}
