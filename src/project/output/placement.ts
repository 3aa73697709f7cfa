import { existsSync } from "node:fs";
import { fail } from "../../common/failure.js";
import { absolute, ancestors, isInside, parent, real, relative } from "../../sources/paths.js";
import type { OutputFolder } from "./folder.js";
import { HELPERS_FOLDER } from "./helpers.js";
import { withoutExtension } from "./specifiers.js";

/** A source file and its generated module. */
export interface Placement {
  source: string;
  path: string;
  settings: string;
}

/** The modules that other commands wrote to the folder: their sources exist, and are not among these inputs. */
export function otherModulesOf(out: OutputFolder, inputs: readonly string[]): Placement[] {
  const helpers = absolute(out.path, HELPERS_FOLDER);
  const taken = new Set(inputs);
  const others = [...out.files]
    .map(([path, origin]) => ({ path, ...origin }))
    .filter(({ path, source }) => !isInside(helpers, path) && !taken.has(source) && existsSync(source));
  // Where the file system ignores letter case, an input still exists under its name from before a rename.
  const realInputs = new Set(others.length > 0 ? inputs.map(real) : []);
  return others.filter(({ source }) => !realInputs.has(real(source)));
}

function stemOf(out: OutputFolder, root: string, source: string): string {
  return `${absolute(out.path, withoutExtension(relative(root, source)))}.schema`;
}

/** The default root. A run on some of the inputs of an earlier run keeps the wider root that the earlier one had. */
export function rootFor(root: string, inputs: string[], out: OutputFolder, otherModules: Placement[]): string {
  const outsider = otherModules.find(({ source }) => !isInside(root, source));
  if (!outsider) return root;
  const mirrors = (folder: string, source: string, path: string) =>
    stemOf(out, folder, source) === withoutExtension(path);
  const earlier = ancestors(parent(root)).find((folder) => mirrors(folder, outsider.source, outsider.path));
  if (earlier === undefined) return root;
  const known = [...out.files].some(([path, { source }]) => inputs.includes(source) && mirrors(earlier, source, path));
  return known ? earlier : root;
}

export interface PlacementOptions {
  cwd: string;
  out: OutputFolder;
  root: string;
  fileExtension: string;
  settings: string;
}

export function place(
  inputs: readonly string[],
  { cwd, out, root, fileExtension, settings }: PlacementOptions,
): Placement[] {
  return inputs.map((source) => {
    if (!isInside(root, source)) {
      fail(
        `${relative(cwd, source)} is outside the root folder, ${relative(cwd, root) || "."}.`,
        "Give --root a folder that holds every input.",
      );
    }
    return { source, path: stemOf(out, root, source) + fileExtension, settings };
  });
}

/** Throws when two of the modules would be one file. */
export function checkDistinct(placements: readonly Placement[], cwd: string): void {
  const sources = new Map<string, string>();
  for (const { source, path } of placements) {
    const other = sources.get(path);
    if (other !== undefined) {
      const [first, second, output] = [other, source, path].map((file) => relative(cwd, file));
      fail(
        `${first} and ${second} would both be written to ${output}.`,
        "Rename or exclude one of them, or choose a wider --root.",
      );
    }
    sources.set(path, source);
  }
}
