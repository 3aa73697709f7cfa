/** An object that is more than its keys: told by `instanceof`, made by `new`, or written by `toJSON`. */

import type { Code, Statements } from "../code/code.js";
import { call, js, json } from "../code/code.js";
import { ALWAYS, all, holds, not, typeIs, when } from "../code/condition.js";
import { invoke, REFUSE, RESULT, referenced, returned, UNCHECKED, VALUE } from "../expressions/calls.js";
import { mismatch } from "../expressions/expressions.js";
import { isFault } from "../expressions/slots.js";
import type { Layout } from "../shapes/layout.js";
import type { ClassRules, ObjectShape, Shape } from "../shapes/shape.js";
import type { Bodies } from "./bodies.js";
import { hasMethods, objectBodies } from "./object.js";

type ClassShape = ObjectShape & { class: ClassRules };

export function isClassShape(shape: ObjectShape): shape is ClassShape {
  return shape.class !== undefined;
}

/** Runs the body for its keys, after `instanceof` where that tells it. */
function keysAfterClass(
  family: "check" | "explain",
  shape: ClassShape,
  owner: Shape,
  layout: Layout,
  refusal: Code,
): Statements {
  const { instanceOf } = shape.class;
  if (!instanceOf) return objectBodies[family](shape, owner, layout);
  const isInstance = holds(call("isInstance", VALUE, referenced(instanceOf)));
  return [when(not(isInstance), refusal), objectBodies[family]({ ...shape, attached: true }, owner, layout)];
}

export const classBodies: Bodies<ClassShape> = {
  check: (shape, owner, layout) => keysAfterClass("check", shape, owner, layout, REFUSE),

  explain: (shape, owner, layout) => keysAfterClass("explain", shape, owner, layout, returned(mismatch(shape, VALUE))),

  convert(shape, owner, layout) {
    const { name, instanceOf, data, construct, getters } = shape.class;
    // A copy would lose its private state, and its methods work on their own object.
    const itself = returned(js`${invoke("explain", owner, VALUE)} ?? ${VALUE}`);
    const isInMemory = instanceOf
      ? holds(call("isInstance", VALUE, referenced(instanceOf)))
      : data
        ? holds(invoke("check", owner, VALUE))
        : typeIs(js`${VALUE}?.toJSON`, "function");
    if (!data) {
      const fromMemory = instanceOf || shape.opaque ? itself : objectBodies.convert(shape, owner, layout);
      return [when(not(isInMemory), returned(call("needsCodec", VALUE, name))), fromMemory];
    }
    if (!construct) return itself;
    // Plain data passes for a class that has only accessors, and is to become an instance.
    const isWhole = instanceOf || hasMethods(shape) ? ALWAYS : holds(call("hasBehaviour", VALUE));
    const made = call("constructed", invoke("convert", data, VALUE), referenced(construct), name, json(getters));
    return [
      when(all(isWhole, isInMemory), instanceOf ? itself : returned(VALUE)),
      js`const ${RESULT}${UNCHECKED} = ${made};`,
      returned(js`${isFault(RESULT)} ? ${RESULT} : (${invoke("explain", owner, RESULT)} ?? ${RESULT})`),
    ];
  },

  encode: ({ class: { data } }) => returned(data ? invoke("encode", data, VALUE) : call("encodeUntyped", VALUE)),
};
