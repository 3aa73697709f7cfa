import type { Batch, BuiltFile, BuiltShared, Uses } from "./batch.js";
import { type SharedFile, usableBy } from "./sharing.js";

export interface SharedInputs {
  files: readonly SharedFile[];
  /** Every module of the group, by its source. */
  modules: ReadonlyMap<string, { built: BuiltFile; uses: Uses }>;
  /** The ids of the declarations that changed since the last call. */
  changed: ReadonlySet<string>;
  /** A batch that holds one of these sources. */
  batchWith(sources: readonly string[]): Batch;
}

/** Builds the shared files with just the functions that are imported from them, and keeps those that would be the same. */
export function createSharedBuilder(): (inputs: SharedInputs) => BuiltShared[] {
  let known = new Map<string, BuiltShared>();
  return ({ files, modules, changed, batchWith }) => {
    const earlier = known;
    known = new Map();
    const importers = [...modules.values()].map(({ built }) => built);
    for (const file of files) {
      const wanted = new Set(importers.flatMap(({ borrowed }) => borrowed.get(file.path) ?? []).sort());
      if (wanted.size === 0) continue;
      const values = new Set(file.users.flatMap((user) => modules.get(user)?.uses.values ?? []).sort());
      const usable = usableBy(file.users, files).filter((other) => other !== file);
      const signature = JSON.stringify([[file, ...usable].map(({ digest }) => digest), [...wanted], [...values]]);
      const kept = [...file.stems.keys()].some((id) => changed.has(id)) ? undefined : earlier.get(signature);
      const built = kept ?? batchWith(file.users).buildShared(file, { wanted, values }, usable);
      known.set(signature, { ...built, users: file.users });
      importers.push(built);
    }
    return [...known.values()];
  };
}
