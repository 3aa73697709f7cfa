/** The keys that an object does not declare: those of its index signatures, and unknown ones. */

import { block, type Code, call, js, type Statements } from "../code/code.js";
import {
  ALWAYS,
  all,
  any,
  type Condition,
  expression,
  holds,
  NEVER,
  not,
  relation,
  unless,
  when,
} from "../code/condition.js";
import { FAULT, ITEM, KEY, REFUSE, RESULT, VALUE } from "../expressions/calls.js";
import { membership } from "../expressions/constants.js";
import { encoded, explained, test } from "../expressions/expressions.js";
import { collect, convertItem, encodeInto, isFault } from "../expressions/slots.js";
import { core, type Index, membersOf, memoized, type ObjectShape, unnamed } from "../shapes/shape.js";

const isDeclared = memoized(({ hint, fields }: ObjectShape) =>
  membership(
    hint,
    fields.flatMap(({ key, symbol }) => (symbol ? [] : [key])),
  )(KEY),
);

const READ_ITEM = js`${VALUE}[${KEY}]`;

/** The most specific first, since that one converts the value. */
function textIndexes({ indexes }: ObjectShape): Index[] {
  const isGeneral = ({ covers }: Index): number => Number(covers === "text");
  return indexes.filter(({ covers }) => covers !== "symbol").toSorted((a, b) => isGeneral(a) - isGeneral(b));
}

export function covers({ keys, covers }: Index): Condition {
  if (covers !== "matching") return covers === "number" ? holds(call("isNumberKey", KEY)) : ALWAYS;
  const base = core(keys);
  // A type argument may stand for text or for numbers.
  const asNumber =
    base.kind === "parameter" ? all(holds(call("isNumberKey", KEY)), test(base, js`Number(${KEY})`)) : NEVER;
  return any(test(base, KEY), asNumber);
}

/** The key as its constraints see it, if it has any. */
function constrainedKey({ keys, covers }: Index): Code | undefined {
  if (!membersOf(keys).every((member) => unnamed(member).kind === "refined")) return undefined;
  return covers === "number" ? js`Number(${KEY})` : KEY;
}

function guarded(condition: Condition, ...statements: Statements[]): Statements {
  return condition === ALWAYS ? statements : block(js`if (${expression(condition)})`, statements);
}

/** V8 knows this very form of loop, and runs it many times faster than one over `Object.keys`. */
function eachOtherKey(object: ObjectShape, ...statements: Statements[]): Code {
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

const STOP_WHEN_FULL = js`if (${call("isFull", FAULT)}) break;`;
const addAtKey = (fault: Code): Code => call("at", FAULT, KEY, fault);
const addAtSymbol = (fault: Code): Code => call("at", FAULT, js`String(${KEY})`, fault);

function whenUnknown(object: ObjectShape, statement: Code): Code | undefined {
  return unless(object.strict ? any(...textIndexes(object).map(covers)) : ALWAYS, statement);
}

function reportUnknown(object: ObjectShape): Code | undefined {
  return whenUnknown(
    object,
    js`${FAULT} = ${addAtKey(call("unknownKey", READ_ITEM, ...(typeof object.strict === "string" ? [object.strict] : [])))};`,
  );
}

function reportKey(index: Index): Code | undefined {
  const key = constrainedKey(index);
  return key && js`${FAULT} = ${addAtKey(explained(index.keys, key))};`;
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
    eachSymbol(object, ({ shape }) => js`if (${expression(not(test(shape, READ_ITEM)))}) ${REFUSE}`),
  ];
}

export function explainOtherKeys(object: ObjectShape): Statements {
  const reports = binding(object).map((index) =>
    guarded(covers(index), reportKey(index), collect(index.shape, READ_ITEM, addAtKey)),
  );
  const unknown = reportUnknown(object);
  return [
    (unknown || reports.length > 0) && eachOtherKey(object, reports, unknown, STOP_WHEN_FULL),
    eachSymbol(object, ({ shape }) => js`${FAULT} = ${addAtSymbol(explained(shape, READ_ITEM))};`),
  ];
}

/** Runs the statements of the first signature that covers the key. */
function firstCovering(indexes: Index[], statements: (index: Index, others: Index[]) => Statements): Statements {
  const [index, ...others] = indexes;
  if (!index) return undefined;
  if (covers(index) === ALWAYS) return statements(index, others);
  const branch = block(js`if (${expression(covers(index))})`, statements(index, others));
  return others.length > 0 ? block(js`${branch} else`, firstCovering(others, statements)) : branch;
}

export function convertOtherKeys(object: ObjectShape): Statements {
  const conversions = firstCovering(textIndexes(object), (index, others) => [
    reportKey(index),
    convertItem(ITEM, READ_ITEM, { ...index, shape: index.whole }, addAtKey, true),
    (index.whole === index.shape ? others : [index, ...others]).map((other) =>
      when(all(not(relation(isFault(ITEM))), covers(other)), js`${FAULT} = ${addAtKey(explained(other.shape, ITEM))};`),
    ),
    js`${call("put", RESULT, KEY, ITEM)};`,
  ]);
  const unknown = reportUnknown(object);
  return [
    (unknown || conversions) && eachOtherKey(object, conversions, unknown, STOP_WHEN_FULL),
    eachSymbol(object, (index) => [
      convertItem(ITEM, READ_ITEM, index, addAtSymbol, true),
      js`${RESULT}[${KEY}] = ${ITEM};`,
    ]),
  ];
}

export function encodeOtherKeys(object: ObjectShape): Statements {
  const encodings = firstCovering(textIndexes(object), (index) => [
    encodeInto(ITEM, index.whole, encoded(index.whole, READ_ITEM), KEY),
    js`if (${ITEM} !== undefined) ${call("put", RESULT, KEY, ITEM)};`,
  ]);
  return encodings && eachOtherKey(object, encodings);
}
