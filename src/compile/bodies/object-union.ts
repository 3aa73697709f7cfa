/** A union of objects: switch on its discriminants, then try the members that are left. */

import {
  block,
  type Code,
  call,
  helper,
  indented,
  js,
  json,
  type Literal,
  lines,
  local,
  member,
} from "../code/code.js";
import { ALWAYS, all, type Condition, equals, not, returns, when } from "../code/condition.js";
import { pascalCase } from "../code/names.js";
import { FORM, REFUSE, returned, UNCHECKED, VALUE } from "../expressions/calls.js";
import { literalList } from "../expressions/constants.js";
import { asTagOfForm, messageOf } from "../expressions/controls.js";
import { expectedLiterals } from "../expressions/expected.js";
import { converted, converterOf, choice as either, encoded, explained, test } from "../expressions/expressions.js";
import { type Dispatch, dispatchOf, objectOf, rarestKeys, type Switch } from "../shapes/discriminants.js";
import { needsOf } from "../shapes/recursion.js";
import { membersOf, memoized, type Shape, type Union } from "../shapes/shape.js";
import { type Bodies, IS_PLAIN, open } from "./bodies.js";
import { HOLDS_KEYS, IS_EMPTY } from "./object.js";
import { anyMember, isShared, memberList } from "./open-members.js";
import { keysOf, outlinesOfObjects, validity } from "./outlines.js";
import { withPaths } from "./paths.js";

const planOf = memoized((union: Union) => dispatchOf(membersOf(union)));

/** A member of a union as `choose` calls it. */
export function attempt(shape: Shape): Code {
  return annotatedAttempt(shape, js``);
}

/** Away from the call of `choose`, nothing else gives its parameters a type. */
function annotatedAttempt(shape: Shape, type: Code): Code {
  const [value, form] = [local("input"), local("tried")];
  return converterOf(shape) ?? js`(${value}${type}, ${form}${type}) => ${converted(shape, value, form)}`;
}

/** The same for `encode`, where a member that does not take the value says why. */
export function encoding(shape: Shape): Code {
  const json = needsOf(shape).mayLackJson ? call("written", encoded(shape, VALUE)) : encoded(shape, VALUE);
  return js`() => (${either(test(shape, VALUE), json, explained(shape, VALUE))})`;
}

interface Strategy {
  /** The statement that ends the search among these members, of which the last `open` have no discriminant. */
  among: (members: Shape[], open: number) => Code;
  /** For a discriminant that no member has. */
  otherwise: (choice: Switch, undecided: Shape[]) => Code;
  readTag?: (choice: Switch) => Code;
}

function tagsOf(choice: Switch): Literal[] {
  return choice.cases.flatMap(({ values }) => values);
}

function dispatch(plan: Dispatch, strategy: Strategy, inherited: Shape[] = []): Code {
  if (!("key" in plan)) return strategy.among([...plan.members, ...inherited], inherited.length);
  const undecided = [...plan.open, ...inherited];
  const cases = plan.cases.map(({ values, next }) => {
    const labels = lines(values.map((value) => js`case ${value}:`));
    return js`${labels}${indented(dispatch(next, strategy, undecided))}`;
  });
  const otherwise = strategy.otherwise(plan, undecided);
  const tag = strategy.readTag?.(plan) ?? member(VALUE, plan.key);
  return block(js`switch (${tag})`, cases, js`default:${indented(otherwise)}`);
}

/** For each member, the cheapest sign that the value is not of it, then its whole check. */
function tests(members: Shape[], open: number): Condition {
  const rarest = (some: Shape[]): (string | undefined)[] => (members.length > 2 ? rarestKeys(some) : []);
  // The keys of the open members must not depend on the case, or the cases could not share their tests.
  const [keys, openKeys] = [rarest(members), rarest(members.slice(members.length - open))];
  const each = members.map((shape, index) => {
    const key = index < members.length - open ? keys[index] : openKeys[index - members.length + open];
    return all(key === undefined ? ALWAYS : not(equals(member(VALUE, key), undefined)), test(shape, VALUE));
  });
  return anyMember(each, open);
}

