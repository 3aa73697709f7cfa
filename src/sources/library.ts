/** The standard library, which ts-morph holds as strings in a module of 3 MB. */
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";

/** Finds what ts-morph finds, wherever the package manager put it. */
export const requireFromMorph = createRequire(createRequire(import.meta.url).resolve("ts-morph"));
export const COMPILER_FILE = "@ts-morph/common/dist/typescript.js";
const COMMON = "@ts-morph/common";

let bytes: Buffer | undefined;
const texts = new Map<string, string | undefined>();

/** The text of a file such as `lib.es5.d.ts`. Undefined when the library has none of that name. */
export function libraryFile(name: string): string | undefined {
  if (!texts.has(name)) texts.set(name, cutOut(name) ?? loaded(name));
  return texts.get(name);
}

/** Loading the module takes a tenth of a small run, and most runs want little of it. Undefined when it is laid out otherwise. */
export function cutOut(name: string): string | undefined {
  bytes ??= readFileSync(requireFromMorph.resolve(COMMON));
  const start = bytes.indexOf(`fileName: ${JSON.stringify(name)},`);
  if (start === -1) return undefined;
  const nextLine = bytes.indexOf("\n", start) + 1;
  const line = bytes.toString("utf8", nextLine, bytes.indexOf("\n", nextLine)).trim();
  try {
    return line.startsWith('text: "') ? JSON.parse(line.slice("text: ".length)) : undefined;
  } catch {
    return undefined;
  }
}

function loaded(name: string): string | undefined {
  const files: { fileName: string; text: string }[] = requireFromMorph(COMMON).getLibFiles();
  return files.find(({ fileName }) => fileName === name)?.text;
}
