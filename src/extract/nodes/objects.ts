import { ts } from "ts-morph";
import type { Type } from "../../../templates/graph/nodes.js";
import { isError } from "../../common/failure.js";
import { termOfType } from "../aliases/checker-types.js";
import {
  basesOf,
  homomorphicSource,
  mappedKeys,
  mappedNode,
  propertiesOf,
  propertyNamed,
  scopeInside,
} from "../aliases/members.js";
import type { Term, TermOf } from "../aliases/term.js";
import { alternativesOf, unwrap } from "../aliases/unwrap.js";
import { readType } from "../aliases/written-types.js";
import { isBrand } from "../checker/brands.js";
import { builtInBase, builtInOf, isPlatformClass } from "../checker/built-ins.js";
import { isInLib, typeDeclarations } from "../checker/locations.js";
import type { Session } from "../checker/session.js";
import {
  argumentsOf,
  isDeferred,
  isHidden,
  isNominal,
  isPrimitiveType,
  membersOf,
  partsOf,
} from "../checker/type-facts.js";
import { errorsIn } from "../errors/unresolved.js";
import { hasTag } from "../jsdoc/documentation.js";
import { convertArrayLike } from "./array-likes.js";
import { convertClass } from "./classes.js";
import { toJsonPart } from "./codecs.js";
import { convert } from "./convert.js";
import { convertFunction } from "./functions.js";
import { convertOpenMapped } from "./open-mapped.js";
import { convertIndexSignatures, convertProperties, withProperties } from "./properties.js";
import { reportErrors, type Site, unresolved } from "./site.js";

/** The standard `Record`, with keys that a Record node can stand for. */
export function isRecord(session: Session, term: Term): term is TermOf<"anonymous"> {
  const node = mappedNode(term);
  if (!node || !ts.isTypeAliasDeclaration(node.parent) || node.parent.name.text !== "Record" || !isInLib(session, node))
    return false;
  const keys = alternativesOf(session, mappedKeys(session, node, scopeInside(session, term))).map(({ type }) => type);
  const isUnfit = (key: ts.Type) =>
    isDeferred(key) || key.flags & (ts.TypeFlags.UniqueESSymbol | ts.TypeFlags.Any | ts.TypeFlags.Enum);
  // In a union of keys, a wide one would swallow the literals beside it.
  const literals = keys.filter((key) => key.isLiteral()).length;
  if (keys.length === 0 || keys.some(isUnfit) || (literals > 0 && literals < keys.length)) return false;
  return literals === term.type.getProperties().length;
}

export function convertObject(outer: Site, term: TermOf<"named" | "anonymous">): Type {
  const { session } = outer;
  const scope = scopeInside(session, term);
  const node = mappedNode(term);
  if (node?.type && isRecord(session, term)) {
    const keys = convert(outer, mappedKeys(session, node, scope));
    return { typeName: "Record", keys, items: convert(outer, readType(session, node.type, scope)) };
  }
  if (node) {
    const keys = mappedKeys(session, node, scope);
    if (keys.kind === "broken") return unresolved(outer, keys.errors);
    if (isDeferred(keys.type)) return convertOpenMapped(outer, term);
  }
  const within = term.kind === "named" ? typeDeclarations(session, term.symbol) : term.node ? [term.node] : [];
  const site = { ...outer, within };
  const source = node && builtInSource(session, term, node);
  const isSource = source && (partsOf(source.type).some(isPrimitiveType) || isPlatformClass(session, source.type));
  if (source && (isSource || !node.questionToken)) return convert(site, source);
  if (term.kind === "anonymous") {
    const members = convertMembers(site, term, propertiesOf(session, term));
    return source ? { typeName: "Union", items: [convert(site, source), members] } : members;
  }

  const errors = within.flatMap((declaration) => errorsIn(session, declaration));
  if (errors.some(isError)) return unresolved(site, errors);
  reportErrors(site, errors);
  if (needsInstanceOf(session, term)) return convertClass(site, term);
  const base = hasOpaqueBase(session, term.type) && findOpaqueBase(session, term);
  if (base) return convertExtension(site, term, base);
  const isClass = term.symbol.flags & ts.SymbolFlags.Class;
  const object = isClass ? convertClass(site, term) : convertMembers(site, term, propertiesOf(session, term));
  return errors.length > 0 ? withUnknownKeys(object) : object;
}

/** A base type that does not resolve may declare any key, so `parse` must drop none. */
function withUnknownKeys(node: Type): Type {
  if ((node.typeName !== "Object" && node.typeName !== "Class") || node.indexSignatures) return node;
  return { ...node, indexSignatures: [{ keys: { typeName: "String" }, items: { typeName: "Unknown" } }] };
}

