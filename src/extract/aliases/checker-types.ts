/** Makes terms for the checker's types: from what was written where that agrees with the checker, else from the type. */
import { ts } from "ts-morph";
import { bindingsOf, internal, isErrorType, originOf, withoutMissing } from "../checker/internals.js";
import {
  compareNodes,
  compareText,
  declarationsOf,
  hash,
  isInLib,
  isTypedef,
  locationOf,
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
import {
  anonymous,
  broken,
  declared,
  intersection,
  NO_SCOPE,
  named,
  parameter,
  plain,
  tagsOn,
  tuple,
  union,
  untagged,
} from "./make-terms.js";
import type { Term, TypeScope } from "./term.js";
import { retag, split, withTags } from "./unwrap.js";
import { readType } from "./written-types.js";

export function typeParametersOf({ checker }: Session, symbol: ts.Symbol): readonly ts.Type[] {
  if (symbol.flags & ts.SymbolFlags.TypeAlias) {
    return internal(checker).getLocalTypeParametersOfClassOrInterfaceOrTypeAlias(symbol) ?? [];
  }
  return (checker.getDeclaredTypeOfSymbol(symbol) as ts.InterfaceType).typeParameters ?? [];
}

/** The term for a type without its syntax. `hints` holds written terms that may fit its type arguments. */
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
  const holders = symbol.declarations?.map((node) => (isTypedef(node) ? node.parent.parent.parent : node.parent));
  return holders?.every((holder) => ts.isSourceFile(holder) || ts.isModuleBlock(holder)) ?? false;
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
    const items = types.map((argument, index) => fit(session, written[index], argument));
    return named(session, type.symbol, type, items);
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

/** Tells apart, by their members, inferred object types that have one declaration. */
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
  // A print that was cut short depends on the type that was asked for first, so it is not kept.
  if (state.cuts === cuts) known.set(type, print);
  return print;
}

function scopeAround(session: Session, type: ts.Type, hints: TypeScope): TypeScope {
  const ownKey = (type.symbol?.declarations ?? []).find(ts.isMappedTypeNode)?.typeParameter;
  const isOwnKey = (source: ts.Type) => ownKey && source.symbol.declarations?.includes(ownKey);
  const bindings = bindingsOf(session.checker, type).filter(([source]) => !isOwnKey(source));
  if (bindings.every(([source, target]) => source === target)) return NO_SCOPE;
  return new Map(bindings.map(([source, target]) => [source, fit(session, hints.get(source), target)]));
}

/** The checker's order of members depends on what it met first. Here null and undefined lead, as they do there. */
export function inFixedOrder(session: Session, types: readonly ts.Type[]): ts.Type[] {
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
