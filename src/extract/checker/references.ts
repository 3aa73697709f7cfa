/** The syntax that names a declaration. */
import { ts } from "ts-morph";
import { cached } from "./session.js";
import { resolveAlias } from "./values.js";

export type ReferenceNode =
  ts.TypeReferenceNode | ts.ExpressionWithTypeArguments | ts.ImportTypeNode | ts.TypeQueryNode;

export function isReferenceNode(node: ts.Node): node is ReferenceNode {
  const tests = [ts.isTypeReferenceNode, ts.isExpressionWithTypeArguments, ts.isImportTypeNode, ts.isTypeQueryNode];
  return tests.some((is) => is(node));
}

export function nameNode(node: ReferenceNode): ts.Node {
  if (ts.isTypeReferenceNode(node)) return node.typeName;
  if (ts.isTypeQueryNode(node)) return node.exprName;
  return ts.isImportTypeNode(node) ? (node.qualifier ?? node.argument) : node.expression;
}

export const referencedSymbol = cached((session, node: ReferenceNode): ts.Symbol | undefined => {
  const symbol = session.checker.getSymbolAtLocation(nameNode(node));
  if (!symbol) return undefined;
  // A name may be imported as a value and declared here as a type.
  const meaning = ts.isTypeQueryNode(node) ? ts.SymbolFlags.Value : ts.SymbolFlags.Type;
  const target = symbol.flags & meaning ? symbol : resolveAlias(session, symbol);
  return target.declarations?.length ? target : undefined;
});