/** An object, a record, a function or a namespace, as its members say. */
export function convertMembers(site: Site, term: Term, members: ts.Symbol[]): Type {
  const { type } = term;
  if (type.getCallSignatures().length + type.getConstructSignatures().length > 0)
    return convertFunction(site, term, members.filter(isNotPrototype));
  const array = convertArrayLike(site, term, members);
  if (array) return array;
  const written = toJsonPart(site, term, members);
  const properties = convertProperties(site, term, members);
  const flags = term.kind === "anonymous" ? (type.symbol?.flags ?? 0) : 0;
  if (flags & ts.SymbolFlags.Module && !(flags & ts.SymbolFlags.Enum)) return { typeName: "Namespace", properties };
  const indexSignatures = convertIndexSignatures(site, term);
  const [index] = indexSignatures;
  if (index && indexSignatures.length === 1 && members.length === 0)
    return { typeName: "Record", keys: index.keys, items: index.items };
  if (index) return { typeName: "Object", properties, indexSignatures, ...written };
  // With only phantom keys it is still an object, which `{}` need not be.
  const isEmptied = members.length > 0 && Object.keys(properties).length === 0;
  return { typeName: "Object", properties, ...written, ...(isEmptied && { nonPrimitive: true }) };
}

export function isNotPrototype({ flags }: ts.Symbol): boolean {
  return !(flags & ts.SymbolFlags.Prototype);
}

/** `Readonly<Date>` lists the methods of a date, but means a date. So does such a copy of a branded primitive. */
function builtInSource(session: Session, term: Term, node: ts.MappedTypeNode): Term | undefined {
  const parameter = homomorphicSource(session, node);
  const source = parameter && (scopeInside(session, term).get(parameter) ?? termOfType(session, parameter));
  if (!source || node.nameType || !isBuiltInOrBranded(session, source.type)) return undefined;
  const fits = session.checker.isTypeAssignableTo(source.type, term.type);
  return fits || (isPlatformClass(session, source.type) && isDeepCopy(session, source.type, term.type))
    ? source
    : undefined;
}

/** Each member is the original's, or is copied in turn. Far down in the DOM, some copy is always one that no value fits. */
function isDeepCopy(session: Session, original: ts.Type, copy: ts.Type): boolean {
  const { checker } = session;
  const isCopied = (type: ts.Type): boolean =>
    membersOf(type).some((member) =>
      checker.isArrayType(member) ? argumentsOf(checker, member).some(isCopied) : member.symbol === copy.symbol,
    );
  const kinds = copy.getProperties().map((property) => {
    const type = checker.getTypeOfSymbol(property);
    const own = checker.getTypeOfSymbol(propertyNamed(session, original, property.escapedName) ?? property);
    return isCopied(type) ? "copied" : checker.isTypeAssignableTo(own, type) ? "kept" : "changed";
  });
  return kinds.includes("kept") && !kinds.includes("changed");
}

/** A branded array is left out, since its items are mapped too. */
function isBuiltInOrBranded(session: Session, type: ts.Type): boolean {
  if (!type.isIntersection()) return builtInOf(session, type) !== undefined;
  if (type.types.some(isPrimitiveType)) return true;
  const [base, ...others] = type.types.filter((part) => !isBrand(session, part, true));
  return !!base && others.length === 0 && !!builtInOf(session, base) && !session.checker.isArrayType(base);
}

/** No structure can stand in for a private member. */
export function needsInstanceOf(session: Session, { type }: Term): boolean {
  if (!isNominal(type) || !(type.symbol.flags & ts.SymbolFlags.Class)) return false;
  return (session.tags && hasTag(session, type.symbol, "instanceof")) || type.getProperties().some(isHidden);
}

/** It extends what members alone cannot tell: a built-in, a tuple, or a class with private members. */
export function hasOpaqueBase(session: Session, type: ts.Type): boolean {
  return builtInBase(session, type) !== undefined || (isNominal(type) && type.getProperties().some(isHidden));
}

function findOpaqueBase(session: Session, term: TermOf<"named">): Term | undefined {
  const builtIn = builtInBase(session, term.type)?.symbol;
  const pending = [...basesOf(session, term)];
  for (const base of pending) {
    const { core } = unwrap(session, base);
    if (core.kind === "tuple" || needsInstanceOf(session, core) || (builtIn && core.type.symbol === builtIn))
      return core;
    if (core.kind === "named") pending.push(...basesOf(session, core));
    if (core.kind === "intersection") pending.push(...core.items);
  }
  return undefined;
}

/** A built-in, and what the type adds to it. */
function convertExtension(site: Site, term: Term, base: Term): Type {
  const { session } = site;
  const isAdded = (property: ts.Symbol) => {
    const inherited = propertyNamed(session, base.type, property.escapedName);
    return !inherited || inherited.declarations?.[0] !== property.declarations?.[0];
  };
  const node = convert(site, base);
  // What an interface adds to a primitive is a brand.
  const isPrimitive = /^(String|Number|Boolean|BigInteger|Symbol)$/.test(node.typeName);
  if (isPrimitive && !(term.type.symbol.flags & ts.SymbolFlags.Class)) return node;
  return withProperties(site, node, term, propertiesOf(session, term).filter(isAdded));
}
