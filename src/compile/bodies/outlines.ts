/** What `choose` is told of the members of a union, so that it drops no key that one of them declares. */

import { isBlank } from "../../../templates/convert/form.js";
import {
  type Code,
  helper,
  helperType,
  js,
  json,
  type Literal,
  list,
  occurrences,
  property,
  ts,
} from "../code/code.js";
import { ALWAYS, any, type Condition, expression } from "../code/condition.js";
import { contextOf, KEY, VALUE } from "../expressions/calls.js";
import { constant } from "../expressions/constants.js";
import { converted, test, valuesOf } from "../expressions/expressions.js";
import { isAlwaysDefined, isRequired, literalsOf, objectOf } from "../shapes/discriminants.js";
import { isContainer, itemShapesOf } from "../shapes/overlap.js";
import { needsOf } from "../shapes/recursion.js";
import {
  admits,
  cores,
  type Field,
  isLeaf,
  membersOf,
  memoized,
  type ObjectShape,
  type Shape,
  type Tuple,
  takesAnyText,
  unnamed,
} from "../shapes/shape.js";
import { anyMember, memberList } from "./open-members.js";
import { covers } from "./other-keys.js";

const MAX_INLINE_TAGS = 4;
const OUTLINES = ts`: ${helperType("Outlines")}`;

const ANY_LIST = constant("List", "outline", js`() => [{}]`, OUTLINES);

export const keysOf: (shape: Shape) => Code = (shape) => keysOfObject(objectOf(shape));

const keysOfObject = memoized(({ hint, fields, indexes }: ObjectShape) => {
  const keys = [fields.filter(isAlwaysDefined), fields.filter((field) => !isAlwaysDefined(field))];
  const lists = keys.map((some) =>
    list(
      "[]",
      some.map(({ key }) => key),
      6,
    ),
  );
  const all = list("[]", indexes.length > 0 ? [...lists, true] : lists, fields.length > 6 ? 1 : 3);
  return constant(hint, "keys", all, ts`: ${helperType("MemberKeys")}`);
});

function isUntyped(shape: Shape): boolean {
  return isLeaf(shape, "unknown", "nonNull", "nonPrimitive");
}

function mayHoldKeys(shape: Shape, seen = new Set<Shape>()): boolean {
  return cores(shape).some((member) => {
    const items = itemShapesOf(member);
    if (items.length === 0) return isUntyped(member) || (member.kind !== "tuple" && isContainer(member));
    return !seen.has(member) && items.some((item) => mayHoldKeys(item, seen.add(member)));
  });
}

const outlinesOfTarget = memoized((shape: Shape): Code => {
  const write = (): Code => js`() => ${list("[]", outlinesIn(shape))}`;
  return constant(shape.hint, "outlines", write, OUTLINES);
});

function isList(shape: Shape): boolean {
  return cores(shape).some((member) => itemShapesOf(member).length > 0);
}

/** Undefined where no value has a key or an item. */
function outlinesOf(shape: Shape): Code | undefined {
  if (mayHoldKeys(shape) || cores(shape).some(({ kind }) => kind === "tuple")) return outlinesOfTarget(unnamed(shape));
  return isList(shape) ? ANY_LIST : undefined;
}

function record(entries: Record<string, Code | false | undefined>): Code {
  const given = Object.entries(entries).flatMap(([key, value]) => (value ? [property(key, value)] : []));
  return list("{}", given, 2);
}

function pairs(entries: [Literal, Code | undefined][]): Code | undefined {
  const given = entries.flatMap(([key, value]) => (value ? [js`[${key}, ${value}]`] : []));
  return given.length > 0 ? list("[]", given, 3) : undefined;
}

function outlinesIn(shape: Shape): Code[] {
  return cores(shape).flatMap((member): Code | Code[] => {
    switch (member.kind) {
      case "object":
        return member.class?.data ? outlinesIn(member.class.data) : objectOutline(member, member.fields);
      case "array":
      case "set":
        return record({ each: outlinesOf(member.item.shape) });
      case "tuple":
        return tupleOutline(member);
      case "map": {
        const inside = pairs([[1, outlinesOf(member.item.shape)]]);
        return inside ? record({ length: json([1, Infinity]), each: js`() => [${record({ inside })}]` }) : [];
      }
      case "coded":
        return outlinesIn(member.wire.shape);
      case "parameter":
        return json({ open: "argument" });
      case "intersection":
        return needsOf(member).typeArguments ? json({ open: "argument" }) : outlinesIn(member.parts[0] as Shape);
      default:
        return isUntyped(member) ? json({ open: "unknown" }) : [];
    }
  });
}

function objectOutline(object: ObjectShape, opened: Field[]): Code {
  const fields = object.fields.filter(({ symbol }) => !symbol);
  const required = fields.filter(isRequired);
  const inherited = required.filter((field) => !isAlwaysDefined(field));
  const nullable = required.filter(({ shape }) => mayTakeNull(shape));
  const texts = required.filter((field) => !nullable.includes(field)).flatMap(blankText);
  // An outline is a constant, and cannot ask a type argument which keys it takes.
  const indexes = object.indexes.filter((index) => index.covers !== "symbol" && !needsOf(index.keys).typeArguments);
  const [only, ...others] = indexes;
  return record({
    keys: keysOf(object),
    required: inherited.length > 0 && json(inherited.map(({ key }) => key)),
    nullable: nullable.length > 0 && json(nullable.map(({ key }) => key)),
    texts: texts.length > 0 && list("[]", texts, 6),
    tags: pairs(fields.map((field) => [field.key, tagsOf(field)])),
    inside: pairs(opened.filter(({ symbol }) => !symbol).map(({ key, shape }) => [key, outlinesOf(shape)])),
    covers: only && coverage(any(...indexes.map(covers))),
    each: only && others.length === 0 && outlinesOf(only.whole),
  });
}

