import type { Graph, Type } from "../../../templates/graph/nodes.js";
import { forEachType } from "../../../templates/graph/traverse.js";
import type { Diagnostic, WrittenDefault } from "../../common/diagnostic.js";

/** Tells of each `@default` that is only documentation in the prepared graph. */
export function notesOnDefaults(defaults: readonly WrittenDefault[], graph: Graph): Diagnostic[] {
  return defaults.filter((it) => isUnfit(it, graph[it.id])).map(({ note }) => note);
}

function isUnfit({ key, json }: WrittenDefault, declaration: Type | undefined): boolean {
  if (!declaration) return false;
  const keys = new Map<Type, string>();
  let isFound = false;
  forEachType(declaration, (node) => {
    if ("properties" in node) for (const [name, type] of Object.entries(node.properties)) keys.set(type, name);
    isFound ||= node.defaultText === json && (keys.get(node) ?? key) === key;
  });
  return isFound;
}
