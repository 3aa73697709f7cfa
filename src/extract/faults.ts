/** Finds what does not resolve in a written type, without type-checking the program. */
import { ts } from "ts-morph";
import { internal, isErrorType, symbolOf, syntaxErrorsOf } from "./internals.js";
import { positionAt } from "./locations.js";
import { cached, perSession, type Session } from "./session.js";
import type { Fault } from "./terms.js";
import { resolveAlias } from "./values.js";

type Reference = ts.TypeReferenceNode | ts.ExpressionWithTypeArguments | ts.ImportTypeNode | ts.TypeQueryNode;

const LONG_CHAIN = 100;

/** The declarations from which no fault can be reached. */
const soundDeclarations = perSession(() => new Set<ts.Node>());

export function isReferenceNode(node: ts.Node): node is Reference {
  return (
    ts.isTypeReferenceNode(node) ||
    ts.isExpressionWithTypeArguments(node) ||
    ts.isImportTypeNode(node) ||
    ts.isTypeQueryNode(node)
  );
}

function nameNode(node: Reference): ts.Node {
  if (ts.isTypeReferenceNode(node)) return node.typeName;
  if (ts.isTypeQueryNode(node)) return node.exprName;
  return ts.isImportTypeNode(node) ? (node.qualifier ?? node.argument) : node.expression;
}

export const referencedSymbol = cached((session, node: Reference): ts.Symbol | undefined => {
  const symbol = session.checker.getSymbolAtLocation(nameNode(node));
  if (!symbol) return undefined;
  // A name may be imported as a value and declared here as a type.
  const meaning = ts.isTypeQueryNode(node) ? ts.SymbolFlags.Value : ts.SymbolFlags.Type;
  const target = symbol.flags & meaning ? symbol : resolveAlias(session, symbol);
  return target.declarations?.length ? target : undefined;
});

/**
 * The faults in a written type or a declaration, and in the aliases and base types that it is made from.
 * Members and the branches of conditional types are left until they are reached.
 */
export function faultsIn(session: Session, start: ts.Node, inBranches = false): Fault[] {
  const sound = inBranches ? new Set<ts.Node>() : soundDeclarations(session);
  if (sound.has(start)) return [];
  const reached = new Set([start]);
  const uses: ts.TypeNode[] = [];
  const visit = (node: ts.Node): void => {
    for (const child of operandsOf(node, inBranches)) visit(child);
    if (isReferenceNode(node) || ts.isIndexedAccessTypeNode(node) || ts.isTemplateLiteralTypeNode(node))
      uses.push(node);
    const declarations = isReferenceNode(node) ? referencedSymbol(session, node)?.declarations : [];
    for (const declaration of declarations ?? []) if (!sound.has(declaration)) reached.add(declaration);
  };
  for (const node of reached) visit(node);
  // The checker follows a chain of aliases by recursion, so a long one is resolved from its far end.
  if (reached.size > LONG_CHAIN) for (const node of uses.toReversed()) typeOfReference(session, node);

  const failed = uses.filter((node) => isErrorType(typeOfReference(session, node)));
  const nameless = failed.filter(isReferenceNode).filter((node) => !referencedSymbol(session, node));
  const faults = [...[...reached].flatMap(syntaxFaults), ...nameless.map((node) => unresolved(session, node))];
  if (faults.length > 0) return faults;
  const [first] = failed;
  if (first && !inBranches) return faultsIn(session, start, true);
  if (first) return [miscomputed(session, failed.find((node) => isCause(session, node)) ?? first)];
  for (const node of reached) sound.add(node);
  return [];
}

function operandsOf(node: ts.Node, inBranches: boolean): readonly ts.Node[] {
  if (ts.isInterfaceDeclaration(node) || ts.isClassLike(node)) {
    const clause = node.heritageClauses?.find(({ token }) => token === ts.SyntaxKind.ExtendsKeyword);
    return clause?.types ?? [];
  }
  if (ts.isTypeAliasDeclaration(node)) return [node.type];
  if (ts.isVariableDeclaration(node)) return node.type ? [node.type] : [];
  if (ts.isExpressionWithTypeArguments(node)) return node.typeArguments ?? [];
  if (ts.isConditionalTypeNode(node) && !inBranches) return [node.checkType, node.extendsType];
  if (ts.isMappedTypeNode(node)) return [node.typeParameter.constraint ?? [], node.nameType ?? []].flat();
  if (!ts.isTypeNode(node) || ts.isTypeLiteralNode(node) || ts.isFunctionLike(node)) return [];
  const children: ts.Node[] = [];
  ts.forEachChild(node, (child) => void children.push(child));
  return children;
}

