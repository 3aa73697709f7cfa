/** Says why something does not resolve, and how to mend it. */
import { ts } from "ts-morph";
import { positionAt } from "../../sources/position.js";
import { internal, isErrorType, symbolOf, syntaxErrorsOf } from "../checker/internals.js";
import { positionOf } from "../checker/locations.js";
import { isReferenceNode, nameNode, type ReferenceNode, referencedSymbol } from "../checker/references.js";
import type { Session } from "../checker/session.js";
import { excused, excusedIfCompiles } from "./excuses.js";
import { importAdvice } from "./import-advice.js";
import { type SourceError, syntaxError } from "./syntax.js";

function plainError(node: ts.Node, message: string, hint: string): SourceError {
  const position = positionAt(node.getSourceFile(), node.getStart(), node.getWidth());
  return { severity: "error", message, hint, position };
}

function errorAt(node: ts.Node, message: string, hint: string): SourceError {
  return excused(plainError(node, message, hint), node);
}

export function unknownNameError(session: Session, node: ReferenceNode | ts.ComputedPropertyName): SourceError {
  const name = ts.isComputedPropertyName(node) ? node.expression : nameNode(node);
  if (name.getWidth() === 0) {
    const error = syntaxErrorsOf(node.getSourceFile()).find(({ start }) => start >= name.pos);
    if (error) return syntaxError(error);
  }
  if (ts.isImportTypeNode(node) && ts.isLiteralTypeNode(node.argument) && ts.isStringLiteral(node.argument.literal)) {
    return importError(session, node.argument.literal, name);
  }
  const [first = ""] = name.getText().split(".");
  const meaning = ts.SymbolFlags.Type | ts.SymbolFlags.Value | ts.SymbolFlags.Namespace | ts.SymbolFlags.Alias;
  const head = session.checker.resolveName(first.trim(), node, meaning, false);
  const error = head && aliasError(session, head);
  if (error) return error;
  if (head && first === name.getText() && ts.isTypeReferenceNode(node)) {
    return errorAt(name, `"${first}" is not a type.`, `For the type of a value, write "typeof ${first}".`);
  }
  return errorAt(name, `Cannot find the name "${name.getText()}".`, missingNameHint(first));
}

function missingNameHint(name: string): string {
  const hint = "Check its spelling, and declare or import it.";
  if (/^(Buffer|NodeJS)$/.test(name)) return 'Install @types/node, and list "node" under "types" in the tsconfig.';
  return /^(URL|Blob|File|FormData|HTML\w*Element)/.test(name)
    ? `${hint} A platform type needs its "lib" or "types" in the tsconfig.`
    : hint;
}

/** The first import or export, on the way from an alias to its target, that leads nowhere. */
export function aliasError(session: Session, alias: ts.Symbol): SourceError | undefined {
  const { checker } = session;
  if (!(alias.flags & ts.SymbolFlags.Alias) || !checker.isUnknownSymbol(checker.getAliasedSymbol(alias)))
    return undefined;
  const chain = new Set([alias]);
  for (const link of chain) {
    const next = checker.getImmediateAliasedSymbol(link);
    if (next && next.flags & ts.SymbolFlags.Alias) chain.add(next);
  }
  const declaration = [...chain].at(-1)?.declarations?.[0];
  if (!declaration) return undefined;
  const name = (declaration as ts.ImportSpecifier).propertyName ?? ts.getNameOfDeclaration(declaration) ?? declaration;
  const statement = ts.findAncestor(declaration, ts.isImportDeclaration);
  const specifier = (statement ?? ts.findAncestor(declaration, ts.isExportDeclaration))?.moduleSpecifier;
  if (specifier && ts.isStringLiteral(specifier)) return importError(session, specifier, name);
  return errorAt(name, `Cannot find the name "${name.getText()}".`, missingNameHint(name.getText()));
}

export function importError(session: Session, specifier: ts.StringLiteral, name: ts.Node): SourceError {
  const { text } = specifier;
  if (session.isOutput(text, specifier.getSourceFile().fileName)) {
    const message = `A type cannot be derived from the generated module "${text}".`;
    return { ...errorAt(specifier, message, "Use the source type instead."), awaitsOutput: true };
  }
  if (!session.checker.getSymbolAtLocation(specifier)) {
    const hint = importAdvice(text, specifier.getSourceFile().fileName, session.program.getCompilerOptions());
    return errorAt(specifier, `Cannot find the module "${text}".`, hint);
  }
  const exported = ts.isImportClause(name.parent) ? "default" : name.getText();
  const message = `The module "${text}" has no export "${exported}".`;
  return errorAt(name, message, "Check the name, and that the module exports it.");
}

export function computationError(session: Session, node: ts.Node): SourceError {
  const text = node.getText().replace(/\s+/g, " ").slice(0, 80);
  if (ts.isIndexedAccessTypeNode(node) && !isErrorType(session.checker.getTypeFromTypeNode(node.objectType))) {
    const message = `"${node.objectType.getText().slice(0, 60)}" has no key ${node.indexType.getText()}.`;
    return errorAt(node.indexType, message, "Check the key.");
  }
  const symbol = isReferenceNode(node) ? referencedSymbol(session, node) : undefined;
  if (symbol && ts.isTypeQueryNode(node)) {
    const message = `The type of "${node.exprName.getText()}" does not resolve.`;
    return excusedIfCompiles(session, plainError(node, message, "Mend its declaration, or give it a type."), node);
  }
  if (symbol && isReferenceNode(node)) {
    const parameters = internal(session.checker).getLocalTypeParametersOfClassOrInterfaceOrTypeAlias(symbol) ?? [];
    const least = parameters.filter((parameter) => !parameter.getDefault()).length;
    const given = node.typeArguments?.length ?? 0;
    const home = symbol.declarations?.find(ts.isTypeAliasDeclaration);
    if (!(symbol.flags & ts.SymbolFlags.Type)) {
      return errorAt(node, `"${text}" is not a type.`, `For the type of a value, write "typeof ${text}".`);
    }
    if (given < least || given > parameters.length) {
      const expected = least === parameters.length ? `${least}` : `${least} to ${parameters.length}`;
      const message = `"${symbol.name}" takes ${expected} type argument${expected === "1" ? "" : "s"}, but has ${given}.`;
      return errorAt(node, message, "Give one for each type parameter that has no default.");
    }
    if (home && isErrorType(session.checker.getDeclaredTypeOfSymbol(symbolOf(session.checker, home) ?? symbol))) {
      const hint = "An alias may name itself only inside an object, an array or a function.";
      return errorAt(node, `The type alias "${symbol.name}" is circular.`, hint);
    }
  }
  const hint = "Run tsc to see why: the type may be too deep or too large.";
  return excusedIfCompiles(session, plainError(node, `The compiler cannot work out "${text}".`, hint), node);
}

/** For a type that comes from the checker as an error, with no syntax to say why. */
export function unexplainedError(session: Session, at: ts.Node | undefined): SourceError {
  const message = "The compiler cannot work out this type.";
  const hint = "Run tsc to see why: it may come from a name that does not resolve, or be too deep.";
  const error: SourceError = { severity: "error", message, hint };
  return at ? excusedIfCompiles(session, { ...error, position: positionOf(at) }, at) : error;
}

export function baseTypeError({ name }: ts.InterfaceDeclaration): SourceError {
  const message = `"${name.text}" extends itself, or a type that is not an object.`;
  return errorAt(name, message, "Mend its extends clause. To add members to a union, write an intersection.");
}
