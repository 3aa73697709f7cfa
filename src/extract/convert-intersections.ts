import { ts } from "ts-morph";
import type { Type } from "../../templates/graph/nodes.js";
import { builtInOf } from "./built-ins.js";
import { convertMembers, hasOpaqueBase, isToldByInstanceOf } from "./convert-objects.js";
import { keySymbolOf } from "./convert-properties.js";
import { faultsIn } from "./faults.js";
import { isAmbient } from "./internals.js";
import { mappedKeys, mappedNode, propertiesOf, scopeInside } from "./members.js";
import { typeDeclarations, unwrap } from "./reconcile.js";
import type { Session } from "./session.js";
import type { Term, TermOf } from "./term-shapes.js";
import { isDeferred } from "./type-facts.js";
import { applyTags, unresolved, type Walk } from "./walk.js";

/** Names that only ever mark a brand. `__typename` and `_tag` are real keys. */
const BRAND_NAME = /^_+(\w*brand(ed)?|opaque|nominal|flavou?r|phantom)_*$/i;

interface Part {
  term: Term;
  core: Term;
  layers: TermOf<"tagged">[];
}

export function convertIntersection(walk: Walk, term: TermOf<"intersection" | "union" | "tuple">): Type {
  const { session } = walk;
  const { checker } = session;
  if (checker.isTypeAssignableTo(term.type, checker.getNeverType())) return { typeName: "Never" };
  const carried: TermOf<"tagged">[] = [];
  const parts = flatten(session, term.items, carried);
  const faults = parts.flatMap(({ core }) => {
    if (core.kind === "named") return typeDeclarations(session, core.symbol).flatMap((node) => faultsIn(session, node));
    return core.kind === "broken" ? core.faults : [];
  });
  if (faults.length > 0) return unresolved(walk, faults);

  const brands = brandsAmong(session, parts);
  const hasMembers = parts.some((part) => !brands.includes(part) && isObjectWithMembers(part.core.type));
  const kept = parts.filter(
    (part) => !brands.includes(part) && !(hasMembers && part.core.type.flags & ts.TypeFlags.NonPrimitive),
  );
  if (kept.length > 1 && kept.every(({ core }) => isPlainObject(session, core) || isCallable(core.type))) {
    const phantoms = new Set(
      brands.flatMap(({ core }) => core.type.getProperties().map(({ escapedName }) => escapedName)),
    );
    const members = propertiesOf(session, term).filter(({ escapedName }) => !phantoms.has(escapedName));
    const within = parts.flatMap(({ term: part }) => (part.kind === "anonymous" && part.node ? [part.node] : []));
    const node = convertMembers({ ...walk, within }, term, members);
    return applyTags(walk, node, [...carried, ...parts.flatMap(({ layers }) => layers)]);
  }
  const items = kept.map((part) => walk.convert(walk, part.term));
  const [only = { typeName: "Object", properties: {} }] = items;
  const node: Type = items.length > 1 ? { typeName: "Intersection", items } : only;
  return applyTags(walk, node, [...carried, ...brands.flatMap(({ layers }) => layers)]);
}

/** On a primitive every object is a brand. */
function brandsAmong(session: Session, parts: Part[]): Part[] {
  const objects = parts.filter(({ core }) => isPlainObject(session, core));
  const others = parts.filter((part) => !objects.includes(part)).map(({ core }) => core.type);
  if (others.some(isPrimitiveType)) return objects;
  const isOnParameter = others.some(isDeferred);
  return objects.filter(({ core }) => isBrand(session, core.type, others.length > 0 && !isOnParameter, isOnParameter));
}

function isObjectWithMembers(type: ts.Type): boolean {
  return (type.flags & ts.TypeFlags.Object) !== 0 && type.getProperties().length > 0;
}

/** The parts at any depth. The tags of the intersections that held them go to `carried`. */
function flatten(session: Session, terms: Term[], carried: TermOf<"tagged">[]): Part[] {
  return terms.flatMap((term) => {
    const { core, layers } = unwrap(session, term);
    if (core.kind !== "intersection") return [{ term, core, layers }];
    carried.push(...layers);
    return flatten(session, core.items, carried);
  });
}

function isPrimitiveType(type: ts.Type): boolean {
  if (type.isUnion()) return type.types.every(isPrimitiveType);
  return (
    !isDeferred(type) && !(type.flags & (ts.TypeFlags.Object | ts.TypeFlags.NonPrimitive | ts.TypeFlags.Intersection))
  );
}

function isCallable(type: ts.Type): boolean {
  return (
    (type.flags & ts.TypeFlags.Object) !== 0 &&
    type.getCallSignatures().length + type.getConstructSignatures().length > 0
  );
}

/** It is nothing but its members, so it merges with its like. */
function isPlainObject(session: Session, core: Term): boolean {
  const { type } = core;
  if (
    !(type.flags & ts.TypeFlags.Object) ||
    isCallable(type) ||
    builtInOf(session, type) ||
    hasOpaqueBase(session, type)
  )
    return false;
  const node = mappedNode(core);
  if (node && isDeferred(mappedKeys(session, node, scopeInside(session, core)).type)) return false;
  return core.kind !== "named" || !isToldByInstanceOf(session, core);
}

/** All its keys exist only for the compiler. On a built-in, such as an array, any `__name` is taken for one. */
function isBrand(session: Session, type: ts.Type, isOnBuiltIn: boolean, isOnParameter: boolean): boolean {
  const { checker } = session;
  const isPhantom = (property: ts.Symbol): boolean => {
    const key = keySymbolOf(session, property)?.valueDeclaration;
    if (key) return isAmbient(key) && !session.program.isSourceFileDefaultLibrary(key.getSourceFile());
    if (BRAND_NAME.test(property.name) || (isOnBuiltIn && property.name.startsWith("__"))) return true;
    const { flags } = checker.getTypeOfSymbol(property);
    return (
      property.name.startsWith("_") &&
      (flags & (ts.TypeFlags.Never | ts.TypeFlags.UniqueESSymbol | ts.TypeFlags.Void)) !== 0
    );
  };
  const properties = type.getProperties();
  // `T & {}` is how null and undefined are taken from a type parameter.
  if (properties.length === 0 && isOnParameter) return false;
  return checker.getIndexInfosOfType(type).length === 0 && properties.every(isPhantom);
}
