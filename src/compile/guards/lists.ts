/** Arrays, sets, tuples and maps. */
import type { List, MapShape, Slot, Tuple } from "../../../templates/shapes/shape.js";
import { block, type Code, call, js, type Statements } from "../code/code.js";
import {
  ALWAYS,
  all,
  type Condition,
  compares,
  equals,
  expression,
  holds,
  NEVER,
  not,
  when,
} from "../code/condition.js";
import { INDEX, ITEM, REFUSE, returned, VALUE } from "../expressions/calls.js";
import { test } from "../expressions/tests.js";

export const IS_ARRAY: Condition = holds(js`Array.isArray(${VALUE})`);
export const LENGTH: Code = js`${VALUE}.length`;

/** An indexed loop is the fastest, and sees the holes of a sparse array. */
export function loop(from: number, to: Code, ...statements: Statements[]): Code {
  return block(js`for (let ${INDEX} = ${from}; ${INDEX} < ${to}; ${INDEX}++)`, statements);
}

export function checkList({ kind, item, iterable }: List): Statements {
  const isOfKind = kind === "set" ? holds(call("isSet", VALUE)) : IS_ARRAY;
  // An array is made of a Set, and any other iterable is taken without using it up.
  const opening = iterable && [
    js`if (${call("isOtherIterable", VALUE)}) return true;`,
    js`if (${call("isSet", VALUE)}) ${VALUE} = [...${VALUE}];`,
  ];
  const refusal = when(not(test(item.shape, ITEM)), REFUSE);
  if (!refusal) return [opening, returned(expression(isOfKind))];
  const reads = test(item.shape, ITEM) === NEVER ? undefined : js`const ${ITEM} = ${VALUE}[${INDEX}];`;
  return [
    opening,
    when(not(isOfKind), REFUSE),
    kind === "set" ? block(js`for (const ${ITEM} of ${VALUE})`, refusal) : loop(0, LENGTH, reads, refusal),
    js`return true;`,
  ];
}

export function isFixed({ head, required, rest }: Tuple): boolean {
  return !rest && required === head.length;
}

export function hasLength(tuple: Tuple): Condition {
  const { head, required, rest, tail } = tuple;
  if (isFixed(tuple)) return equals(LENGTH, required);
  const least = required + tail.length;
  return all(least > 0 ? compares(LENGTH, ">=", least) : ALWAYS, rest ? ALWAYS : compares(LENGTH, "<=", head.length));
}

/** The statements for each position of a tuple whose length is right. */
export function eachPosition(
  tuple: Tuple,
  statements: (position: Code, slot: Slot) => Statements,
  repeat = loop,
): Statements {
  const { head, required, rest, tail } = tuple;
  const restStatements = rest && statements(INDEX, rest);
  return [
    head.map((slot, index) => {
      const inner = statements(js`${index}`, slot);
      return inner && index >= required ? block(js`if (${LENGTH} > ${index})`, inner) : inner;
    }),
    restStatements && repeat(head.length, tail.length > 0 ? js`${LENGTH} - ${tail.length}` : LENGTH, restStatements),
    tail.map((slot, index) => statements(js`${LENGTH} - ${tail.length - index}`, slot)),
  ];
}

export function checkTuple(tuple: Tuple): Statements {
  return [
    when(not(all(IS_ARRAY, hasLength(tuple))), REFUSE),
    eachPosition(tuple, (position, { shape }) => when(not(test(shape, js`${VALUE}[${position}]`)), REFUSE)),
    js`return true;`,
  ];
}

export function checkMap({ key, item }: MapShape): Statements {
  const each = (method: Code, { shape }: Slot): Statements => {
    const refusal = when(not(test(shape, ITEM)), REFUSE);
    return refusal && block(js`for (const ${ITEM} of ${VALUE}.${method}())`, refusal);
  };
  return [
    when(not(holds(call("isMap", VALUE))), REFUSE),
    each(js`keys`, key),
    each(js`values`, item),
    js`return true;`,
  ];
}
