/** Follows aliases and tags through an intersection. */
import { ts } from "ts-morph";
import { isBrand, isBrandClass } from "../checker/brands.js";
import { isErrorType } from "../checker/internals.js";
import type { Session } from "../checker/session.js";
import { isBrandEnum, isNullish, isPrimitiveType, isSameType, membersOf, partsOf } from "../checker/type-facts.js";
import { fit, referenceOf, structureOf, termOfType } from "./checker-types.js";
import { intersection, tagsOn, union, untagged } from "./make-terms.js";
import type { Term } from "./term.js";
import { alternativesOf, retag, unwrap } from "./unwrap.js";

/** The term for `actual`, which the checker made by intersecting these parts. `isWritten`: someone put `&` between them. */
export function intersect(session: Session, written: Term[], actual: ts.Type, isWritten = false): Term {
  const { checker } = session;
  const failed = written.find(({ kind }) => kind === "broken");
  if (failed || isErrorType(actual)) return failed ?? termOfType(session, actual);
  const parts = [...new Map(written.map((part) => [part.key, part])).values()];
  if (parts.length <= 1) return fit(session, parts[0], actual);

  // The checker keeps only the enum of `string & IdBrand`.
  if (isBrandEnum(actual) && parts.some(({ type }) => type.flags & ts.TypeFlags.String)) {
    return intersection(actual, parts);
  }

  // The tags of each part bind the whole.
  const layers = parts.flatMap(tagsOn);
  const bare = parts.map(untagged);
  const [only, ...others] = bare.filter((part) => !isNeutral(session, part));
  const isFilter =
    only && others.length === 0 && membersOf(actual).every((member) => !isWiderThan(session, member, only));
  if (isFilter) return retag(session, fit(session, only, actual), layers);

  const choices = bare.map((part) => alternativesOf(session, part));
  const isPossible = (member: ts.Type) =>
    !member.isIntersection() || !checker.isTypeAssignableTo(member, checker.getNeverType());
  const members = membersOf(actual)
    .filter(isPossible)
    .map((member) => combine(session, choices, member, isWritten));
  members.sort(
    (a, b) =>
      a.rank.map((index, part) => index - (b.rank[part] ?? 0)).find((step) => step !== 0) ??
      (a.term.key < b.term.key ? -1 : 1),
  );
  const terms = members.map(({ term }) => term);
  return retag(session, union(session, actual, terms), layers);
}

/** `unknown` and `{}` add nothing, though `{}` takes away null and undefined. */
function isNeutral({ checker }: Session, { kind, type }: Term): boolean {
  if (type.flags & ts.TypeFlags.Unknown) return true;
  return kind === "anonymous" && !type.symbol?.declarations?.length && checker.getPropertiesOfType(type).length === 0;
}

function isWiderThan(session: Session, member: ts.Type, part: Term): boolean {
  return !membersOf(part.type).some((type) => isSameType(session.checker, type, member));
}

/** One member of the result, from the alternative of each part that went into it. `rank` says which those were. */
function combine(
  session: Session,
  choices: Term[][],
  member: ts.Type,
  isWritten: boolean,
): { term: Term; rank: number[] } {
  const { checker } = session;
  const wanted = partsOf(member);
  const covers = (option: Term, type: ts.Type) => partsOf(option.type).some((part) => isSameType(checker, part, type));
  // Of `Email & "a"` the checker keeps only the literal, which the tags still bind.
  const isWider = ({ type }: Term) =>
    member.isLiteral() &&
    !type.isLiteral() &&
    !(type.flags & ts.TypeFlags.Object) &&
    checker.isTypeAssignableTo(member, type);
  const isChosen = (option: Term) =>
    partsOf(option.type).every((part) => wanted.some((type) => isSameType(checker, part, type)));
  const chosen = choices.map((options) => options.filter(isChosen));
  const rank = chosen.map(([first], index) => (first ? (choices[index]?.indexOf(first) ?? 0) : -1));
  if (isNullish(member)) return { term: termOfType(session, member), rank };

  const parts = chosen.flatMap((options) => {
    const [first] = options;
    return first && options.every(({ type }) => type === first.type) ? [union(session, first.type, options)] : options;
  });
  const unwritten = wanted.filter((type) => !parts.some((part) => covers(part, type)));
  parts.push(...unwritten.map((type) => termOfType(session, type)));
  if (isLeftOver(session, choices, chosen, isWritten)) parts.push(termOfType(session, checker.getNeverType()));
  if (member.isIntersection()) return { term: intersection(member, parts), rank };
  const term = overlay(session, parts);
  const wider = choices.filter((_, index) => chosen[index]?.length === 0).map((options) => options.filter(isWider));
  const narrow = (inner: Term, options: Term[]) => {
    const tagged = options.map((option) => retag(session, inner, unwrap(session, option).layers));
    return tagged.length === 0 ? inner : union(session, member, tagged);
  };
  return { term: wider.reduce(narrow, term), rank };
}

/**
 * Narrowing `string | Author` to `Author` leaves `string & Author` behind, which looks like a brand and takes no value.
 * In a brand, someone has joined the object to a type that is all primitives, or named its keys as those of one.
 */
function isLeftOver(session: Session, choices: Term[][], chosen: Term[][], isWritten: boolean): boolean {
  const { checker } = session;
  const isPrimitive = ({ type }: Term): boolean => partsOf(type).some(isPrimitiveType);
  const at = chosen.findIndex((options) => options.some(isPrimitive));
  const primitive = chosen[at]?.flatMap(({ type }) => partsOf(type)).find(isPrimitiveType);
  if (!primitive || (isWritten && choices[at]?.every((option) => isPrimitive(option) || isNullish(option.type))))
    return false;
  const wrapper = checker.getApparentType(primitive);
  const isLacking = ({ flags, name }: ts.Symbol): boolean =>
    !(flags & ts.SymbolFlags.Optional) && !wrapper.getProperty(name);
  const rulesOut = (type: ts.Type): boolean =>
    (type.flags & ts.TypeFlags.Object) !== 0 &&
    !isBrand(session, type, true) &&
    !isBrandClass(session, type) &&
    type.getProperties().some(isLacking);
  return chosen.some(
    (options) => !options.some(isPrimitive) && options.some(({ type }) => partsOf(type).some(rulesOut)),
  );
}

/** Several terms of one type, such as `Email & Short` or `Email[] & Short[]`, as one with the tags of all. */
function overlay(session: Session, parts: Term[]): Term {
  const informative = parts.filter(({ kind }) => kind !== "plain");
  const [first = parts[0] as Term, ...others] = new Map(informative.map((part) => [part.key, part])).values();
  const { core, layers } = unwrap(session, first);
  const unwrapped = others.map((part) => unwrap(session, part));
  const added = unwrapped.flatMap((part) => part.layers);
  const differing = unwrapped.map((part) => part.core).filter(({ key, kind }) => key !== core.key && kind !== "plain");
  if (differing.length === 0 || !("items" in core)) return retag(session, first, added);
  const itemsAt = (index: number) => differing.flatMap((other) => ("items" in other && other.items[index]) || []);
  const merge = (item: Term, index: number) => intersect(session, [item, ...itemsAt(index)], item.type);
  const hints = core.kind === "anonymous" && new Map([...core.scope].map(([key, item], at) => [key, merge(item, at)]));
  const merged = hints
    ? structureOf(session, core.type, hints)
    : referenceOf(session, core.type, core.items.map(merge));
  return retag(session, merged ?? core, [...layers, ...added]);
}
