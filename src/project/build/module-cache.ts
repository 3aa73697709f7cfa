import type { Diagnostic } from "../../common/diagnostic.js";
import { reachedFiles, type Snapshot } from "../../sources/changes.js";
import type { Placement } from "../output/placement.js";
import { type BuildContext, type BuiltModule, EMPTY_MODULE, readBatch } from "./batch.js";
import { createTypeTracker, type TypeTracker } from "./type-changes.js";

/**
 * Keeps built modules from one run of a watch to the next. When a file changes, the modules whose sources import it
 * may be stale, so their types are read again. Only those whose types then differ are compiled again.
 */
export interface ModuleCache {
  /** Starts a run: finds the modules that may be stale since the last one. */
  prepare(context: BuildContext): void;
  build(context: BuildContext, placements: readonly Placement[]): Map<Placement, BuiltModule>;
  /** The warnings of all cached modules, sorted by file and line. */
  warnings(): Diagnostic[];
}

interface Entry {
  built: BuiltModule;
  /** Its path, settings and exported names. If one of them changes, so does its text. */
  signature: string;
}

export function createModuleCache(): ModuleCache {
  const current = new Map<string, Entry>();
  const maybeStale = new Map<string, Entry>();
  const trackers = new Map<string, TypeTracker>();
  const warnings = new Map<string, Diagnostic>();
  let snapshot: Snapshot = new Map();
  let lastStyle = "";

  function buildBatch(context: BuildContext, settings: string, wanted: string[]): void {
    const batch = readBatch(context, settings, wanted);
    const track = trackers.get(settings) ?? createTypeTracker();
    trackers.set(settings, track);
    const changed = track(batch, context.placements);
    // The tracker reports a change only once, so a module that is not reused now must not be reused later.
    const earlier = new Map(maybeStale);
    maybeStale.clear();

    const modules = new Map(batch.modules.map((module) => [module.fileName, module]));
    for (const [done, fileName] of wanted.entries()) {
      const module = modules.get(fileName) ?? { fileName, types: [] };
      const signature = JSON.stringify([context.placements.get(fileName), module.types]);
      let entry = earlier.get(fileName);
      if (entry?.signature !== signature || module.types.some(({ id }) => changed.has(id))) {
        context.report({ step: "compile", done, total: wanted.length });
        entry = { built: batch.build(module), signature };
      }
      current.set(fileName, entry);
    }
    for (const warning of batch.warnings) warnings.set(sortKey(warning), warning);
  }

  return {
    prepare({ sources, placements, style, out }) {
      // A module's path and settings count as part of its source, since the modules that import it depend on them.
      const next = new Map(
        [...sources.snapshot()].map(([name, state]) => {
          const { path = "", settings = "" } = placements.get(name) ?? {};
          return [name, { ...state, imports: [...state.imports, path + settings] }];
        }),
      );
      const nextStyle = JSON.stringify([style, out.anchor]);
      if (nextStyle !== lastStyle) for (const held of [current, maybeStale, warnings]) held.clear();
      const reached = reachedFiles(snapshot, next);
      for (const [source, entry] of current) {
        if (reached.has(source) && current.delete(source)) maybeStale.set(source, entry);
      }
      for (const [key, { position, input = position?.fileName ?? "" }] of warnings) {
        if (reached.has(input)) warnings.delete(key);
      }
      snapshot = next;
      lastStyle = nextStyle;
    },

    build(context, placements) {
      const missing = placements.filter(({ source }) => !current.has(source));
      for (const settings of new Set(missing.map((placed) => placed.settings))) {
        const wanted = missing.filter((placed) => placed.settings === settings).map(({ source }) => source);
        buildBatch(context, settings, wanted);
      }
      return new Map(placements.map((placed) => [placed, current.get(placed.source)?.built ?? EMPTY_MODULE]));
    },

    warnings: () => [...warnings].sort(([one], [other]) => (one < other ? -1 : 1)).map(([, warning]) => warning),
  };
}

function sortKey({ position, message }: Diagnostic): string {
  const place = [position?.line, position?.column].map((number) => String(number).padStart(9));
  return [position?.fileName, ...place, message].join("\0");
}
