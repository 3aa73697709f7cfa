/** The keys that an object does not declare: those of its index signatures, and unknown ones. */

import { memoized } from "../../../templates/objects/memo.js";
import { hasRuleOnKeys, mostSpecificFirst } from "../../../templates/shapes/fields.js";
import { core, type Index, type ObjectShape } from "../../../templates/shapes/shape.js";
import { block, type Code, call, js, type Statements } from "../code/code.js";
import { ALWAYS, all, any, type Condition, holds, NEVER, not, unless, when } from "../code/condition.js";
import { ITEM, KEY, REFUSE, VALUE } from "../expressions/calls.js";
import { membership } from "../expressions/constants.js";
import { test } from "../expressions/tests.js";

const isDeclared = memoized(({ hint, fields }: ObjectShape) =>
  membership(
    hint,
    fields.flatMap(({ key, symbol }) => (symbol ? [] : [key])),
  )(KEY),
);

export const READ_ITEM: Code = js`${VALUE}[${KEY}]`;

function textIndexes({ indexes }: ObjectShape): Index[] {
  return mostSpecificFirst(indexes).filter(({ covers }) => covers !== "symbol");
}

function covers({ keys, covers }: Index): Condition {
  if (covers !== "matching") return covers === "number" ? holds(call("isNumberKey", KEY)) : ALWAYS;
  const base = core(keys);
  // A type argument may stand for text or for numbers.
  const asNumber =
    base.kind === "parameter" ? all(holds(call("isNumberKey", KEY)), test(base, js`Number(${KEY})`)) : NEVER;
  return any(test(base, KEY), asNumber);
}

/** The key as its constraints see it, if it has any. */
function constrainedKey(index: Index): Code | undefined {
  if (!hasRuleOnKeys(index)) return undefined;
  return index.covers === "number" ? js`Number(${KEY})` : KEY;
}

/** V8 knows this very form of loop, and runs it many times faster than one over `Object.keys`. */
export function eachOtherKey(object: ObjectShape, ...statements: Statements[]): Code {
  const isOwn = holds(js`Object.prototype.hasOwnProperty.call(${VALUE}, ${KEY})`);
  return block(
    js`for (const ${KEY} in ${VALUE})`,
    when(any(isDeclared(object), not(isOwn)), js`continue;`),
    statements,
  );
}

function eachSymbol(object: ObjectShape, statements: (index: Index) => Statements): Statements {
  const loop = js`for (const ${KEY} of ${call("symbolsOf", VALUE)})`;
  return object.indexes.filter(({ covers }) => covers === "symbol").map((index) => block(loop, statements(index)));
}

/** Leaves out the signatures that take any value under any key. */
function binding(object: ObjectShape): Index[] {
  return textIndexes(object).filter((index) => test(index.shape, ITEM) !== ALWAYS || constrainedKey(index));
}

function whenUnknown(object: ObjectShape, statement: Code): Code | undefined {
  return unless(object.strict ? any(...textIndexes(object).map(covers)) : ALWAYS, statement);
}

export function checkOtherKeys(object: ObjectShape): Statements {
  const checks = binding(object).map((index) => {
    const key = constrainedKey(index);
    return when(
      all(covers(index), not(all(key ? test(index.keys, key) : ALWAYS, test(index.shape, READ_ITEM)))),
      REFUSE,
    );
  });
  const unknown = whenUnknown(object, REFUSE);
  return [
    (unknown || checks.length > 0) && eachOtherKey(object, checks, unknown),
    eachSymbol(object, ({ shape }) => when(not(test(shape, READ_ITEM)), REFUSE)),
  ];
}
