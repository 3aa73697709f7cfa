import { reachedFiles, type Snapshot } from "../extract/source-changes.js";
import { type BuiltModule, buildModules, type Workshop } from "./modules.js";
import type { Placement } from "./placement.js";

/** Keeps built modules from one run of a watch to the next. */
export interface ModuleCache {
  /** Forgets the modules that the changes since the last call reach. */
  prepare(workshop: Workshop): void;
  build(workshop: Workshop, placements: readonly Placement[]): Map<Placement, BuiltModule>;
}

export function createModuleCache(): ModuleCache {
  const modules = new Map<string, BuiltModule>();
  let snapshot: Snapshot = new Map();
  let lastStyle = "";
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
      if (nextStyle !== lastStyle) modules.clear();
      for (const fileName of reachedFiles(snapshot, next)) modules.delete(fileName);
      snapshot = next;
      lastStyle = nextStyle;
    },

    build(workshop, placements) {
      const missing = placements.filter(({ source }) => !modules.has(source));
      for (const settings of new Set(missing.map((placed) => placed.settings))) {
        const wanted = missing.filter((placed) => placed.settings === settings).map(({ source }) => source);
        for (const [source, module] of buildModules(workshop, settings, wanted)) modules.set(source, module);
      }
      return new Map(placements.map((placed) => [placed, modules.get(placed.source) as BuiltModule]));
    },
  };
}
