/** What a class is beyond its members' types: its data, its constructor and its `toJSON`. */
import { ts } from "ts-morph";
import type { JsonValue, TypeOf } from "../../../templates/graph/nodes.js";
import { builtInBase } from "./built-ins.js";
import { minimumArguments } from "./internals.js";
import { isInLib, isInPackage } from "./locations.js";
import type { Session } from "./session.js";
import { isHidden, keySymbolOf } from "./type-facts.js";
import { resolveAlias } from "./values.js";

function isMethod({ flags, valueDeclaration }: ts.Symbol): boolean {
  const initializer = (valueDeclaration as ts.PropertyDeclaration | undefined)?.initializer;
  return (flags & ts.SymbolFlags.Method) !== 0 || (initializer !== undefined && ts.isFunctionLike(initializer));
}

/** A method, an accessor or a private member: what a plain object cannot stand in for. */
export function isBehaviour(property: ts.Symbol): boolean {
  return isMethod(property) || (property.flags & ts.SymbolFlags.Accessor) !== 0 || isHidden(property);
}

export function holdsData(session: Session, property: ts.Symbol): boolean {
  return !isMethod(property) && !isHidden(property) && !keySymbolOf(session, property);
}

export function isFromPackage(session: Session, { declarations = [] }: ts.Symbol): boolean {
  return declarations.some((node) => isInPackage(node) && !isInLib(session, node));
}

export function dataKindOf({ flags }: ts.Symbol): NonNullable<TypeOf<"Class">["publicData"]>[string] {
  if (!(flags & ts.SymbolFlags.Accessor)) return "field";
  return flags & ts.SymbolFlags.SetAccessor ? "accessor" : "getter";
}

/** A class of the user's whose state lies in its members, and not in a Map or the like that it extends. */
export function hasOwnData(session: Session, type: ts.Type): boolean {
  return !isFromPackage(session, type.symbol) && !builtInBase(session, type);
}

/** Whether any code may write `new Class()`. */
export function isConstructible({ checker }: Session, symbol: ts.Symbol): boolean {
  const has = (node: ts.Declaration | undefined, flags: ts.ModifierFlags): boolean =>
    node !== undefined && (ts.getCombinedModifierFlags(node) & flags) !== 0;
  const takesNothing = (signature: ts.Signature): boolean =>
    minimumArguments(signature) === 0 && !has(signature.declaration, ts.ModifierFlags.NonPublicAccessibilityModifier);
  const signatures = checker.getTypeOfSymbol(symbol).getConstructSignatures();
  return !has(symbol.valueDeclaration, ts.ModifierFlags.Abstract) && signatures.some(takesNothing);
}

/** The public `toJSON` that every value has, and that `JSON.stringify` can call. */
export function toJsonOf({ checker }: Session, members: readonly ts.Symbol[]): ts.Symbol | undefined {
  const method = members.find(({ name }) => name === "toJSON");
  if (!method || isHidden(method) || method.flags & ts.SymbolFlags.Optional) return undefined;
  const signatures = checker.getTypeOfSymbol(method).getCallSignatures();
  return signatures.some((signature) => minimumArguments(signature) <= 1) ? method : undefined;
}

/** It is the `stack` of the standard `Error`, or overrides that. */
export function isErrorStack(session: Session, owner: ts.Type, property: ts.Symbol): boolean {
  if (property.name !== "stack") return false;
  if (property.declarations?.some((node) => isInLib(session, node))) return true;
  const declared = owner.symbol && session.checker.getDeclaredTypeOfSymbol(owner.symbol);
  return (declared?.getBaseTypes() ?? []).some((base) => {
    const inherited = base.getProperty("stack");
    return inherited !== undefined && isErrorStack(session, base, inherited);
  });
}

const OPERATORS = new Map<ts.SyntaxKind, (left: number, right: number) => number>([
  [ts.SyntaxKind.PlusToken, (left, right) => left + right],
  [ts.SyntaxKind.MinusToken, (left, right) => left - right],
  [ts.SyntaxKind.AsteriskToken, (left, right) => left * right],
  [ts.SyntaxKind.SlashToken, (left, right) => left / right],
  [ts.SyntaxKind.AsteriskAsteriskToken, (left, right) => left ** right],
  [ts.SyntaxKind.LessThanLessThanToken, (left, right) => left << right],
  [ts.SyntaxKind.BarToken, (left, right) => left | right],
]);

/** The JSON form of an expression that gives the same value every time: literals, enum members, constants and sums. */
export function constantOf(session: Session, node: ts.Expression, depth = 0): JsonValue | undefined {
  const inner = (child: ts.Expression | undefined): JsonValue | undefined =>
    child && depth < 32 ? constantOf(session, child, depth + 1) : undefined;
  if (ts.isParenthesizedExpression(node) || ts.isAssertionExpression(node) || ts.isSatisfiesExpression(node))
    return inner(node.expression);
  if (ts.isArrayLiteralExpression(node)) {
    const items = node.elements.map(inner);
    return items.every((item) => item !== undefined) ? items : undefined;
  }
  if (ts.isObjectLiteralExpression(node)) {
    const entries = node.properties.map((it) =>
      ts.isPropertyAssignment(it) && "text" in it.name ? [it.name.text, inner(it.initializer)] : [],
    );
    return entries.every(([, value]) => value !== undefined) ? Object.fromEntries(entries) : undefined;
  }
  if (ts.isBinaryExpression(node)) {
    const [left, right] = [inner(node.left), inner(node.right)];
    const value =
      typeof left === "number" && typeof right === "number" && OPERATORS.get(node.operatorToken.kind)?.(left, right);
    return Number.isFinite(value) ? value : undefined;
  }
  if (node.kind === ts.SyntaxKind.NullKeyword) return null;
  const symbol =
    ts.isIdentifier(node) || ts.isPropertyAccessExpression(node)
      ? session.checker.getSymbolAtLocation(node)
      : undefined;
  const variable = symbol && resolveAlias(session, symbol).valueDeclaration;
  if (variable && ts.isVariableDeclaration(variable)) {
    if (!(ts.getCombinedNodeFlags(variable) & ts.NodeFlags.Const)) return undefined;
    // A constant that holds an array or an object may be changed by whoever has it.
    const value = inner(variable.initializer);
    if (value !== undefined && typeof value !== "object") return value;
  }
  return ts.isCallExpression(node) ? undefined : literalOf(session, session.checker.getTypeAtLocation(node));
}

function literalOf({ checker }: Session, type: ts.Type): JsonValue | undefined {
  if (type.isStringLiteral()) return type.value;
  if (type.isNumberLiteral()) return Number.isFinite(type.value) ? type.value : undefined;
  if (type.flags & ts.TypeFlags.BooleanLiteral) return checker.typeToString(type) === "true";
  if (!(type.flags & ts.TypeFlags.BigIntLiteral)) return undefined;
  const { negative, base10Value } = (type as ts.BigIntLiteralType).value;
  return `${negative ? "-" : ""}${base10Value}`;
}
