/** From terms to the nodes of the graph. */

import { ts } from "ts-morph";
import type { Annotations, TupleItem, Type } from "../../../templates/graph/nodes.js";
import { declared, isSameLayer } from "../aliases/make-terms.js";
import { withSettledArguments } from "../aliases/repeats.js";
import type { Term, TermOf } from "../aliases/term.js";
import { unwrap } from "../aliases/unwrap.js";
import { hasTypeTags } from "../checker/brands.js";
import { builtInOf } from "../checker/built-ins.js";
import { fileCodecFor } from "../checker/codecs.js";
import { perSession } from "../checker/session.js";
import { isReference } from "../checker/type-facts.js";
import { documentation } from "../jsdoc/documentation.js";
import { withCodec } from "./codecs.js";
import { convertParameter } from "./functions.js";
import { convertIntersection } from "./intersections.js";
import { convertMetadata } from "./metadata.js";
import { convertObject, isRecord } from "./objects.js";
import { convertEnum, convertPlain, waitsForParameter } from "./primitives.js";
import {
  applyTags,
  into,
  keepFindings,
  noFindings,
  refer,
  type Site,
  unchecked,
  unresolved,
  unsupported,
} from "./site.js";

/** An anonymous type that has more nodes or members than these, away from where it is written, becomes a declaration. */
const LARGEST_INLINE = 120;
const WIDEST_INLINE = 8;

export function convert(site: Site, term: Term): Type {
  if (site.metadata === "ahead") return convertMetadata(site, term);
  if (site.budget && site.budget.left-- <= 0) return { typeName: "Never" };
  switch (term.kind) {
    case "tagged": {
      // Tags that reach a value by two ways apply once, or a transform would run twice.
      const isRepeat = unwrap(site.session, term.inner).layers.some((layer) => isSameLayer(layer, term));
      return applyTags(site, convert(site, term.inner), isRepeat ? [] : [term]);
    }
    case "named":
      if (builtInOf(site.session, term.type) && !(term.symbol.flags & ts.SymbolFlags.TypeAlias)) {
        return isTooLargeToRepeat(term) ? placeAnonymous(site, term) : convertCore(site, term);
      }
      return referToNamed(site, term);
    case "anonymous":
      if (isWrittenHere(site, term) || isRecord(site.session, term)) return convertCore(site, term);
      return isWideLiteral(term) ? refer(site, term) : placeAnonymous(site, term);
    case "intersection":
      return placeAnonymous(site, term);
    case "tuple":
      return isTooLargeToRepeat(term) ? placeAnonymous(site, term) : convertCore(site, term);
    default:
      return convertCore(site, term);
  }
}

/** The node for what a term is, whether or not it has a name. */
export function convertCore(site: Site, term: Term): Type {
  switch (term.kind) {
    case "plain":
      return convertPlain(site, term.type);
    case "parameter":
      return convertParameter(site, term.type);
    case "union":
      return convertUnion(site, term.items);
    case "intersection":
      return convertIntersection(site, term);
    case "tuple":
      return convertTuple(site, term);
    case "broken":
      return unresolved(site, term.errors);
    case "tagged":
      return convert(site, term);
    case "named": {
      const node =
        term.symbol.flags & ts.SymbolFlags.Enum
          ? convertEnum(site, term.symbol)
          : (convertBuiltIn(site, term) ?? convertObject(site, term));
      const codec = fileCodecFor(site.session, term.type);
      return codec ? withCodec(site, node, codec) : node;
    }
    case "anonymous":
      return isReference(term.type) ? convert(site, unwrap(site.session, term).core) : convertObject(site, term);
  }
}

function expandsHere(site: Site, term: Term): boolean {
  return site.expands && (site.isData || site.isGeneric || !term.isOpen);
}

function referToNamed(site: Site, term: TermOf<"named">): Type {
  if (term.items.length === 0 || expandsHere(site, term)) return refer(site, withSettledArguments(site.session, term));
  if (isTooLargeToRepeat(term)) return tooLarge(site);
  const generic = refer(site, declared(site.session, term.symbol));
  return { ...generic, typeArguments: term.items.map((item) => convert(site, item)) } as Type;
}

/** Type arguments that are used twice, level after level, would take exponential room if written out. */
function isTooLargeToRepeat({ size, depth }: Term): boolean {
  return depth > 6 && size > LARGEST_INLINE;
}

function isWrittenHere({ within }: Site, { node, type }: TermOf<"anonymous">): boolean {
  if (node === undefined || isReference(type)) return false;
  return ts.findAncestor(node.parent, (outer) => within.includes(outer)) !== undefined;
}

/** Generated API types share such literals by index, as in `components["schemas"]["user"]`, hundreds of times. */
function isWideLiteral({ node, size }: TermOf<"anonymous">): boolean {
  return size === 1 && node !== undefined && ts.isTypeLiteralNode(node) && node.members.length > WIDEST_INLINE;
}

