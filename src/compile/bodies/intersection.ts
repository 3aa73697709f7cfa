/** Parts that could not be merged into one shape: a type parameter, or an array or the like with extra keys. */

import { type Code, call, js, json, local, type Statements } from "../code/code.js";
import { returns } from "../code/condition.js";
import { addFault, FAULT, FORM, invoke, RESULT, returned, UNCHECKED, VALUE } from "../expressions/calls.js";
import { converted, encoded, explained, shareOf, test } from "../expressions/expressions.js";
import { DECLARE_FAULT, isFault } from "../expressions/slots.js";
import { core, type Intersection, isLeaf, type Shape } from "../shapes/shape.js";
import type { Bodies } from "./bodies.js";
import { keepInstance } from "./object.js";

/** The parts that make the new value. Where one is no plain object, it alone does. */
function builders({ parts }: Intersection): Shape[] {
  const shaping = parts.filter((part) => {
    const base = core(part);
    return base.kind === "object" ? !base.attached : !isLeaf(base, "unknown", "nonNull", "nonPrimitive");
  });
  const whole = shaping.find((part) => {
    const base = core(part);
    return base.kind === "object" ? base.opaque || base.class : base.kind !== "parameter";
  });
  if (whole) return [whole];
  return shaping.length > 0 ? shaping : parts.slice(0, 1);
}

function mergedAll(values: Code[]): Code {
  return values.reduce((all, value) => call("merged", all, value));
}

function convertPart(shape: Intersection, part: Shape, target: Code): Statements {
  const fields = call("fieldsOrItself", VALUE, FORM);
  const share = shareOf(shape, part, fields);
  if (share === fields) return js`const ${target}${UNCHECKED} = ${converted(part, VALUE)};`;
  const retry = js`${target} = ${converted(part, share)};`;
  return [js`let ${target}${UNCHECKED} = ${converted(part, VALUE)};`, js`if (${isFault(target)}) ${retry}`];
}

export const intersectionBodies: Bodies<Intersection> = {
  check: (shape) => returns(test(shape, VALUE)),

  explain: (shape) => [
    DECLARE_FAULT,
    shape.parts.map((part) => {
      const base = core(part);
      const fault = explained(part, shareOf(shape, part, VALUE));
      // Extra keys are looked up only on a value of the right kind.
      if (base.kind === "object" && base.attached) return js`${FAULT} ??= ${fault};`;
      return addFault(fault);
    }),
    returned(FAULT),
  ],

  convert(shape, owner) {
    const parts = builders(shape).map((part) => ({ part, variable: local("part") }));
    const built = mergedAll(parts.map(({ variable }) => variable));
    const extras = shape.parts.map(core).flatMap((part) => (part.kind === "object" && part.attached ? [part] : []));
    const extraKeys = extras.flatMap(({ fields }) => fields.map(({ key }) => key));
    const value = extraKeys.length > 0 ? call("carried", built, VALUE, json(extraKeys)) : built;
    return [
      extras.map((extra) => keepInstance(extra, owner)),
      parts.map(({ part, variable }) => convertPart(shape, part, variable)),
      js`const ${RESULT}${UNCHECKED} = ${value};`,
      js`return ${isFault(RESULT)} ? ${RESULT} : (${invoke("explain", owner, RESULT)} ?? ${RESULT});`,
    ];
  },

  encode: (shape) => returned(mergedAll(builders(shape).map((part) => encoded(part, shareOf(shape, part, VALUE))))),
};
