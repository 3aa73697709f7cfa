import { fileURLToPath } from "node:url";
import glob from "fast-glob";
import type { Overlay } from "../../sources/host.js";
import { absolute, isInside, packageFolder, parent, relative } from "../../sources/paths.js";
import { readText } from "../../sources/text.js";
import { header, originOf } from "./header.js";
import { type ImportStyle, specifier } from "./specifiers.js";

export const HELPERS_FOLDER = "_typegen";
export const MODULE_FILE = /\.schema\.m?ts$/;

let templates: Map<string, string> | undefined;

/** The text of each run-time helper, by its path with no extension. */
function readTemplates(): Map<string, string> {
  if (templates) return templates;
  const cwd = `${packageFolder(parent(fileURLToPath(import.meta.url)))}/templates`;
  const paths = glob.sync("**/*.ts", { cwd }).sort();
  templates = new Map(paths.map((path) => [path.slice(0, -".ts".length), readText(`${cwd}/${path}`) ?? ""]));
  return templates;
}

export function helperFile(out: string, name: string, style: ImportStyle): string {
  return absolute(out, HELPERS_FOLDER, name + style.fileExtension);
}

/** All the helpers are written, whatever this run needs, so that the modules of other runs keep working. */
export function helperFiles(out: string, style: ImportStyle): [path: string, text: string][] {
  return [...readTemplates()].map(([name, template]) => {
    const path = helperFile(out, name, style);
    const text = template.replace(/(?<= from ")(\.[^"]*)\.js(?=";$)/gm, (_, imported) =>
      specifier(path, absolute(parent(path), imported + style.fileExtension), style),
    );
    return [path, header({ source: `typegen/templates/${name}.ts`, settings: "" }) + text];
  });
}

/**
 * The output folder as the compiler sees it: with its helpers and without its modules, whatever is there.
 * So a type may use `Issue`, and the first run in a fresh clone gives what every later run gives.
 */
export function outputOverlay(out: string): Overlay {
  const helpers = absolute(out, HELPERS_FOLDER);
  const isModule = (path: string) => isInside(out, path) && MODULE_FILE.test(path);
  return {
    isModule,
    hasFolder: (folder) => isInside(folder, helpers) || isInside(helpers, folder),
    file(fileName) {
      if (isModule(fileName)) return originOf(fileName) ? null : undefined;
      if (!isInside(helpers, fileName)) return undefined;
      return readTemplates().get(relative(helpers, fileName).replace(/\.m?ts$/, "")) ?? null;
    },
  };
}
