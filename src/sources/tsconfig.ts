import { existsSync } from "node:fs";
import { posix } from "node:path";
import { ts } from "ts-morph";
import type { Diagnostic } from "../common/diagnostic.js";
import { readText } from "./text.js";

/** Every path here is absolute, with forward slashes. */
export interface Tsconfig {
  fileName: string;
  options: ts.CompilerOptions;
  /** The files that it includes. */
  fileNames: string[];
  /** The folders in which a new file may come to be included. */
  folders: string[];
  references: readonly ts.ProjectReference[];
  /** Itself and all that it extends. */
  readFrom: string[];
  diagnostics: Diagnostic[];
}

/** As a tsconfig spells them (`module: "nodenext"`), or as the compiler's API does. */
export type CompilerOptions = Record<string, unknown>;

/** Complaints that another version of the compiler would not make, or that say nothing about types. */
const HARMLESS = new Set([
  5023, // unknown option
  5025, // unknown option, with a suggestion
  5078, // unknown watch option
  5079, // unknown watch option, with a suggestion
  6046, // unknown value of an option
  18002, // empty "files"
  18003, // no inputs
]);

export function parseTsconfig(fileName: string): ts.ParsedCommandLine {
  const source = ts.readJsonConfigFile(fileName, readText);
  const host = { ...ts.sys, readFile: readText };
  return ts.parseJsonSourceFileConfigFileContent(source, host, posix.dirname(fileName), undefined, fileName);
}

export function readTsconfig(fileName: string): Tsconfig {
  const parsed = parseTsconfig(fileName);
  const source = parsed.options["configFile"] as ts.TsConfigSourceFile | undefined;
  return {
    fileName,
    options: parsed.options,
    fileNames: parsed.fileNames,
    folders: Object.keys(parsed.wildcardDirectories ?? {}),
    references: parsed.projectReferences ?? [],
    readFrom: [fileName, ...(source?.extendedSourceFiles ?? [])],
    diagnostics: ts
      .getConfigFileParsingDiagnostics(parsed)
      .filter(({ code }) => !HARMLESS.has(code))
      .map((error) => toDiagnostic(error, fileName)),
  };
}

function toDiagnostic({ messageText, file, start = 0, length = 1 }: ts.Diagnostic, fileName: string): Diagnostic {
  const message = ts.flattenDiagnosticMessageText(messageText, " ");
  const hint = "Mend the tsconfig, or name another with --project.";
  const source = file ?? ts.readJsonConfigFile(fileName, readText);
  const text = source.text ?? "";
  const at = file ? start : Math.max(0, text.indexOf('"extends"'));
  const lines = text.slice(0, at).split("\n");
  const position = {
    fileName: source.fileName,
    line: lines.length,
    column: (lines.at(-1)?.length ?? 0) + 1,
    length,
    lineText: text.split("\n")[lines.length - 1] ?? "",
  };
  return { severity: "error", message, hint, position };
}

/** The tsconfig that includes the file: this one, or one that it refers to. */
export function coveringTsconfig(config: Tsconfig, file: string, seen = new Set<string>()): Tsconfig | undefined {
  if (config.fileNames.includes(file)) return config;
  seen.add(config.fileName);
  for (const reference of config.references) {
    const fileName = ts.resolveProjectReferencePath(reference);
    if (seen.has(fileName) || !existsSync(fileName)) continue;
    const covering = coveringTsconfig(readTsconfig(fileName), file, seen);
    if (covering) return covering;
  }
  return undefined;
}

/** The nearest tsconfig that includes the file, else the nearest one in the file's own package. */
export function findTsconfig(file: string): Tsconfig | undefined {
  let nearest: Tsconfig | undefined;
  let inPackage = true;
  // The tsconfig of an installed package is its author's, and extends what is not installed.
  for (let folder = posix.dirname(file.replace(/(?<=\/node_modules)\/.*/, "")); ; folder = posix.dirname(folder)) {
    const fileName = posix.join(folder, "tsconfig.json");
    if (existsSync(fileName)) {
      const config = readTsconfig(fileName);
      const covering = coveringTsconfig(config, file);
      if (covering) return covering;
      if (inPackage) nearest ??= config;
    }
    if (existsSync(posix.join(folder, "package.json"))) inPackage = false;
    if ([folder, "."].includes(posix.dirname(folder))) return nearest;
  }
}

const WITHOUT_TSCONFIG: ts.CompilerOptions = {
  target: ts.ScriptTarget.ESNext,
  module: ts.ModuleKind.Preserve,
  jsx: ts.JsxEmit.Preserve,
  resolveJsonModule: true,
};

/** The user's options, changed to what reading types needs. */
export function programOptions(config: Tsconfig | undefined, given: CompilerOptions, cwd: string): ts.CompilerOptions {
  const { options: converted } = ts.convertCompilerOptionsFromJson(given, cwd);
  // What does not convert is in the form of the API already.
  const overrides = Object.entries(given).map(([name, value]) => [name, orIfEmpty(converted[name], value)]);
  return {
    // TypeScript 5 sees every package under @types, and later versions only when asked.
    types: ["*"],
    ...withoutUndefined(config?.options ?? WITHOUT_TSCONFIG),
    strict: true,
    ...Object.fromEntries(overrides),
    strictNullChecks: true,
    // The order of a union's members must not depend on which types the checker happened to meet first.
    stableTypeOrdering: true,
    noEmit: true,
    noCheck: false,
    traceResolution: false,
  };
}

function orIfEmpty(value: unknown, fallback: unknown): unknown {
  return value === undefined || (Array.isArray(value) && value.length === 0) ? fallback : value;
}

function withoutUndefined(options: ts.CompilerOptions): ts.CompilerOptions {
  return Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined));
}

export function isNodeModule({ module = ts.ModuleKind.None }: ts.CompilerOptions): boolean {
  return module >= ts.ModuleKind.Node16 && module <= ts.ModuleKind.NodeNext;
}

/** What a tsconfig says about the way that modules import each other. */
export interface ModuleRules {
  resolution: "node" | "bundler" | "legacy";
  /** Imports name the `.ts` file itself. */
  tsExtensions: boolean;
  /** A `.tsx` file compiles to `.jsx`. */
  keepsJsx: boolean;
  /** A CommonJS file may not use `import` and `export`. */
  verbatim: boolean;
  /** A CommonJS file may import an ES module. */
  requiresEsm: boolean;
}

export function moduleRules({ options }: Tsconfig): ModuleRules {
  const { module = ts.ModuleKind.None, moduleResolution: named } = options;
  const onNode =
    isNodeModule(options) || named === ts.ModuleResolutionKind.Node16 || named === ts.ModuleResolutionKind.NodeNext;
  const bundled = named === ts.ModuleResolutionKind.Bundler || module === ts.ModuleKind.Preserve;
  return {
    resolution: onNode ? "node" : bundled ? "bundler" : "legacy",
    tsExtensions: Boolean(options.rewriteRelativeImportExtensions || (onNode && options.allowImportingTsExtensions)),
    keepsJsx: options.jsx === ts.JsxEmit.Preserve,
    verbatim: Boolean(options.verbatimModuleSyntax),
    requiresEsm: module >= ts.ModuleKind.Node20,
  };
}
