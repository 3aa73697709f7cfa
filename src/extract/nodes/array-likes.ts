/** Types that are arrays in all but name, such as `Omit<string[], "push">`. */
import { ts } from "ts-morph";
import type { TupleItem, Type } from "../../../templates/graph/nodes.js";
import {
  homomorphicSource,
  indexTerms,
  mappedNode,
  propertyNamed,
  propertyTerm,
  scopeInside,
} from "../aliases/members.js";
import type { Term } from "../aliases/term.js";
import { isPhantom } from "../checker/brands.js";
import { internal } from "../checker/internals.js";
import { isInLib } from "../checker/locations.js";
import type { Session } from "../checker/session.js";
import { membersOf } from "../checker/type-facts.js";
import { convert } from "./convert.js";
import { convertIndexSignatures, convertProperties, withProperties } from "./properties.js";
import { applyTypeTags, into, type Site } from "./site.js";

interface Lengths {
  least: number;
  most: number;
  hasGaps: boolean;
}

/** Undefined unless the members were copied from an array, a real array still fits them, and they tell its items. */
export function convertArrayLike(site: Site, term: Term, members: ts.Symbol[]): Type | undefined {
  const { session } = site;
  const { checker } = session;
  const methods = members.filter((member) => isArrayMethod(session, member));
  if (methods.length === 0) return convertListInterface(site, term, members);
  const array = internal(checker).createArrayType(checker.getAnyType());
  const onArray = ({ escapedName }: ts.Symbol) => propertyNamed(session, array, escapedName);
  const fits = (method: ts.Symbol) => {
    // A deep copy makes `{}` of each method.
    const type = checker.getTypeOfSymbol(method).getNonNullableType();
    const real = checker.getTypeOfSymbol(onArray(method) ?? method);
    const isCallable = membersOf(type).some((member) => member.getCallSignatures().length > 0);
    return isCallable || checker.isTypeAssignableTo(real, type);
  };
  const list = methods.every(fits) ? convertList(site, term) : undefined;
  const isAdded = (member: ts.Symbol) =>
    !onArray(member) && !/^\d+$/.test(member.name) && !isPhantom(session, member, true);
  return list && withProperties(site, withTypeTags(site, list, term), term, members.filter(isAdded));
}

/** `Readonly<string[] & tags.MinItems<1>>` takes the tags for members, so they are read from the original. */
function withTypeTags(site: Site, list: Type, term: Term): Type {
  const node = mappedNode(term);
  const parameter = node && homomorphicSource(site.session, node);
  const original = parameter && scopeInside(site.session, term).get(parameter);
  return original ? applyTypeTags(site, list, original.type) : list;
}

/** `Iterable<T>` and `ArrayLike<T>` take an array, which their members alone would not, and a string if `T` does. */
function convertListInterface(site: Site, term: Term, members: ts.Symbol[]): Type | undefined {
  const { session } = site;
  if (term.kind !== "named" || !/^(Iterable|ArrayLike)$/.test(term.symbol.name)) return undefined;
  const [item] = term.items;
  if (!item || !term.symbol.declarations?.some((node) => isInLib(session, node))) return undefined;
  const array: Type = { typeName: "Array", items: convert(site, item), readonly: true };
  const keyed = (): Type => ({
    typeName: "Object",
    properties: convertProperties(site, term, members),
    indexSignatures: convertIndexSignatures(site, term),
  });
  const items: Type[] = term.symbol.name === "Iterable" ? [{ ...array, iterable: true }] : [array, keyed()];
  if (session.checker.isTypeAssignableTo(session.checker.getStringType(), term.type))
    items.push({ typeName: "String" });
  return items.length > 1 ? { typeName: "Union", items } : items[0];
}

function isArrayMethod(session: Session, { declarations = [] }: ts.Symbol): boolean {
  const isArray = (node: ts.Node) => ts.isInterfaceDeclaration(node) && /^(Readonly)?Array$/.test(node.name.text);
  return declarations.some((node) => ts.isMethodSignature(node) && isArray(node.parent) && isInLib(session, node));
}

function convertList(site: Site, term: Term): Type | undefined {
  const { session } = site;
  const info = session.checker.getIndexInfoOfType(term.type, ts.IndexKind.Number);
  const rest = info && indexTerms(session, term, info).items;
  const propertyAt = (index: number) => propertyNamed(session, term.type, ts.escapeLeadingUnderscores(String(index)));
  const lengths = lengthsOf(session, term.type);
  if (lengths?.hasGaps) return undefined;
  const items: TupleItem[] = [];
  for (let index = 0; lengths ? index < lengths.most : propertyAt(index); index++) {
    const property = propertyAt(index);
    const item = property ? propertyTerm(session, term, property) : rest;
    if (!item) return undefined;
    const isOptional = lengths ? index >= lengths.least : (property?.flags ?? 0) & ts.SymbolFlags.Optional;
    items.push({ ...convert(into(site, String(index), undefined), item), ...(isOptional && { optional: true }) });
  }
  if (lengths) return { typeName: "Tuple", items };
  if (!rest) return undefined;
  const others = convert(site, rest);
  return items.length === 0
    ? { typeName: "Array", items: others }
    : { typeName: "Tuple", items: [...items, { ...others, rest: true }] };
}

/** The bounds of a `length` that is made of literals. */
function lengthsOf(session: Session, type: ts.Type): Lengths | undefined {
  const property = propertyNamed(session, type, ts.escapeLeadingUnderscores("length"));
  const members = property ? membersOf(session.checker.getTypeOfSymbol(property).getNonNullableType()) : [];
  const lengths = members.flatMap((member) => (member.isNumberLiteral() ? [member.value] : []));
  if (lengths.length === 0 || lengths.length < members.length) return undefined;
  const [least, most] = [Math.min(...lengths), Math.max(...lengths)];
  return { least, most, hasGaps: most - least >= lengths.length };
}
