import { reachedFiles, type Snapshot } from "../extract/source-changes.js";
import type { Diagnostic } from "../graph/diagnostic.js";
import { type BuiltModule, buildModules, type Workshop } from "./modules.js";
import type { Placement } from "./placement.js";

/** Keeps built modules from one run of a watch to the next. */
export interface ModuleCache {
  /** Forgets the modules that the changes since the last call reach. */
  prepare(workshop: Workshop): void;
  build(workshop: Workshop, placements: readonly Placement[]): Map<Placement, BuiltModule>;
  /** Of all the modules that it holds, in the order of their places. */
  warnings(): Diagnostic[];
}

export function createModuleCache(): ModuleCache {
  const modules = new Map<string, BuiltModule>();
  const warnings = new Map<string, Diagnostic>();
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
      const reached = reachedFiles(nextStyle === lastStyle ? snapshot : new Map(), next);
      const isOutdated = (fileName = "") => reached.has(fileName) || !next.has(fileName);
      for (const source of modules.keys()) if (isOutdated(source)) modules.delete(source);
      for (const [key, { position, input = position?.fileName }] of warnings) {
        if (isOutdated(input)) warnings.delete(key);
      }
      snapshot = next;
      lastStyle = nextStyle;
    },

    build(workshop, placements) {
      const missing = placements.filter(({ source }) => !modules.has(source));
      for (const settings of new Set(missing.map((placed) => placed.settings))) {
        const wanted = missing.filter((placed) => placed.settings === settings).map(({ source }) => source);
        const batch = buildModules(workshop, settings, wanted);
        for (const [source, module] of batch.modules) modules.set(source, module);
        for (const warning of batch.warnings) warnings.set(sortKey(warning), warning);
      }
      return new Map(placements.map((placed) => [placed, modules.get(placed.source) as BuiltModule]));
    },

    warnings: () => [...warnings].sort(([one], [other]) => (one < other ? -1 : 1)).map(([, warning]) => warning),
  };
}

function sortKey({ position, message }: Diagnostic): string {
  const place = [position?.line, position?.column].map((number) => String(number).padStart(9));
  return [position?.fileName, ...place, message].join("\0");
}
