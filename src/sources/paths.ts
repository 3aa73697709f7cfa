import path from "node:path";
import { exists, realPath } from "./file-system.js";

/** Paths in typegen are absolute and have forward slashes, as the compiler's do. */
export function absolute(...parts: string[]): string {
  return slashed(path.resolve(...parts));
}

export function relative(from: string, to: string): string {
  return slashed(path.relative(from, to));
}

export function parent(file: string): string {
  return slashed(path.dirname(file));
}

function slashed(file: string): string {
  return file.replaceAll(path.sep, "/");
}

/** A path as a user typed it, on any system. */
export function resolveGiven(cwd: string, given: string): string {
  return canonical(cwd, absolute(cwd, given.replaceAll("\\", "/")));
}

export function workingFolder(given = "."): string {
  return real(resolveGiven(absolute("."), given));
}

/** The name that the compiler gives a file: it follows the links that lead to a package, and not those in a project. */
export function canonical(cwd: string, file: string): string {
  return isInside(cwd, file) && !file.includes("/node_modules/", cwd.length) ? file : real(file);
}

/** Follows the links in a path, of which the last parts need not exist. */
export function real(file: string): string {
  if (exists(file)) return realPath(file);
  return parent(file) === file ? file : absolute(real(parent(file)), path.basename(file));
}

export function isInside(folder: string, file: string): boolean {
  return file === folder || file.startsWith(folder.endsWith("/") ? folder : `${folder}/`);
}

/** The folder itself, then each one above it. */
export function ancestors(folder: string): string[] {
  return parent(folder) === folder ? [folder] : [folder, ...ancestors(parent(folder))];
}

export function commonFolder(files: readonly string[]): string | undefined {
  return ancestors(parent(files[0] ?? "/")).find((folder) => files.every((file) => isInside(folder, file)));
}

/** The nearest folder with a package.json, from this one up. */
export function packageFolder(folder: string): string | undefined {
  return ancestors(folder).find((candidate) => exists(absolute(candidate, "package.json")));
}
