/** A union of any members. Its objects are handed on together, as a union of their own. */

import { type Code, call, helper, js, list, type Statements } from "../code/code.js";
import { all, any, type Condition, equals, holds, not, returns, when } from "../code/condition.js";
import { FORM, returned, VALUE } from "../expressions/calls.js";
import {
  converted,
  encoded,
  expectation,
  explained,
  isFlat,
  isOwnJson,
  mismatch,
  test,
} from "../expressions/expressions.js";
import { isPrimitive } from "../expressions/slots.js";
import { isObjectMember } from "../shapes/discriminants.js";
import { isContainer } from "../shapes/overlap.js";
import { isLevel } from "../shapes/recursion.js";
import {
  admits,
  core,
  cores,
  isLeaf,
  type Literals,
  membersOf,
  memoized,
  type Shape,
  takesAnyText,
  type Union,
  unnamed,
} from "../shapes/shape.js";
import { literals } from "../shapes/union.js";
import { type Bodies, IS_PLAIN } from "./bodies.js";
import { takesLoneItem } from "./lists.js";
import { attempt, encoding } from "./object-union.js";
import { outlinesOfMembers, validity } from "./outlines.js";

/** When several members can read loose input, the earlier in this list wins. */
const PRECEDENCE = ["literals", "number", "bigint", "boolean", "Date", "template", "string"];

function isNothing(value: unknown): boolean {
  return value === null || value === undefined;
}

function rank(member: Shape): number {
  const base = core(member);
  const position = PRECEDENCE.indexOf(base.kind === "leaf" ? base.leaf : base.kind);
  if (position >= 0) return position;
  if (base.kind === "union") {
    // Null and undefined read no value, so they do not bring their union forward.
    const readers = base.members.filter((it) => it.kind !== "literals" || !it.values.every(isNothing));
    return readers.reduce((first, it) => Math.min(first, rank(it)), PRECEDENCE.length + 1);
  }
  // These may read a value that a list would take only as its lone item.
  if (base.kind === "parameter" || base.kind === "coded") return PRECEDENCE.length - 0.5;
  // An object with no required key takes a Date too, and `{}` takes anything: they come last.
  const isWide = base.kind === "object" || isLeaf(base, "nonNull", "nonPrimitive");
  return PRECEDENCE.length + Number(isWide);
}

/** Literals that add nothing to `string`, as in `"a" | (string & {})`: no number, boolean or Date is read as one. */
function isOnlyWords(member: Shape): boolean {
  const shape = unnamed(member);
  const isWord = (value: unknown): boolean => typeof value === "string" && !/^([-+\d]|(true|false)$)/.test(value);
  return shape.kind === "literals" && shape.values.every(isWord);
}

const alternativesOf = memoized((shape: Union | Literals): Shape[] => {
  // A named union of objects stays whole, so that its own functions serve.
  const isGroup = (member: Shape): boolean => membersOf(member).every(isObjectMember);
  const direct = shape.kind === "union" ? shape.members : [shape];
  const listed = [...new Set(direct.flatMap((member) => (isGroup(member) ? [member] : membersOf(member))))];
  const hasString = listed.some((member) => isLeaf(unnamed(member), "string"));
  const members = hasString ? listed.filter((it) => !isOnlyWords(it)) : listed;
  const objects = members.filter(isGroup);
  const group: Shape[] =
    objects.length > 1 ? [{ kind: "union", hint: `${shape.hint}Object`, members: objects }] : objects;
  return [...members.filter((member) => !isGroup(member)), ...group].toSorted((a, b) => rank(a) - rank(b));
});

/** The members that have something to convert: null and undefined are dealt with apart. */
const convertiblesOf = memoized((shape: Union | Literals): Shape[] =>
  alternativesOf(shape).flatMap((member) => {
    const base = member.kind === "named" && member.target.kind === "literals" ? member.target : member;
    if (base.kind !== "literals") return [member];
    const values = base.values.filter((value) => !isNothing(value));
    if (values.length === base.values.length) return [member];
    return values.length > 0 ? [literals(values, base.hint)] : [];
  }),
);

function anyOf(members: Shape[]): Condition {
  return any(...members.map((member) => test(member, VALUE)));
}

