import { once } from "../../../templates/schema.js";
import type { Overlay } from "../../sources/host.js";
import { absolute, isInside, parent, relative } from "../../sources/paths.js";
import { HELPERS_FOLDER, MODULE_FILE, SHARED_FOLDER } from "./folder.js";
import { originOf } from "./header.js";
import { filesOfModule, fixedOrigin, type GeneratedFiles } from "./javascript.js";
import { type ImportStyle, specifier } from "./specifiers.js";
import { joinTemplates } from "./templates.js";

/** The helpers need this much of the standard library, also where a tsconfig's `lib` has less. */
const LIBRARY = '/// <reference lib="es2022" />\n\n';

const helpers = once(joinTemplates);

function indexText(runtime: string): string {
  return `export ${helpers().publicExports} from "${runtime}";\n`;
}

/** The name under which a module imports what `templates/runtime.ts` exports. */
export function helperName(name: string): string {
  return helpers().publicNames.includes(name) ? name : `$${name}`;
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
  const origin = fixedOrigin("typegen/templates", style);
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
      if (isModule(fileName) || isInside(absolute(out, SHARED_FOLDER), fileName))
        return originOf(fileName) ? null : undefined;
      if (!isInside(folder, fileName)) return undefined;
      const [, name, format] = /^(index|runtime)\.(m?)ts$/.exec(relative(folder, fileName)) ?? [];
      return name === "index" ? indexText(`./runtime.${format}js`) : name ? helpers().runtime : null;
    },
  };
}
