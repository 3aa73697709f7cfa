/** Finds what does not resolve in a written type, without type-checking the program. */
import { ts } from "ts-morph";
import { isErrorType, symbolOf } from "../checker/internals.js";
import { isInLib, isInPackage } from "../checker/locations.js";
import { isReferenceNode, referencedSymbol } from "../checker/references.js";
import { cached, perSession, type Session } from "../checker/session.js";
import { keyText, membersOf } from "../checker/type-facts.js";
import { baseTypeError, computationError, unknownNameError } from "./messages.js";
import { type SourceError, syntaxErrorsIn } from "./syntax.js";

const LONG_CHAIN = 100;

/** The types and declarations from which no error can be reached. */
const errorFreeNodes = perSession(() => new Set<ts.Node>());

/**
 * The errors in a written type or a declaration, and in the aliases and base types that it is made from.
 * Members and the branches of conditional types are left until they are reached.
 */
export const errorsIn = cached((session, start: ts.Node) => findErrors(session, start, false));

/** As `errorsIn`, with the branches too: for a type that is known to have failed. */
export const errorsAnywhereIn = cached((session, start: ts.Node) => findErrors(session, start, true));

function findErrors(session: Session, start: ts.Node, inBranches: boolean): SourceError[] {
  const errorFree = inBranches ? new Set<ts.Node>() : errorFreeNodes(session);
  if (errorFree.has(start)) return [];
  const reached = new Set([start]);
  const uses: ts.TypeNode[] = [];
  const keys: ts.ComputedPropertyName[] = [];
  const visit = (node: ts.Node): void => {
    for (const child of operandsOf(node, inBranches)) visit(child);
    if (isReferenceNode(node) || ts.isIndexedAccessTypeNode(node) || ts.isTemplateLiteralTypeNode(node))
      uses.push(node);
    keys.push(...computedKeys(node));
    for (const declaration of sourcesOf(session, node, inBranches)) {
      if (!errorFree.has(declaration) && !isInLib(session, declaration)) reached.add(declaration);
    }
  };
  for (const node of reached) visit(node);
  // The checker follows a chain of aliases by recursion, so a long one is resolved from its far end.
  if (reached.size > LONG_CHAIN) for (const node of uses.toReversed()) typeOfUse(session, node);

  const failed = uses.filter((node) => isErrorType(typeOfUse(session, node)));
  const nameless = [
    ...failed.filter(isReferenceNode).filter((node) => !referencedSymbol(session, node)),
    ...keys.filter(({ expression }) => isErrorType(session.checker.getTypeAtLocation(expression))),
  ];
  const errors = [...[...reached].flatMap(syntaxErrorsIn), ...nameless.map((node) => unknownNameError(session, node))];
  if (errors.length > 0) return errors;
  const [first] = failed;
  if (first && !inBranches) return errorsAnywhereIn(session, start);
  if (first) return [computationError(session, failed.find((node) => isCause(session, node)) ?? first)];
  const refused = [...reached].filter(ts.isInterfaceDeclaration).findLast((node) => losesBase(session, node));
  if (refused) return [baseTypeError(refused)];
  for (const node of reached) errorFree.add(node);
  return [];
}

/** The declarations that a node takes its type from. Those of a property matter only once something has failed. */
export function sourcesOf(session: Session, node: ts.Node, withProperties: boolean): readonly ts.Node[] {
  const { checker } = session;
  if (isReferenceNode(node)) return referencedSymbol(session, node)?.declarations ?? [];
  if (!withProperties || !ts.isIndexedAccessTypeNode(node)) return [];
  const owner = checker.getTypeFromTypeNode(node.objectType);
  const keys = membersOf(checker.getTypeFromTypeNode(node.indexType));
  return keys.flatMap((key) => owner.getProperty(keyText(key) ?? "")?.declarations ?? []);
}

/** The checker drops a member whose computed key does not resolve. */
function computedKeys(node: ts.Node): ts.ComputedPropertyName[] {
  if (!ts.isInterfaceDeclaration(node) && !ts.isTypeLiteralNode(node)) return [];
  return node.members.flatMap(({ name }) => (name && ts.isComputedPropertyName(name) ? [name] : []));
}

/** The checker drops a base type that it refuses, such as a union. */
function losesBase({ checker }: Session, node: ts.InterfaceDeclaration): boolean {
  const written = node.heritageClauses?.[0]?.types.length ?? 0;
  const symbol = written > 0 && !isInPackage(node) && symbolOf(checker, node);
  return symbol
    ? checker.getBaseTypes(checker.getDeclaredTypeOfSymbol(symbol) as ts.InterfaceType).length < written
    : false;
}

export function operandsOf(node: ts.Node, inBranches: boolean): readonly ts.Node[] {
  if (ts.isInterfaceDeclaration(node) || ts.isClassLike(node)) {
    const clause = node.heritageClauses?.find(({ token }) => token === ts.SyntaxKind.ExtendsKeyword);
    return clause?.types ?? [];
  }
  if (ts.isTypeAliasDeclaration(node)) return [node.type];
  if (ts.isVariableDeclaration(node) || ts.isPropertySignature(node) || ts.isPropertyDeclaration(node))
    return node.type ? [node.type] : [];
  if (ts.isExpressionWithTypeArguments(node)) return node.typeArguments ?? [];
  if (ts.isConditionalTypeNode(node) && !inBranches) return [node.checkType, node.extendsType];
  if (ts.isMappedTypeNode(node)) return [node.typeParameter.constraint ?? [], node.nameType ?? []].flat();
  if (!ts.isTypeNode(node) || ts.isTypeLiteralNode(node) || ts.isFunctionLike(node)) return [];
  const children: ts.Node[] = [];
  ts.forEachChild(node, (child) => void children.push(child));
  return children;
}

function typeOfUse({ checker }: Session, node: ts.TypeNode): ts.Type {
  const extendsValue = ts.isExpressionWithTypeArguments(node) && ts.isClassLike(node.parent.parent);
  return extendsValue ? checker.getTypeAtLocation(node.expression) : checker.getTypeFromTypeNode(node);
}

/** It fails by itself, and not through what it is made from. */
function isCause(session: Session, node: ts.Node): boolean {
  const hasFailed = (operand: ts.Node) => ts.isTypeNode(operand) && isErrorType(typeOfUse(session, operand));
  if (operandsOf(node, false).some(hasFailed)) return false;
  const symbol = isReferenceNode(node) ? referencedSymbol(session, node) : undefined;
  if (!symbol || !(symbol.flags & ts.SymbolFlags.TypeAlias)) return true;
  return !isErrorType(session.checker.getDeclaredTypeOfSymbol(symbol));
}
