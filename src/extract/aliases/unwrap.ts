/** Looks through aliases and tags to the type beneath. */
import { ts } from "ts-morph";
import { typeDeclarations } from "../checker/locations.js";
import type { Session } from "../checker/session.js";
import { isNullish, isReference } from "../checker/type-facts.js";
import { tagsOf } from "../jsdoc/tags.js";
import { typesAtLevel } from "../jsdoc/value-kinds.js";
import { fit, inFixedOrder, referenceOf, structureOf, termOfType, typeParametersOf } from "./checker-types.js";
import { readOnce } from "./effort.js";
import { intersection, tagged, tagsOn, union, untagged } from "./make-terms.js";
import { typeInComment } from "./members.js";
import type { Layer, Term, TermOf, TypeScope } from "./term.js";
import { readType } from "./written-types.js";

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

export function isAlias(term: Term): term is TermOf<"named"> {
  return term.kind === "named" && (term.symbol.flags & ts.SymbolFlags.TypeAlias) !== 0;
}

export function scopeOf(session: Session, { symbol, items }: TermOf<"named">): TypeScope {
  const parameters = typeParametersOf(session, symbol);
  return new Map(items.map((item, index) => [parameters[index] as ts.Type, item]));
}

/** The term with the tags of those declarations that have any. */
export function withTags(session: Session, term: Term, sources: readonly ts.Node[]): Term {
  return sources.reduce((inner, source) => {
    const tags = tagsOf(session, source);
    if (!tags) return inner;
    const deepest = tags.levels.length - 1;
    const atLevel = (bare: Term, level: number): Term => {
      const whole = level < deepest ? mapItems(session, bare, (item) => atLevel(item, level + 1)) : bare;
      return tagged(session, whole, { source, level, via: "itself" });
    };
    return atLevel(inner, 0);
  }, term);
}

/** The term with other items in each list that it may be. Such a list loses its alias, and keeps the alias's tags. */
function mapItems(session: Session, term: Term, map: (item: Term) => Term): Term {
  if (typesAtLevel(session, term.type, 1).length === 0) return term;
  const { core, layers } = unwrap(session, term);
  if (!("items" in core) || core.kind === "anonymous") return term;
  if (core.kind === "named" || core.kind === "tuple")
    return retag(session, referenceOf(session, core.type, core.items.map(map)) ?? core, layers);
  const parts = core.items.map((part) => mapItems(session, part, map));
  const whole = core.kind === "union" ? union(session, core.type, parts) : intersection(core.type, parts);
  return retag(session, whole, layers);
}

export function retag(session: Session, term: Term, layers: readonly Layer[]): Term {
  return layers.reduceRight((inner, layer) => tagged(session, inner, layer), term);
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

function resolveDeferred(session: Session, term: TermOf<"anonymous">): Term {
  const written = readType(session, term.node as ts.TypeNode, term.scope);
  const items = written.kind === "tuple" || (written.kind === "named" && !isAlias(written)) ? written.items : [];
  return referenceOf(session, term.type, items) ?? term;
}

/** What an alias stands for, under its tags. */
function bodyOf(session: Session, alias: TermOf<"named">): Term {
  const body = readOnce(session, alias, alias.type, () => readAliasBody(session, alias));
  return body ?? structureOf(session, alias.type, scopeOf(session, alias));
}

export function readAliasBody(session: Session, alias: TermOf<"named">): Term {
  const [home] = typeDeclarations(session, alias.symbol);
  const written = home && (ts.isTypeAliasDeclaration(home) ? home.type : typeInComment(session, home));
  if (!written || written.kind === ts.SyntaxKind.IntrinsicKeyword)
    return withTags(session, structureOf(session, alias.type), home ? [home] : []);
  const scope = scopeOf(session, alias);
  const body = fit(session, readType(session, written, scope), alias.type, scope);
  // Where the syntax told nothing, the checker's own name for the type is this alias again.
  const isItself =
    body.kind === "named" && body.symbol === alias.symbol && body.type === alias.type && body.key === alias.key;
  return withTags(session, isItself ? structureOf(session, alias.type, scope) : body, [home]);
}
