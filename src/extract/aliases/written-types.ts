/** From a written type to its term. The checker works out every type; the syntax only adds what it erased. */
import { ts } from "ts-morph";
import { isError } from "../../common/failure.js";
import { hasTypeTags } from "../checker/brands.js";
import { isErrorType } from "../checker/internals.js";
import { declarationsOf } from "../checker/locations.js";
import { isReferenceNode, type ReferenceNode, referencedSymbol } from "../checker/references.js";
import type { Session } from "../checker/session.js";
import { isNominal, isSameType, membersOf, partsOf, unsubstituted } from "../checker/type-facts.js";
import { errorsAnywhereIn, errorsIn } from "../errors/unresolved.js";
import { tagsOf } from "../jsdoc/tags.js";
import { fit, isTopLevel, isUtility, referenceOf, structureOf, termOfType, typeParametersOf } from "./checker-types.js";
import { conditional, isSpread } from "./conditional.js";
import { DEEPEST_READ, effortOf, giveUp, MOST_READ_STEPS } from "./effort.js";
import { intersect } from "./intersect.js";
import { broken, declared, NO_SCOPE, named, typeAt, typeIn, union } from "./make-terms.js";
import { declaredTerm } from "./members.js";
import { awaited, indexedAccess, keysOf, mapped } from "./operators.js";
import type { Term, TermOf, TypeScope } from "./term.js";
import { isAlias, readAliasBody, retag, unwrap, withTags } from "./unwrap.js";

export function readType(session: Session, node: ts.TypeNode, scope: TypeScope): Term {
  const errors = ts.isToken(node) ? [] : errorsIn(session, node);
  if (errors.some(isError)) return broken(session.checker.getAnyType(), errors);
  if (effortOf(session).depth === 0) effortOf(session).steps = 0;
  const term = evaluate(session, node, scope);
  if (term.kind !== "broken" || term.errors.length > 0) return term;
  const inherited = [...scope.values()].find(({ kind }) => kind === "broken");
  return inherited ?? broken(term.type, errorsAnywhereIn(session, node));
}

/** Whatever the syntax seems to say, the result is fitted to the type that the checker gives the node. */
function evaluate(session: Session, node: ts.TypeNode, scope: TypeScope): Term {
  const effort = effortOf(session);
  if (ts.isParenthesizedTypeNode(node)) return evaluate(session, node.type, scope);
  const type = typeAt(session, node, scope);
  if (ts.isLiteralTypeNode(node) || (ts.isToken(node) && !ts.isThisTypeNode(node))) return structureOf(session, type);
  if (effort.depth >= DEEPEST_READ || effort.steps >= MOST_READ_STEPS) {
    giveUp(session, [node, ...scope.values()]);
    return structureOf(session, type, scope);
  }
  effort.depth++;
  if (scope.size > 0) effort.steps++;
  const term = evaluateAs(session, node, scope, type);
  effort.depth--;
  const causes = isErrorType(type) ? errorsIn(session, node) : [];
  if (causes.length > 0) return broken(type, causes);
  // Only the checker, or a name that does not resolve, can make a type an error.
  const isOwnFailure = term.kind === "broken" && !term.errors.some(isError) && !(type.flags & ts.TypeFlags.Any);
  return fit(session, isOwnFailure ? undefined : term, unsubstituted(type), scope);
}

function evaluateAs(session: Session, node: ts.TypeNode, scope: TypeScope, type: ts.Type): Term {
  const operand = (child: ts.TypeNode) => evaluate(session, child, scope);
  if (ts.isTypeQueryNode(node) || (ts.isImportTypeNode(node) && node.isTypeOf)) {
    const symbol = referencedSymbol(session, node);
    const isVariable = symbol && symbol.flags & (ts.SymbolFlags.Variable | ts.SymbolFlags.Property);
    return isVariable
      ? declaredTerm(session, declarationsOf(session, symbol), scope, type)
      : termOfType(session, type, scope);
  }
  if (isReferenceNode(node)) return reference(session, node, scope, type);
  if (ts.isThisTypeNode(node)) return fit(session, scope.get(session.checker.getTypeFromTypeNode(node)), type);
  if (ts.isUnionTypeNode(node)) return writtenUnion(session, node.types.map(operand), type);
  if (ts.isIntersectionTypeNode(node)) return intersect(session, node.types.map(operand), type, true);
  if (ts.isArrayTypeNode(node))
    return referenceOf(session, type, [operand(node.elementType)]) ?? structureOf(session, type);
  if (ts.isTupleTypeNode(node)) {
    const items = node.elements.flatMap((element) => tupleItems(session, element, scope));
    const isAligned = session.checker.isTupleType(type)
      ? items.length === (type as ts.TupleTypeReference).target.elementFlags.length
      : items.length === 1;
    return referenceOf(session, type, isAligned ? items : []) ?? structureOf(session, type);
  }
  if (ts.isTypeOperatorNode(node) && node.operator === ts.SyntaxKind.KeyOfKeyword)
    return keysOf(session, operand(node.type), type);
  if (ts.isTypeOperatorNode(node) && node.operator === ts.SyntaxKind.ReadonlyKeyword) return operand(node.type);
  if (ts.isIndexedAccessTypeNode(node))
    return indexedAccess(session, operand(node.objectType), operand(node.indexType), type);
  if (ts.isConditionalTypeNode(node)) return conditional(session, node, scope, type);
  if (ts.isMappedTypeNode(node)) return mapped(session, node, scope, type);
  return structureOf(session, type, scope);
}

