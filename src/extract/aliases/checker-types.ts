/** Makes terms for the checker's types: from what was written where that agrees with the checker, else from the type. */
import { ts } from "ts-morph";
import { bindingsOf, internal, isErrorType, originOf, withoutMissing } from "../checker/internals.js";
import {
  compareNodes,
  compareText,
  declarationsOf,
  hash,
  isInLib,
  locationOf,
  typeDeclarations,
} from "../checker/locations.js";
import { perSession, type Session } from "../checker/session.js";
import {
  argumentsOf,
  isNominal,
  isNullish,
  isReference,
  isSameType,
  membersOf,
  objectFlags,
  unsubstituted,
} from "../checker/type-facts.js";
import { tagsOf } from "../jsdoc/tags.js";
import { DEEPEST_READ, effortOf, giveUp } from "./effort.js";
import {
  anonymous,
  broken,
  declared,
  intersection,
  NO_SCOPE,
  named,
  parameter,
  plain,
  tagged,
  tagsOn,
  tuple,
  union,
  untagged,
} from "./make-terms.js";
import type { Term, TermOf, TypeScope } from "./term.js";
import { readType } from "./written-types.js";

export function isAlias(term: Term): term is TermOf<"named"> {
  return term.kind === "named" && (term.symbol.flags & ts.SymbolFlags.TypeAlias) !== 0;
}

export function typeParametersOf({ checker }: Session, symbol: ts.Symbol): readonly ts.Type[] {
  if (symbol.flags & ts.SymbolFlags.TypeAlias) {
    return internal(checker).getLocalTypeParametersOfClassOrInterfaceOrTypeAlias(symbol) ?? [];
  }
  return (checker.getDeclaredTypeOfSymbol(symbol) as ts.InterfaceType).typeParameters ?? [];
}

export function scopeOf(session: Session, { symbol, items }: TermOf<"named">): TypeScope {
  const parameters = typeParametersOf(session, symbol);
  return new Map(items.map((item, index) => [parameters[index] as ts.Type, item]));
}

/** The term with the tags of those declarations that have any. */
export function withTags(session: Session, term: Term, sources: readonly ts.Node[]): Term {
  return sources.reduce((inner, source) => (tagsOf(session, source) ? tagged(session, inner, source) : inner), term);
}

export function retag(session: Session, term: Term, layers: TermOf<"tagged">[], isMapped = false): Term {
  return layers.reduceRight((inner, layer) => tagged(session, inner, layer.source, isMapped || layer.isMapped), term);
}

/** The term for a type that nobody wrote. `hints` may know the type arguments of an anonymous one. */
export function termOfType(session: Session, type: ts.Type, hints: TypeScope = NO_SCOPE): Term {
  const { aliasSymbol, aliasTypeArguments = [] } = type;
  if (!aliasSymbol || isErrorType(type) || !isTopLevel(aliasSymbol)) return structureOf(session, type, hints);
  if (isUtility(session, aliasSymbol)) return structureOf(session, type, hints);
  const parameters = typeParametersOf(session, aliasSymbol);
  const items = aliasTypeArguments.map((argument, index) =>
    fit(session, hints.get(parameters[index] as ts.Type), argument),
  );
  return named(session, aliasSymbol, type, items);
}

/** An alias inside a function may use that function's type parameters, which its own arguments do not tell. */
export function isTopLevel(symbol: ts.Symbol): boolean {
  return symbol.declarations?.every(({ parent }) => ts.isSourceFile(parent) || ts.isModuleBlock(parent)) ?? false;
}

/** `Partial`, `Pick`, `Record` and their like. */
export function isUtility(session: Session, symbol: ts.Symbol): boolean {
  const home = symbol.declarations?.find(ts.isTypeAliasDeclaration);
  return home?.typeParameters !== undefined && isInLib(session, home);
}

