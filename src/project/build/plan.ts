import { absolute, parent } from "../../sources/paths.js";
import { readText } from "../../sources/text.js";
import { HELPERS_FOLDER, helperFiles } from "../output/helpers.js";
import type { Placement } from "../output/placement.js";
import type { OutputPlan } from "../output/write.js";
import type { BuildContext, BuiltModule } from "./batch.js";
import type { ModuleCache } from "./module-cache.js";

export interface ModulePlan {
  plan: OutputPlan;
  /** The inputs' modules, and the other modules that had to be rebuilt with them. */
  built: Map<Placement, BuiltModule>;
}

/** What the output folder should hold. A generated file that no source accounts for is removed. */
export function planModules(
  context: BuildContext,
  cache: ModuleCache,
  inputs: Placement[],
  otherModules: Placement[],
): ModulePlan {
  const { out, style } = context;
  const plan: OutputPlan = new Map([...out.files.keys()].map((path) => [path, null]));
  for (const { path } of otherModules) plan.delete(path);
  for (const [path, text] of helperFiles(out.path, style)) plan.set(path, text);

  cache.prepare(context);
  const built = new Map<Placement, BuiltModule>();
  for (let batch = inputs; batch.length > 0; ) {
    for (const [placed, module] of cache.build(context, batch)) {
      built.set(placed, module);
      const isEmptiedOther = !plan.has(placed.path) && out.files.get(placed.path)?.source === placed.source;
      if (module.text !== null || isEmptiedOther) plan.set(placed.path, module.text);
    }
    const waiting = otherModules.filter((placed) => !built.has(placed));
    batch = linkedModules(waiting, [...built.values()], plan);
  }
  return { plan, built };
}

/**
 * Modules call each other's functions, so a run on some inputs may have to rebuild others as well: those that a
 * built module imports, and those that import a module which is about to change. New helpers rebuild all.
 */
function linkedModules(waiting: readonly Placement[], built: readonly BuiltModule[], plan: OutputPlan): Placement[] {
  if (waiting.length === 0) return [];
  const imported = new Set(built.flatMap(({ imports }) => imports));
  const changing = new Set([...plan].filter(([path, text]) => text !== readText(path)).map(([path]) => stemOf(path)));
  if ([...changing].some((stem) => stem.includes(`/${HELPERS_FOLDER}/`))) return [...waiting];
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
