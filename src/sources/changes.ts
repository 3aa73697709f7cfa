import { withDependents } from "../common/dependents.js";

/** The files of a program at one moment. */
export type Snapshot = ReadonlyMap<string, FileState>;

export interface FileState {
  /** The same object for as long as the file means the same. */
  parsed: object;
  imports: readonly (string | undefined)[];
  /** It declares something that other files see without importing it. */
  global: boolean;
}

/** The files whose types may have changed between two snapshots: those that changed, and all that import them. */
export function reachedFiles(before: Snapshot, after: Snapshot): Set<string> {
  const all = new Set([...before.keys(), ...after.keys()]);
  const changed = [...all].filter((fileName) => !isSame(before.get(fileName), after.get(fileName)));
  // A package's files are named by its version only while there are two copies of it, so a new copy renames them.
  const isInstalledOrGone = (file: string) => file.includes("/node_modules/") && before.has(file) !== after.has(file);
  if (changed.some(isInstalledOrGone)) return all;
  const reached = importersOf(after, changed);
  return [...reached].some((fileName) => before.get(fileName)?.global || after.get(fileName)?.global) ? all : reached;
}

/** These files, and all that can see their types: through imports at any distance, or as globals. */
export function importersOf(snapshot: Snapshot, fileNames: readonly string[]): Set<string> {
  const importers = withDependents(
    fileNames,
    [...snapshot].map(([fileName, { imports }]) => [fileName, imports]),
  );
  const isGlobal = [...importers].some((fileName) => snapshot.get(fileName)?.global);
  return isGlobal ? new Set([...importers, ...snapshot.keys()]) : importers;
}

function isSame(before: FileState | undefined, after: FileState | undefined): boolean {
  return before?.parsed === after?.parsed && before?.imports.join("\0") === after?.imports.join("\0");
}
