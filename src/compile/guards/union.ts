/** Unions. One of objects switches on its discriminants, then tries the members that are left. */
import {
  type Dispatch,
  isObjectMember,
  objectOf,
  planOf,
  type Switch,
} from "../../../templates/shapes/discriminants.js";
import { isAlwaysDefined } from "../../../templates/shapes/fields.js";
import { alternativesOf } from "../../../templates/shapes/members.js";
import { membersOf, type Shape, type Union } from "../../../templates/shapes/shape.js";
import {
  block,
  type Code,
  call,
  chunks,
  indented,
  js,
  lines,
  member,
  occurrences,
  type Statements,
} from "../code/code.js";
import {
  ALWAYS,
  all,
  any,
  type Condition,
  equals,
  expression,
  holds,
  not,
  returns,
  when,
  whenAny,
} from "../code/condition.js";
import { DEPTH, declareFunction, definition, REFUSE, TYPE_ARGUMENTS, VALUE, WALK } from "../expressions/calls.js";
import { test } from "../expressions/tests.js";
import { IS_EMPTY } from "./object.js";

/** From this many members with no discriminant on, their tests go into a function that the cases share. */
const FEWEST_SHARED = 3;

/** Tools go through a chain of `||` by recursion. */
const TERMS_PER_STATEMENT = 100;

export function checkUnion(union: Union): Statements {
  if (!membersOf(union).every(isObjectMember)) return returnsAny(alternativesOf(union).map((it) => test(it, VALUE)));
  const among = (members: Shape[], open: Shape[]): Statements => {
    const [own, others] = [
      tests(members, [...members, ...open]),
      tests(open, members.length + open.length > 2 ? open : []),
    ];
    return returnsAny(open.length < FEWEST_SHARED ? [...own, ...others] : [...own, apart(others)]);
  };
  return [when(IS_EMPTY, REFUSE), dispatch(planOf(union), among, (_, open) => among([], open))];
}

/** `open` are the members that no discriminant on the way has ruled out. `among` may leave a case to `otherwise`. */
export function dispatch(
  plan: Dispatch,
  among: (members: Shape[], open: Shape[]) => Statements,
  otherwise: (choice: Switch, open: Shape[]) => Statements,
  inherited: Shape[] = [],
): Statements {
  if (!("key" in plan)) return among(plan.members, inherited);
  const open = [...plan.open, ...inherited];
  const cases = plan.cases.map(({ values, next }) => {
    const statements = dispatch(next, among, otherwise, open);
    return statements && js`${lines(values.map((value) => js`case ${value}:`))}${indented(statements)}`;
  });
  return block(js`switch (${member(VALUE, plan.key)})`, cases, js`default:${indented(otherwise(plan, open))}`);
}

function returnsAny(terms: Condition[]): Statements {
  const groups = chunks(terms, TERMS_PER_STATEMENT).map((some) => any(...some));
  return [groups.slice(0, -1).map((group) => whenAny(group, js`return true;`)), returns(groups.at(-1) ?? any())];
}

/** For each member, the cheapest sign that the value is not of it, then its whole check. */
function tests(members: Shape[], rivals: Shape[]): Condition[] {
  const counts = new Map<string, number>();
  for (const { key } of rivals.flatMap((it) => objectOf(it).fields)) counts.set(key, (counts.get(key) ?? 0) + 1);
  return members.map((shape) => {
    let rarest: string | undefined;
    let fewest = rivals.length > 2 ? rivals.length : 0;
    for (const field of objectOf(shape).fields) {
      const count = counts.get(field.key) ?? 0;
      if (count < fewest && isAlwaysDefined(field)) [rarest, fewest] = [field.key, count];
    }
    return all(rarest === undefined ? ALWAYS : not(equals(member(VALUE, rarest), undefined)), test(shape, VALUE));
  });
}

function apart(terms: Condition[]): Condition {
  const code = expression(any(...terms));
  const parameters = [VALUE, WALK, DEPTH, TYPE_ARGUMENTS].filter((it) => occurrences(code, it) > 0);
  const write = (self: Code): Code => declareFunction("check", self, parameters, returnsAny(terms));
  return holds(call(definition("checkOthers", { family: "check", write }), ...parameters));
}
