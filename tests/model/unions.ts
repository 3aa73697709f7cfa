/** Which member of a union takes an input, and what the others add. */
import { convert, defaultOf, either, isTaken, type Outcome, type Run, type Taken } from "./convert.js";
import { EXACT, entriesIn, isBlank, JSON_FORM, LOOSE, listIn, objectIn } from "./parts.js";
import { itemSpecs, type Member, membersOf, type Spec, unionSpec } from "./spec.js";
import { has, isValid, type Slot, slotsOf } from "./valid.js";

export function bestOf(spec: Spec, members: Member[], all: Outcome[], input: unknown, run: Run): Outcome {
  // A discriminant that one member has as it is may rule out those that would have to convert it.
  const isOut = members.map((member) => isOutranked(member, members, input, run) && either(run));
  const outcomes = all.map((outcome, at) => (isOut[at] ? { bad: [] } : outcome));
  const refusal = (among: Outcome[]) => ({ bad: among.flatMap(({ bad }) => bad), inUnion: true });
  const fitting = outcomes.filter(isTaken);
  if (fitting.length === 0) return refusal([{ bad: [[]] }, ...outcomes]);

  const isNullText =
    typeof input === "string" && input.trim() === "null" && fitting.every(({ value }) => value !== input);
  if (isNullText && fitting.some(({ value }) => value === null)) return { value: null, form: LOOSE };
  // Text that some member takes as it is stays text. Else the fullest goes first, and a change of kind comes last.
  const asText = typeof input === "string" ? fitting.filter(({ form }) => form < LOOSE) : [];
  const direct = fitting.filter(({ changesKind }) => !changesKind);
  const candidates = [asText, direct, fitting].find((among) => among.length > 0);
  let result = run.choose(unbeaten(candidates));
  for (let rest = candidates; ; ) {
    rest = rest.filter((other) => !keepsAllOf(result, merge(result, other)));
    if (rest.length === 0) break;
    result = merge(result, run.choose(rest));
  }

  if (run.fallsBack) return result;
  // What takes no more keys, such as an instance, cannot stand for members that keep others.
  if (candidates.some((other) => !keepsAllOf(result, other))) {
    const wider = candidates.filter(({ rebuild }) => rebuild).map((base) => candidates.reduce(merge, base));
    result = wider.find((sum) => candidates.every((other) => keepsAllOf(sum, other)));
    if (!result || either(run)) return { bad: [["*"]], inUnion: true };
  }
  const isMeant = (member, at) =>
    !isTaken(outcomes[at]) && !isOut[at] && wouldKeepMore(member, input, result, run, members);
  const meant = outcomes.filter((_, at) => result.parts && isMeant(members[at], at));
  if (meant.length > 0) return refusal([...meant, ...outcomes.filter(({ bad, isLone }) => bad && isLone)]);
  // A transform may have left the key out.
  const isLeftOut = result.value === undefined;
  return run.form === EXACT || isLeftOut || isValid(spec, result.value, run) ? result : { bad: [["*"]], inUnion: true };
}

/** Whether a key of literals takes the input only in loose form, while another member's takes it more exactly. */
export function isOutranked({ base }: Member, members: Member[], input: unknown, run: Run): boolean {
  const { object } = (run.form === LOOSE && objectIn(input, run.form)) || {};
  const literalKeys = (it) => (it.fields ?? []).filter(({ spec }) => membersOf(spec).every(isLiteral));
  return (
    !!object &&
    literalKeys(base).some(({ key, spec }) => {
      const takes = (it) => it.key === key && (isBlank(object[key]) || isTaken(convert(it.spec, object[key], run)));
      const isRival = (other) => other.base !== base && literalKeys(other.base).some(takes);
      return has(object, key) && !isValid(spec, object[key]) && members.some(isRival);
    })
  );
}

function isLiteral({ base }: Member): boolean {
  return base.kind === "literal" || base.kind === "boolean";
}

/** One is beaten by another that keeps all its keys and more, or the same keys in a stricter form, blanks aside. */
function unbeaten(all: Taken[]): Taken[] {
  const beats = (a: Taken, b: Taken) => keepsAllOf(a, b) && (!keepsAllOf(b, a) || (a.form < b.form && !b.dropsBlank));
  return all.filter((it) => !all.some((other) => beats(other, it)));
}

/** Whether each key of the input that the second keeps, at any depth, is kept by the first. */
function keepsAllOf(first: Taken | undefined, second: Taken): boolean {
  if (first?.isWhole) return true;
  // The lone item of a list is the input itself.
  if (first?.isLone && !second.isLone) return keepsAllOf(first.parts.get(0), second);
  if (second.isLone && !first?.isLone) return keepsAllOf(first, second.parts.get(0));
  const partsOf = (taken?: Taken) =>
    new Map([...(taken?.parts ?? [])].map(([key, part]) => [taken.keys?.[key] ?? key, part]));
  const kept = partsOf(first);
  return [...partsOf(second)].every(([key, part]) => {
    const own = kept.get(key);
    return (own !== undefined || typeof key === "number") && keepsAllOf(own, part);
  });
}

