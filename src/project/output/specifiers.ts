import type { Diagnostic } from "../../common/diagnostic.js";
import { absolute, packageFolder, parent, relative } from "../../sources/paths.js";
import { readText } from "../../sources/text.js";
import { moduleRules, type Tsconfig } from "../../sources/tsconfig.js";

export type ImportExtension = "js" | "ts" | "none";

export type OutputLanguage = "ts" | "js";

/** How generated files are named, and how they spell their imports. */
export interface ImportStyle {
  extension: ImportExtension;
  keepsJsx: boolean;
  fileExtension: ".ts" | ".mts" | ".js" | ".mjs";
  /** JavaScript is written with `require`. */
  commonJs: boolean;
  warnings: Diagnostic[];
}

export interface StyleOptions {
  importExtension?: ImportExtension;
  emit?: OutputLanguage;
}

const CANNOT_IMPORT: Diagnostic = {
  severity: "warning",
  message:
    "The compiler will refuse the output: with verbatimModuleSyntax, a CommonJS file cannot use import or export.",
  hint: 'Add "type": "module" to package.json, turn verbatimModuleSyntax off, or use --emit js.',
};

export function importStyle(
  tsconfig: Tsconfig | undefined,
  out: string,
  sources: readonly string[],
  { importExtension, emit = "ts" }: StyleOptions,
): ImportStyle {
  const rules = tsconfig && moduleRules(tsconfig);
  const type = packageType(out);
  const nodeCommonJs = rules?.resolution === "node" && type !== "module";
  const needsEsm =
    nodeCommonJs && (rules.verbatim || !rules.requiresEsm) && sources.some((source) => source.endsWith(".mts"));
  // A bundler reads `import` in a package of no type, and can drop unused exports only then.
  const isEsm = type === "module" || needsEsm || (type === undefined && rules?.writesEsm === true);
  // Not every bundler or test runner finds `user.ts` for `user.js`, but all of them find it for `user`.
  const isOnNode = rules?.resolution === "node" ? !nodeCommonJs || needsEsm : type === "module";
  const needed = !rules || (rules.resolution !== "bundler" && isOnNode) ? "js" : "none";
  return {
    extension: importExtension ?? (rules?.tsExtensions ? "ts" : needed),
    keepsJsx: rules?.keepsJsx ?? false,
    fileExtension: `.${needsEsm ? "m" : ""}${emit}`,
    commonJs: emit === "js" && !isEsm,
    warnings: emit === "ts" && nodeCommonJs && rules.verbatim && !needsEsm ? [CANNOT_IMPORT] : [],
  };
}

function packageType(folder: string): string | undefined {
  const home = packageFolder(folder);
  try {
    return home && JSON.parse(readText(absolute(home, "package.json")) ?? "{}").type;
  } catch {
    return undefined;
  }
}

const EXTENSION = /(\.d)?\.([cm]?)ts(x?)$/;

export function withoutExtension(fileName: string): string {
  return fileName.replace(EXTENSION, "");
}

/** How the file `from` imports the file `to`. A file of JavaScript goes by its own name, which works everywhere. */
export function specifier(from: string, to: string, { extension, keepsJsx }: ImportStyle): string {
  const path = relative(parent(from), to);
  return (path.startsWith("../") ? path : `./${path}`).replace(EXTENSION, (whole, declaration, format, jsx) => {
    if (extension === "ts" && !declaration) return whole;
    if (extension === "none" && !format) return "";
    return `.${format}js${jsx && keepsJsx ? "x" : ""}`;
  });
}
