import { absolute, parent } from "../../sources/paths.js";
import { readText } from "../../sources/text.js";
import { HELPERS, helperFiles } from "../output/helpers.js";
import type { Placement } from "../output/placement.js";
import type { Plan } from "../output/write.js";
import type { BuiltModule, Workshop } from "./batch.js";
import type { ModuleCache } from "./module-cache.js";

export interface ModulePlan {
  plan: Plan;
  /** The inputs' modules, and those of the bystanders that had to be built too. */
  built: Map<Placement, BuiltModule>;
}

/** What the output folder should hold. A file of ours that nothing claims is to go. */
export function planModules(
  workshop: Workshop,
  cache: ModuleCache,
  inputs: Placement[],
  bystanders: Placement[],
): ModulePlan {
  const { out, style } = workshop;
  const plan: Plan = new Map([...out.files.keys()].map((path) => [path, null]));
  for (const { path } of bystanders) plan.delete(path);
  for (const [path, text] of helperFiles(out.path, style)) plan.set(path, text);

  cache.prepare(workshop);
  const built = new Map<Placement, BuiltModule>();
  for (let batch = inputs; batch.length > 0; ) {
    for (const [placed, module] of cache.build(workshop, batch)) {
      built.set(placed, module);
      const isEmptiedBystander = !plan.has(placed.path) && out.files.get(placed.path)?.source === placed.source;
      if (module.text !== null || isEmptiedBystander) plan.set(placed.path, module.text);
    }
    const waiting = bystanders.filter((placed) => !built.has(placed));
    batch = entangled(waiting, [...built.values()], plan);
  }
  return { plan, built };
}

/**
 * Modules call each other's functions, so a run on some inputs may have to rebuild others as well: those that a
 * built module imports, and those that import a module which is about to change. New helpers concern all.
 */
function entangled(waiting: readonly Placement[], built: readonly BuiltModule[], plan: Plan): Placement[] {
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
