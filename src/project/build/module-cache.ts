import type { Diagnostic } from "../../common/diagnostic.js";
import { reachedFiles, type Snapshot } from "../../sources/changes.js";
import { type Batch, type BuildContext, type BuiltModule, type BuiltShared, readBatch, type Uses } from "./batch.js";
import { CompileFailure } from "./failures.js";
import type { ModuleGroup } from "./groups.js";
import { createSharedBuilder } from "./shared-cache.js";
import { shareDeclarations, usableBy } from "./sharing.js";
import { createTypeTracker } from "./type-changes.js";

/**
 * Keeps the built modules of a group from one run of a watch to the next. When a file changes, the modules whose
 * sources import it may be stale, so their types are read again. Only those whose types then differ are compiled again.
 */
export interface ModuleCache {
  /** Within one run, each call must want all that the last one did. */
  build(context: BuildContext, group: ModuleGroup, wanted: readonly string[]): BuiltGroup;
}

export interface BuiltGroup {
  /** By their sources. */
  modules: Map<string, BuiltModule>;
  shared: BuiltShared[];
  /** A module uses a type from another file that no module lends, which yet another module might use too. */
  mayShare: boolean;
  /** Of this command's own modules. */
  warnings: Diagnostic[];
}

interface Entry {
  built: BuiltModule;
  uses: Uses;
  signature: string;
  /** Changes with the shared files that it may import. */
  sharing: string;
}

export function createModuleCache(): ModuleCache {
  const current = new Map<string, Entry>();
  const maybeStale = new Map<string, Entry>();
  const failures = new Map<string, unknown>();
  const track = createTypeTracker();
  let buildShared = createSharedBuilder();
  let shared: BuiltShared[] | undefined;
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
      buildShared = createSharedBuilder();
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
    if (reached.size > 0) shared = undefined;
    snapshot = next;
    lastStyle = style;
  }

  /** Builds the missing modules, those whose shared types move because of that, and the shared files. */
  function update(context: BuildContext, group: ModuleGroup, missing: string[]): BuiltShared[] {
    const batches: { batch: Batch; sources: Set<string> }[] = [];
    const changed = new Set<string>();
    const read = (sources: string[]): Batch => {
      const batch = readBatch(context, group, sources, failures);
      for (const id of track(batch, group.placements)) changed.add(id);
      batches.push({ batch, sources: new Set(sources) });
      return batch;
    };
    const batchWith = (sources: readonly string[]): Batch =>
      batches.find((it) => sources.some((source) => it.sources.has(source)))?.batch ?? read(sources.slice(0, 1));

    const uses = new Map([...current].map(([source, entry]) => [source, entry.uses]));
    if (missing.length > 0) {
      const batch = read(missing);
      for (const source of missing) uses.set(source, batch.usesOf(source));
      if (missing.some((source) => context.inputs.has(source))) warnings = inOrder([...warnings, ...batch.warnings]);
    }
    // The tracker reports a change only once, so a module that is not reused now must not be reused later.
    const earlier = new Map(maybeStale);
    maybeStale.clear();
    shared = undefined;

    const files = shareDeclarations(
      new Map([...uses].map(([source, it]) => [source, it.declarations])),
      group,
      context.out,
    );
    const sharingOf = (source: string) =>
      usableBy([source], files)
        .map(({ digest }) => digest)
        .sort()
        .join();
    const moved = [...current]
      .filter(([source, entry]) => entry.sharing !== sharingOf(source))
      .map(([source]) => source);
    if (moved.length > 0) read(moved);

    const wanted = [...missing, ...moved];
    for (const [done, source] of wanted.entries()) {
      const batch = batchWith([source]);
      const [signature, sharing] = [batch.signature(source), sharingOf(source)];
      const entry = earlier.get(source);
      const isSame = entry?.signature === signature && entry.sharing === sharing;
      let built = isSame && !batch.moduleOf(source).types.some(({ id }) => changed.has(id)) ? entry.built : undefined;
      if (!built) context.report({ step: "compile", done, total: wanted.length });
      built ??= batch.build(source, usableBy([source], files));
      current.set(source, { built, uses: uses.get(source) as Uses, signature, sharing });
    }
    return buildShared({ files, modules: current, changed, batchWith });
  }

  function build(context: BuildContext, group: ModuleGroup, wanted: readonly string[]): BuiltGroup {
    if (context !== lastRun) findStale(context, group);
    lastRun = context;
    const missing = wanted.filter((source) => !current.has(source));
    try {
      if (missing.length > 0 || !shared) shared = update(context, group, missing);
    } catch (error) {
      if (!(error instanceof CompileFailure) || [...error.causes.keys()].every((id) => failures.has(id))) throw error;
      for (const [id, cause] of error.causes) failures.set(id, cause);
      // Files that are already built may import the functions of a type that is now skipped.
      current.clear();
      buildShared = createSharedBuilder();
      return build(context, group, wanted);
    }
    const entries = wanted.map((source) => [source, current.get(source) as Entry] as const);
    const mayShare = entries.some(([source, { uses }]) =>
      uses.declarations.some(({ fileName }) => fileName !== source),
    );
    return { modules: new Map(entries.map(([source, { built }]) => [source, built])), shared, mayShare, warnings };
  }

  return { build };
}

function isAboutItsInput({ input, position }: Diagnostic): boolean {
  return input !== undefined && input === position?.fileName;
}

/** Each warning once, sorted by file and line. */
function inOrder(warnings: readonly Diagnostic[]): Diagnostic[] {
  const keyed = new Map(warnings.map((warning) => [sortKey(warning), warning]));
  return [...keyed].sort(([one], [other]) => (one < other ? -1 : 1)).map(([, warning]) => warning);
}

function sortKey({ position, message }: Diagnostic): string {
  const place = [position?.line, position?.column].map((number) => String(number).padStart(9));
  return [position?.fileName, ...place, message].join("\0");
}
