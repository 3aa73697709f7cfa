import { ts } from "ts-morph";
import type { Diagnostic } from "../common/diagnostic.js";
import { exists } from "./file-system.js";
import { absolute, ancestors, parent } from "./paths.js";
import { system, systemWithOnly } from "./system.js";
import { readText } from "./text.js";

/** Every path here is absolute, with forward slashes. */
export interface Tsconfig {
  fileName: string;
  options: ts.CompilerOptions;
  /** The files that it includes. */
  fileNames: ReadonlySet<string>;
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

export function parseTsconfig(fileName: string, host: ts.ParseConfigHost = system): ts.ParsedCommandLine {
  const source = ts.readJsonConfigFile(fileName, readText);
  return ts.parseJsonSourceFileConfigFileContent(source, host, parent(fileName), undefined, fileName);
}

/** Whether it takes this file, once that is there. */
export function wouldInclude({ fileName }: Tsconfig, file: string): boolean {
  return parseTsconfig(fileName, systemWithOnly(file)).fileNames.includes(file);
}

function readTsconfig(fileName: string): Tsconfig {
  const parsed = parseTsconfig(fileName);
  const source = parsed.options["configFile"] as ts.TsConfigSourceFile | undefined;
  return {
    fileName,
    options: parsed.options,
    fileNames: new Set(parsed.fileNames),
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

/** Finds tsconfigs, and reads each only once. */
export interface TsconfigFinder {
  /** This tsconfig, or the one among its references that includes the file. Undefined when there is no such file. */
  named(fileName: string, file: string): Tsconfig | undefined;
  /** The nearest tsconfig that includes the file, else the nearest one in the file's own package. */
  nearest(file: string): Tsconfig | undefined;
  /** Undefined when there is no such file. */
  read(fileName: string): Tsconfig | undefined;
  referenced(reference: ts.ProjectReference): Tsconfig | undefined;
}

export function createTsconfigFinder(): TsconfigFinder {
  const known = new Map<string, Tsconfig | undefined>();

  function read(fileName: string): Tsconfig | undefined {
    if (!known.has(fileName)) known.set(fileName, exists(fileName) ? readTsconfig(fileName) : undefined);
    return known.get(fileName);
  }

  const referenced = (reference: ts.ProjectReference) => read(ts.resolveProjectReferencePath(reference));

  function covering(config: Tsconfig | undefined, file: string, seen = new Set<Tsconfig>()): Tsconfig | undefined {
    if (!config || seen.has(config)) return undefined;
    if (config.fileNames.has(file)) return config;
    seen.add(config);
    for (const reference of config.references) {
      const found = covering(referenced(reference), file, seen);
      if (found) return found;
    }
    return undefined;
  }

  function nearest(file: string): Tsconfig | undefined {
    let fallback: Tsconfig | undefined;
    let inPackage = true;
    // The tsconfig of an installed package is its author's, and extends what is not installed.
    for (const folder of ancestors(parent(file.replace(/(?<=\/node_modules)\/.*/, "")))) {
      const config = read(absolute(folder, "tsconfig.json"));
      const found = covering(config, file);
      if (found) return found;
      if (inPackage) fallback ??= config;
      inPackage &&= !exists(absolute(folder, "package.json"));
    }
    return fallback;
  }

  return { read, referenced, nearest, named: (fileName, file) => covering(read(fileName), file) ?? read(fileName) };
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
  /** `import` stays as it is, whatever the package's type. */
  writesEsm: boolean;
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
    writesEsm: !onNode && (module === ts.ModuleKind.None ? bundled : module >= ts.ModuleKind.ES2015),
  };
}
