import type { Diagnostic } from "../../common/diagnostic.js";
import { packageFolder, parent, relative } from "../../sources/paths.js";
import { readText } from "../../sources/text.js";
import { moduleRules, type Tsconfig } from "../../sources/tsconfig.js";

export type ImportExtension = "js" | "ts" | "none";

/** How generated files are named, and how they spell their imports. */
export interface ImportStyle {
  extension: ImportExtension;
  keepsJsx: boolean;
  fileExtension: ".ts" | ".mts";
  warnings: Diagnostic[];
}

export function importStyle(
  tsconfig: Tsconfig | undefined,
  out: string,
  inputs: readonly string[],
  given: ImportExtension | undefined,
): ImportStyle {
  if (!tsconfig) return { extension: given ?? "js", keepsJsx: false, fileExtension: ".ts", warnings: [] };
  const { resolution, tsExtensions, keepsJsx, verbatim, requiresEsm } = moduleRules(tsconfig);
  const esm = isEsmPackage(out);
  // Not every bundler or test runner finds `user.ts` for `user.js`, but all of them find it for `user`.
  const needed = resolution === "node" || (resolution === "legacy" && esm) ? "js" : "none";
  const commonJs = resolution === "node" && !esm;
  const needsMts = commonJs && (verbatim || !requiresEsm) && inputs.some((input) => input.endsWith(".mts"));
  const refused: Diagnostic = {
    severity: "warning",
    message:
      "The compiler will refuse the output: with verbatimModuleSyntax, a CommonJS file cannot use import or export.",
    hint: 'Add "type": "module" to package.json, or turn verbatimModuleSyntax off.',
  };
  return {
    extension: given ?? (tsExtensions ? "ts" : needed),
    keepsJsx,
    fileExtension: needsMts ? ".mts" : ".ts",
    warnings: commonJs && verbatim && !needsMts ? [refused] : [],
  };
}

function isEsmPackage(folder: string): boolean {
  const home = packageFolder(folder);
  try {
    return home !== undefined && JSON.parse(readText(`${home}/package.json`) ?? "{}").type === "module";
  } catch {
    return false;
  }
}

const EXTENSION = /(\.d)?\.([cm]?)ts(x?)$/;

export function withoutExtension(fileName: string): string {
  return fileName.replace(EXTENSION, "");
}

/** How the file `from` imports the file `to`. */
export function specifier(from: string, to: string, { extension, keepsJsx }: ImportStyle): string {
  const path = relative(parent(from), to);
  return (path.startsWith("../") ? path : `./${path}`).replace(EXTENSION, (whole, declaration, format, jsx) => {
    if (extension === "ts" && !declaration) return whole;
    if (extension === "none" && !format) return "";
    return `.${format}js${jsx && keepsJsx ? "x" : ""}`;
  });
}
