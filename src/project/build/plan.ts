import type { Diagnostic } from "../../common/diagnostic.js";
import { ProjectError } from "../../common/failure.js";
import { importersOf } from "../../sources/changes.js";
import { absolute, parent } from "../../sources/paths.js";
import { readText } from "../../sources/text.js";
import { HELPERS_FOLDER, helperFiles } from "../output/helpers.js";
import { declarationFileOf } from "../output/javascript.js";
import { type Placement, stemOfModule } from "../output/placement.js";
import type { OutputPlan } from "../output/write.js";
import type { BuildContext, BuiltModule } from "./batch.js";
import type { ModuleGroup } from "./groups.js";
import { createModuleCache, inOrder, type ModuleCache } from "./module-cache.js";

export interface ModulePlan {
  plan: OutputPlan;
  /** By their sources: the inputs' modules, and the other modules that had to be rebuilt with them. */
  built: Map<string, BuiltModule>;
  /** The modules that the folder holds afterwards. */
  placements: Placement[];
  warnings: Diagnostic[];
}

/**
 * What the output folder should hold. A generated file that no source accounts for is removed.
 * `caches` is kept from one run of a watch to the next, and has one for each group.
 */
export function planModules(
  context: BuildContext,
  groups: ModuleGroup[],
  caches: Map<string, ModuleCache>,
): ModulePlan {
  const { out, inputs } = context;
  const built = new Map<string, BuiltModule>();
  const used = new Set<ModuleCache>();
  const attempted = new Set<string>();

  function build(group: ModuleGroup, wanted: string[]): void {
    if (wanted.length === 0) return;
    const cache = caches.get(group.key) ?? createModuleCache();
    caches.set(group.key, cache);
    for (const [source, module] of cache.build(context, group, wanted)) built.set(source, module);
    used.add(cache);
  }

  function planSoFar(): OutputPlan {
    const plan: OutputPlan = new Map([...out.files.keys()].map((path) => [path, null]));
    for (const group of groups) for (const path of notBuilt(group).flatMap(filesOf)) plan.delete(path);
    for (const { files } of built.values()) for (const [path, text] of files) plan.set(path, text);
    return plan;
  }

  const notBuilt = ({ placements }: ModuleGroup) => [...placements.values()].filter(({ source }) => !built.has(source));

  /**
   * Modules call each other's functions, so a run on some inputs must rebuild others as well:
   * those that a built module imports, and those that import a module which is about to change.
   */
  function buildLinked(group: ModuleGroup): void {
    const waiting = notBuilt(group);
    if (waiting.length === 0) return;
    const imported = new Set([...built.values()].flatMap(({ imports }) => imports));
    const modules = [...planSoFar()].filter(([path]) => !path.includes(`/${HELPERS_FOLDER}/`));
    const changing = new Set(modules.filter(differs).map(([path]) => stemOfModule(path)));
    const isLinked = ({ source, path }: Placement) =>
      imported.has(source) || importsOf(path).some((it) => changing.has(it));
    build(group, sourcesOf(waiting.filter(isLinked)));

    // A module that was built before the one whose types it uses should now import it, as if built after it.
    const changed = [...group.placements.keys()].filter((source) => built.get(source)?.files.some(differs));
    const importers = changed.length > 0 ? importersOf(context.sourcesOf(group).snapshot(), changed) : new Set();
    const wanted = sourcesOf(notBuilt(group)).filter((source) => importers.has(source) && !attempted.has(source));
    for (const source of wanted) attempted.add(source);
    try {
      build(group, wanted);
    } catch (error) {
      // Those modules work as they are, and a fault in their sources is for their own command to report.
      if (!(error instanceof ProjectError)) throw error;
    }
  }

  for (const group of groups)
    build(
      group,
      [...group.placements.keys()].filter((source) => inputs.has(source)),
    );
  for (const group of groups) build(group, sourcesOf(outdated(context, group, notBuilt(group))));
  for (let size = 0; size < built.size; ) {
    size = built.size;
    for (const group of groups) buildLinked(group);
  }

  const modules = groups.flatMap((group) => {
    const kept = [...group.placements.values()].filter(({ source }) => built.get(source)?.files.length !== 0);
    return kept.map((placed) => ({ placed, style: group.style }));
  });
  // Where groups differ in how they spell an import, the helpers follow the last module, whichever command runs.
  modules.sort((a, b) => (a.placed.path < b.placed.path ? -1 : 1));
  const styles = new Map((modules.length > 0 ? modules : groups).map(({ style }) => [style.fileExtension, style]));
  const plan = planSoFar();
  for (const style of styles.values()) for (const [path, text] of helperFiles(out.path, style)) plan.set(path, text);
  const warnings = inOrder([...used].flatMap((cache) => cache.warnings()));
  return { plan, built, placements: modules.map(({ placed }) => placed), warnings };
}

/** The other commands' modules that no longer work as they are: their helpers change, or they lack a file. */
function outdated({ out }: BuildContext, { style }: ModuleGroup, others: Placement[]): Placement[] {
  const [runtime] = others.length > 0 ? helperFiles(out.path, style) : [];
  return runtime && differs(runtime)
    ? others
    : others.filter((it) => !filesOf(it).every((path) => out.files.has(path)));
}

function differs([path, text]: [string, string | null]): boolean {
  return text !== readText(path);
}

function sourcesOf(placements: readonly Placement[]): string[] {
  return placements.map(({ source }) => source);
}

function filesOf({ path }: Placement): string[] {
  return [path, declarationFileOf(path) ?? []].flat();
}

const IMPORT = /^(?:(?:import|export|\}).* from |const .*\brequire\()("\.(?:[^"\\]|\\.)*")\)*;$/gm;

/** The paths that a generated module imports, less their extensions. */
function importsOf(path: string): string[] {
  const found = [...(readText(path) ?? "").matchAll(IMPORT)];
  return found.map(([, quoted = ""]) => stemOfModule(absolute(parent(path), JSON.parse(quoted))));
}
