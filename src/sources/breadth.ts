/**
 * How much of a project to read. Most of a run's time can go to code that no input needs, so a program starts
 * narrow and widens only when something may be missing:
 *
 * 1. `language`: the inputs, the files that declare globals, and the language's own library.
 * 2. `platform`: also the DOM library and the packages under `types`.
 * 3. `project`: every file of the tsconfig, since a package that any of them imports may declare a global.
 */
import { ts } from "ts-morph";
import type { SourceHost } from "./host.js";

export type Breadth = "language" | "platform" | "project";

const PLATFORM_LIB = /^lib\.(?:dom|webworker|scripthost)/;
const AUGMENTS = /\bdeclare\s+(?:global|module)\b|\bexport\s+as\s+namespace\b/;
const REFERS = /^\s*\/\/\/\s*<reference\b/m;
const IMPORTS_A_PACKAGE_FOR_EFFECT = /^import\s*(?:(?:type\s*)?\{\s*\}\s*from\s*)?["'](?![./]|.*\.(?:s?css|less)["'])/m;
const IMPORTS_OR_EXPORTS = /^(?:import\s*[\w{*"']|export\b)/m;

/** A module that no input imports cannot change a type, unless it declares something for all. */
export function mayDeclareGlobals(fileName: string, host: SourceHost): boolean {
  const text = /\.[cm]?tsx?$/.test(fileName) ? host.readFile(fileName) : undefined;
  if (text === undefined) return false;
  const signs = [AUGMENTS, REFERS, IMPORTS_A_PACKAGE_FOR_EFFECT];
  return /\.d\.[cm]?ts$/.test(fileName) || signs.some((sign) => sign.test(text)) || !IMPORTS_OR_EXPORTS.test(text);
}

const globals = new WeakMap<ts.SourceFile, boolean>();

/** Whether other files see something of this one without importing it. */
export function isGlobal(file: ts.SourceFile): boolean {
  const isScript = !ts.isExternalModule(file) && !file.fileName.endsWith(".json");
  const global = globals.get(file) ?? (isScript ? file.statements.length > 0 : AUGMENTS.test(file.text));
  globals.set(file, global);
  return global;
}

/** Undefined when there is nothing to leave out, or when `types` may lead to the user's own declarations. */
export function withoutPlatform(options: ts.CompilerOptions): ts.CompilerOptions | undefined {
  const { types = [], typeRoots, noLib } = options;
  if (noLib || typeRoots || types.some((name) => name.startsWith("."))) return undefined;
  const all = options.lib ?? [languageLib(options), "lib.dom.d.ts"];
  const lib = all.filter((name) => !PLATFORM_LIB.test(name));
  const isSame = lib.length === all.length && types.length === 0;
  return lib.length === 0 || isSame ? undefined : { ...options, lib, types: [] };
}

function languageLib(options: ts.CompilerOptions): string {
  const name = ts.getDefaultLibFileName(options);
  return name === "lib.d.ts" ? "lib.es5.d.ts" : name.replace(".full", "").replace("es6", "es2015");
}

/** A platform may add to a package, to a global declaration, or to what does not resolve without it. */
export function needsPlatform(program: ts.Program, host: SourceHost): boolean {
  const files = program.getSourceFiles().filter((file) => !program.isSourceFileDefaultLibrary(file));
  const mayBeAugmented = (file: ts.SourceFile) =>
    isGlobal(file) || isInPackage(file) || host.importsOf(file).includes(undefined);
  return files.some(mayBeAugmented) || files.some((file) => missesName(program, file, ANY_NAME));
}

export function needsProject(program: ts.Program): boolean {
  return program.getSourceFiles().some((file) => !isInPackage(file) && missesName(program, file, TYPE_NAME));
}

function isInPackage({ fileName }: ts.SourceFile): boolean {
  return fileName.includes("/node_modules/");
}

interface Search {
  counts(node: ts.Node): boolean;
  /** The files in which it found nothing, so that a watch does not look again. */
  complete: WeakSet<ts.SourceFile>;
}

function missesName(program: ts.Program, file: ts.SourceFile, { counts, complete }: Search): boolean {
  if (complete.has(file)) return false;
  const checker = program.getTypeChecker();
  const isMissing = (node: ts.Node): boolean => {
    if (counts(node)) return !checker.getSymbolAtLocation(node)?.declarations?.length || ts.isMetaProperty(node);
    const isTypedBody = ts.isBlock(node) && ts.isFunctionLike(node.parent) && node.parent.type !== undefined;
    return !isTypedBody && ts.forEachChild(node, isMissing) === true;
  };
  if (isMissing(file)) return true;
  complete.add(file);
  return false;
}

const ANY_NAME: Search = { counts: (node) => isReference(node) || ts.isMetaProperty(node), complete: new WeakSet() };
const TYPE_NAME: Search = {
  counts: (node) => isReference(node) && node.text !== "globalThis" && isInType(node),
  complete: new WeakSet(),
};

function isReference(node: ts.Node): node is ts.Identifier {
  if (!ts.isIdentifier(node) || node.text === "undefined" || node.text === "const") return false;
  const { parent } = node;
  // A platform adds members to the language's own globals too, such as `Symbol.dispose`.
  if (ts.isPropertyAccessExpression(parent))
    return parent.expression === node || ts.isComputedPropertyName(parent.parent);
  const { name, propertyName } = parent as { name?: ts.Node; propertyName?: ts.Node };
  if (ts.isQualifiedName(parent)) return parent.left === node;
  return ts.isShorthandPropertyAssignment(parent) || (name !== node && propertyName !== node);
}

function isInType({ parent }: ts.Node): boolean {
  return ts.isQualifiedName(parent) || ts.isPropertyAccessExpression(parent) ? isInType(parent) : ts.isTypeNode(parent);
}
