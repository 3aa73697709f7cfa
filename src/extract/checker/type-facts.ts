/** Plain questions about the checker's types. */
import { ts } from "ts-morph";
import { bindingsOf, nameTypeOf } from "./internals.js";
import type { Session } from "./session.js";

export function objectFlags(type: ts.Type): ts.ObjectFlags {
  return type.flags & ts.TypeFlags.Object ? (type as ts.ObjectType).objectFlags : ts.ObjectFlags.None;
}

export function isReference(type: ts.Type): type is ts.TypeReference {
  return (objectFlags(type) & ts.ObjectFlags.Reference) !== 0;
}

/** An instance of a class or an interface, generic or not. */
export function isNominal(type: ts.Type): boolean {
  return (objectFlags(isReference(type) ? type.target : type) & ts.ObjectFlags.ClassOrInterface) !== 0;
}

export function membersOf(type: ts.Type): readonly ts.Type[] {
  return type.isUnion() ? type.types : type.flags & ts.TypeFlags.Never ? [] : [type];
}

export function partsOf(type: ts.Type): readonly ts.Type[] {
  return type.isIntersection() ? type.types : [type];
}

/** An object that is no array or tuple. */
export function isKeyed(checker: ts.TypeChecker, type: ts.Type): boolean {
  return partsOf(type).every(
    (part) => part.flags & ts.TypeFlags.Object && !checker.isArrayType(part) && !checker.isTupleType(part),
  );
}

export function isNullish(type: ts.Type): boolean {
  return (type.flags & (ts.TypeFlags.Null | ts.TypeFlags.Undefined)) !== 0;
}

export function isPrimitiveType(type: ts.Type): boolean {
  if (type.isUnion()) return type.types.every(isPrimitiveType);
  if (type.flags & (ts.TypeFlags.Object | ts.TypeFlags.NonPrimitive | ts.TypeFlags.Intersection)) return false;
  return !isDeferred(type);
}

/** `enum IdBrand { _ = "" }`: its one member is there only to make it a string. */
export function isBrandEnum(type: ts.Type): boolean {
  if (!(type.flags & ts.TypeFlags.EnumLiteral) || !type.isStringLiteral()) return false;
  const node = type.symbol.valueDeclaration;
  const members = node && (ts.isEnumMember(node) ? node.parent : (node as ts.EnumDeclaration)).members;
  return members?.length === 1 && (type.value === "" || members[0]?.name.getText().startsWith("_") === true);
}

/** It waits for a type parameter: `T`, `keyof T`, `T["id"]`, `T extends U ? X : Y`. */
export function isDeferred(type: ts.Type): boolean {
  if (type.flags & ts.TypeFlags.StringMapping) return isDeferred((type as ts.StringMappingType).type);
  if (type.isUnionOrIntersection() || type.flags & ts.TypeFlags.TemplateLiteral) {
    return (type as ts.TemplateLiteralType).types.some(isDeferred);
  }
  return (type.flags & ts.TypeFlags.Instantiable) !== 0;
}

/** In the true branch of a conditional type, the checker wraps a type parameter in what it has learnt of it. */
export function unsubstituted(type: ts.Type): ts.Type {
  return type.flags & ts.TypeFlags.Substitution ? (type as ts.SubstitutionType).baseType : type;
}

/** The type arguments of a class, an interface or a tuple, without the `this` that the checker may add. */
export function argumentsOf(checker: ts.TypeChecker, type: ts.Type): readonly ts.Type[] {
  return isReference(type) ? checker.getTypeArguments(type).slice(0, type.target.typeParameters?.length ?? 0) : [];
}

/** The property name that a literal type stands for. */
export function keyText(type: ts.Type): string | undefined {
  return type.isStringLiteral() || type.isNumberLiteral() ? String(type.value) : undefined;
}

export function escapedKey(type: ts.Type): ts.__String | undefined {
  if (type.flags & ts.TypeFlags.UniqueESSymbol) return (type as ts.UniqueESSymbolType).escapedName;
  const text = keyText(type);
  return text === undefined ? undefined : ts.escapeLeadingUnderscores(text);
}

const COMPARISON_DEPTH = 6;

/** The checker makes one type twice when the two bear different aliases. This sees through that, and no further. */
export function isSameType(checker: ts.TypeChecker, left: ts.Type, right: ts.Type, depth = 0): boolean {
  if (left === right) return true;
  if (depth > COMPARISON_DEPTH) return false;
  const same = (a: ts.Type, b: ts.Type | undefined) => b !== undefined && isSameType(checker, a, b, depth + 1);
  const pairwise = (a: readonly ts.Type[], b: readonly ts.Type[]) =>
    a.length === b.length && a.every((type, index) => same(type, b[index]));

  if (left.isUnion() && right.isUnion()) {
    const isMatched = (type: ts.Type, index: number) =>
      same(type, right.types[index]) || right.types.some((other) => same(type, other));
    return left.types.length === right.types.length && left.types.every(isMatched);
  }
  if (left.flags !== right.flags) return false;
  if (left.flags & (ts.TypeFlags.Undefined | ts.TypeFlags.Null)) return true;
  if (left.flags & ts.TypeFlags.Freshable) {
    return (left as ts.FreshableType).regularType === (right as ts.FreshableType).regularType;
  }
  if (left.isIntersection() && right.isIntersection()) return pairwise(left.types, right.types);
  if (isReference(left) && isReference(right)) {
    return left.target === right.target && pairwise(argumentsOf(checker, left), argumentsOf(checker, right));
  }
  if (!(objectFlags(left) & objectFlags(right) & ts.ObjectFlags.Instantiated)) return false;
  const { target: generic } = left as { target?: ts.Type };
  if (!generic || generic !== (right as { target?: ts.Type }).target) return false;
  const bindings = new Map(bindingsOf(checker, right));
  // Each instance of a mapped type has a key parameter of its own.
  const isOwnKey = (source: ts.Type) => source.symbol?.declarations?.some(({ parent }) => ts.isMappedTypeNode(parent));
  return bindingsOf(checker, left).every(
    ([source, target]) =>
      same(target, bindings.get(source)) ||
      (isOwnKey(source) && target.symbol === source.symbol && bindings.get(source)?.symbol === source.symbol),
  );
}

/** It is private or protected. */
export function isHidden({ valueDeclaration }: ts.Symbol): boolean {
  if (!valueDeclaration) return false;
  const name = ts.getNameOfDeclaration(valueDeclaration);
  if (name && ts.isPrivateIdentifier(name)) return true;
  return (ts.getCombinedModifierFlags(valueDeclaration) & ts.ModifierFlags.NonPublicAccessibilityModifier) !== 0;
}

/** The unique symbol that is this property's key. */
export function keySymbolOf({ checker }: Session, property: ts.Symbol): ts.Symbol | undefined {
  if (!(property.escapedName as string).startsWith("__@")) return undefined;
  const name = property.declarations
    ?.map(ts.getNameOfDeclaration)
    .find((node) => node && ts.isComputedPropertyName(node));
  const type =
    nameTypeOf(property) ?? (name && checker.getTypeAtLocation((name as ts.ComputedPropertyName).expression));
  return type?.symbol;
}
