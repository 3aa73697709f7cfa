/**
 * Reading the DOM library and `@types/node` is half the time of a small run, and plain data types need neither.
 * So sources are first read with the language's own library alone, and that is kept when nothing is missing.
 */
import { ts } from "ts-morph";

const PLATFORM_LIB = /^lib\.(?:dom|webworker|scripthost)/;

/** Undefined when there is nothing to leave out, or when `types` may lead to the user's own declarations. */
export function withoutPlatform(options: ts.CompilerOptions): ts.CompilerOptions | undefined {
  const { types = [], typeRoots, noLib } = options;
  if (noLib || typeRoots || types.some((name) => name.startsWith("."))) return undefined;
  const all = options.lib ?? [languageLib(options), "lib.dom.d.ts"];
  const lib = all.filter((name) => !PLATFORM_LIB.test(name));
  return lib.length === 0 || (lib.length === all.length && types.length === 0)
    ? undefined
    : { ...options, lib, types: [] };
}

function languageLib(options: ts.CompilerOptions): string {
  const name = ts.getDefaultLibFileName(options);
  return name === "lib.d.ts" ? "lib.es5.d.ts" : name.replace(".full", "").replace("es6", "es2015");
}

/** Whether every name in a module resolves. The answer is only good for a program with no global declarations. */
export function resolvesEveryName(file: ts.SourceFile, checker: ts.TypeChecker): boolean {
  const isMissing = (node: ts.Node): boolean => {
    if (ts.isIdentifier(node)) return isReference(node) && !checker.getSymbolAtLocation(node)?.declarations?.length;
    if (ts.isMetaProperty(node)) return true;
    const isTypedBody = ts.isBlock(node) && ts.isFunctionLike(node.parent) && node.parent.type !== undefined;
    return !isTypedBody && ts.forEachChild(node, isMissing) === true;
  };
  return !isMissing(file);
}

function isReference(node: ts.Identifier): boolean {
  const { parent, text } = node;
  if (text === "undefined" || text === "const") return false;
  if (ts.isQualifiedName(parent)) return parent.left === node;
  // A platform adds members to the language's own globals too, such as `Symbol.dispose`.
  if (ts.isPropertyAccessExpression(parent))
    return parent.expression === node || ts.isComputedPropertyName(parent.parent);
  const { name, propertyName } = parent as { name?: ts.Node; propertyName?: ts.Node };
  return ts.isShorthandPropertyAssignment(parent) || (name !== node && propertyName !== node);
}