/** As `termOfType`, but without the type's own alias. */
export function structureOf(session: Session, type: ts.Type, hints: TypeScope = NO_SCOPE): Term {
  const each = (types: readonly ts.Type[]) => types.map((item) => termOfType(session, item));
  if (isErrorType(type)) return broken(type, []);
  if (type.flags & ts.TypeFlags.Substitution) return termOfType(session, unsubstituted(type), hints);
  if (type.flags & ts.TypeFlags.TypeParameter) return parameter(session, type);
  if (type.flags & ts.TypeFlags.EnumLike && type.isUnion()) return declared(session, type.symbol);
  if (type.isUnion() && !(type.flags & ts.TypeFlags.Boolean)) {
    const origin = originOf(type);
    return union(session, type, each(inFixedOrder(session, origin?.isUnion() ? origin.types : type.types)));
  }
  if (type.isIntersection()) return intersection(type, each(type.types));
  if (!(type.flags & ts.TypeFlags.Object)) return plain(session, type);
  // The arguments of a deferred reference may lead back to it, so they are read on demand.
  const deferred = isReference(type) ? type.node : undefined;
  if (deferred) return anonymous(type, deferred, locationOf(session, deferred), scopeAround(session, type, hints));
  return referenceOf(session, type, []) ?? anonymousOf(session, type, hints);
}

/** An array, a tuple, or an instance of a class or an interface, with such of its arguments as were written. */
export function referenceOf(session: Session, type: ts.Type, written: (Term | undefined)[]): Term | undefined {
  const { checker } = session;
  const types = argumentsOf(checker, type);
  if (!checker.isTupleType(type)) {
    if (!isNominal(type)) return undefined;
    if (types.length === 0) return declared(session, type.symbol);
    return named(
      session,
      type.symbol,
      type,
      types.map((argument, index) => fit(session, written[index], argument)),
    );
  }
  const { elementFlags, labeledElementDeclarations } = (type as ts.TupleTypeReference).target;
  const items = types.map((argument, index) => {
    const flags = elementFlags[index] ?? ts.ElementFlags.Required;
    const actual = flags & ts.ElementFlags.Optional ? withoutMissing(checker, argument) : argument;
    const label = flags & ts.ElementFlags.Variable ? undefined : labeledElementDeclarations?.[index];
    if (written[index] || !label?.type || !ts.isParameter(label)) return fit(session, written[index], actual);
    return fit(session, withTags(session, readType(session, label.type, NO_SCOPE), [label]), actual);
  });
  return tuple(type as ts.TupleTypeReference, items);
}

function anonymousOf(session: Session, type: ts.Type, hints: TypeScope): Term {
  const [home] = type.symbol ? declarationsOf(session, type.symbol) : [];
  const location = home ? `${locationOf(session, home)}{}` : "{}";
  // One object literal gives many types: widened, spread, or merged with its neighbours.
  const isInferred = !home || !(type.symbol.flags & WRITTEN_TYPE) || objectFlags(type) & ts.ObjectFlags.ReverseMapped;
  const head = isInferred ? location + fingerprint(session, type) : location;
  return anonymous(type, home, head, scopeAround(session, type, hints));
}

const WRITTEN_TYPE =
  ts.SymbolFlags.TypeLiteral |
  ts.SymbolFlags.Function |
  ts.SymbolFlags.Method |
  ts.SymbolFlags.Class |
  ts.SymbolFlags.Enum |
  ts.SymbolFlags.Module;

const DEEPEST_LITERAL = 200;

const fingerprints = perSession(() => ({ known: new Map<ts.Type, string>(), pending: new Set<ts.Type>(), cuts: 0 }));

