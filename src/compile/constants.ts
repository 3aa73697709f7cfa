/** Values that compiled code keeps at the top level. None does any work until it is used. */

import { constantName, definition } from "./calls.js";
import { type Code, js, type Literal, list, ts } from "./code/code.js";
import { any, type Condition, equals, holds } from "./code/condition.js";

/** Up to here a chain of comparisons beats a Set. */
const MAX_COMPARISONS = 16;

export function constant(hint: string, role: string, value: Code, type: Code = ts``): Code {
  return definition(constantName(hint, role), { write: (self) => js`const ${self}${type} = ${value};` });
}

export function literalList(hint: string, role: string, values: readonly Literal[]): Code {
  return constant(hint, role, list("[]", values, 6), ts`: readonly unknown[]`);
}

/** Makes the test of membership in a fixed list. */
export function membership(hint: string, values: readonly Literal[], listed?: Code): (value: Code) => Condition {
  if (values.length <= MAX_COMPARISONS) return (value) => any(...values.map((literal) => equals(value, literal)));
  const source = listed ?? literalList(hint, "keys", values);
  const cache = definition(`known${hint}`, { write: (self) => js`let ${self}${ts`: Set<unknown> | undefined`};` });
  return (value) => holds(js`(${cache} ??= new Set(${source})).has(${value})`);
}