/** A type argument counts as taking it: the doubt then ends in an issue, and not in a lost value. */
function mayTakeNull(shape: Shape): boolean {
  return admits(shape, null) || cores(shape).some(({ kind }) => kind === "parameter");
}

/** The key, if it can hold blank text; with its converter, unless it takes any text. */
function blankText({ key, shape }: Field): Code[] {
  const mayBeBlank = (it: Shape): boolean =>
    takesAnyText(it) ||
    it.kind === "template" ||
    it.kind === "coded" ||
    (it.kind === "leaf" && it.json?.name === "Uint8Array") ||
    (it.kind === "literals" && it.values.some(isBlank));
  if (!cores(shape).some(mayBeBlank)) return [];
  // An outline is a constant, and has no walk or type argument to hand to a converter.
  if (contextOf("convert", shape).length > 1 || membersOf(shape).map(unnamed).some(takesAnyText)) return [js`${key}`];
  return [js`[${key}, (${VALUE}) => ${converted(shape, VALUE, helper("LOOSE"))}]`];
}

function coverage(condition: Condition): Code {
  return condition === ALWAYS ? js`true` : js`(${KEY}) => ${expression(condition)}`;
}

function tagsOf(field: Field): Code | undefined {
  const values = literalsOf(field)?.filter((value) => value !== undefined);
  const [only, ...others] = cores(field.shape);
  const isListed = only?.kind === "literals" && others.length === 0 && only.values.length > MAX_INLINE_TAGS;
  return isListed && values?.length === only.values.length ? valuesOf(only) : values && json(values);
}

function tupleOutline({ head, required, rest, tail }: Tuple): Code {
  const fixed = [...head.entries(), ...tail.map((slot, index) => [index - tail.length, slot] as const)];
  const each = rest && outlinesOf(rest.shape);
  return record({
    length: json([required + tail.length, rest ? Infinity : head.length]),
    inside: pairs(fixed.map(([at, { shape }]) => [at, outlinesOf(shape) ?? (each && js`() => []`)])),
    each,
  });
}

/** The outlines of a member that look inside these keys only. */
const partialOutlines = memoized((object: ObjectShape) => {
  const known = new Map<string, Code>();
  return (fields: Field[]): Code => {
    const key = JSON.stringify(fields.map((field) => field.key));
    const write = (): Code => js`() => [${objectOutline(object, fields)}]`;
    if (!known.has(key)) known.set(key, constant(object.hint, "outline", write, OUTLINES));
    return known.get(key) as Code;
  };
});

/** Under a key that they all give one type, no member keeps more than another. */
export function outlinesOfObjects(members: Shape[], open: number): Code {
  const objects = members.map(objectOf);
  const differs = ({ key, shape }: Field): boolean =>
    objects.some(({ fields, indexes }) => {
      const other = fields.find((field) => field.key === key);
      // A list of plain values loses them only to an object, which it may arrive as.
      const mayLose = (rival: Shape): boolean => mayHoldKeys(shape) || (isList(shape) && mayHoldKeys(rival));
      return other
        ? unnamed(other.shape) !== unnamed(shape) && mayLose(other.shape)
        : indexes.some(({ whole }) => mayLose(whole));
    });
  const outlines = objects.map((it) => partialOutlines(it)(it.fields.filter(differs)));
  return memberList("outlinesOfOthers", outlines, open, 4);
}

/** Undefined where at most one member can hold a key. */
export function outlinesOfMembers(members: Shape[]): Code | undefined {
  const keyed = members.filter((member) => mayHoldKeys(member));
  const lists = members.filter(isList);
  if (keyed.length === 0 || new Set([...keyed, ...lists]).size < 2) return undefined;
  // In `T | T[]` the items need no outline: what fails as one fails as the other.
  const elements = keyed.map((member) =>
    cores(member)
      .flatMap((it) => (it.kind === "array" ? cores(it.item.shape) : it))
      .filter(isContainer),
  );
  const isAlike = keyed.length > 1 && elements.every((some) => some.length === new Set(elements.flat()).size);
  const outlinesFor = (member: Shape): Code => {
    if (isAlike && !needsOf(member).typeArguments) return lists.includes(member) ? ANY_LIST : js`undefined`;
    return lists.includes(member) || keyed.includes(member) ? outlinesOfTarget(unnamed(member)) : js`undefined`;
  };
  return list("[]", members.map(outlinesFor), 4);
}

/** The test that the keys of several members, put together, still make a value of one. */
export function validity(members: Shape[], open = 0): Code {
  const isValid = anyMember(
    members.map((member) => test(member, VALUE)),
    open,
  );
  const result = expression(isValid);
  return occurrences(result, VALUE) === 0 ? js`() => ${result}` : js`(${VALUE}) => ${result}`;
}