function fingerprint(session: Session, type: ts.Type): string {
  const { checker } = session;
  const state = fingerprints(session);
  const { known, pending, cuts } = state;
  if (known.has(type)) return known.get(type) as string;
  if (pending.has(type) || pending.size > DEEPEST_LITERAL) {
    state.cuts++;
    return "";
  }
  pending.add(type);
  const members = checker.getPropertiesOfType(type).map((property) => {
    // The name of a symbol key ends in a number that differs from run to run.
    const name = property.name.replace(/^(__@.*)@\d+$/, "$1");
    return `${name}${property.flags & ts.SymbolFlags.Optional ? "?" : ":"}${termOfType(session, checker.getTypeOfSymbol(property)).key}`;
  });
  const indexes = checker.getIndexInfosOfType(type).map((info) => termOfType(session, info.type).key);
  pending.delete(type);
  const print = members.length + indexes.length === 0 ? "" : hash(JSON.stringify([members.sort(), indexes]));
  // What was cut short depends on where the walk came in.
  if (state.cuts === cuts) known.set(type, print);
  return print;
}

function scopeAround(session: Session, type: ts.Type, hints: TypeScope): TypeScope {
  const ownKey = (type.symbol?.declarations ?? []).find(ts.isMappedTypeNode)?.typeParameter;
  const bindings = bindingsOf(session.checker, type).filter(
    ([source]) => !(ownKey && source.symbol.declarations?.includes(ownKey)),
  );
  if (bindings.every(([source, target]) => source === target)) return NO_SCOPE;
  return new Map(bindings.map(([source, target]) => [source, fit(session, hints.get(source), target)]));
}

/** The checker's order of members depends on what it met first. Here null and undefined lead, as they do there. */
function inFixedOrder(session: Session, types: readonly ts.Type[]): ts.Type[] {
  const entries = types.map((type) => {
    const home = (type.aliasSymbol ?? type.symbol) && declarationsOf(session, type.aliasSymbol ?? type.symbol)[0];
    return { type, home, rank: isNullish(type) ? 0 : home ? 2 : 1, key: termOfType(session, type).key };
  });
  entries.sort(
    (a, b) =>
      a.rank - b.rank ||
      (a.home && b.home ? compareNodes(session, a.home, b.home) : 0) ||
      a.type.flags - b.type.flags ||
      (a.type.isNumberLiteral() && b.type.isNumberLiteral() ? a.type.value - b.type.value : compareText(a.key, b.key)),
  );
  return entries.map(({ type }) => type);
}

/** A term for `actual` that keeps as much of the candidate as agrees with it. */
export function fit(session: Session, candidate: Term | undefined, actual: ts.Type, hints: TypeScope = NO_SCOPE): Term {
  if (!candidate) return termOfType(session, actual, hints);
  const { checker } = session;
  if (candidate.kind === "broken" || isSameType(checker, candidate.type, actual)) return candidate;
  if (isErrorType(actual)) return termOfType(session, actual);

  const wanted = new Set(membersOf(actual));
  const missing = new Set(wanted);
  const find = (type: ts.Type) =>
    wanted.has(type) ? type : membersOf(actual).find((member) => isSameType(checker, member, type));
  const keep = (term: Term): Term[] => {
    const members = membersOf(term.type);
    const found = members.map(find);
    // The checker drops "a" beside string, but that string may be an `Email`, which "a" is not.
    const isAbsorbed = (type: ts.Type) => type.isLiteral() && wanted.has(checker.getBaseTypeOfLiteralType(type));
    if (!members.every((member, index) => found[index] || isAbsorbed(member)))
      return split(session, term).flatMap(keep);
    for (const member of found) if (member) missing.delete(member);
    return [term];
  };
  const kept = keep(untagged(candidate));
  if (missing.size === wanted.size) return termOfType(session, actual, hints);
  const added = inFixedOrder(session, [...missing]).map((type) => termOfType(session, type, hints));
  const [nullish, others] = [added.filter(({ type }) => isNullish(type)), added.filter(({ type }) => !isNullish(type))];
  const layers = tagsOn(candidate);
  if (others.length === 0) return retag(session, union(session, actual, [...nullish, ...kept]), layers);
  return union(session, actual, [...nullish, ...kept.map((term) => retag(session, term, layers)), ...others]);
}

