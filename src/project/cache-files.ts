/** The files of `node_modules/.cache/typegen`. Any of them may be missing, damaged or written by two runs at once. */
import { mkdirSync, readdirSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { digestOf, kindOf } from "../sources/file-system.js";
import { absolute, ancestors, packageFolder, parent, workingFolder } from "../sources/paths.js";
import type { GenerateOptions } from "./options.js";

/** More than a project has commands. The oldest files go first. */
const MOST_FILES = 64;

/** Undefined when the cache is off, and outside any package. */
export function cacheFolder({ cwd, cache }: Pick<GenerateOptions, "cwd" | "cache">): string | undefined {
  if (cache === false) return undefined;
  const start = workingFolder(cwd);
  const hasPackages = (folder: string) => kindOf(absolute(folder, "node_modules")) === "folder";
  const home = packageFolder(start) ?? ancestors(start).find(hasPackages);
  return home && absolute(home, "node_modules/.cache/typegen");
}

export function createCacheFolder(folder: string): boolean {
  return tolerate(() => mkdirSync(folder, { recursive: true }));
}

/** A file starts with a digest of its version and the rest. So one of another version, or with any damage, is none. */
export function readCacheFile(file: string, version: string): Buffer | undefined {
  try {
    const bytes = readFileSync(file);
    const end = bytes.indexOf("\n");
    const content = bytes.subarray(end + 1);
    return bytes.toString("utf8", 0, end) === digestOf(version + digestOf(content)) ? content : undefined;
  } catch {
    return undefined;
  }
}

export function writeCacheFile(file: string, version: string, content: Buffer): void {
  const draft = `${file}.${process.pid}`;
  tolerate(() => {
    writeFileSync(draft, Buffer.concat([Buffer.from(`${digestOf(version + digestOf(content))}\n`), content]));
    renameSync(draft, file);
    removeOldest(parent(file));
  });
  tolerate(() => rmSync(draft, { force: true }));
}

function removeOldest(folder: string): void {
  const names = readdirSync(folder);
  if (names.length <= MOST_FILES) return;
  const aged = names.map((name) => ({ name, time: statSync(`${folder}/${name}`).mtimeMs }));
  for (const { name } of aged.sort((a, b) => b.time - a.time).slice(MOST_FILES / 2)) rmSync(`${folder}/${name}`);
}

/** A cache that cannot be written only makes the next run slower. */
function tolerate(action: () => unknown): boolean {
  try {
    action();
    return true;
  } catch {
    return false;
  }
}

/** Changes with Node and with any of these files of code, also in a build or a patch that keeps the version number. */
export function versionOf(files: readonly string[]): string {
  const stamps = files.map((file) => {
    const { size, mtimeMs, ctimeMs } = statSync(file);
    return `${file} ${size} ${mtimeMs} ${ctimeMs}`;
  });
  return digestOf([process.version, process.arch, ...stamps].join("\n"));
}
