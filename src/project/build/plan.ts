import { posix } from "node:path";
import type { Diagnostic } from "../../common/diagnostic.js";
import { ProjectError } from "../../common/failure.js";
import { importersOf } from "../../sources/changes.js";
import { absolute, parent } from "../../sources/paths.js";
import { readText } from "../../sources/text.js";
import { HELPERS_FOLDER, isSharedFile } from "../output/folder.js";
import { helperFiles } from "../output/helpers.js";
import { declarationFileOf } from "../output/javascript.js";
import { type Placement, stemOfModule } from "../output/placement.js";
import type { OutputPlan } from "../output/write.js";
import type { BuildContext, BuiltModule, BuiltShared } from "./batch.js";
import type { ModuleGroup } from "./groups.js";
import { type BuiltGroup, createModuleCache, type ModuleCache } from "./module-cache.js";

export interface ModulePlan {
  plan: OutputPlan;
  /** By their sources: the inputs' modules, and the other modules that had to be rebuilt with them. */
  built: Map<string, BuiltModule>;
  shared: BuiltShared[];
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
  const results = new Map<ModuleGroup, BuiltGroup>();
  const attempted = new Set<string>();
  const importsOf = memoizedImports();
  const notBuilt = ({ placements }: ModuleGroup) => [...placements.values()].filter(({ source }) => !built.has(source));
  const sharedFiles = () => [...results.values()].flatMap(({ shared }) => shared);
  const builtFiles = () => [...built.values(), ...sharedFiles()];
  const sharedImportsOf = (path: string) => importsOf(path).filter((stem) => isSharedFile(out, stem));

  function build(group: ModuleGroup, more: readonly Placement[]): void {
    if (more.length === 0) return;
    const cache = caches.get(group.key) ?? createModuleCache();
    caches.set(group.key, cache);
    const wanted = [...(results.get(group)?.modules.keys() ?? []), ...more.map(({ source }) => source)];
    const result = cache.build(context, group, wanted);
    results.set(group, result);
    for (const [source, module] of result.modules) built.set(source, module);
  }

  /** For modules that work as they are: a fault in their sources is for their own command to report. */
  function tryToBuild(group: ModuleGroup, placements: readonly Placement[]): void {
    const more = placements.filter(({ source }) => !attempted.has(source));
    for (const { source } of more) attempted.add(source);
    try {
      build(group, more);
    } catch (error) {
      if (!(error instanceof ProjectError)) throw error;
    }
  }

  function planSoFar(): OutputPlan {
    const plan: OutputPlan = new Map([...out.files.keys()].map((path) => [path, null]));
    const kept = new Set(groups.flatMap(notBuilt).map(({ path }) => path));
    for (const path of kept) {
      for (const file of filesOf(path)) plan.delete(file);
      for (const stem of sharedImportsOf(path)) kept.add(stem + posix.extname(path));
    }
    for (const { files } of builtFiles()) for (const [path, text] of files) plan.set(path, text);
    return plan;
  }

  /**
   * Modules call each other's functions, so a run on some inputs must rebuild others as well: those that a built
   * module imports, those that import a module which is about to change, and those that import shared files.
   */
  function buildLinked(group: ModuleGroup): void {
    if (notBuilt(group).length === 0) return;
    const imported = new Set(builtFiles().flatMap(({ imports }) => imports));
    const modules = [...planSoFar()].filter(([path]) => !path.includes(`/${HELPERS_FOLDER}/`));
    const changing = new Set(modules.filter(differs).map(([path]) => stemOfModule(path)));
    const isLinked = ({ source, path }: Placement) =>
      imported.has(source) ||
      importsOf(path).some((stem) => changing.has(stem)) ||
      (sharedImportsOf(path).length > 0 && (results.has(group) || changing.size > 0));
    build(group, notBuilt(group).filter(isLinked));

    // What is shared depends on all the modules, whichever command runs.
    const hasShared = [...group.placements.values()].some(({ path }) => sharedImportsOf(path).length > 0);
    if (results.has(group) && (hasShared || results.get(group)?.mayShare)) tryToBuild(group, notBuilt(group));

    // A module that was built before the one whose types it uses should now import it, as if built after it.
    const changed = [...group.placements.keys()].filter((source) => built.get(source)?.files.some(differs));
    if (changed.length === 0) return;
    const importers = importersOf(context.sourcesOf(group).snapshot(), changed);
    tryToBuild(
      group,
      notBuilt(group).filter(({ source }) => importers.has(source)),
    );
  }

  for (const group of groups)
    build(
      group,
      notBuilt(group).filter(({ source }) => inputs.has(source)),
    );
  for (const group of groups) build(group, outdated(context, group, notBuilt(group)));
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
  const warnings = [...results.values()].flatMap((result) => result.warnings);
  return { plan, built, shared: sharedFiles(), placements: modules.map(({ placed }) => placed), warnings };
}

/** The other commands' modules that no longer work as they are: their helpers change, or they lack a file. */
function outdated({ out }: BuildContext, { style }: ModuleGroup, others: Placement[]): Placement[] {
  return others.length > 0 && helperFiles(out.path, style).some(differs)
    ? others
    : others.filter((it) => !filesOf(it.path).every((path) => out.files.has(path)));
}

function differs([path, text]: [string, string | null]): boolean {
  return text !== readText(path);
}

function filesOf(path: string): string[] {
  return [path, declarationFileOf(path) ?? []].flat();
}

const IMPORT = /^(?:(?:import|export|\}).* from |const .*\brequire\()("\.(?:[^"\\]|\\.)*")\)*;$/gm;

/** The paths that a generated file imports as it is now, less their extensions. */
function memoizedImports(): (path: string) => string[] {
  const known = new Map<string, string[]>();
  return (path) => {
    const stems =
      known.get(path) ??
      [...(readText(path) ?? "").matchAll(IMPORT)].map(([, quoted = ""]) =>
        stemOfModule(absolute(parent(path), JSON.parse(quoted))),
      );
    known.set(path, stems);
    return stems;
  };
}
