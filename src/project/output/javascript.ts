import { ts } from "ts-morph";
import { header, type Origin } from "./header.js";
import type { ImportStyle } from "./specifiers.js";

/** The texts of some generated files, by their paths. */
export type GeneratedFiles = [path: string, text: string][];

export const DECLARATION_FILE = /\.d\.m?ts$/;

/** The file of types beside a file of JavaScript. Undefined for a file of TypeScript. */
export function declarationFileOf(path: string): string | undefined {
  return /\.m?js$/.test(path) ? path.replace(/\.(m?)js$/, ".d.$1ts") : undefined;
}

/** The origin of a file that has no one source. Its header still tells our JavaScript from what the user's compiler wrote. */
export function fixedOrigin(source: string, { fileExtension }: ImportStyle): Origin {
  return { source, settings: fileExtension.endsWith("js") ? '{"emit":"js"}' : "" };
}

/** Under `checkJs` the compiler reads a file that a tsconfig includes, even with its declarations beside it. */
const UNCHECKED = "// @ts-nocheck\n";

/** A module of TypeScript as its path asks for it: as it is, or as JavaScript with a file of types. */
export function filesOfModule(path: string, origin: Origin, code: string, { commonJs }: ImportStyle): GeneratedFiles {
  const declarationFile = declarationFileOf(path);
  if (declarationFile === undefined) return [[path, header(origin) + code]];
  const compilerOptions = {
    target: ts.ScriptTarget.ES2022,
    module: commonJs ? ts.ModuleKind.CommonJS : ts.ModuleKind.ES2022,
    newLine: ts.NewLineKind.LineFeed,
  };
  const options = { compilerOptions, reportDiagnostics: false };
  return [
    [path, header(origin) + UNCHECKED + ts.transpileModule(code, options).outputText],
    [declarationFile, header(origin) + ts.transpileDeclaration(code, options).outputText],
  ];
}
