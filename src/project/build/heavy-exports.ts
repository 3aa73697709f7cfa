import type { Graph } from "../../../templates/graph/nodes.js";
import { declarationOf, referencedIds } from "../../../templates/graph/traverse.js";
import type { ExportedType } from "../../common/modules.js";

/** Of a module's declarations, by their size. */
const LEAST_SHARE = 0.25;
const SEVERAL = Symbol("several");

/** The exports that alone need much of their module, so that it shrinks when they are left out. */
export function heavyExports(graph: Graph, types: readonly ExportedType[], held: ReadonlySet<string>): string[] {
  const users = new Map<string, string | typeof SEVERAL>();
  const pending = types.map(({ id, name }): [string, string | typeof SEVERAL] => [id, name]);
  const roots = new Set(types.map(({ id }) => id));
  for (const [id, user] of pending) {
    const known = users.get(id);
    if (known === user || known === SEVERAL || !(held.has(id) || roots.has(id))) continue;
    const next = known === undefined ? user : SEVERAL;
    users.set(id, next);
    for (const used of referencedIds(declarationOf(graph, id))) pending.push([used, next]);
  }
  const sizes = new Map<string | typeof SEVERAL, number>();
  for (const [id, user] of users) sizes.set(user, (sizes.get(user) ?? 0) + JSON.stringify(graph[id]).length);
  const total = [...sizes.values()].reduce((sum, size) => sum + size, 0);
  return types.map(({ name }) => name).filter((name) => (sizes.get(name) ?? 0) >= total * LEAST_SHARE);
}