/** The first, with the keys that only the second has. */
function merge(first: Taken, second: Taken): Taken {
  if (!first.rebuild || !second.parts || first.value.constructor !== second.value?.constructor) return first;
  const parts = new Map(first.parts);
  for (const [key, part] of second.parts) parts.set(key, parts.has(key) ? merge(parts.get(key), part) : part);
  const filled = (second.filled ?? [])
    .map(([key, value]) => [key, { value }])
    .filter(([key]) => !Object.hasOwn(first.value, key));
  const rebuild = (all) => first.rebuild(new Map([...filled, ...all]));
  return { ...first, value: rebuild(parts), form: Math.max(first.form, second.form), parts, rebuild };
}

/** Whether the input is meant for this member, and has a key of it that the result lacks. */
export function wouldKeepMore(
  { base }: Member,
  input: unknown,
  result: Taken,
  run: Run,
  siblings: Member[] = [],
): boolean {
  if (!result.parts || result.isWhole) return false;
  const inside = (spec, item, part) =>
    !!part?.parts && membersOf(spec).some((it) => wouldKeepMore(it, item, part, run));
  if (base.kind === "class" || base.kind === "codec") {
    return membersOf(base.data ?? base.wire).some((it) => wouldKeepMore(it, input, result, run, siblings));
  }
  if (base.kind === "object type") {
    if (result.isLone) return wouldKeepMore({ base, comments: [] }, input, result.parts.get(0), run, siblings);
    const { object } = objectIn(input, run.form) ?? {};
    // Whether a key that several members have tells them apart, when none keeps it, the rules leave open.
    const isShared = (key) => siblings.filter((it) => it.base.fields?.some((field) => field.key === key)).length > 1;
    const tellsApart = (key) => result.parts.has(key) || (isShared(key) && either(run));
    if (!object || !isKeyed(result) || !isMeantFor(slotsOf(base, object), object, tellsApart, run)) return false;
    return slotsOf(base, object).some(({ key, specs }) => {
      if (run.form === EXACT && /function|symbol/.test(typeof object[key])) return false;
      if (
        !isGiven(object, key, run) ||
        (!result.parts.has(key) && result.value[key] !== undefined && Object.hasOwn(result.value, key))
      )
        return false;
      return !result.parts.has(key) || specs.some((spec) => inside(spec, object[key], result.parts.get(key)));
    });
  }
  if (["unknown", "{}", "object"].includes(base.kind)) return !keepsAllOf(result, convert(base, input, run));
  if (base.kind === "map") {
    const { entries = [] } = entriesIn(input, run.form) ?? {};
    return entries.some((entry, at) => inside(base.item, entry?.[1], result.parts.get(at)?.parts?.get(1)));
  }
  const list = (base.item || base.kind === "tuple") && listIn(base, input, run.form);
  // An object with the keys 0, 1 and so on is meant for a list.
  if (list?.keys && isKeyed(result)) {
    return list.keys.some((key) => isGiven(objectIn(input, run.form).object, key, run) && !result.parts.has(key));
  }
  if (list && isKeyed(result)) return !list.isLone && result.parts.size < list.items.length;
  const specs = (list && itemSpecs(base, list.items.length)) || [];
  return specs.some((spec, at) => inside(spec, list.items[at], result.parts.get(at)));
}

/** Whether it was made from an object's keys. */
function isKeyed({ filled }: Taken): boolean {
  return filled !== undefined;
}

function isGiven(object: object, key: string, { form }: Run): boolean {
  return has(object, key) && object[key] !== undefined && !(form === LOOSE && isBlank(object[key]));
}

/**
 * Whether the object has the required keys and the discriminants. A discriminant is a key that takes one literal,
 * or one of several where `tellsApart` says so, as when another member has kept its value.
 */
export function isMeantFor(slots: Slot[], object: object, tellsApart: (key: string) => boolean, run: Run): boolean {
  return slots.every((slot) => {
    const { key, specs, optional, declared } = slot;
    const [spec] = specs;
    if (!declared) return true;
    const isTakenThere = () =>
      has(object, key) && object[key] !== undefined && isTaken(convert(spec, object[key], run));
    if (!isGiven(object, key, run))
      return optional || isValid(spec, undefined) || isTakenThere() || !!defaultOf(slot, { ...run, form: JSON_FORM });
    const bases = membersOf(spec).map(({ base }) => base);
    // One of its literals that a tag refuses is a bad value, and no other member's discriminant.
    if (!membersOf(spec).every(isLiteral) || isTaken(convert(unionSpec(bases), object[key], run))) return true;
    const values = new Set(bases.flatMap((it) => (it.kind === "boolean" ? [true, false] : [it.value])));
    values.delete(undefined);
    return values.size > 1 && !tellsApart(key);
  });
}
