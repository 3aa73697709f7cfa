/** How generated code gets hold of a class, a function or a symbol at run time. */
import { isBuiltin } from "node:module";
import { ts } from "ts-morph";
import type { ValueReference } from "../../../templates/graph/nodes.js";
import { exists } from "../../sources/file-system.js";
import { packageFolder } from "../../sources/paths.js";
import { hostOf, importsOf, internal, isAmbient, parentOf, symbolOf } from "./internals.js";
import {
  compareText,
  declarationsOf,
  fileKey,
  isAmbientModule,
  isGlobalBlock,
  isInLib,
  isInPackage,
  manifestOf,
} from "./locations.js";
import { cached, perSession, type Session } from "./session.js";

const CONTAINER = ts.SymbolFlags.ValueModule | ts.SymbolFlags.Class;
const DEEPEST_PATH = 4;

export function resolveAlias({ checker }: Session, symbol: ts.Symbol): ts.Symbol {
  return checker.getMergedSymbol(symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol);
}

export function globalValue(path: string[]): ValueReference {
  return { id: `globalThis.${path.join(".")}`, path };
}

export function memberOfValue(value: ValueReference, members: string[]): ValueReference {
  const { mayBeAbsent: _, ...owner } = value;
  return { ...owner, id: [value.id, ...members].join("."), path: [...value.path, ...members] };
}

/** `declare const brand: unique symbol` promises a value that nothing makes. */
export function isOnlyDeclared(declaration: ts.Node): boolean {
  const file = declaration.getSourceFile();
  if (!isAmbient(declaration) || !ts.isExternalModule(file) || ts.findAncestor(declaration, isAmbientModule))
    return false;
  return !file.isDeclarationFile;
}

/** Undefined when no module exports the value. */
export const importableValue = cached((session, symbol: ts.Symbol): ValueReference | undefined => {
  const value = findValue(session, symbol);
  const isPromised = symbol.valueDeclaration !== undefined && isAmbient(symbol.valueDeclaration);
  const isImported = value?.module !== undefined || value?.fileName !== undefined;
  // A missing function for `@check` is the user's to hear of, so that is imported by name.
  const isMarker = () =>
    symbol.flags & ts.SymbolFlags.Class || session.checker.getTypeOfSymbol(symbol).getCallSignatures().length === 0;
  return value && isPromised && isImported && isMarker() ? { ...value, mayBeAbsent: true } : value;
});

function findValue(session: Session, symbol: ts.Symbol): ValueReference | undefined {
  const declaration = symbol.valueDeclaration ?? declarationsOf(session, symbol)[0];
  if (!declaration || isOnlyDeclared(declaration)) return undefined;
  const holder =
    ts.isClassExpression(declaration) && ts.isVariableDeclaration(declaration.parent) && declaration.parent;
  if (holder) return importableValue(session, symbolOf(session.checker, holder) as ts.Symbol);
  const global = globalPath(session, symbol);
  if (global) return isAmbient(declaration) ? globalValue(global) : undefined;

  const ambient = ts.findAncestor(declaration, isAmbientModule);
  // `declare module "."` adds to a file beside it, and `"*.svg"` stands for many: neither name can be imported.
  const isImportable = ambient && !isGlobalBlock(ambient) && !/^\.\.?(?:\/|$)|\*/.test(ambient.name.text);
  if (isImportable) return fromModule(session, symbol, ambient.name.text, ambient);
  const file = declaration.getSourceFile();
  if (session.program.isSourceFileFromExternalLibrary(file) || file.fileName.includes("/node_modules/")) {
    for (const [specifier, entry] of importedPackages(session)) {
      const found = fromModule(session, symbol, specifier, entry);
      if (found) return found;
    }
    if (file.fileName.includes("/node_modules/")) return undefined;
  }
  if (file.isDeclarationFile && !exists(file.fileName.replace(/\.d\.([cm]?)ts$/, ".$1js"))) return undefined;
  const path = exportedValues(session, file).get(symbol);
  return path && { id: `${fileKey(session, file)}#${path.join(".")}`, path, fileName: file.fileName };
}

function fromModule(session: Session, symbol: ts.Symbol, module: string, entry: ts.Node): ValueReference | undefined {
  const found = exportedValues(session, entry).get(symbol);
  // Only a generated module has to load it. A graph may be used where the package has its code.
  if (!found || (session.inputs && !hasCode(session, module))) return undefined;
  // A check can do without a class, as it has the public members. A symbol or a function has no stand-in.
  if (session.inputs && symbol.flags & ts.SymbolFlags.Class && isOptional(session, module)) return undefined;
  const isNode = entry.getSourceFile().fileName.includes("/@types/node/");
  const specifier = isNode && !module.startsWith("node:") ? `node:${module}` : module;
  // Node's own modules name their exports, though their types use `export =`.
  const path = isNode && found.length > 1 && found[0] === "default" ? found.slice(1) : found;
  return { id: `${specifier}#${path.join(".")}`, path, module: specifier };
}

