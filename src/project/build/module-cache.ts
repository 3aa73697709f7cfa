import type { Diagnostic } from "../../common/diagnostic.js";
import { reachedFiles, type Snapshot } from "../../sources/changes.js";
import { type BuildContext, type BuiltModule, EMPTY_MODULE, readBatch } from "./batch.js";
import { CompileFailure } from "./failures.js";
import type { ModuleGroup } from "./groups.js";
import { createTypeTracker } from "./type-changes.js";

/**
 * Keeps the built modules of a group from one run of a watch to the next. When a file changes, the modules whose
 * sources import it may be stale, so their types are read again. Only those whose types then differ are compiled again.
 */
export interface ModuleCache {
  /** The module of each of these sources. */
  build(context: BuildContext, group: ModuleGroup, wanted: readonly string[]): Map<string, BuiltModule>;
  /** The warnings of all cached modules. */
  warnings(): Diagnostic[];
}

interface Entry {
  built: BuiltModule;
  signature: string;
}

export function createModuleCache(): ModuleCache {
  const current = new Map<string, Entry>();
  const maybeStale = new Map<string, Entry>();
  const failures = new Map<string, unknown>();
  const track = createTypeTracker();
  let warnings: Diagnostic[] = [];
  let snapshot: Snapshot = new Map();
  let lastStyle = "";
  let lastRun: BuildContext | undefined;

  function findStale(context: BuildContext, group: ModuleGroup): void {
    // A module's path and settings count as part of its source, since the modules that import it depend on them.
    const next = new Map(
      [...context.sourcesOf(group).snapshot()].map(([name, state]) => {
        const placed = JSON.stringify([group.placements.get(name), context.inputs.has(name)]);
        return [name, { ...state, imports: [...state.imports, placed] }];
      }),
    );
    const style = JSON.stringify([group.style, context.out.anchor]);
    if (style !== lastStyle) {
      for (const held of [current, maybeStale]) held.clear();
      warnings = [];
    }
    const reached = reachedFiles(snapshot, next);
    // A warning about a type that several modules may use holds while any does, which only reading them all can tell.
    const isShared = failures.size > 0 || !warnings.every(isAboutItsInput);
    // The codecs serve modules that do not import them.
    const readsAll = reached.has(group.codecFile ?? "") || (reached.size > 0 && isShared);
    if (readsAll) failures.clear();
    for (const [source, entry] of current) {
      if ((readsAll || reached.has(source)) && current.delete(source)) maybeStale.set(source, entry);
    }
    warnings = readsAll ? [] : warnings.filter(({ input = "" }) => !reached.has(input));
    snapshot = next;
    lastStyle = style;
  }

  function buildBatch(context: BuildContext, group: ModuleGroup, wanted: string[]): void {
    const batch = readBatch(context, group, wanted, failures);
    const changed = track(batch, group.placements);
    // The tracker reports a change only once, so a module that is not reused now must not be reused later.
    const earlier = new Map(maybeStale);
    maybeStale.clear();

    const modules = new Map(batch.modules.map((module) => [module.fileName, module]));
    for (const [done, fileName] of wanted.entries()) {
      const module = modules.get(fileName) ?? { fileName, types: [] };
      const signature = batch.signature(module);
      let entry = earlier.get(fileName);
      if (entry?.signature !== signature || module.types.some(({ id }) => changed.has(id))) {
        context.report({ step: "compile", done, total: wanted.length });
        entry = { built: batch.build(module), signature };
      }
      current.set(fileName, entry);
    }
    warnings = inOrder([...warnings, ...batch.warnings]);
  }

  function buildMissing(context: BuildContext, group: ModuleGroup, wanted: readonly string[]): void {
    const missing = wanted.filter((source) => !current.has(source));
    try {
      if (missing.length > 0) buildBatch(context, group, missing);
    } catch (error) {
      if (!(error instanceof CompileFailure) || [...error.causes.keys()].every((id) => failures.has(id))) throw error;
      for (const [id, cause] of error.causes) failures.set(id, cause);
      // Modules that are already built may import the functions of a type that is now skipped.
      current.clear();
      buildMissing(context, group, wanted);
    }
  }

  return {
    build(context, group, wanted) {
      if (context !== lastRun) findStale(context, group);
      lastRun = context;
      buildMissing(context, group, wanted);
      return new Map(wanted.map((source) => [source, current.get(source)?.built ?? EMPTY_MODULE]));
    },
    warnings: () => warnings,
  };
}

function isAboutItsInput({ input, position }: Diagnostic): boolean {
  return input !== undefined && input === position?.fileName;
}

/** Each warning once, sorted by file and line. */
export function inOrder(warnings: readonly Diagnostic[]): Diagnostic[] {
  const keyed = new Map(warnings.map((warning) => [sortKey(warning), warning]));
  return [...keyed].sort(([one], [other]) => (one < other ? -1 : 1)).map(([, warning]) => warning);
}

function sortKey({ position, message }: Diagnostic): string {
  const place = [position?.line, position?.column].map((number) => String(number).padStart(9));
  return [position?.fileName, ...place, message].join("\0");
}