function writtenUnion(session: Session, members: Term[], type: ts.Type): Term {
  if (type.flags & (ts.TypeFlags.Any | ts.TypeFlags.Unknown)) {
    return members.find(({ kind }) => kind === "broken") ?? structureOf(session, type);
  }
  const bare = new Set(members.flatMap((member) => (member.kind === "plain" ? [member.type] : [])));
  const isAbsorbed = (member: Term) =>
    member.kind === "plain" &&
    member.type.isLiteral() &&
    bare.has(session.checker.getBaseTypeOfLiteralType(member.type));
  const kept = members.filter((member) => !isAbsorbed(member) || member.type.flags & ts.TypeFlags.EnumLiteral);
  return union(session, type, kept);
}

function tupleItems(session: Session, element: ts.TypeNode, scope: TypeScope): (Term | undefined)[] {
  const operand = (child: ts.TypeNode) => evaluate(session, child, scope);
  if (isSpread(element)) {
    const { core } = unwrap(session, withTags(session, operand(element.type), [element]));
    // Only the items are left of it, so they also carry what there is to say about its tags.
    const layers = tagsOf(session, element) ? [{ source: element, level: 1, via: "itself" } as const] : [];
    return core.kind === "tuple" || (core.kind === "named" && session.checker.isArrayType(core.type))
      ? core.items.map((item) => retag(session, item, layers))
      : [undefined];
  }
  if (ts.isNamedTupleMember(element)) return [withTags(session, operand(element.type), [element])];
  return [operand(ts.isOptionalTypeNode(element) ? element.type : element)];
}

function reference(session: Session, node: ReferenceNode, scope: TypeScope, type: ts.Type): Term {
  const symbol = referencedSymbol(session, node);
  const written = node.typeArguments?.map((argument) => evaluate(session, argument, scope)) ?? [];
  const { checker } = session;
  if (!symbol) return termOfType(session, type, scope);
  if (symbol.flags & ts.SymbolFlags.TypeParameter) {
    return scope.get(checker.getDeclaredTypeOfSymbol(symbol)) ?? termOfType(session, type);
  }
  if (symbol.flags & ts.SymbolFlags.Enum) return declared(session, symbol);
  if (isErrorType(type)) return written.find(({ kind }) => kind === "broken") ?? broken(type, []);
  const isTypeAlias = symbol.flags & ts.SymbolFlags.TypeAlias;
  if (!isTypeAlias && !isNominal(type)) return termOfType(session, type, scope);

  const parameters = typeParametersOf(session, symbol);
  const outer = isTypeAlias
    ? []
    : ((checker.getDeclaredTypeOfSymbol(symbol) as ts.InterfaceType).outerTypeParameters ?? []);
  const inner = new Map(isTopLevel(symbol) ? NO_SCOPE : scope);
  const items = parameters.map((parameter, index) => {
    const term = index < outer.length ? scope.get(parameter) : written[index - outer.length];
    const item =
      term ?? (index < outer.length ? termOfType(session, parameter) : defaultArgument(session, parameter, inner));
    inner.set(parameter, item);
    return item;
  });
  if (!isTypeAlias) return referenceOf(session, type, items) ?? termOfType(session, type);
  const home = symbol.declarations?.find(ts.isTypeAliasDeclaration);
  if (home && !isTopLevel(symbol)) return withTags(session, structureOf(session, type, inner), [home]);
  if (items.length === 0) return declared(session, symbol);
  if (isUtility(session, symbol) && symbol.name === "NoInfer") return items[0] as Term;
  if (isUtility(session, symbol) && symbol.name === "Awaited") return awaited(session, items[0] as Term, type);
  const alias = named(session, symbol, type, items);
  return isAlias(alias) && needsNoName(session, alias) ? readAliasBody(session, alias) : alias;
}

/** The generic as its bare name stands for it. Undefined unless every type parameter has a default. */
export function atDefaults(session: Session, symbol: ts.Symbol): Term | undefined {
  const parameters = typeParametersOf(session, symbol);
  if (parameters.length === 0 || !parameters.every((parameter) => parameter.getDefault())) return undefined;
  const scope = new Map<ts.Type, Term>();
  for (const parameter of parameters) scope.set(parameter, defaultArgument(session, parameter, scope));
  return named(session, symbol, typeIn(session, declared(session, symbol).type, scope), [...scope.values()]);
}

function defaultArgument(session: Session, parameter: ts.Type, scope: TypeScope): Term {
  const node = parameter.symbol.declarations
    ?.filter(ts.isTypeParameterDeclaration)
    .find((each) => each.default)?.default;
  return node
    ? readType(session, node, scope)
    : termOfType(session, typeIn(session, session.checker.getUnknownType(), scope));
}

/** An instantiation needs no name of its own when it only computes a primitive, or picks a type that has one. */
function needsNoName(session: Session, { symbol, type, items }: TermOf<"named">): boolean {
  const { checker } = session;
  if (isUtility(session, symbol)) return true;
  if (symbol.declarations?.some((node) => tagsOf(session, node))) return false;
  if (items.some((item) => isSameType(checker, item.type, type))) return true;
  // typia's `Constant<"a", ...>` is the literal and a type tag.
  if (hasTypeTags(type) && partsOf(type).some(({ flags }) => flags & ts.TypeFlags.Literal)) return true;
  const isGeneric = (type as ts.TypeReference).typeArguments?.length || checker.isArrayType(type);
  if (isNominal(type) && type.aliasSymbol === undefined && !isGeneric) return true;
  const structured = ts.TypeFlags.Object | ts.TypeFlags.Intersection | ts.TypeFlags.InstantiableNonPrimitive;
  return membersOf(type).every((member) => !(member.flags & structured));
}
