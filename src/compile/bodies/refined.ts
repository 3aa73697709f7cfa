/** A type with constraints. */

import { block, type Code, call, helper, join, js, type Statements, ts } from "../code/code.js";
import { ALWAYS, any, equals, expression, NEVER, not, relation, returns, when } from "../code/condition.js";
import { addFault, FAULT, FORM, invoke, RESULT, referenced, returned, UNCHECKED, VALUE } from "../expressions/calls.js";
import { expectedOf } from "../expressions/expected.js";
import { converted, encoded, explained, isFlat, mismatch, test } from "../expressions/expressions.js";
import { hookCalls, ruleChecks, satisfies, skipsHooks } from "../expressions/rules.js";
import { DECLARE_FAULT, isFault } from "../expressions/slots.js";
import { admits, cores, isLeaf, membersOf, memoized, type Refined, type Shape, unnamed } from "../shapes/shape.js";
import { type Bodies, open } from "./bodies.js";
import { isFormLayer } from "./form-tags.js";

/** The shape without the constraints of the aliases it names, which must wait until the value has been changed. */
function unconstrained(shape: Shape, rounds: boolean): Shape {
  const target = unnamed(shape);
  if (rounds && target.kind === "leaf" && target.json?.name === "bigint") {
    return { ...target, hint: "RoundedBigint", json: { ...target.json, read: "toRoundedBigint" } };
  }
  if (target.kind === "refined") {
    if (isFormLayer(target)) return { ...target, base: unconstrained(target.base, rounds) };
    const { transform, preprocess, round } = target.constraints;
    return transform || preprocess || round ? shape : unconstrained(target.base, rounds);
  }
  if (target.kind !== "union") return shape;
  const members = target.members.map((member) => unconstrained(member, rounds));
  return members.some((member, index) => member !== target.members[index]) ? { ...target, members } : shape;
}

const unconstrainedBase = memoized(({ base, constraints }: Refined) => unconstrained(base, constraints.round === true));

/** The constraints of a union bind each member before one is chosen: a string too long may still be a Date. */
const distributedBase = memoized((shape: Refined): Shape => {
  const { check: _check, preprocess: _preprocess, ...constraints } = shape.constraints;
  const members = membersOf(shape.base);
  const bound = members.map((base): Shape => {
    const refined: Refined = { kind: "refined", hint: shape.hint + base.hint, base, constraints };
    return ruleChecks(refined, VALUE, true).length > 0 ? refined : base;
  });
  const isBound = members.length > 1 && bound.some((member, index) => member !== members[index]);
  return isBound ? { kind: "union", hint: `${shape.hint}Member`, members: bound } : shape.base;
});

function unlessSkipped(shape: Refined, value: Code, statements: Statements): Statements {
  const skips = skipsHooks(shape, value);
  return skips === NEVER ? statements : block(js`if (${expression(not(skips))})`, statements);
}

export const refinedBodies: Bodies<Refined> = {
  check: (shape) => returns(test(shape, VALUE)),

  explain(shape) {
    const flat = isFlat(shape.base);
    const checks = hookCalls(shape, "check", VALUE);
    return [
      flat
        ? [when(not(test(shape.base, VALUE)), returned(mismatch(shape, VALUE))), DECLARE_FAULT]
        : js`let ${FAULT}${ts`: ${helper("Fault")} | undefined`} = ${explained(shape.base, VALUE)};`,
      ruleChecks(shape, VALUE, flat).map(({ passes, violation }) => when(not(passes), addFault(violation))),
      // The user's function is promised a value that is otherwise valid.
      checks.length > 0 &&
        unlessSkipped(
          shape,
          VALUE,
          checks.map((check) => js`${FAULT} ??= ${check};`),
        ),
      returned(FAULT),
    ];
  },

  convert(shape, owner) {
    const { preprocess = [], transform, check, round, integer } = shape.constraints;
    const changes = transform !== undefined || round === true;
    const isGone = shape.mayVanish ? equals(RESULT, undefined) : NEVER;
    const returnFault = when(any(relation(isFault(RESULT)), isGone), returned(RESULT));
    const transforms = hookCalls(shape, "transform", RESULT).map((run) => [js`${RESULT} = ${run};`, returnFault]);
    // The result is of the base type already. With only checks left to ask, a bundle needs no code to explain that type.
    const onlyChecks = !changes && ruleChecks(shape, RESULT, true).length === 0;
    const faults = onlyChecks ? hookCalls(shape, "check", RESULT) : [invoke("explain", owner, RESULT)];
    const verdict = join([...faults, RESULT], " ?? ");
    const withoutFault = onlyChecks && faults.length > 0 ? skipsHooks(shape, RESULT) : satisfies(shape, RESULT);
    // The union below has taken a blank as text, before the user's functions had their say.
    const mayRefuseBlank =
      (transform || check) && admits(shape, null) && cores(shape).some((it) => isLeaf(it, "string"));
    const orNull = (result: Code): Code =>
      mayRefuseBlank ? call("orNull", result, VALUE, FORM, expectedOf(shape)) : result;
    const passes = changes ? NEVER : withoutFault;
    const conversion = converted(changes ? unconstrainedBase(shape) : distributedBase(shape), VALUE);
    return [
      preprocess.map((hook) => open((value) => call("runPreprocess", referenced(hook), value))),
      js`${changes ? js`let` : js`const`} ${RESULT}${UNCHECKED} = ${conversion};`,
      returnFault,
      integer &&
        !round &&
        js`if (${call("hidesFraction", VALUE, RESULT)}) return ${call("mismatch", VALUE, "an integer", "it has a fraction")};`,
      round && js`${RESULT} = ${call("rounded", RESULT, FORM)};`,
      transforms.length > 0 && unlessSkipped(shape, RESULT, transforms),
      passes !== ALWAYS && when(passes, returned(RESULT)),
      returned(passes === ALWAYS ? RESULT : orNull(verdict)),
    ];
  },

  encode: (shape) => returned(encoded(shape.base, VALUE)),
};
