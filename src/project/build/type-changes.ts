import type { Declaration } from "../../../templates/graph/nodes.js";
import { referencedIds } from "../../../templates/graph/traverse.js";
import { withDependents } from "../../common/dependents.js";
import { publicTypesOf } from "../../emit/public-names.js";
import type { Placement } from "../output/placement.js";
import type { Batch } from "./batch.js";

/** Everything about one declaration that a module's text depends on. */
interface TypeState {
  declaration: Declaration;
  /** Where other modules import its functions from, and under which names. */
  exports: string[];
}

/** Returns the ids of the declarations that changed since it last saw them, and of all that refer to those. */
export type TypeTracker = (batch: Batch, placements: ReadonlyMap<string, Placement>) => Set<string>;

export function createTypeTracker(): TypeTracker {
  const known = new Map<string, TypeState>();
  return ({ graph, modules }, placements) => {
    const states = new Map(
      Object.values(graph).map((declaration): [string, TypeState] => [declaration.id, { declaration, exports: [] }]),
    );
    for (const module of modules) {
      for (const { id, stem } of publicTypesOf(module)) {
        const state = states.get(id);
        if (state?.declaration.fileName === module.fileName)
          state.exports.push(`${placements.get(module.fileName)?.path} ${stem}`);
      }
    }
    const changed = new Set<string>();
    for (const [id, state] of states) {
      if (!known.has(id) || JSON.stringify(known.get(id)) !== JSON.stringify(state)) changed.add(id);
      known.set(id, state);
    }
    if (changed.size === states.size) return changed;
    return withDependents(
      changed,
      Object.values(graph).map((declaration) => [declaration.id, referencedIds(declaration)]),
    );
  };
}
