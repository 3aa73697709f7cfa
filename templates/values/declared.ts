/** Values that only a declaration file promises. An import by name would fail to load where one is absent. */
import { globalAt } from "./kinds.js";
import type { Unchecked } from "./unchecked.js";

/**
 * A class or a symbol of a module. When it is absent, a new symbol stands in: nothing is an instance of that, equals
 * it or has it as a key.
 */
export function declaredExport(module: Unchecked, ...path: string[]): Unchecked {
  const from = (start: Unchecked): Unchecked => path.reduce((owner: Unchecked, name) => owner?.[name], start);
  // Node cannot see every export of a CommonJS module, but gives them all as its default.
  return from(module) ?? from(module?.default) ?? Symbol();
}

/** The same for a module of Node itself, which an older Node or a browser may lack altogether. */
export function declaredBuiltIn(specifier: string, ...path: string[]): Unchecked {
  const module = globalAt("process")?.getBuiltinModule?.(specifier);
  return declaredExport({ default: module }, ...path);
}
