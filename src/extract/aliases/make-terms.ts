/** Makes terms, each with its key. */
import { ts } from "ts-morph";
import { createMapper, instantiate } from "../checker/internals.js";
import { hash, locationOf, symbolKey } from "../checker/locations.js";
import { cached, type Session } from "../checker/session.js";
import { isDeferred } from "../checker/type-facts.js";
import type { SourceError } from "../errors/syntax.js";
import type { Layer, Term, TermContent, TermOf, TypeScope } from "./term.js";

export const NO_SCOPE: TypeScope = new Map();

const LONGEST_LIST = 80;

export function bind(scope: TypeScope, parameter: ts.Type, term: Term): TypeScope {
  return new Map(scope).set(parameter, term);
}

export function typeIn({ checker }: Session, type: ts.Type, scope: TypeScope): ts.Type {
  if (scope.size === 0 || !(type.flags & ts.TypeFlags.StructuredOrInstantiable)) return type;
  const bound = scope.get(type);
  if (bound) return bound.type;
  const targets = [...scope.values()].map((term) => term.type);
  return instantiate(checker, type, createMapper([...scope.keys()], targets));
}

export function typeAt(session: Session, node: ts.TypeNode, scope: TypeScope): ts.Type {
  return typeIn(session, session.checker.getTypeFromTypeNode(node), scope);
}

export function listKey(keys: string[]): string {
  const list = keys.join(",");
  return list.length > LONGEST_LIST ? hash(list) : list;
}

function composite(shape: TermContent, type: ts.Type, head: string, items: Term[]): Term {
  let [size, depth, isOpen] = [1, 0, false];
  for (const item of items) {
    size += item.size;
    depth = Math.max(depth, item.depth);
    isOpen ||= item.isOpen;
  }
  const key = items.length === 0 ? head : `${head}<${listKey(items.map((item) => item.key))}>`;
  return Object.assign(shape, { type, key, size, depth: depth + 1, isOpen });
}

export const plain = cached((session, type: ts.Type): Term => {
  const size = type.isStringLiteral() ? 1 + (type.value.length >> 1) : 1;
  return { kind: "plain", type, key: plainKey(session, type), size, depth: 1, isOpen: isDeferred(type) };
});

function plainKey(session: Session, type: ts.Type): string {
  if (type.flags & (ts.TypeFlags.EnumLike | ts.TypeFlags.UniqueESSymbol)) return `=${symbolKey(session, type.symbol)}`;
  if (type.isStringLiteral()) return JSON.stringify(type.value);
  if (isDeferred(type)) return `?${type.flags}`;
  if (type.flags & ts.TypeFlags.StringMapping) {
    return `${type.symbol.name}<${plainKey(session, (type as ts.StringMappingType).type)}>`;
  }
  if (type.flags & ts.TypeFlags.TemplateLiteral) {
    const { texts, types } = type as ts.TemplateLiteralType;
    return JSON.stringify([texts, types.map((hole) => plainKey(session, hole))]);
  }
  if (type.isIntersection()) return type.types.map((part) => plainKey(session, part)).join("&");
  return type.flags & ts.TypeFlags.Object ? "{}" : session.checker.typeToString(type);
}

export function parameter(session: Session, type: ts.Type): Term {
  // The `this` type has the symbol of its class or interface.
  const key = `${type.symbol.flags & ts.SymbolFlags.TypeParameter ? "" : "this:"}${symbolKey(session, type.symbol)}`;
  return { kind: "parameter", type, key, size: 1, depth: 1, isOpen: true };
}

export function named(session: Session, symbol: ts.Symbol, type: ts.Type, items: Term[]): Term {
  return composite({ kind: "named", symbol, items }, type, symbolKey(session, symbol), items);
}

/** A named type as it is declared: a generic one with its parameters unbound. */
export const declared = cached((session, symbol: ts.Symbol): Term => {
  return named(session, symbol, session.checker.getDeclaredTypeOfSymbol(symbol), []);
});

export function tuple(type: ts.TupleTypeReference, items: Term[]): Term {
  const { readonly, elementFlags, labeledElementDeclarations = [] } = type.target;
  const labels = labeledElementDeclarations.map((element) => element?.name.getText() ?? "");
  const head = `${readonly ? "readonly" : ""}[${listKey([elementFlags.join(""), ...labels])}]`;
  return composite({ kind: "tuple", items }, type, head, items);
}

/** Flattens the unions among the members, and drops `never` and repeats. */
export function union(session: Session, type: ts.Type, members: Term[]): Term {
  const flat = members.flatMap((member) => (member.kind === "union" ? member.items : [member]));
  const possible = flat.filter((member) => !(member.type.flags & ts.TypeFlags.Never));
  const items = [...new Map(possible.map((member) => [member.key, member])).values()];
  if (items.length > 1) return composite({ kind: "union", items }, type, "|", items);
  return items[0] ?? plain(session, session.checker.getNeverType());
}

export function intersection(type: ts.Type, parts: Term[]): Term {
  const flat = parts.flatMap((part) => (part.kind === "intersection" ? part.items : [part]));
  const items = [...new Map(flat.map((part) => [part.key, part])).values()];
  return composite({ kind: "intersection", items }, type, "&", items);
}

export function anonymous(type: ts.Type, node: ts.Node | undefined, head: string, scope: TypeScope): Term {
  // A signature's own parameters are cloned on instantiation, and say nothing about the instance.
  const items = [...scope].flatMap(([source, term]) =>
    term.kind === "parameter" && term.type !== source && term.type.symbol === source.symbol ? [] : [term],
  );
  return composite({ kind: "anonymous", node, scope, items }, type, head, items);
}

const LAYER_MARKS = { itself: "@", copy: "@@", base: "@^" };

export function tagged(session: Session, inner: Term, layer: Layer): Term {
  if (inner.kind === "broken" || tagsOn(inner).some((other) => isSameLayer(other, layer))) return inner;
  const { source, level, via } = layer;
  const head = `${LAYER_MARKS[via]}${locationOf(session, source)}${"[]".repeat(level)}`;
  return composite({ kind: "tagged", inner, source, level, via }, inner.type, head, [inner]);
}

export function asCopy(layer: Layer): Layer {
  return { ...layer, via: "copy" };
}

export function isSameLayer(term: Term, { source, level, via }: Layer): boolean {
  return term.kind === "tagged" && term.source === source && term.level === level && term.via === via;
}

/** The layers of tags around a term, outermost first. */
export function tagsOn(term: Term): TermOf<"tagged">[] {
  return term.kind === "tagged" ? [term, ...tagsOn(term.inner)] : [];
}

export function untagged(term: Term): Term {
  return term.kind === "tagged" ? untagged(term.inner) : term;
}

export function broken(type: ts.Type, errors: SourceError[]): Term {
  const places = errors.map(({ message, position }) => `${position?.line}:${position?.column}:${message}`);
  return { kind: "broken", errors, type, key: `!${hash(places.join())}`, size: 1, depth: 1, isOpen: false };
}
