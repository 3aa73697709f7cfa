/** A type with a codec. */

import type { Code, HelperName } from "../code/code.js";
import { call, helper, js, local } from "../code/code.js";
import { all, any, equals, holds, not, relation, returns, when } from "../code/condition.js";
import { FORM, RESULT, referenced, returned, UNCHECKED, VALUE } from "../expressions/calls.js";
import { choice, converted, explained, test } from "../expressions/expressions.js";
import { convertItem, encodedItem, encodeInto, isFault } from "../expressions/slots.js";
import type { Coded } from "../shapes/shape.js";
import { core } from "../shapes/shape.js";
import type { Bodies } from "./bodies.js";

const JSON_VALUE = local("json");

function run(helper: string, value: Code, { codec, json }: Coded): Code {
  return call(helper as HelperName, value, referenced(codec), json.name);
}

export const codedBodies: Bodies<Coded> = {
  check: ({ memory }) => returns(test(memory, VALUE)),

  explain: ({ memory }) => returned(explained(memory, VALUE)),

  convert(shape) {
    const { memory, wire, json } = shape;
    const isExact = equals(FORM, helper("EXACT"));
    const isInstance = holds(call("hasBehaviour", VALUE));
    // Plain data that fits both is read as JSON, or what `encode` wrote would not come back.
    const isNoJson = relation(isFault(converted(wire.shape, VALUE, helper("JSON_FORM"))));
    const copy = converted(memory, VALUE, helper("EXACT"));
    const kept = core(memory).kind === "object" ? choice(isInstance, VALUE, copy) : copy;
    return [
      when(all(test(memory, VALUE), any(isExact, isInstance, isNoJson)), returned(kept)),
      when(isExact, returned(explained(memory, VALUE))),
      convertItem(JSON_VALUE, VALUE, wire),
      js`const ${RESULT}${UNCHECKED} = ${run(json.read, JSON_VALUE, shape)};`,
      returned(js`${isFault(RESULT)} ? ${RESULT} : ((${explained(memory, RESULT)}) ?? ${RESULT})`),
    ];
  },

  encode: (shape) => [
    encodeInto(JSON_VALUE, shape, run(shape.json.write, VALUE, shape), undefined),
    when(not(test(shape.wire.shape, JSON_VALUE)), returned(explained(shape.wire.shape, JSON_VALUE))),
    returned(encodedItem(shape.wire.shape, JSON_VALUE)),
  ],
};
