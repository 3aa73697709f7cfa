/** `@message` and `@separator`. Each is a layer of its own around a type, and leaves its verdicts alone. */

import { type Code, call, js } from "../code/code.js";
import { returns } from "../code/condition.js";
import { FORM, returned, VALUE } from "../expressions/calls.js";
import { converted, encoded, explained, test } from "../expressions/expressions.js";
import { cores, isLeaf, type Refined } from "../shapes/shape.js";
import type { Bodies } from "./bodies.js";

export function isFormLayer({ constraints }: Refined): boolean {
  return constraints.message !== undefined || constraints.separator !== undefined;
}

function reworded({ constraints: { message } }: Refined, result: Code): Code {
  return returned(message === undefined ? result : call("withMessage", result, message));
}

export const formLayerBodies: Bodies<Refined> = {
  check: ({ base }) => returns(test(base, VALUE)),

  explain: (shape) => reworded(shape, explained(shape.base, VALUE)),

  convert(shape) {
    const { separator } = shape.constraints;
    // A member of a union that takes the text unchanged wins.
    const splits = separator !== undefined && !cores(shape).some((it) => isLeaf(it, "string"));
    return [
      splits && js`${VALUE} = ${call("separated", VALUE, FORM, separator)};`,
      reworded(shape, converted(shape.base, VALUE)),
    ];
  },

  encode: ({ base }) => returned(encoded(base, VALUE)),
};