/** Whether the project says that it runs without this module's package. Then so must its generated modules. */
function isOptional(session: Session, specifier: string): boolean {
  const { optionalDependencies, peerDependenciesMeta } = manifestOf(session, packageFolder(session.baseDir));
  const name = specifier.split("/", specifier.startsWith("@") ? 2 : 1).join("/");
  return typeof optionalDependencies?.[name] === "string" || peerDependenciesMeta?.[name]?.optional === true;
}

/** False for a module that exists only as types, such as one of `@types` whose package is not installed. */
const hasCode = cached((session, specifier: string): boolean => {
  const { program } = session;
  const importer = program
    .getSourceFiles()
    .find((file) => !isInPackage(file) && importsOf(file).some(({ text }) => text === specifier));
  if (!importer || specifier.includes(":") || isBuiltin(specifier)) return true;
  const resolves = (options: ts.CompilerOptions) =>
    ([ts.ModuleKind.ESNext, ts.ModuleKind.CommonJS] as const).some((mode) => {
      const settings = { ...program.getCompilerOptions(), ...options };
      return ts.resolveModuleName(specifier, importer.fileName, settings, hostOf(program), undefined, undefined, mode)
        .resolvedModule;
    });
  // Where this resolver does not find the types either, as for an ambient module, it cannot tell.
  return resolves({ noDtsResolution: true, allowJs: true }) || !resolves({});
});

/** The way from the global object, for a global or a member of a global namespace. */
export function globalPath(session: Session, symbol: ts.Symbol): string[] | undefined {
  const { checker } = session;
  const parent = parentOf(symbol);
  if (symbol.declarations?.some((node) => ts.isSourceFile(node) || isAmbientModule(node))) return undefined;
  const isTop = !parent || parent.declarations?.some(isGlobalBlock);
  if (isTop) {
    const found = checker.resolveName(symbol.name, undefined, ts.SymbolFlags.Value, false);
    return found && checker.getMergedSymbol(found) === symbol ? [symbol.name] : undefined;
  }
  // `Symbol.iterator` is declared as a member of the interface `SymbolConstructor`.
  const isWellKnown =
    parent.name === "SymbolConstructor" && parent.declarations?.some((node) => isInLib(session, node));
  const start = isWellKnown ? ["Symbol"] : globalPath(session, checker.getMergedSymbol(parent));
  return start && [...start, symbol.name];
}

/** Only what the user's code imports is known to be installed and public. The shortest specifier comes first. */
const importedPackages = perSession((session): [string, ts.Node][] => {
  const { program, checker } = session;
  const packages = new Map<string, ts.Node>();
  for (const file of program.getSourceFiles()) {
    if (program.isSourceFileFromExternalLibrary(file)) continue;
    for (const specifier of importsOf(file)) {
      if (/^[./#]/.test(specifier.text) || packages.has(specifier.text) || specifier.pos < 0) continue;
      const entry = checker.getSymbolAtLocation(specifier)?.valueDeclaration;
      if (entry && program.isSourceFileFromExternalLibrary(entry.getSourceFile())) packages.set(specifier.text, entry);
    }
  }
  return [...packages].sort(([a], [b]) => a.length - b.length || compareText(a, b));
});

/** Each value that a module exports, with the shortest path to it. */
const exportedValues = cached((session, moduleNode: ts.Node): Map<ts.Symbol, string[]> => {
  const { checker } = session;
  const module = symbolOf(checker, moduleNode);
  if (!module) return new Map();
  const assigned = resolveAlias(session, internal(checker).resolveExternalModuleSymbol(module));
  const paths = new Map<ts.Symbol, string[]>([[assigned, assigned === module ? [] : ["default"]]]);
  for (const [container, path] of paths) {
    if (!(container.flags & CONTAINER) || path.length >= DEEPEST_PATH) continue;
    const members = [...checker.getExportsOfModule(container)].sort((a, b) => compareText(a.name, b.name));
    for (const member of members) {
      const target = resolveAlias(session, member);
      const isErased = member.flags & ts.SymbolFlags.Alias && internal(checker).getTypeOnlyAliasDeclaration(member);
      if (target.flags & ts.SymbolFlags.Value && !isErased && !paths.has(target))
        paths.set(target, [...path, member.name]);
    }
  }
  return paths;
});
