/** Follows aliases through `keyof`, indexed access and mapped types. Each result is a candidate for `fit`. */
import { ts } from "ts-morph";
import { builtInOf } from "../checker/built-ins.js";
import { internal, withoutMissing } from "../checker/internals.js";
import { referencedSymbol } from "../checker/references.js";
import type { Session } from "../checker/session.js";
import { argumentsOf, escapedKey, isNullish, isSameType, keyText, membersOf } from "../checker/type-facts.js";
import { fit, referenceOf, structureOf, termOfType } from "./checker-types.js";
import { allLayers } from "./inheritance.js";
import { asCopy, bind, isSameLayer, plain, typeAt, union } from "./make-terms.js";
import {
  homomorphicSource,
  indexInfosOf,
  indexTerms,
  mappedValue,
  propertiesOf,
  propertyNamed,
  propertyTerm,
} from "./members.js";
import type { Term, TypeScope } from "./term.js";
import { alternativesOf, retag, unwrap } from "./unwrap.js";

/** The keys in the order of their properties. */
export function keysOf(session: Session, operand: Term, actual: ts.Type): Term {
  if (operand.kind === "broken") return operand;
  const [first] = alternativesOf(session, operand);
  if (!first || !(first.type.flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection)))
    return structureOf(session, actual);
  const keys = new Map(membersOf(actual).map((type) => [escapedKey(type), type]));
  const literals = propertiesOf(session, first).flatMap(({ escapedName }) => keys.get(escapedName) ?? []);
  const indexes = indexInfosOf(session, first.type).map((info) => indexTerms(session, first, info).keys);
  const written = [...literals.map((type) => termOfType(session, type)), ...indexes];
  return unionFor(session, written, actual);
}

/** The union of some terms, with what they lack of `actual` added and what is not in it dropped. */
export function unionFor(session: Session, members: Term[], actual: ts.Type): Term {
  const failed = members.find(({ kind }) => kind === "broken");
  if (failed) return failed;
  if (members.length <= 1) return fit(session, members[0], actual);
  // Tags that all the members took from one union go back around them, since a default belongs to the whole.
  const [first, ...others] = members.filter(({ type }) => !isNullish(type) && !(type.flags & ts.TypeFlags.Never));
  if (first?.kind === "tagged" && others.every((term) => isSameLayer(term, first))) {
    const inner = members.map((term) => (term.kind === "tagged" && isSameLayer(term, first) ? term.inner : term));
    return retag(session, unionFor(session, inner, actual), [first]);
  }
  return fit(session, union(session, unionType(session, members), members), actual);
}

function unionType({ checker }: Session, members: Term[]): ts.Type {
  return internal(checker).getUnionType(members.map(({ type }) => type));
}

export function indexedAccess(session: Session, object: Term, index: Term, actual: ts.Type): Term {
  const keys = alternativesOf(session, index);
  const found = alternativesOf(session, object).flatMap((owner) =>
    keys.map((key) => valuesAt(session, owner, key.type)),
  );
  const isComplete = found.every((terms) => terms !== undefined);
  return isComplete ? unionFor(session, found.flat(), actual) : structureOf(session, actual);
}

function valuesAt(session: Session, owner: Term, key: ts.Type): Term[] | undefined {
  const { checker } = session;
  const { core } = unwrap(session, owner);
  if (core.kind === "broken") return [core];
  if (core.kind === "parameter" || core.kind === "plain") return undefined;
  if (core.kind === "tuple") {
    const position = Number(keyText(key));
    const { fixedLength } = (core.type as ts.TupleTypeReference).target;
    if (key.flags & ts.TypeFlags.Number) return core.items;
    if (position >= 0)
      return position < fixedLength ? core.items.slice(position, position + 1) : core.items.slice(fixedLength);
  }
  const name = escapedKey(key);
  const property = name === undefined ? undefined : propertyNamed(session, core.type, name);
  if (property) return [propertyTerm(session, core, property)];
  const infos = indexInfosOf(session, core.type);
  const isText = ({ keyType }: ts.IndexInfo) => keyType.flags & ts.TypeFlags.String;
  const info =
    infos.find((each) => !isText(each) && checker.isTypeAssignableTo(key, each.keyType)) ?? infos.find(isText);
  return info && [indexTerms(session, core, info).items];
}

