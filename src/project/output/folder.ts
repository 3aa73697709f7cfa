import { fail } from "../../common/failure.js";
import { DRAFT_FILE, kindOf } from "../../sources/file-system.js";
import { listFiles } from "../../sources/globs.js";
import { absolute, isInside, packageFolder, parent, relative } from "../../sources/paths.js";
import { type Origin, originOf } from "./header.js";

export const HELPERS_FOLDER = "_typegen";
export const SHARED_FOLDER = "_shared";
export const MODULE_FILE = /\.schema\.(?:(?:d\.)?m?ts|m?js)$/;

const SUPPORT_FILE = new RegExp(`(?:^|/)${HELPERS_FOLDER}/|^${SHARED_FOLDER}/[^/]+$`);

/** The paths in a folder of modules that may be ours. */
export function generatedFiles(folder: string): string[] {
  const paths = listFiles(folder, (entry) =>
    entry.isDirectory() ? !/^(?:node_modules|\.git)$/.test(entry.name) : entry.isFile(),
  );
  return paths.filter((path) => [MODULE_FILE, SUPPORT_FILE, DRAFT_FILE].some((kind) => kind.test(path)));
}

/** The same for a folder of JSON Schemas. */
export function jsonFiles(folder: string): string[] {
  return listFiles(folder, (entry) => entry.isFile() && (entry.name.endsWith(".json") || DRAFT_FILE.test(entry.name)));
}

/** A folder that we write to, as an earlier run left it. */
export interface OutputFolder {
  path: string;
  /** Headers name their source from here: the package that holds the folder, else the folder above it. */
  anchor: string;
  /** The files with our header, each with the absolute path of its source. */
  files: Map<string, Origin>;
  /** Of a run that was killed, or that is writing now. */
  drafts: string[];
}

export function readOutputFolder(path: string, list: (folder: string) => string[]): OutputFolder {
  const anchor = packageFolder(parent(path)) ?? parent(path);
  const files = new Map<string, Origin>();
  if (kindOf(path) === "file") fail(`${path} is a file, and the output needs a folder.`, "Name another folder.");

  const listed = list(path);
  const found = listed.filter((name) => !DRAFT_FILE.test(name));
  const drafts = listed.filter((name) => DRAFT_FILE.test(name)).map((name) => absolute(path, name));
  // A folder further down with helpers of its own is the output of another command.
  const others = found
    .filter((name) => name.includes(`/${HELPERS_FOLDER}/runtime.`))
    .map((name) => parent(parent(name)));
  for (const name of found) {
    const origin = others.some((other) => isInside(other, name)) ? undefined : originOf(absolute(path, name));
    if (origin && !isCompiled(name, origin))
      files.set(absolute(path, name), { ...origin, source: absolute(anchor, origin.source) });
  }
  return { path, anchor, files, drafts };
}

/** The user's compiler may write its JavaScript beside our TypeScript, with our header copied. That is not ours. */
function isCompiled(name: string, { settings }: Origin): boolean {
  return /\.(?:d\.m?ts|m?js)$/.test(name) && JSON.parse(settings || "{}").emit !== "js";
}

/** The path may lack its extension. A module may lie there too, for a source folder of the same name. */
export function isSharedFile(out: OutputFolder, path: string): boolean {
  return parent(path) === absolute(out.path, SHARED_FOLDER) && !/\.schema(?:\.|$)/.test(path.slice(out.path.length));
}

/** A name for a file that is the same on every machine, wherever its package is installed. */
export function labelOf({ anchor }: OutputFolder, fileName: string): string {
  const path = relative(anchor, fileName);
  return path.slice(Math.max(0, path.lastIndexOf("node_modules/")));
}
