/** The glob libraries take as long to load as Node takes to start, so they load only when they are used. */
import type { Dirent } from "node:fs";
import { createRequire } from "node:module";
import type fastGlob from "fast-glob";
import type picomatch from "picomatch";
import { readFolder } from "./file-system.js";
import { absolute, parent } from "./paths.js";

const require = createRequire(import.meta.url);
const glob = (): typeof fastGlob => require("fast-glob");

export interface GlobOptions extends Pick<fastGlob.Options, "ignore" | "onlyFiles" | "onlyDirectories"> {
  /** Whether to pass over this folder when it cannot be read. By default that is an error. */
  maySkip?(folder: string): boolean;
}

function entriesOf(folder: string, maySkip: GlobOptions["maySkip"]): Dirent[] {
  try {
    return readFolder(absolute(folder));
  } catch (error) {
    if (maySkip?.(absolute(folder))) return [];
    throw error;
  }
}

/** What `findPaths` gives for "everything", with no library. `takes` chooses the files, and the folders to enter. */
export function listFiles(cwd: string, takes: (entry: Dirent) => boolean, maySkip?: GlobOptions["maySkip"]): string[] {
  const below = (prefix: string): string[] =>
    entriesOf(absolute(cwd, prefix), maySkip)
      .filter(takes)
      .flatMap((entry) => (entry.isDirectory() ? below(`${prefix}${entry.name}/`) : prefix + entry.name));
  return below("").sort();
}

/** Relative paths, sorted. Links to folders are not followed, since they may lead in a circle. */
export function findPaths(cwd: string, patterns: string[], { maySkip, ...options }: GlobOptions = {}): string[] {
  const readdirSync = (folder: string) => entriesOf(folder, maySkip);
  // A pattern with no wildcard is looked up directly. An entry of its folder says all that is asked of it.
  const lstatSync = (path: string): Dirent => {
    const entry = readdirSync(parent(path)).find(({ name }) => absolute(parent(path), name) === absolute(path));
    if (!entry) throw Object.assign(new Error(`There is no ${path}.`), { code: "ENOENT" });
    return entry;
  };
  const fs = { readdirSync, lstatSync } as unknown as Partial<fastGlob.FileSystemAdapter>;
  return glob()
    .sync(patterns, { ...options, cwd, fs, followSymbolicLinks: false })
    .sort();
}

export function globMatcher(patterns: string | string[]): (path: string) => boolean {
  return (require("picomatch") as typeof picomatch)(patterns, { dot: true });
}

export function escapeGlob(name: string): string {
  return glob().escapePath(name);
}