export function awaited(session: Session, operand: Term, actual: ts.Type): Term {
  const settle = (term: Term): Term[] => {
    if (isSameType(session.checker, term.type, actual)) return [term];
    return alternativesOf(session, term).flatMap((option) => {
      const { core } = unwrap(session, option);
      const builtIn = builtInOf(session, core.type);
      const isPromise = builtIn && "container" in builtIn && builtIn.container === "Promise";
      return isPromise && core.kind === "named" ? core.items.flatMap(settle) : [option];
    });
  };
  return unionFor(session, settle(operand), actual);
}

export function mapped(session: Session, node: ts.MappedTypeNode, scope: TypeScope, actual: ts.Type): Term {
  const parameter = homomorphicSource(session, node);
  const source = parameter && scope.get(parameter);
  if (!parameter || !source) {
    const picked = pickedFrom(session, node, scope);
    const layers = picked && !picked.isOpen ? allLayers(session, picked) : [];
    return retag(session, structureOf(session, actual, scope), layers.map(asCopy));
  }
  const members = alternativesOf(session, source).map((option) => {
    const inner = bind(scope, parameter, option);
    const type = source.type.isUnion() ? typeAt(session, node, inner) : actual;
    if (type === option.type || option.kind === "broken") return option;
    const result = mappedList(session, node, inner, parameter, type) ?? structureOf(session, type, inner);
    const layers = allLayers(session, option);
    return retag(session, result, keepsValues(node) ? layers : layers.map(asCopy));
  });
  return unionFor(session, members, actual);
}

/** The `T` of `[P in K]` with `K extends keyof T`, as in `Pick`. The checker, too, takes it for the original. */
function pickedFrom(session: Session, node: ts.MappedTypeNode, scope: TypeScope): Term | undefined {
  const { constraint } = node.typeParameter;
  const keys = constraint && ts.isTypeReferenceNode(constraint) ? referencedSymbol(session, constraint) : undefined;
  const bound = keys?.declarations?.find(ts.isTypeParameterDeclaration)?.constraint;
  if (!bound || !ts.isTypeOperatorNode(bound) || bound.operator !== ts.SyntaxKind.KeyOfKeyword) return undefined;
  return scope.get(session.checker.getTypeFromTypeNode(bound.type));
}

/** `Readonly<T>` takes the same values as `T`, so all tags of `T` hold for it. */
function keepsValues({ questionToken, nameType, type }: ts.MappedTypeNode): boolean {
  if (questionToken || nameType || !type || !ts.isIndexedAccessTypeNode(type)) return false;
  return ts.isTypeReferenceNode(type.objectType) && ts.isTypeReferenceNode(type.indexType);
}

function mappedList(session: Session, node: ts.MappedTypeNode, scope: TypeScope, parameter: ts.Type, type: ts.Type) {
  const { checker } = session;
  if (!checker.isArrayType(type) && !checker.isTupleType(type)) return undefined;
  const source = unwrap(session, scope.get(parameter) as Term).core;
  const fixedLength = source.kind === "tuple" ? (source.type as ts.TupleTypeReference).target.fixedLength : 0;
  const items = argumentsOf(checker, type).map((item, index) => {
    const key = index < fixedLength ? checker.getStringLiteralType(String(index)) : checker.getNumberType();
    // From the rest on an item has no key, so the checker maps it as the item of a list of its own.
    const own = source.kind === "tuple" && index >= fixedLength ? source.items[index] : undefined;
    const list = own && referenceOf(session, internal(checker).createArrayType(own.type), [own]);
    const inner = list ? bind(scope, parameter, list) : scope;
    return mappedValue(session, node, inner, plain(session, key), withoutMissing(checker, item));
  });
  return referenceOf(session, type, items);
}
