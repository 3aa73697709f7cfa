import { readText } from "../extract/source-text.js";
import { HELPERS } from "./helpers.js";
import type { BuiltModule } from "./modules.js";
import { absolute, parent } from "./paths.js";
import type { Placement } from "./placement.js";
import type { Plan } from "./write.js";

/**
 * Modules call each other's functions, so a run on some inputs may have to rebuild others as well: those that a
 * built module imports, and those that import a module which is about to change. New helpers concern all.
 */
export function entangled(waiting: readonly Placement[], built: readonly BuiltModule[], plan: Plan): Placement[] {
  if (waiting.length === 0) return [];
  const imported = new Set(built.flatMap(({ imports }) => imports));
  const changing = new Set([...plan].filter(([path, text]) => text !== readText(path)).map(([path]) => stemOf(path)));
  if ([...changing].some((stem) => stem.includes(`/${HELPERS}/`))) return [...waiting];
  return waiting.filter(
    ({ source, path }) => imported.has(source) || importsOf(path).some((stem) => changing.has(stem)),
  );
}

function importsOf(path: string): string[] {
  const found = (readText(path) ?? "").matchAll(/^(?:import|export|\}).* from ("\.(?:[^"\\]|\\.)*");$/gm);
  return [...found].map(([, quoted = ""]) => stemOf(absolute(parent(path), JSON.parse(quoted))));
}

function stemOf(path: string): string {
  return path.replace(/\.m?[jt]s$/, "");
}
