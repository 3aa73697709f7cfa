/** The tests of values with no parts. */
import type { Leaf, PlainLeaf } from "../../../templates/shapes/shape.js";
import { type Code, call, type HelperName, js } from "../code/code.js";
import { ALWAYS, all, any, type Condition, equals, holds, NEVER, not, typeIs } from "../code/condition.js";

function isNonPrimitive(value: Code): Condition {
  return any(all(typeIs(value, "object"), not(equals(value, null))), typeIs(value, "function"));
}

const TESTS: Record<PlainLeaf, (value: Code) => Condition> = {
  unknown: () => ALWAYS,
  never: () => NEVER,
  nonNull: (value) => not(any(equals(value, null), equals(value, undefined))),
  nonPrimitive: isNonPrimitive,
  string: (value) => typeIs(value, "string"),
  number: (value) => holds(js`Number.isFinite(${value})`),
  boolean: (value) => typeIs(value, "boolean"),
  symbol: (value) => holds(call("isSymbol", value)),
  function: (value) => typeIs(value, "function"),
  promise: (value) => all(isNonPrimitive(value), typeIs(js`${value}.then`, "function")),
};

export function leafTest({ leaf, json }: Leaf, value: Code): Condition {
  if (!json) return TESTS[leaf as PlainLeaf](value);
  return json.is
    ? holds(call(json.is as HelperName, value, ...(json.takesName ? [json.name] : [])))
    : typeIs(value, json.name);
}