function typeOfReference({ checker }: Session, node: ts.TypeNode): ts.Type {
  const extendsValue = ts.isExpressionWithTypeArguments(node) && ts.isClassLike(node.parent.parent);
  return extendsValue ? checker.getTypeAtLocation(node.expression) : checker.getTypeFromTypeNode(node);
}

function isCause(session: Session, node: ts.Node): boolean {
  const isSpoiled = (operand: ts.Node) => ts.isTypeNode(operand) && isErrorType(typeOfReference(session, operand));
  if (operandsOf(node, false).some(isSpoiled)) return false;
  const symbol = isReferenceNode(node) ? referencedSymbol(session, node) : undefined;
  return (
    !symbol ||
    !isErrorType(session.checker.getDeclaredTypeOfSymbol(symbol)) ||
    !(symbol.flags & ts.SymbolFlags.TypeAlias)
  );
}

/** The syntax errors inside a declaration. Those in the bodies of its methods do not bear on its type. */
export function syntaxFaults(node: ts.Node): Fault[] {
  const errors = syntaxErrorsOf(node.getSourceFile());
  if (errors.length === 0 || ts.isSourceFile(node) || ts.isModuleDeclaration(node)) return [];
  const isTyped = (member: ts.Node) => ts.isFunctionLike(member) && member.type !== undefined;
  const bodies = (ts.isClassLike(node) ? [...node.members] : [node])
    .filter(isTyped)
    .flatMap((member) => (member as ts.FunctionLikeDeclaration).body ?? []);
  const isInside = (at: number) =>
    at >= node.getStart() && at <= node.end && !bodies.some(({ pos, end }) => at > pos && at < end);
  const next = node.getSourceFile().text.slice(node.end).search(/\S|$/) + node.end;
  // A declaration that breaks off is reported at the token after it.
  const breaksOff = (at: number) => at === next && endsInError(node);
  return errors
    .filter(({ start }) => isInside(start) || breaksOff(start))
    .slice(0, 1)
    .map(syntaxFault);
}

function endsInError(node: ts.Node): boolean {
  const last = ts.forEachChild(node, (child) => (child.end === node.end ? child : undefined));
  return (node.flags & ts.NodeFlags.ThisNodeHasError) !== 0 || (last !== undefined && endsInError(last));
}

export function syntaxFault({ file, start, length, messageText }: ts.DiagnosticWithLocation): Fault {
  const message = `Syntax error: ${ts.flattenDiagnosticMessageText(messageText, " ")}`;
  return { severity: "error", message, position: positionAt(file, start, length) };
}

function faultAt(node: ts.Node, message: string, hint: string): Fault {
  return {
    severity: "error",
    message,
    hint,
    position: positionAt(node.getSourceFile(), node.getStart(), node.getWidth()),
  };
}

function unresolved(session: Session, node: Reference): Fault {
  const name = nameNode(node);
  if (name.getWidth() === 0) {
    const error = syntaxErrorsOf(node.getSourceFile()).find(({ start }) => start >= name.pos);
    if (error) return syntaxFault(error);
  }
  if (ts.isImportTypeNode(node) && ts.isLiteralTypeNode(node.argument) && ts.isStringLiteral(node.argument.literal)) {
    return importFault(session, node.argument.literal, name);
  }
  const [first = ""] = name.getText().split(".");
  const meaning = ts.SymbolFlags.Type | ts.SymbolFlags.Value | ts.SymbolFlags.Namespace | ts.SymbolFlags.Alias;
  const head = session.checker.resolveName(first.trim(), node, meaning, false);
  const fault = head && aliasFault(session, head);
  if (fault) return fault;
  if (head && first === name.getText() && !ts.isTypeQueryNode(node)) {
    return faultAt(name, `"${first}" is not a type.`, `For the type of a value, write "typeof ${first}".`);
  }
  return faultAt(name, `Cannot find the name "${name.getText()}".`, missingNameHint(first));
}

