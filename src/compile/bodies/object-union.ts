/** A union of objects: switch on its discriminants, then try the members that are left. */

import { FORM, VALUE } from "../calls.js";
import { block, type Code, call, indented, js, type Literal, lines, list, local, member } from "../code/code.js";
import { ALWAYS, all, any, type Condition, equals, expression, not, returns, when } from "../code/condition.js";
import { pascalCase } from "../code/names.js";
import { constant, literalList } from "../constants.js";
import { expectedLiterals } from "../expected.js";
import { converted, encoded, explained, test } from "../expressions.js";
import { type Dispatch, dispatchOf, objectOf, rarestKeys, type Switch } from "../shapes/discriminants.js";
import { membersOf, memoized, type Shape, type Union } from "../shapes/shape.js";
import { type Bodies, open } from "./bodies.js";
import { HOLDS_KEYS, IS_PLAIN } from "./object.js";

const planOf = memoized((union: Union) => dispatchOf(membersOf(union)));

const keysOf = memoized((shape: Shape) =>
  constant(
    shape.hint,
    "keys",
    list(
      "[]",
      objectOf(shape).fields.map(({ key }) => key),
      6,
    ),
  ),
);

/** A member of a union as `choose` calls it. */
export function attempt(shape: Shape): Code {
  const [value, form] = [local("input"), local("tried")];
  return js`(${value}, ${form}) => ${converted(shape, value, form)}`;
}

interface Strategy {
  /** The statement that ends the search among these members. */
  among: (members: Shape[]) => Code;
  /** For a discriminant that no member has. */
  otherwise: (choice: Switch) => Code;
  readTag?: (choice: Switch) => Code;
}

function tagsOf(choice: Switch): Literal[] {
  return choice.cases.flatMap(({ values }) => values);
}

function dispatch(plan: Dispatch, strategy: Strategy, inherited: Shape[] = []): Code {
  if (!("key" in plan)) return strategy.among([...plan.members, ...inherited]);
  const undecided = [...plan.open, ...inherited];
  const cases = plan.cases.map(({ values, next }) => {
    const labels = lines(values.map((value) => js`case ${value}:`));
    return js`${labels}${indented(dispatch(next, strategy, undecided))}`;
  });
  const otherwise = undecided.length > 0 ? strategy.among(undecided) : strategy.otherwise(plan);
  const tag = strategy.readTag?.(plan) ?? member(VALUE, plan.key);
  return block(js`switch (${tag})`, cases, js`default:${indented(otherwise)}`);
}

/** For each member, the cheapest sign that the value is not of it, then its whole check. */
function tests(members: Shape[]): Condition[] {
  const keys = members.length > 2 ? rarestKeys(members) : [];
  return members.map((shape, index) => {
    const key = keys[index];
    return all(key === undefined ? ALWAYS : not(equals(member(VALUE, key), undefined)), test(shape, VALUE));
  });
}

function unknownTag(choice: Switch): Code {
  const fault = call("mismatch", member(VALUE, choice.key), expectedLiterals(tagsOf(choice)));
  return js`return ${call("atField", undefined, VALUE, choice.key, fault)};`;
}

function keyLists(members: Shape[]): Code {
  return list("[]", members.map(keysOf), 4);
}

export const objectUnionBodies: Bodies<Union> = {
  check: (union) => [
    when(any(equals(VALUE, null), equals(VALUE, undefined)), js`return false;`),
    dispatch(planOf(union), {
      among: (members) => returns(any(...tests(members))),
      otherwise: () => js`return false;`,
    }),
  ],

  explain(union) {
    const among = (members: Shape[]): Code => {
      const faults = members.map((shape) => explained(shape, VALUE));
      if (faults.length === 1) return js`return ${faults[0]};`;
      return js`return ${call("closest", VALUE, "object", list("[]", faults), keyLists(members))};`;
    };
    return [
      when(not(HOLDS_KEYS), js`return ${call("mismatch", VALUE, "object")};`),
      dispatch(planOf(union), { among, otherwise: unknownTag }),
    ];
  },

  convert(union) {
    const among = (members: Shape[]): Code => {
      if (members.length === 1) return js`return ${converted(members[0] as Shape, VALUE)};`;
      return js`return ${call("choose", VALUE, FORM, "object", list("[]", members.map(attempt)), keyLists(members))};`;
    };
    const readTag = (choice: Switch): Code => {
      const tags = literalList(union.hint + pascalCase(choice.key), "tags", tagsOf(choice));
      return call("toTag", member(VALUE, choice.key), FORM, tags);
    };
    return [
      open((value, form) => call("toObject", value, form), IS_PLAIN),
      dispatch(planOf(union), { among, otherwise: unknownTag, readTag }),
    ];
  },

  encode(union) {
    const among = (members: Shape[]): Code => {
      if (members.length === 1) return js`return ${encoded(members[0] as Shape, VALUE)};`;
      const candidates = tests(members).map(
        (fits, at) => js`${expression(fits)} && ${encoded(members[at] as Shape, VALUE)}`,
      );
      return js`return ${call("fullestJson", VALUE, list("[]", candidates))};`;
    };
    return dispatch(planOf(union), { among, otherwise: () => js`return undefined;` });
  },
};