const knownLarge = perSession(() => new Set<string>());

/** In place when it is small; else a declaration. What is recursive is never small. */
function placeAnonymous(site: Site, term: Term): Type {
  if (site.budget) return convertCore(site, term);
  const cacheKey = `${site.expands} ${site.isGeneric} ${site.isData} ${term.key}`;
  if (!knownLarge(site.session).has(cacheKey)) {
    const allowance = site.allowance && { ...site.allowance };
    const trial = { ...site, allowance, findings: noFindings(), budget: { left: LARGEST_INLINE } };
    const node = convertCore(trial, term);
    if (trial.budget.left >= 0) {
      Object.assign(site.allowance ?? {}, trial.allowance);
      keepFindings(site, trial.findings);
      return node;
    }
    if (!term.isOpen) knownLarge(site.session).add(cacheKey);
  }
  return term.size === 1 || expandsHere(site, term) ? refer(site, term) : tooLarge(site);
}

function tooLarge(site: Site): Type {
  return unsupported(site, "it is too large to spell out in a generic signature", "Give the type a name.");
}

function convertUnion(site: Site, members: Term[]): Type {
  const converted = members.map((member) => convert(site, member));
  const tagged = converted.filter((_, at) => hasTypeTags((members[at] as Term).type));
  const shared = sharedAnnotations(tagged.length > 1 ? converted : []);
  const strip = (node: Type) => Object.fromEntries(Object.entries(node).filter(([key]) => !(key in shared))) as Type;
  return Object.keys(shared).length > 0 ? { ...unionNode(converted.map(strip)), ...shared } : unionNode(converted);
}

/** The checker spreads the tag of `boolean & tags.Default<true>` over the members, but it is said of the whole. */
function sharedAnnotations(members: Type[]): Annotations {
  const [first, ...others] = members.filter(({ typeName }) => typeName !== "Null" && typeName !== "Undefined");
  const isShared = (key: keyof Annotations) =>
    first?.[key] !== undefined && others.every((other) => JSON.stringify(other[key]) === JSON.stringify(first[key]));
  const keys = ["default", "defaultText", "examples", "title", "description"] as const;
  return Object.fromEntries(keys.filter(isShared).map((key) => [key, first?.[key]]));
}

function unionNode(converted: Type[]): Type {
  const flat = converted.flatMap((node) =>
    node.typeName === "Union" && Object.keys(node).length === 2 ? node.items : [node],
  );
  const isBare = (node: Type, value: boolean) =>
    node.typeName === "BooleanLiteral" && node.value === value && Object.keys(node).length === 2;
  const isBoolean = flat.some((node) => isBare(node, true)) && flat.some((node) => isBare(node, false));
  const merged = flat.map(
    (node): Type => (isBoolean && (isBare(node, true) || isBare(node, false)) ? { typeName: "Boolean" } : node),
  );
  const seen = new Set<string>();
  const items = merged.filter((node) => {
    if (node.typeName === "Never") return false;
    const isLeaf = Object.values(node).every((value) => typeof value !== "object");
    return !isLeaf || seen.size < seen.add(JSON.stringify(node)).size;
  });
  return items.length > 1 ? { typeName: "Union", items } : (items[0] ?? { typeName: "Never" });
}

function convertTuple(site: Site, { type, items }: TermOf<"tuple" | "union" | "intersection">): Type {
  const { elementFlags, combinedFlags, labeledElementDeclarations, readonly } = (type as ts.TupleTypeReference).target;
  if (combinedFlags & ts.ElementFlags.Variadic) return waitsForParameter(site, "it spreads a type parameter");
  const converted = items.map((item, index): TupleItem => {
    const flags = elementFlags[index] ?? ts.ElementFlags.Required;
    const label = labeledElementDeclarations?.[index];
    return {
      ...convert(into(site, String(index), label), item),
      ...(label && documentation(site.session, [label])),
      ...(flags & ts.ElementFlags.Optional && { optional: true }),
      ...(flags & ts.ElementFlags.Rest && { rest: true }),
      ...(label && ts.isIdentifier(label.name) && { label: label.name.text }),
    };
  });
  return { typeName: "Tuple", items: converted, ...(readonly && { readonly }) };
}

function convertBuiltIn(site: Site, term: TermOf<"named">): Type | undefined {
  const builtIn = builtInOf(site.session, term.type);
  if (!builtIn || "node" in builtIn) return builtIn && structuredClone(builtIn.node);
  const { container, ...flags } = builtIn;
  const argument = (index: number, inner = site): Type => {
    const item = term.items[index];
    return item ? convert(inner, item) : { typeName: "Unknown" };
  };
  if (container === "Promise") return { typeName: container, item: argument(0, unchecked(site)) };
  if (container === "Map") return { typeName: container, keys: argument(0), items: argument(1), ...flags };
  return { typeName: container, items: argument(0), ...flags };
}
