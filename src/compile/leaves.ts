import type * as runtime from "../../templates/runtime.js";
import { type Code, call, js } from "./code/code.js";
import { ALWAYS, all, any, type Condition, equals, holds, NEVER, not, typeIs } from "./code/condition.js";
import type { LeafName } from "./shapes/shape.js";

/** All that the back ends know of one kind of value with no parts. */
interface LeafRule {
  expected: string;
  test: (value: Code) => Condition;
  /** The helper that converts to it. With none, parse takes the value itself. */
  convert?: keyof typeof runtime;
  /** Absent for a value that is its own JSON form. */
  encode?: ((value: Code) => Code) | "impossible";
}

const untyped = (value: Code): Code => call("encodeUntyped", value);
const asText = (value: Code): Code => js`String(${value})`;
const bytes = (value: Code): Code => call("encodeBytes", value);

export function isNonPrimitive(value: Code): Condition {
  return any(all(typeIs(value, "object"), not(equals(value, null))), typeIs(value, "function"));
}

export const LEAVES: Record<LeafName, LeafRule> = {
  unknown: { expected: "any value", test: () => ALWAYS, encode: untyped },
  never: { expected: "no value", test: () => NEVER, encode: "impossible" },
  nonNull: {
    expected: "any value but null or undefined",
    test: (value) => not(any(equals(value, null), equals(value, undefined))),
    encode: untyped,
  },
  nonPrimitive: { expected: "object", test: isNonPrimitive, convert: "toNonPrimitive", encode: untyped },
  string: { expected: "string", test: (value) => typeIs(value, "string"), convert: "toText" },
  number: { expected: "number", test: (value) => holds(js`Number.isFinite(${value})`), convert: "toNumber" },
  boolean: { expected: "boolean", test: (value) => typeIs(value, "boolean"), convert: "toBoolean" },
  bigint: { expected: "bigint", test: (value) => typeIs(value, "bigint"), convert: "toBigint", encode: asText },
  roundedBigint: { expected: "bigint", test: (value) => typeIs(value, "bigint"), convert: "toRoundedBigint" },
  symbol: { expected: "symbol", test: (value) => holds(call("isSymbol", value)), encode: "impossible" },
  function: { expected: "function", test: (value) => typeIs(value, "function"), encode: "impossible" },
  promise: {
    expected: "Promise",
    test: (value) => all(isNonPrimitive(value), typeIs(js`${value}.then`, "function")),
    encode: "impossible",
  },
  date: {
    expected: "Date",
    test: (value) => holds(call("isDate", value)),
    convert: "toDate",
    encode: (value) => js`${value}.toISOString()`,
  },
  regExp: { expected: "RegExp", test: (value) => holds(call("isRegExp", value)), convert: "toRegExp", encode: asText },
  url: {
    expected: "URL",
    test: (value) => holds(call("isInstance", value, call("globalAt", "URL"))),
    convert: "toUrl",
    encode: asText,
  },
  bytes: {
    expected: "Uint8Array",
    test: (value) => holds(call("isTypedArray", value, "Uint8Array")),
    convert: "toBytes",
    encode: bytes,
  },
  buffer: {
    expected: "Buffer",
    test: (value) => holds(call("isInstance", value, call("globalAt", "Buffer"))),
    convert: "toBuffer",
    encode: bytes,
  },
  arrayBuffer: {
    expected: "ArrayBuffer",
    test: (value) => holds(call("isArrayBuffer", value)),
    convert: "toArrayBuffer",
    encode: bytes,
  },
};
