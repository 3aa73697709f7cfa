import { once } from "../../../templates/objects/memo.js";
import type { Overlay } from "../../sources/host.js";
import { absolute, isInside, relative } from "../../sources/paths.js";
import { HELPERS_FOLDER, MODULE_FILE, SHARED_FOLDER } from "./folder.js";
import { originOf } from "./header.js";
import { filesOfModule, fixedOrigin, type GeneratedFiles } from "./javascript.js";
import { type ImportStyle, specifier } from "./specifiers.js";
import { type HelperLocation, joinTemplates } from "./templates.js";

/**
 * Our tests check the helpers under every flag, so a user's compiler need not. They need this much of the standard
 * library, also where a tsconfig's `lib` has less.
 */
const DIRECTIVES = '// @ts-nocheck\n/// <reference lib="es2022" />\n\n';

const joined = once(joinTemplates);

function helperText(name: string, specifierOf: (file: string) => string): string | undefined {
  const { imports, text } = (Object.hasOwn(joined().files, name) && joined().files[name]) || {};
  const statements = imports
    ?.map(([file, clause]) => `${clause} from ${JSON.stringify(specifierOf(file))};\n`)
    .join("");
  return statements && text ? `${statements}\n${text}` : statements || text;
}

/** Where a module finds what `templates/runtime.ts` exports. */
export function findHelper(name: string): HelperLocation {
  return joined().helpers[name] as HelperLocation;
}

export function helperFile(out: string, name: string, style: ImportStyle): string {
  return absolute(out, HELPERS_FOLDER, name + style.fileExtension);
}

/** Kept for a watch, since turning the helpers into JavaScript takes a while. */
const written = new Map<string, GeneratedFiles>();

/** All the helpers are written, whatever this run needs, so that the modules of other runs keep working. */
export function helperFiles(out: string, style: ImportStyle): GeneratedFiles {
  const index = helperFile(out, "index", style);
  const specifierOf = (name: string): string => specifier(index, helperFile(out, name, style), style);
  const key = JSON.stringify([index, specifierOf("runtime"), style.commonJs]);
  const isJs = style.fileExtension.endsWith("js");
  const origin = fixedOrigin("typegen/templates", style);
  const filesOf = (name: string): GeneratedFiles => {
    const directives = isJs || name === "index" ? "" : DIRECTIVES;
    return filesOfModule(helperFile(out, name, style), origin, directives + helperText(name, specifierOf), style);
  };
  const files = written.get(key) ?? Object.keys(joined().files).flatMap(filesOf);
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
      const [, name = "", format] = /^(\w+)\.(m?)ts$/.exec(relative(folder, fileName)) ?? [];
      return helperText(name, (file) => `./${file}.${format}js`) ?? null;
    },
  };
}
