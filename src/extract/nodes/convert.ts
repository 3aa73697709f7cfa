/** From terms to the nodes of the graph. */
import { ts } from "ts-morph";
import type { TupleItem, Type } from "../../../templates/graph/nodes.js";
import { unwrap } from "../aliases/reconcile.js";
import type { Term, TermOf } from "../aliases/term-shapes.js";
import { declared } from "../aliases/terms.js";
import { builtInOf } from "../checker/built-ins.js";
import { perSession } from "../checker/session.js";
import { isReference } from "../checker/type-facts.js";
import { documentation } from "../jsdoc/tags.js";
import { convertParameter } from "./functions.js";
import { convertIntersection } from "./intersections.js";
import { convertObject, isRecord } from "./objects.js";
import { convertEnum, convertPlain, waitsForParameter } from "./plain.js";
import { applyTags, into, noFindings, opaque, refer, unresolved, unsupported, type Walk } from "./walk.js";

/** An anonymous type that has more nodes or members than these, away from where it is written, becomes a declaration. */
const LARGEST_INLINE = 120;
const WIDEST_INLINE = 8;

export function convert(walk: Walk, term: Term): Type {
  if (walk.budget && walk.budget.left-- <= 0) return { typeName: "Never" };
  switch (term.kind) {
    case "tagged":
      return applyTags(walk, convert(walk, term.inner), [term]);
    case "named":
      if (builtInOf(walk.session, term.type) && !(term.symbol.flags & ts.SymbolFlags.TypeAlias)) {
        return isShared(term) ? placeAnonymous(walk, term) : convertCore(walk, term);
      }
      return referToNamed(walk, term);
    case "anonymous":
      if (isWrittenHere(walk, term) || isRecord(walk.session, term)) return convertCore(walk, term);
      return isWideLiteral(term) ? refer(walk, term) : placeAnonymous(walk, term);
    case "intersection":
      return placeAnonymous(walk, term);
    case "tuple":
      return isShared(term) ? placeAnonymous(walk, term) : convertCore(walk, term);
    default:
      return convertCore(walk, term);
  }
}

/** The node for what a term is, whether or not it has a name. */
export function convertCore(walk: Walk, term: Term): Type {
  switch (term.kind) {
    case "plain":
      return convertPlain(walk, term.type);
    case "parameter":
      return convertParameter(walk, term.type);
    case "union":
      return convertUnion(walk, term.items);
    case "intersection":
      return convertIntersection(walk, term);
    case "tuple":
      return convertTuple(walk, term);
    case "broken":
      return unresolved(walk, term.faults);
    case "tagged":
      return convert(walk, term);
    case "named":
      return term.symbol.flags & ts.SymbolFlags.Enum
        ? convertEnum(walk, term.symbol)
        : (convertBuiltIn(walk, term) ?? convertObject(walk, term));
    case "anonymous":
      return isReference(term.type) ? convert(walk, unwrap(walk.session, term).core) : convertObject(walk, term);
  }
}

function expandsHere(walk: Walk, term: Term): boolean {
  return walk.expands && (walk.isData || walk.isGeneric || !term.isOpen);
}

function referToNamed(walk: Walk, term: TermOf<"named">): Type {
  if (term.items.length === 0 || expandsHere(walk, term)) return refer(walk, term);
  if (isShared(term)) return tooLarge(walk);
  const generic = refer(walk, declared(walk.session, term.symbol));
  return { ...generic, typeArguments: term.items.map((item) => convert(walk, item)) } as Type;
}

/** Type arguments that are used twice, level after level, would take exponential room if written out. */
function isShared({ size, depth }: Term): boolean {
  return depth > 6 && size > LARGEST_INLINE;
}

function isWrittenHere({ within }: Walk, { node, type }: TermOf<"anonymous">): boolean {
  return (
    node !== undefined &&
    !isReference(type) &&
    ts.findAncestor(node.parent, (outer) => within.includes(outer)) !== undefined
  );
}

/** Generated API types share such literals by index, as in `components["schemas"]["user"]`, hundreds of times. */
function isWideLiteral({ node, size }: TermOf<"anonymous">): boolean {
  return size === 1 && node !== undefined && ts.isTypeLiteralNode(node) && node.members.length > WIDEST_INLINE;
}

const knownLarge = perSession(() => new Set<string>());

/** In place when it is small; else a declaration. What is recursive is never small. */
function placeAnonymous(walk: Walk, term: Term): Type {
  if (walk.budget) return convertCore(walk, term);
  const question = `${walk.expands} ${walk.isGeneric} ${walk.isData} ${term.key}`;
  if (!knownLarge(walk.session).has(question)) {
    const trial = { ...walk, findings: noFindings(), budget: { left: LARGEST_INLINE } };
    const node = convertCore(trial, term);
    if (trial.budget.left >= 0) {
      walk.findings.references.push(...trial.findings.references);
      walk.findings.diagnostics.push(...trial.findings.diagnostics);
      walk.findings.unsupported.push(...trial.findings.unsupported);
      return node;
    }
    if (!term.isOpen) knownLarge(walk.session).add(question);
  }
  return term.size === 1 || expandsHere(walk, term) ? refer(walk, term) : tooLarge(walk);
}

function tooLarge(walk: Walk): Type {
  return unsupported(walk, "it is too large to spell out in a generic signature", "Give the type a name.");
}

function convertUnion(walk: Walk, members: Term[]): Type {
  const converted = members.map((member) => convert(walk, member));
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

function convertTuple(walk: Walk, { type, items }: TermOf<"tuple" | "union" | "intersection">): Type {
  const { elementFlags, combinedFlags, labeledElementDeclarations, readonly } = (type as ts.TupleTypeReference).target;
  if (combinedFlags & ts.ElementFlags.Variadic) return waitsForParameter(walk, "it spreads a type parameter");
  const converted = items.map((item, index): TupleItem => {
    const flags = elementFlags[index] ?? ts.ElementFlags.Required;
    const label = labeledElementDeclarations?.[index];
    return {
      ...convert(into(walk, String(index), label), item),
      ...(label && documentation(walk.session, [label])),
      ...(flags & ts.ElementFlags.Optional && { optional: true }),
      ...(flags & ts.ElementFlags.Rest && { rest: true }),
      ...(label && ts.isIdentifier(label.name) && { label: label.name.text }),
    };
  });
  return { typeName: "Tuple", items: converted, ...(readonly && { readonly }) };
}

function convertBuiltIn(walk: Walk, term: TermOf<"named">): Type | undefined {
  const builtIn = builtInOf(walk.session, term.type);
  if (!builtIn || "node" in builtIn) return builtIn && structuredClone(builtIn.node);
  const { container, ...flags } = builtIn;
  const argument = (index: number, inner = walk): Type => {
    const item = term.items[index];
    return item ? convert(inner, item) : { typeName: "Unknown" };
  };
  if (container === "Promise") return { typeName: container, item: argument(0, opaque(walk)) };
  if (container === "Map") return { typeName: container, keys: argument(0), items: argument(1), ...flags };
  return { typeName: container, items: argument(0), ...flags };
}
