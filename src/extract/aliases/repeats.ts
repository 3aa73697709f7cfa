/** Generics that come back to themselves with larger arguments. */
import { ts } from "ts-morph";
import { isReadonlyByChecker } from "../checker/internals.js";
import type { Session } from "../checker/session.js";
import { isKeyed } from "../checker/type-facts.js";
import { typeParametersOf } from "./checker-types.js";
import { allLayers } from "./inheritance.js";
import { declared, named, typeIn, untagged } from "./make-terms.js";
import { indexInfosOf, indexTerms, propertiesOf, propertyTerm } from "./members.js";
import type { Term, TermOf } from "./term.js";
import { alternativesOf, unwrap } from "./unwrap.js";

/** How many levels of arguments one round may add. */
const LONGEST_ROUND = 4;

export function genericOf(term: Term): unknown {
  return term.kind === "named" ? term.symbol : term.kind === "anonymous" ? term.node : term.kind;
}

/**
 * A filter may refer to itself as `Filter<WithId<T>>`, which grows for ever though a second `WithId` changes nothing.
 * So an argument that has come round twice, and is what it was a round before, is replaced by that.
 */
export function withSettledArguments(session: Session, term: TermOf<"named">): Term {
  const items = term.items.map((item) => {
    const earlier = roundBefore(item);
    return earlier && roundBefore(earlier) && haveSameMembers(session, item, earlier) ? earlier : item;
  });
  if (items.every((item, index) => item === term.items[index])) return term;
  const scope = new Map(typeParametersOf(session, term.symbol).map((type, index) => [type, items[index] as Term]));
  return named(session, term.symbol, typeIn(session, declared(session, term.symbol).type, scope), items);
}

/** Of the checker's, for one instance. A round that takes more is followed by far dearer ones. */
const DEAR_ROUND_WORK = 5000;

/** One of its arguments has come round this often, as `Keyed<Keyed<T>>` has twice, and working it out was dear. */
export function growsSteeply(term: Term, rounds: number, work: number): boolean {
  const hasRounds = (item: Term | undefined, count: number): boolean =>
    item !== undefined && (count === 1 || hasRounds(roundBefore(item), count - 1));
  return work > DEAR_ROUND_WORK && "items" in term && term.items.some((item) => hasRounds(item, rounds));
}

/** The nearest instance of the same generic among its arguments, and theirs. */
function roundBefore(term: Term): Term | undefined {
  const generic = genericOf(untagged(term));
  let level = [term];
  for (let depth = 0; depth < LONGEST_ROUND && term.depth > 2; depth++) {
    level = level.map(untagged).flatMap((it) => ("items" in it ? it.items : []));
    const found = level.find((it) => it.size > 1 && genericOf(untagged(it)) === generic);
    if (found) return found;
  }
  return undefined;
}

/** Both are objects with the same keys, values and tags. */
function haveSameMembers(session: Session, left: Term, right: Term): boolean {
  const { checker } = session;
  const isPlainObject = ({ type }: Term) =>
    isKeyed(checker, type) && type.getCallSignatures().length + type.getConstructSignatures().length === 0;
  const optionsOf = (term: Term) =>
    alternativesOf(session, term).map((option) => [unwrap(session, option).core.key, tagsOf(option)]);
  const tagsOf = (term: Term) => [
    ...new Set(allLayers(session, term).map(({ source, via }) => `${source.pos} ${via}`)),
  ];
  const membersOf = (owner: Term) => [
    tagsOf(owner),
    propertiesOf(session, owner)
      .map((key) =>
        JSON.stringify([
          key.name,
          key.flags & ts.SymbolFlags.Optional,
          isReadonlyByChecker(key) ?? false,
          optionsOf(propertyTerm(session, owner, key)),
        ]),
      )
      .sort(),
    indexInfosOf(session, owner.type).map((info) => Object.values(indexTerms(session, owner, info)).map(optionsOf)),
  ];
  return (
    !left.isOpen &&
    [left, right].every(isPlainObject) &&
    JSON.stringify(membersOf(left)) === JSON.stringify(membersOf(right))
  );
}
