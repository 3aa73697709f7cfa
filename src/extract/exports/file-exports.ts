/** What a file exports, and the errors that could hide an export. */
import picomatch from "picomatch";
import { ts } from "ts-morph";
import { internal, symbolOf, syntaxErrorsOf } from "../checker/internals.js";
import { compareNodes, compareText, declarationsOf } from "../checker/locations.js";
import { cached, type Session } from "../checker/session.js";
import { resolveAlias } from "../checker/values.js";
import { aliasError, importError } from "../errors/messages.js";
import { type SourceError, syntaxError } from "../errors/syntax.js";

export interface Export {
  name: string;
  /** As exported: it may be an alias. */
  alias: ts.Symbol;
  symbol: ts.Symbol;
}

/** The exports of a module or a namespace: its own in source order, then those that `export *` brings. */
export const exportsOf = cached((session, container: ts.Symbol): Export[] => {
  const { checker } = session;
  const assigned = internal(checker).resolveExternalModuleSymbol(container);
  const members = checker.getExportsOfModule(container).filter((member) => !isStatic(member));
  const found = members.map((alias) => ({ name: alias.name, alias, symbol: resolveAlias(session, alias) }));
  if (assigned !== container) found.push({ name: "default", alias: assigned, symbol: resolveAlias(session, assigned) });
  const home = ({ alias }: Export) => declarationsOf(session, alias)[0];
  const file = container.declarations?.[0]?.getSourceFile();
  return found.sort((a, b) => {
    const [left, right] = [home(a), home(b)];
    const byFile = Number(left?.getSourceFile() !== file) - Number(right?.getSourceFile() !== file);
    return byFile || (left && right ? compareNodes(session, left, right) : 0) || compareText(a.name, b.name);
  });
});

function isStatic({ flags, valueDeclaration }: ts.Symbol): boolean {
  return Boolean(flags & ts.SymbolFlags.Prototype || (valueDeclaration && ts.isClassElement(valueDeclaration)));
}

export function fileExports(session: Session, file: ts.SourceFile): Export[] {
  const module = ts.isExternalModule(file) ? symbolOf(session.checker, file) : undefined;
  return module ? exportsOf(session, module) : [];
}

const namesBySymbol = cached((session, file: ts.SourceFile): Map<ts.Symbol, string[]> => {
  const names = new Map<ts.Symbol, string[]>();
  for (const { name, symbol } of fileExports(session, file)) names.set(symbol, [...(names.get(symbol) ?? []), name]);
  return names;
});

export function exportedNames(session: Session, file: ts.SourceFile, symbol: ts.Symbol): string[] {
  return [...(namesBySymbol(session, file).get(symbol) ?? [])];
}

/** The declarations that a list of statements makes, each with its symbol. */
export function declaredIn(
  session: Session,
  statements: readonly ts.Statement[],
): { symbol: ts.Symbol; node: ts.Declaration }[] {
  const bound = (node: ts.VariableDeclaration | ts.ArrayBindingElement): ts.Declaration[] => {
    if (ts.isOmittedExpression(node)) return [];
    return ts.isIdentifier(node.name) ? [node] : [...node.name.elements].flatMap(bound);
  };
  return statements
    .flatMap((statement): ts.Node[] =>
      ts.isVariableStatement(statement) ? statement.declarationList.declarations.flatMap(bound) : [statement],
    )
    .flatMap((node) => {
      const symbol = symbolOf(session.checker, node);
      const isDeclaration =
        symbol && !(symbol.flags & ts.SymbolFlags.ExportStar) && !ts.isImportEqualsDeclaration(node);
      return isDeclaration ? [{ symbol, node: node as ts.Declaration }] : [];
    });
}

/** Whether any of a thing's names is chosen by the globs, and none excluded. Without a positive glob, all are chosen. */
export function nameFilter(globs: readonly string[] = []): (...names: string[]) => boolean {
  const matcher = (patterns: string[]) => {
    const matchers = patterns.filter((pattern) => pattern !== "").map((pattern) => picomatch(pattern, { dot: true }));
    return (name: string) => name !== "" && matchers.some((matches) => matches(name));
  };
  const wanted = globs.filter((glob) => !glob.startsWith("!"));
  const isWanted = wanted.length > 0 ? matcher(wanted) : () => true;
  const isExcluded = matcher(globs.filter((glob) => glob.startsWith("!")).map((glob) => glob.slice(1)));
  return (...names) => names.some(isWanted) && !names.some(isExcluded);
}

/** The errors of an input that may hide its types from us: broken syntax between declarations, and re-exports of nothing. */
export function inputErrors(session: Session, file: ts.SourceFile, isChosen: (name: string) => boolean): SourceError[] {
  const isInsideDeclaration = (start: number): boolean => {
    const statement = file.statements.find((node) => node.getStart() <= start && start < node.end);
    if (!statement || start >= file.endOfFileToken.pos - 1) return false;
    if (ts.isExpressionStatement(statement)) return !ts.isIdentifier(statement.expression);
    if (ts.isBlock(statement) || ts.isExportDeclaration(statement) || ts.isModuleDeclaration(statement)) return false;
    return statement.kind !== ts.SyntaxKind.MissingDeclaration;
  };
  const stray = syntaxErrorsOf(file).find(({ start }) => !isInsideDeclaration(start));
  if (stray) return [syntaxError(stray)];
  const stars = file.statements.filter(ts.isExportDeclaration).flatMap(({ exportClause, moduleSpecifier }) => {
    const isBroken =
      !exportClause && moduleSpecifier && ts.isStringLiteral(moduleSpecifier) && isMissing(session, moduleSpecifier);
    return isBroken ? [importError(session, moduleSpecifier, moduleSpecifier)] : [];
  });
  const named = fileExports(session, file).flatMap(({ name, alias }) =>
    isChosen(name) && mayBeType(alias) ? (aliasError(session, alias) ?? []) : [],
  );
  return [...stars, ...named].filter(({ awaitsOutput }) => !awaitsOutput);
}

function isMissing({ checker }: Session, specifier: ts.StringLiteral): boolean {
  return !checker.getSymbolAtLocation(specifier);
}

/** A re-export of an image, a style sheet or a function is no concern of ours, even when it does not resolve. */
function mayBeType(alias: ts.Symbol): boolean {
  const declaration = alias.declarations?.[0];
  if (declaration && ts.isTypeOnlyImportOrExportDeclaration(declaration)) return true;
  const specifier = declaration && ts.findAncestor(declaration, ts.isExportDeclaration)?.moduleSpecifier;
  const isAsset =
    specifier !== undefined &&
    /\.(s?css|less|svg|png|jpe?g|gif|webp|vue|svelte|astro|mdx?)(\?.*)?["']$/.test(specifier.getText());
  return /^\p{Lu}/u.test(alias.name) && !isAsset;
}
