import { fail } from "../../common/failure.js";
import { kindOf } from "../../sources/file-system.js";
import { findPaths } from "../../sources/globs.js";
import { absolute, isInside, packageFolder, parent, relative } from "../../sources/paths.js";
import { type Origin, originOf } from "./header.js";

export const HELPERS_FOLDER = "_typegen";
export const SHARED_FOLDER = "_shared";
export const MODULE_FILE = /\.schema\.(?:(?:d\.)?m?ts|m?js)$/;

/** Where an output folder may hold files of ours. */
export const GENERATED_FILES = [
  "**/*.schema.{ts,mts,js,mjs,d.ts,d.mts}",
  `**/${HELPERS_FOLDER}/**`,
  `${SHARED_FOLDER}/*`,
];

/** A folder that we write to, as an earlier run left it. */
export interface OutputFolder {
  path: string;
  /** Headers name their source from here: the package that holds the folder, else the folder above it. */
  anchor: string;
  /** The files with our header, each with the absolute path of its source. */
  files: Map<string, Origin>;
}

export function readOutputFolder(path: string, patterns: string[]): OutputFolder {
  const anchor = packageFolder(parent(path)) ?? parent(path);
  const files = new Map<string, Origin>();
  if (kindOf(path) === "file") fail(`${path} is a file, and the output needs a folder.`, "Name another folder.");

  const found = findPaths(path, patterns, { dot: true, ignore: ["**/node_modules/**", "**/.git/**"] });
  // A folder further down with helpers of its own is the output of another command.
  const others = found
    .filter((name) => name.includes(`/${HELPERS_FOLDER}/runtime.`))
    .map((name) => parent(parent(name)));
  for (const name of found) {
    const origin = others.some((other) => isInside(other, name)) ? undefined : originOf(absolute(path, name));
    if (origin && !isCompiled(name, origin))
      files.set(absolute(path, name), { ...origin, source: absolute(anchor, origin.source) });
  }
  return { path, anchor, files };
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
