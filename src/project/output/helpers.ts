import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import type { Overlay } from "../../sources/host.js";
import { absolute, isInside, packageFolder, parent, relative } from "../../sources/paths.js";
import { originOf } from "./header.js";
import { filesOfModule, type GeneratedFiles } from "./javascript.js";
import { type Binding, linkModules } from "./link.js";
import { type ImportStyle, specifier } from "./specifiers.js";

export const HELPERS_FOLDER = "_typegen";
const MODULE_FILE = /\.schema\.(?:(?:d\.)?m?ts|m?js)$/;

/** The helpers need this much of the standard library, also where a tsconfig's `lib` has less. */
const LIBRARY = '/// <reference lib="es2022" />\n\n';

interface Helpers {
  /** All of `templates/`, as one module. */
  runtime: string;
  /** What programs may import, through `index`. */
  publicExports: Map<string, Binding>;
}

let linked: Helpers | undefined;

function helpers(): Helpers {
  if (linked) return linked;
  const folder = `${packageFolder(parent(fileURLToPath(import.meta.url)))}/templates`;
  // The header turns the linter off, and it would warn that the templates' own exceptions have no effect.
  const read = (path: string) =>
    readFileSync(`${folder}/${path}.ts`, "utf8").replace(/\r|^ *\/\/ biome-ignore .*\r?\n/gm, "");
  const { text, exports, unclaimed } = linkModules(["index", "runtime"], read);
  const [publicExports = new Map(), forModules = []] = exports;
  const own = [...forModules].filter(([name]) => !publicExports.has(name));
  own.push(...unclaimed.map((binding): [string, Binding] => [`$${binding.name}`, binding]));
  const lists = [
    `export ${exportList([...publicExports])};`,
    "// For the generated modules. The $ keeps an editor from offering these names in your code.",
    `export ${exportList(own.map(([name, binding]) => [`$${name}`, binding]))};`,
  ];
  linked = { runtime: `${text}${lists[0]}\n\n${lists[1]}\n${lists[2]}\n`, publicExports };
  return linked;
}

function exportList(exports: [exported: string, binding: Binding][]): string {
  const items = exports.map(([exported, { name, isType }]) => {
    return `  ${isType ? "type " : ""}${name === exported ? name : `${name} as ${exported}`},\n`;
  });
  return `{\n${items.join("")}}`;
}

function indexText(runtime: string): string {
  const names = [...helpers().publicExports].map(([name, { isType }]): [string, Binding] => [name, { name, isType }]);
  return `export ${exportList(names)} from "${runtime}";\n`;
}

/** The name under which a module imports what `templates/runtime.ts` exports. */
export function helperName(name: string): string {
  return helpers().publicExports.has(name) ? name : `$${name}`;
}

export function runtimeFile(out: string, style: ImportStyle): string {
  return absolute(out, HELPERS_FOLDER, `runtime${style.fileExtension}`);
}

/** Kept for a watch, since turning the helpers into JavaScript takes a while. */
const written = new Map<string, GeneratedFiles>();

/** All the helpers are written, whatever this run needs, so that the modules of other runs keep working. */
export function helperFiles(out: string, style: ImportStyle): GeneratedFiles {
  const runtime = runtimeFile(out, style);
  const index = absolute(parent(runtime), `index${style.fileExtension}`);
  const link = specifier(index, runtime, style);
  const key = JSON.stringify([runtime, link, style.commonJs]);
  const isJs = style.fileExtension.endsWith("js");
  const origin = { source: "typegen/templates", settings: isJs ? '{"emit":"js"}' : "" };
  const files = written.get(key) ?? [
    ...filesOfModule(runtime, origin, (isJs ? "" : LIBRARY) + helpers().runtime, style),
    ...filesOfModule(index, origin, indexText(link), style),
  ];
  if (isJs) written.set(key, files);
  return files;
}

/**
 * The output folder as the compiler sees it: with its helpers and without its modules, whatever is there.
 * So a type may use `Issue`, and the first run in a fresh clone gives what every later run gives.
 */
export function outputOverlay(out: string): Overlay {
  const folder = absolute(out, HELPERS_FOLDER);
  const isModule = (path: string) => isInside(out, path) && MODULE_FILE.test(path);
  return {
    isModule,
    hasFolder: (other) => isInside(other, folder) || isInside(folder, other),
    file(fileName) {
      if (isModule(fileName)) return originOf(fileName) ? null : undefined;
      if (!isInside(folder, fileName)) return undefined;
      const [, name, format] = /^(index|runtime)\.(m?)ts$/.exec(relative(folder, fileName)) ?? [];
      return name === "index" ? indexText(`./runtime.${format}js`) : name ? helpers().runtime : null;
    },
  };
}
