import type { Diagnostic } from "../../common/diagnostic.js";
import { reachedFiles, type Snapshot } from "../../sources/changes.js";
import type { Placement } from "../output/placement.js";
import { type BuildContext, type BuiltModule, EMPTY_MODULE, readBatch } from "./batch.js";
import { createTypeTracker, type TypeTracker } from "./type-changes.js";

/**
 * Keeps built modules from one run of a watch to the next. A module's types are read again when a change reaches its
 * source through imports, and it is compiled again when those types turn out to differ.
 */
export interface ModuleCache {
  /** Takes note of what has changed since the last call. */
  prepare(context: BuildContext): void;
  build(context: BuildContext, placements: readonly Placement[]): Map<Placement, BuiltModule>;
  /** Of all the modules that it holds, in the order of their places. */
  warnings(): Diagnostic[];
}

interface Entry {
  built: BuiltModule;
  /** Its place, its settings and the names of its types. */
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
    // The tracker has moved on, so it can vouch for these modules now or never.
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
      // A file that gains, loses or moves its module changes what its importers import.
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
