import { ts } from "ts-morph";
import type { Type } from "../../../templates/graph/nodes.js";
import { isError } from "../../common/failure.js";
import { inheritedLayers } from "../aliases/inheritance.js";
import { mappedKeys, mappedNode, propertiesOf, scopeInside } from "../aliases/members.js";
import type { Term, TermOf } from "../aliases/term.js";
import { unwrap } from "../aliases/unwrap.js";
import { isBrand, isBrandClass } from "../checker/brands.js";
import { builtInOf } from "../checker/built-ins.js";
import { typeDeclarations } from "../checker/locations.js";
import type { Session } from "../checker/session.js";
import { isBrandEnum, isDeferred, isPrimitiveType } from "../checker/type-facts.js";
import { errorsIn } from "../errors/unresolved.js";
import { convert } from "./convert.js";
import { convertMembers, hasOpaqueBase, needsInstanceOf } from "./objects.js";
import { applyTags, applyTypeTags, reportErrors, type Site, unresolved } from "./site.js";

interface Part {
  term: Term;
  core: Term;
  layers: TermOf<"tagged">[];
}

export function convertIntersection(site: Site, term: TermOf<"intersection" | "union" | "tuple">): Type {
  const { session } = site;
  const { checker } = session;
  if (checker.isTypeAssignableTo(term.type, checker.getNeverType())) return { typeName: "Never" };
  const carried: TermOf<"tagged">[] = [];
  const parts = flatten(session, term.items, carried);
  if (parts.some(({ core }) => core.type.flags & ts.TypeFlags.Never)) return { typeName: "Never" };
  const errors = parts.flatMap(({ core }) => {
    if (core.kind === "named") return typeDeclarations(session, core.symbol).flatMap((node) => errorsIn(session, node));
    return core.kind === "broken" ? core.errors : [];
  });
  if (errors.some(isError)) return unresolved(site, errors);
  reportErrors(site, errors);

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
    const node = convertMembers({ ...site, within }, term, members);
    const layers = parts.flatMap((part) => [...part.layers, ...inheritedLayers(session, part.core)]);
    return applyTags(site, applyTypeTags(site, node, term.type), [...carried, ...layers]);
  }
  const items = kept.map((part) => convert(site, part.term));
  const [only = { typeName: "Object", properties: {} }] = items;
  const node: Type = items.length > 1 ? { typeName: "Intersection", items } : only;
  return applyTags(site, applyTypeTags(site, node, term.type), [...carried, ...brands.flatMap(({ layers }) => layers)]);
}

/** On a primitive every object is a brand. */
function brandsAmong(session: Session, parts: Part[]): Part[] {
  const isOnString = parts.some(({ core }) => core.type.flags & ts.TypeFlags.String);
  const marks = parts.filter(({ core }) => isBrandClass(session, core.type) || (isOnString && isBrandEnum(core.type)));
  const objects = parts.filter(({ core }) => isPlainObject(session, core));
  const others = parts.filter((part) => !objects.includes(part) && !marks.includes(part)).map(({ core }) => core.type);
  if (others.some(isPrimitiveType)) {
    const classes = parts.filter(({ core }) => needsInstanceOf(session, core));
    return [...new Set([...marks, ...objects, ...classes])];
  }
  const isOnParameter = others.some(isDeferred);
  // `T & {}` is how null and undefined are taken from a type parameter.
  const candidates = objects.filter(({ core }) => !isOnParameter || core.type.getProperties().length > 0);
  const isOnBuiltIn = others.length > 0 && !isOnParameter;
  return [...marks, ...candidates.filter(({ core }) => isBrand(session, core.type, isOnBuiltIn))];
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

function isCallable(type: ts.Type): boolean {
  if (!(type.flags & ts.TypeFlags.Object)) return false;
  return type.getCallSignatures().length + type.getConstructSignatures().length > 0;
}

/** It is nothing but its members, so it merges with its like. */
function isPlainObject(session: Session, core: Term): boolean {
  const { type } = core;
  if (!(type.flags & ts.TypeFlags.Object) || isCallable(type)) return false;
  if (builtInOf(session, type) || hasOpaqueBase(session, type)) return false;
  const node = mappedNode(core);
  if (node && isDeferred(mappedKeys(session, node, scopeInside(session, core)).type)) return false;
  return core.kind !== "named" || !needsInstanceOf(session, core);
}
