/** Values that compiled code keeps at the top level. None does any work until it is used. */

import type { Literal } from "../../../templates/shapes/shape.js";
import { type Code, call, js, list, ts } from "../code/code.js";
import { all, any, type Condition, equals, holds, typeIs } from "../code/condition.js";
import { constantName, definition } from "./calls.js";

/** Up to here a chain of comparisons beats a Set. */
const MAX_COMPARISONS = 16;
const MAX_INTERNED_LENGTH = 10;

/** A value that refers to its own constant is given as a function. */
export function constant(hint: string, role: string, value: Code | (() => Code), type: Code = ts``): Code {
  const write = (self: Code): Code => js`const ${self}${type} = ${typeof value === "function" ? value() : value};`;
  return definition(constantName(hint, role), { write });
}

export function literalList(hint: string, role: string, values: readonly Literal[]): Code {
  return constant(hint, role, list("[]", values, 6), ts`: readonly unknown[]`);
}

/** Makes the test of membership in a fixed list: of the values in `listed`, or else of an object's keys. */
export function membership(hint: string, values: readonly Literal[], listed?: Code): (value: Code) => Condition {
  if (values.length <= MAX_COMPARISONS) return (value) => any(...values.map((literal) => equals(value, literal)));
  const source = listed ?? literalList(hint, "keys", values);
  const cache = (type: Code): Code =>
    definition(`known${hint}`, { write: (self) => js`let ${self}${ts`: ${type} | undefined`};`, caches: source });
  if (listed && !isMostlyShortText(values)) {
    const set = cache(js`Set<unknown>`);
    return (value) => holds(js`(${set} ??= new Set(${source})).has(${value})`);
  }
  const table = cache(js`Record<string, true>`);
  const isIn = (value: Code): Condition => equals(js`(${table} ??= ${call("tableOf", source)})[${value}]`, true);
  return (value) => (listed ? all(typeIs(value, "string"), isIn(value)) : isIn(value));
}

/** V8 interns keys, and short strings from JSON. It finds those in an object twice as fast as in a Set. */
function isMostlyShortText(values: readonly Literal[]): boolean {
  if (!values.every((value) => typeof value === "string")) return false;
  return values.filter((value) => value.length <= MAX_INTERNED_LENGTH).length * 2 > values.length;
}