/** One step from a union to its members, which take along its tags. Empty for any other term. */
export function split(session: Session, term: Term): Term[] {
  const { core, layers } = unwrap(session, term);
  const own = (member: Term) => (isNullish(member.type) ? member : retag(session, member, layers));
  if (core.kind === "union") return core.items.map(own);
  if (!core.type.isUnion()) return [];
  return inFixedOrder(session, core.type.types).map((type) => own(termOfType(session, type)));
}

/** The members of a union at any depth; any other term alone. */
export function alternativesOf(session: Session, term: Term): Term[] {
  if (term.type.flags & ts.TypeFlags.Never) return [];
  const members = split(session, term);
  return members.length === 0 ? [term] : members.flatMap((member) => alternativesOf(session, member));
}

export interface Unwrapped {
  /** It is neither an alias nor tagged. */
  core: Term;
  /** The tags met on the way, outermost first. */
  layers: TermOf<"tagged">[];
  /** The aliases met on the way. */
  aliases: TermOf<"named">[];
}

export function unwrap(session: Session, term: Term): Unwrapped {
  const layers: TermOf<"tagged">[] = [];
  const aliases = new Map<string, TermOf<"named">>();
  let core = term;
  for (;;) {
    layers.push(...tagsOn(core));
    core = untagged(core);
    if (!isAlias(core)) break;
    const alias: TermOf<"named"> = core;
    core = aliases.has(alias.key) ? structureOf(session, alias.type) : bodyOf(session, alias);
    aliases.set(alias.key, alias);
  }
  if (core.kind === "anonymous" && isReference(core.type)) core = resolveDeferred(session, core);
  if (core.kind === "named") {
    layers.push(...tagsOn(withTags(session, core, typeDeclarations(session, core.symbol))));
  }
  return { core, layers, aliases: [...aliases.values()] };
}

function resolveDeferred(session: Session, term: TermOf<"anonymous">): Term {
  const written = readType(session, term.node as ts.TypeNode, term.scope);
  const items = written.kind === "tuple" || (written.kind === "named" && !isAlias(written)) ? written.items : [];
  return referenceOf(session, term.type, items) ?? term;
}

const bodies = perSession(() => new Map<string, { body: Term; unread: Set<ts.Node | Term> }>());
const beingRead = perSession(() => new Set<string>());

/** What an alias stands for, under its tags. */
function bodyOf(session: Session, alias: TermOf<"named">): Term {
  const [effort, pending] = [effortOf(session), beingRead(session)];
  let known = bodies(session).get(alias.key);
  if (!known && (pending.has(alias.key) || pending.size >= DEEPEST_READ)) {
    if (!pending.has(alias.key)) giveUp(session, [alias]);
    return structureOf(session, alias.type, scopeOf(session, alias));
  }
  if (!known) {
    // It starts afresh, so that the result does not depend on who asked first.
    const outer = { ...effort };
    Object.assign(effort, { depth: 0, steps: 0, unread: new Set() });
    pending.add(alias.key);
    known = { body: readAliasBody(session, alias), unread: effort.unread };
    pending.delete(alias.key);
    Object.assign(effort, outer);
    if (!alias.isOpen) bodies(session).set(alias.key, known);
  }
  giveUp(session, known.unread);
  return known.body;
}

export function readAliasBody(session: Session, alias: TermOf<"named">): Term {
  const home = alias.symbol.declarations?.find(ts.isTypeAliasDeclaration);
  if (!home || home.type.kind === ts.SyntaxKind.IntrinsicKeyword) return structureOf(session, alias.type);
  const scope = scopeOf(session, alias);
  const body = fit(session, readType(session, home.type, scope), alias.type, scope);
  // Where the syntax told nothing, the checker's own name for the type is this alias again.
  const isItself =
    body.kind === "named" && body.symbol === alias.symbol && body.type === alias.type && body.key === alias.key;
  return withTags(session, isItself ? structureOf(session, alias.type, scope) : body, [home]);
}