function missingNameHint(name: string): string {
  const hint = "Check its spelling, and declare or import it.";
  if (/^(Buffer|NodeJS)$/.test(name)) return 'Install @types/node, and list "node" under "types" in the tsconfig.';
  return /^(URL|Blob|File|FormData|HTML\w*Element)/.test(name)
    ? `${hint} A platform type needs its "lib" or "types" in the tsconfig.`
    : hint;
}

/** The first import or export, on the way from an alias to its target, that leads nowhere. */
export function aliasFault(session: Session, alias: ts.Symbol): Fault | undefined {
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
  const statement = ts.findAncestor(
    declaration,
    (node) => ts.isImportDeclaration(node) || ts.isExportDeclaration(node),
  );
  const specifier = statement?.moduleSpecifier;
  if (specifier && ts.isStringLiteral(specifier)) return importFault(session, specifier, name);
  return faultAt(name, `Cannot find the name "${name.getText()}".`, missingNameHint(name.getText()));
}

export function importFault(session: Session, specifier: ts.StringLiteral, name: ts.Node): Fault {
  const { text } = specifier;
  if (session.isOutput(text, specifier.getSourceFile().fileName)) {
    const message = `A type cannot be derived from the generated module "${text}".`;
    return { ...faultAt(specifier, message, "Use the source type instead."), awaitsOutput: true };
  }
  if (!session.checker.getSymbolAtLocation(specifier)) {
    const hint = text.startsWith(".")
      ? "Check the path of the import."
      : 'Install the package and its types, or check "paths" in the tsconfig.';
    return faultAt(specifier, `Cannot find the module "${text}".`, hint);
  }
  const exported = ts.isImportClause(name.parent) ? "default" : name.getText();
  return faultAt(
    name,
    `The module "${text}" has no export "${exported}".`,
    "Check the name, and that the module exports it.",
  );
}

function miscomputed(session: Session, node: ts.Node): Fault {
  const text = node.getText().replace(/\s+/g, " ").slice(0, 80);
  if (ts.isIndexedAccessTypeNode(node) && isCause(session, node)) {
    const message = `"${node.objectType.getText().slice(0, 60)}" has no key ${node.indexType.getText()}.`;
    return faultAt(node.indexType, message, "Check the key.");
  }
  const symbol = isReferenceNode(node) ? referencedSymbol(session, node) : undefined;
  if (symbol && ts.isTypeQueryNode(node)) {
    return faultAt(
      node,
      `The type of "${node.exprName.getText()}" does not resolve.`,
      "Mend its declaration, or give it a type.",
    );
  }
  if (symbol && isReferenceNode(node)) {
    const parameters = internal(session.checker).getLocalTypeParametersOfClassOrInterfaceOrTypeAlias(symbol) ?? [];
    const least = parameters.filter((parameter) => !parameter.getDefault()).length;
    const given = node.typeArguments?.length ?? 0;
    const home = symbol.declarations?.find(ts.isTypeAliasDeclaration);
    if (!(symbol.flags & ts.SymbolFlags.Type)) {
      return faultAt(node, `"${text}" is not a type.`, `For the type of a value, write "typeof ${text}".`);
    }
    if (given < least || given > parameters.length) {
      const expected = least === parameters.length ? `${least}` : `${least} to ${parameters.length}`;
      const message = `"${symbol.name}" takes ${expected} type argument${expected === "1" ? "" : "s"}, but has ${given}.`;
      return faultAt(node, message, "Give one for each type parameter that has no default.");
    }
    if (home && isErrorType(session.checker.getDeclaredTypeOfSymbol(symbolOf(session.checker, home) ?? symbol))) {
      const hint = "An alias may name itself only inside an object, an array or a function.";
      return faultAt(node, `The type alias "${symbol.name}" is circular.`, hint);
    }
  }
  return faultAt(
    node,
    `The compiler cannot work out "${text}".`,
    "Run tsc to see why: the type may be too deep or too large.",
  );
}
