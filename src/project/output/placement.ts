import { fail } from "../../common/failure.js";
import { exists } from "../../sources/file-system.js";
import { absolute, ancestors, isInside, parent, real, relative } from "../../sources/paths.js";
import { MODULE_FILE, type OutputFolder } from "./folder.js";
import { DECLARATION_FILE } from "./javascript.js";
import { withoutExtension } from "./specifiers.js";

/** A source file and its generated module. */
export interface Placement {
  source: string;
  path: string;
  /** As the module's header gives them. */
  settings: string;
}

/** The modules that other commands wrote to the folder: their sources exist, and are not among these inputs. */
export function otherModulesOf(out: OutputFolder, inputs: readonly string[]): Placement[] {
  const taken = new Set(inputs);
  const others = modulesOf(out).filter(({ source }) => !taken.has(source) && exists(source));
  // Where the file system ignores letter case, an input still exists under its name from before a rename.
  const realInputs = new Set(others.length > 0 ? inputs.map(real) : []);
  return others.filter(({ source }) => !realInputs.has(real(source)));
}

/** The modules that the folder holds now. */
export function modulesOf(out: OutputFolder): Placement[] {
  const files = [...out.files].map(([path, origin]) => ({ path, ...origin }));
  return files.filter(({ path }) => MODULE_FILE.test(path) && !DECLARATION_FILE.test(path));
}

/** The path of a module, less its extension. */
export function stemOfModule(path: string): string {
  return path.replace(/(?:\.d)?\.m?[jt]s$/, "");
}

function stemOf(out: OutputFolder, root: string, source: string): string {
  return `${absolute(out.path, withoutExtension(relative(root, source)))}.schema`;
}

/** The default root. A run on some of the inputs of an earlier run keeps the wider root that the earlier one had. */
export function rootFor(root: string, inputs: string[], out: OutputFolder, otherModules: Placement[]): string {
  const outsider = otherModules.find(({ source }) => !isInside(root, source));
  if (!outsider) return root;
  const mirrors = (folder: string, source: string, path: string) => stemOf(out, folder, source) === stemOfModule(path);
  const earlier = ancestors(parent(root)).find((folder) => mirrors(folder, outsider.source, outsider.path));
  if (earlier === undefined) return root;
  const known = [...out.files].some(([path, { source }]) => inputs.includes(source) && mirrors(earlier, source, path));
  return known ? earlier : root;
}

/** Where an input's module goes, less the extension. */
export function stemOfInput(source: string, root: string, out: OutputFolder, cwd: string): string {
  if (isInside(root, source)) return stemOf(out, root, source);
  return fail(
    `${relative(cwd, source)} is outside the root folder, ${relative(cwd, root) || "."}.`,
    "Give --root a folder that holds every input.",
  );
}

/** Names a source by the place of its module: `shop.order`. */
export function prefixesOf(
  placements: readonly Placement[],
  out: OutputFolder,
): (source: string) => string | undefined {
  const prefixOf = (path: string) =>
    relative(out.path, stemOfModule(path))
      .replace(/\.schema$/, "")
      .replaceAll("/", ".");
  const prefixes = new Map(placements.map(({ source, path }) => [source, prefixOf(path)]));
  return (source) => prefixes.get(source);
}

/** Throws when two of the modules would be one file. */
export function checkDistinct(placements: readonly Placement[], cwd: string): void {
  const sources = new Map<string, string>();
  for (const { source, path } of placements) {
    const other = sources.get(stemOfModule(path));
    if (other !== undefined) {
      const [first, second, output] = [other, source, path].map((file) => relative(cwd, file));
      fail(
        `${first} and ${second} would both be written to ${output}.`,
        "Rename or exclude one of them, or choose a wider --root.",
      );
    }
    sources.set(stemOfModule(path), source);
  }
}