/** Hands a plain object or an array straight to the only member that could take it. */
function shortcuts(members: Shape[]): Statements {
  const others = members.filter((member) => !isPrimitive(member) && !isLeaf(core(member), "Date"));
  const isList = (member: Shape): boolean =>
    ["array", "tuple"].includes(core(member).kind) && !("iterable" in core(member));
  const lists = others.filter(isList);
  const objects = others.filter((member) => membersOf(member).every(isObjectMember));
  if (lists.length + objects.length < others.length) return undefined;
  const wrapsLoneItems = lists.map(core).some((it) => (it.kind === "tuple" ? takesLoneItem(it) : !isLevel(it)));
  // An object with the key 0 may be a list.
  const isObject = lists.length > 0 ? all(IS_PLAIN, equals(js`${VALUE}[0]`, undefined)) : IS_PLAIN;
  const to = (condition: Condition, [only, ...more]: Shape[]): Statements =>
    only && more.length === 0 && when(condition, returned(converted(only, VALUE)));
  return [to(holds(js`Array.isArray(${VALUE})`), lists), !wrapsLoneItems && to(isObject, objects)];
}

function convertUnion(shape: Union | Literals): Statements {
  const members = convertiblesOf(shape);
  const expected = expectation(shape);
  const nullable = admits(shape, null);
  const isText = (it: Shape): boolean => cores(it).some(takesAnyText);
  const takesText = isText(shape);
  // A tagged alias has a null of its own, and would read "null" as that, not knowing of the string beside it.
  const textReaders = members.filter((member) => isText(member) || !admits(member, null));
  const isArgument = anyOf(cores(shape).filter((base) => base.kind === "parameter"));
  const [only] = members;
  let conversion: Code = only ? converted(only, VALUE) : mismatch(shape, VALUE);
  if (members.length > 1) {
    const outlines = outlinesOfMembers(members);
    const overlap = outlines ? [js`[]`, outlines, validity(members.filter(isContainer))] : [];
    conversion = call("choose", VALUE, FORM, expected, list("[]", members.map(attempt)), ...overlap);
  } else if (only && !nullable) conversion = call("widened", conversion, VALUE, expected);
  return [
    when(anyOf(alternativesOf(shape).filter(isPrimitive)), returned(VALUE)),
    nullable && !takesText && when(all(holds(call("isNullText", VALUE, FORM)), not(isArgument)), js`return null;`),
    takesText &&
      textReaders.length < members.length &&
      when(
        holds(call("isNullText", VALUE, FORM)),
        returned(call("choose", VALUE, FORM, expected, list("[]", textReaders.map(attempt)))),
      ),
    members.length > 1 && shortcuts(members),
    returned(nullable ? call("orNull", conversion, VALUE, FORM, expected) : conversion),
  ];
}

function encodeUnion(shape: Union | Literals): Statements {
  const members = alternativesOf(shape);
  const others = members.filter((member) => !isOwnJson(member));
  const flat = others.filter((member) => isFlat(member) && rank(member) <= PRECEDENCE.length);
  const nested = others.filter((member) => !flat.includes(member));
  const last = nested.length === 0 ? flat.pop() : undefined;
  const only = last ?? (nested.length === 1 ? nested[0] : undefined);
  const chosen = (): Code => {
    const outlines = outlinesOfMembers(nested);
    const attempts = list("[]", nested.map(encoding));
    return call(
      "choose",
      VALUE,
      helper("EXACT"),
      expectation(shape),
      attempts,
      ...(outlines ? [js`[]`, outlines] : []),
    );
  };
  return [
    when(anyOf(members.filter(isOwnJson)), returned(VALUE)),
    flat.map((member) => when(test(member, VALUE), returned(encoded(member, VALUE)))),
    returned(only ? encoded(only, VALUE) : chosen()),
  ];
}

export const unionBodies: Bodies<Union | Literals> = {
  check: (shape) => returns(anyOf(alternativesOf(shape))),

  explain(shape) {
    const members = alternativesOf(shape);
    const faults = members.filter((member) => !isFlat(member)).map((member) => explained(member, VALUE));
    const expected = expectation(shape);
    const attempts = faults.map((it) => js`() => ${it}`);
    const fault =
      faults.length === 1
        ? call("widened", faults[0], VALUE, expected)
        : call("closest", VALUE, expected, list("[]", attempts));
    return [when(anyOf(members.filter(isFlat)), js`return undefined;`), returned(fault)];
  },

  convert: convertUnion,
  encode: encodeUnion,
};
