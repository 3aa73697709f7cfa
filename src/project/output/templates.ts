/** `templates/` as one module. The bundle of the command line holds the result in place of this file. */
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { packageFolder, parent } from "../../sources/paths.js";
import { type Binding, linkModules } from "./link.js";

export interface JoinedTemplates {
  /** The text of `runtime.ts`. */
  runtime: string;
  /** What programs may import, and `index.ts` exports: a list in braces. */
  publicExports: string;
  publicNames: string[];
}

export function joinTemplates(): JoinedTemplates {
  const folder = `${packageFolder(parent(fileURLToPath(import.meta.url)))}/templates`;
  // The header turns the linter off, and it would warn that the templates' own exceptions have no effect.
  const read = (path: string) =>
    readFileSync(`${folder}/${path}.ts`, "utf8").replace(/\r|^ *\/\/ biome-ignore .*\r?\n/gm, "");
  const { text, exports, unclaimed } = linkModules(["index", "runtime"], read);
  const [forPrograms = new Map<string, Binding>(), forModules = []] = exports;
  const internal: Export[] = [
    ...[...forModules].filter(([name]) => !forPrograms.has(name)),
    ...unclaimed.map((binding): Export => [`$${binding.name}`, binding]),
  ];
  const runtime = [
    `${text}export ${exportList([...forPrograms])};\n`,
    "// For the generated modules. The $ keeps an editor from offering these names in your code.",
    `export ${exportList(internal.map(([name, binding]) => [`$${name}`, binding]))};\n`,
  ].join("\n");
  const publicExports = exportList([...forPrograms].map(([name, { isType }]) => [name, { name, isType }]));
  return { runtime, publicExports, publicNames: [...forPrograms.keys()] };
}

type Export = [exported: string, binding: Binding];

function exportList(exports: Export[]): string {
  const items = exports.map(([exported, { name, isType }]) => {
    return `  ${isType ? "type " : ""}${name === exported ? name : `${name} as ${exported}`},\n`;
  });
  return `{\n${items.join("")}}`;
}
