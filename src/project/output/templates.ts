/** `templates/` as a few modules. The bundle of the command line holds the result in place of this file. */
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { wrapped } from "../../emit/imports.js";
import { packageFolder, parent } from "../../sources/paths.js";
import { type Binding, linkModules } from "./link.js";

/** The helper files by feature, each with the templates that it begins at. One imports only from those before it. */
const FILES = {
  runtime: ["readers", "engine/operations", "values/declared", "forms/form-schema", "forms/field-errors"],
  schema: ["schema"],
  compose: ["compose"],
  models: ["for-model"],
  openapi: ["fastify", "openapi/components", "openapi/nest"],
};

export interface HelperLocation {
  file: string;
  exported: string;
  /** What a module calls it. */
  local: string;
}

export interface JoinedTemplates {
  /** By their names. The last is `index`, which exports what programs may import. */
  files: Record<string, { imports: [file: string, clause: string][]; text: string }>;
  /** By the names that `templates/runtime.ts` exports. */
  helpers: Record<string, HelperLocation>;
}

export function joinTemplates(): JoinedTemplates {
  const folder = `${packageFolder(parent(fileURLToPath(import.meta.url)))}/templates`;
  // The header turns the linter off, and it would warn that the templates' own exceptions have no effect.
  const read = (path: string) =>
    readFileSync(`${folder}/${path}.ts`, "utf8").replace(/\r|^ *\/\/ biome-ignore .*\r?\n/gm, "");
  const { files, exports, unclaimed } = linkModules(FILES, ["index", "runtime"], read);
  const [forPrograms, forModules] = exports as [Map<string, Binding>, Map<string, Binding>];
  const used = [...files.values()].flatMap(({ imports }) => imports);
  const shared = [...new Set([...forPrograms.values(), ...forModules.values(), ...used, ...unclaimed])];
  const joined = [...files].map(([name, { text, imports }]) => {
    const own = shared.filter(({ file }) => file === name).map((it) => item(it, it.name, hidden(it)));
    const note = "// For generated code. The $ keeps an editor from offering these names in yours.";
    return [
      name,
      {
        imports: byFile(
          "import",
          imports.map((it) => [it.name, it]),
        ),
        text: `${text}${note}\nexport ${braced(own)};\n`,
      },
    ];
  });
  const helpers = [...forModules].map(([name, it]) => [
    name,
    { file: it.file, exported: hidden(it), local: forPrograms.has(name) ? name : `$${name}` },
  ]);
  return {
    files: Object.fromEntries([...joined, ["index", { imports: byFile("export", [...forPrograms]), text: "" }]]),
    helpers: Object.fromEntries(helpers),
  };
}

function hidden({ name }: Binding): string {
  return `$${name}`;
}

function item({ isType }: Binding, from: string, to: string): string {
  return `${isType ? "type " : ""}${from} as ${to}`;
}

/** For each file that holds some of the bindings, the start of the statement that takes them from it under these names. */
function byFile(keyword: "import" | "export", named: [name: string, binding: Binding][]): [string, string][] {
  return [...new Set(named.map(([, { file }]) => file))].map((file) => {
    const items = named.filter(([, it]) => it.file === file).map(([name, it]) => item(it, hidden(it), name));
    return [file, `${keyword} ${braced(items)}`];
  });
}

function braced(items: string[]): string {
  return `{\n${wrapped(items)}\n}`;
}