function unknownTag(choice: Switch): Code {
  const allowed = expectedLiterals(tagsOf(choice).filter((tag) => tag !== undefined));
  const fault = call("mismatch", member(VALUE, choice.key), allowed);
  const fields = choice.members.flatMap((shape) => objectOf(shape).fields.filter(({ key }) => key === choice.key));
  const [message] = fields.flatMap(({ shape }) => messageOf(shape));
  return call("atField", undefined, VALUE, choice.key, message ? call("withMessage", fault, message) : fault);
}

function lastResort(choice: Switch | undefined): Code[] {
  return choice ? [js`() => ${unknownTag(choice)}`] : [];
}

/** With `choice`, the last list holds the keys that its tagged members all have. */
function keyLists(members: Shape[], open: number, choice?: Switch): Code {
  if (!choice) return memberList("keysOfOthers", members.map(keysOf), open, 4);
  const tagged = choice.members.filter((shape) => !choice.open.includes(shape));
  const common = tagged
    .map((shape) => objectOf(shape).fields.map(({ key }) => key))
    .reduce((all, keys) => all.filter((key) => keys.includes(key)));
  return memberList("keysOfOthers", members.map(keysOf), open, 4, [json([[], common])]);
}

type Several = (members: Shape[], open: number, choice?: Switch) => Code;

/** An unknown discriminant competes with the members that have none, for being what the user got wrong. */
function reporting(one: (shape: Shape) => Code, several: Several): Strategy {
  return {
    among: (members, open) => returned(members.length === 1 ? one(members[0] as Shape) : several(members, open)),
    otherwise: (choice, undecided) =>
      returned(undecided.length > 0 ? several(undecided, undecided.length, choice) : unknownTag(choice)),
  };
}

/** For the families that only need to find a member that fits. */
function searching(among: Strategy["among"]): Strategy {
  return { among, otherwise: (_, undecided) => among(undecided, undecided.length) };
}

export const objectUnionBodies: Bodies<Union> = {
  check: (union) => [
    when(IS_EMPTY, REFUSE),
    dispatch(
      planOf(union),
      searching((members, open) => returns(tests(members, open))),
    ),
  ],

  explain(union) {
    const one = (shape: Shape): Code => explained(shape, VALUE);
    const several: Several = (members, open, choice) => {
      const faults = members.map((shape) => js`() => ${one(shape)}`);
      const attempts = memberList("explainOthers", faults, open, 1, lastResort(choice));
      return call("closest", VALUE, "object", attempts, keyLists(members, open, choice));
    };
    return [
      when(not(HOLDS_KEYS), returned(call("mismatch", VALUE, "object"))),
      dispatch(planOf(union), reporting(one, several)),
    ];
  },

  convert(union) {
    const several: Several = (members, others, choice) => {
      const typeAt = (index: number) => (isShared(index, members.length, others) ? UNCHECKED : js``);
      const items = members.map((member, index) => annotatedAttempt(member, typeAt(index)));
      const attempts = memberList("convertOthers", items, others, 1, lastResort(choice));
      const overlap = members.length > 1 ? [outlinesOfObjects(members, others), validity(members, others)] : [];
      return call(
        "choose",
        withPaths(union, members, others),
        FORM,
        "object",
        attempts,
        keyLists(members, others, choice),
        ...overlap,
      );
    };
    const readTag = (choice: Switch): Code => {
      const tags = literalList(union.hint + pascalCase(choice.key), "tags", tagsOf(choice));
      return call("toTag", asTagOfForm(tagsOf(choice), member(VALUE, choice.key)), FORM, tags);
    };
    return [
      open((value, form) => call("toObject", value, form), IS_PLAIN),
      dispatch(planOf(union), { ...reporting((shape) => converted(shape, VALUE), several), readTag }),
    ];
  },

  encode(union) {
    const among = (members: Shape[], others: number): Code => {
      if (members.length === 0) return js`return undefined;`;
      if (members.length === 1) return returned(encoded(members[0] as Shape, VALUE));
      const attempts = memberList("encodeOthers", members.map(encoding), others);
      return returned(
        call(
          "choose",
          VALUE,
          helper("EXACT"),
          "object",
          attempts,
          keyLists(members, others),
          outlinesOfObjects(members, others),
        ),
      );
    };
    return dispatch(planOf(union), searching(among));
  },
};
