import type { JsonForm } from "../../../templates/graph/json-forms.js";
import type { HelperName } from "../code/code.js";
import { type Code, call, js } from "../code/code.js";
import { ALWAYS, all, any, type Condition, equals, holds, NEVER, not, typeIs } from "../code/condition.js";
import type { Leaf, PlainLeaf } from "../shapes/shape.js";
import { memoized } from "../shapes/shape.js";

/** All that the back ends know of one kind of value with no parts. */
interface LeafRule {
  expected: string;
  test: (value: Code) => Condition;
  /** With none, parse takes the value itself. */
  convert?: (value: Code, form: Code) => Code;
  /** The helper that `convert` calls, where it needs no more than the value and the form. */
  reader?: HelperName | undefined;
  /** Absent for a value that is its own JSON form. */
  encode?: ((value: Code) => Code) | "impossible";
}

const untyped = (value: Code): Code => call("encodeUntyped", value);
function readBy(reader: HelperName): Pick<LeafRule, "convert" | "reader"> {
  return { reader, convert: (value, form) => call(reader, value, form) };
}

function isNonPrimitive(value: Code): Condition {
  return any(all(typeIs(value, "object"), not(equals(value, null))), typeIs(value, "function"));
}

const LEAVES: Record<PlainLeaf, LeafRule> = {
  unknown: { expected: "any value", test: () => ALWAYS, encode: untyped },
  never: { expected: "no value", test: () => NEVER, encode: "impossible" },
  nonNull: {
    expected: "any value but null or undefined",
    test: (value) => not(any(equals(value, null), equals(value, undefined))),
    encode: untyped,
  },
  nonPrimitive: { expected: "object", test: isNonPrimitive, ...readBy("toNonPrimitive"), encode: untyped },
  string: { expected: "string", test: (value) => typeIs(value, "string"), ...readBy("toText") },
  number: { expected: "number", test: (value) => holds(js`Number.isFinite(${value})`), ...readBy("toNumber") },
  boolean: { expected: "boolean", test: (value) => typeIs(value, "boolean"), ...readBy("toBoolean") },
  symbol: { expected: "symbol", test: (value) => holds(call("isSymbol", value)), encode: "impossible" },
  function: { expected: "function", test: (value) => typeIs(value, "function"), encode: "impossible" },
  promise: {
    expected: "Promise",
    test: (value) => all(isNonPrimitive(value), typeIs(js`${value}.then`, "function")),
    encode: "impossible",
  },
};

export const leafRule: (shape: Leaf) => LeafRule = memoized(({ leaf, json }) =>
  json ? formRule(json) : LEAVES[leaf as PlainLeaf],
);

/** The calls of the helpers that a JSON form names. */
export function formRule({ name, is, read, write, takesName }: JsonForm): FormRule {
  const run = (helper: string, ...args: (Code | string)[]): Code => call(helper as HelperName, ...args);
  const told = takesName ? [name] : [];
  return {
    expected: name,
    test: (value) => (is ? holds(run(is, value, ...told)) : typeIs(value, name)),
    convert: (...args) => run(read, ...args, ...told),
    reader: takesName ? undefined : (read as HelperName),
    encode: (value) => run(write, value),
  };
}

interface FormRule extends LeafRule {
  convert: (value: Code, form: Code, ...more: Code[]) => Code;
  encode: (value: Code) => Code;
}
