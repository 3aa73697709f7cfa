/** Arrays, sets, tuples and maps. */

import { block, type Code, call, helper, helperType, js, list, local, type Statements, ts } from "../code/code.js";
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
import { FAULT, FORM, INDEX, ITEM, KEY, REFUSE, RESULT, returned, UNCHECKED, VALUE } from "../expressions/calls.js";
import { needsNoKey } from "../expressions/controls.js";
import { expectedLength } from "../expressions/expected.js";
import { isOwnJson, mayEncodeToNothing, mismatch, test } from "../expressions/expressions.js";
import { formRule } from "../expressions/leaves.js";
import { collect, convertItem, DECLARE_FAULT, encodedItem, encodeInto } from "../expressions/slots.js";
import { isLevel, needsOf } from "../shapes/recursion.js";
import { cores, type List, type MapShape, type Slot, type Tuple } from "../shapes/shape.js";
import { type Bodies, open } from "./bodies.js";

const IS_ARRAY = holds(js`Array.isArray(${VALUE})`);
const LENGTH = js`${VALUE}.length`;
const CURRENT = js`${VALUE}[${INDEX}]`;
const NEW_RESULT = js`const ${RESULT}${ts`: ${helperType("Unchecked")}[]`} = new Array(${LENGTH});`;

/** An indexed loop is the fastest, and sees the holes of a sparse array. */
function loop(from: number, to: Code, ...statements: Statements[]): Code {
  return block(js`for (let ${INDEX} = ${from}; ${INDEX} < ${to}; ${INDEX}++)`, statements);
}

/** Stops once the fault is full. */
function collectingLoop(from: number, to: Code, ...statements: Statements[]): Code {
  return loop(from, js`${to} && !${call("isFull", FAULT)}`, statements);
}

function explainAt(position: Code, { shape }: Slot, key: Code = position): Code | undefined {
  return collect(shape, js`${VALUE}[${position}]`, (fault) => call("at", FAULT, key, fault));
}

function convertAt(position: Code, slot: Slot, item: Code): Statements {
  return convertItem(item, js`${VALUE}[${position}]`, slot, (fault) => call("at", FAULT, position, fault));
}

function copyAt(position: Code, slot: Slot): Statements {
  const item = local("item");
  return [convertAt(position, slot, item), js`${RESULT}[${position}] = ${item};`];
}

function encodeAt(position: Code, { shape }: Slot): Statements {
  const json = encodedItem(shape, js`${VALUE}[${position}]`);
  if (!needsOf(shape).mayLackJson) return js`${RESULT}[${position}] = ${json};`;
  const item = local("item");
  return [encodeInto(item, shape, json, position), js`${RESULT}[${position}] = ${item};`];
}

/** Makes an array of a Set, and answers for any other iterable without using it up. */
function openIterable({ iterable }: List, answer: Code): Statements {
  const opening = js`if (${call("isSet", VALUE)}) ${VALUE} = [...${VALUE}];`;
  return iterable && [js`if (${call("isOtherIterable", VALUE)}) return ${answer};`, opening];
}

function isOfKind({ json }: List | MapShape): Condition {
  return json ? formRule(json).test(VALUE) : IS_ARRAY;
}

/** Makes an array of a set or a map. */
function spread({ json }: List | MapShape): Statements {
  return json && js`${VALUE} = ${formRule(json).encode(VALUE)};`;
}

/** Rows that have names for indexes would be one row of undeclared keys. Gives the first statement, and the faults. */
function guardLoneItem(item: Slot | undefined): [Statements, Code] {
  if (!item || !cores(item.shape).some(needsNoKey)) return [undefined, FAULT];
  const given = local("given");
  return [js`const ${given} = ${VALUE};`, js`${FAULT} ?? ${call("lostRows", given, RESULT)}`];
}

export const listBodies: Bodies<List> = {
  check(shape) {
    const refusal = when(not(test(shape.item.shape, ITEM)), REFUSE);
    if (!refusal) return [openIterable(shape, js`true`), returned(expression(isOfKind(shape)))];
    const reads = test(shape.item.shape, ITEM) === NEVER ? undefined : js`const ${ITEM} = ${CURRENT};`;
    return [
      openIterable(shape, js`true`),
      when(not(isOfKind(shape)), REFUSE),
      shape.kind === "set" ? block(js`for (const ${ITEM} of ${VALUE})`, refusal) : loop(0, LENGTH, reads, refusal),
      js`return true;`,
    ];
  },

  explain(shape) {
    const report = explainAt(INDEX, shape.item);
    return [
      openIterable(shape, js`undefined`),
      when(not(isOfKind(shape)), returned(mismatch(shape, VALUE))),
      DECLARE_FAULT,
      report && [spread(shape), collectingLoop(0, LENGTH, report)],
      returned(FAULT),
    ];
  },

  convert(shape) {
    // A list that holds itself would wrap a lone item without end.
    const opener = helper(isLevel(shape) ? "toList" : "toItems");
    const { json } = shape;
    const [keepInput, faults] = guardLoneItem(isLevel(shape) ? undefined : shape.item);
    const givenSet = local("set");
    const asSet = js`new Set(${RESULT})`;
    const result = shape.iterable
      ? js`(${givenSet} ? ${call("sameSetOrNew", givenSet, VALUE, RESULT)} : ${RESULT})`
      : shape.kind === "set"
        ? asSet
        : RESULT;
    return [
      shape.iterable && js`const ${givenSet} = ${call("isSet", VALUE)} && ${VALUE};`,
      openIterable(shape, VALUE),
      keepInput,
      json
        ? open((value, form) => formRule(json).convert(value, form, opener))
        : open((value, form) => call(opener, value, form, "array"), IS_ARRAY),
      DECLARE_FAULT,
      NEW_RESULT,
      collectingLoop(0, LENGTH, copyAt(INDEX, shape.item)),
      js`return ${faults} ?? ${result};`,
    ];
  },

  encode(shape) {
    const item = shape.item.shape;
    const opening = openIterable(shape, call("encodeIterable", VALUE));
    if (isOwnJson(item) && !mayEncodeToNothing(item)) return [opening, js`return [...${VALUE}];`];
    return [opening, spread(shape), NEW_RESULT, loop(0, LENGTH, encodeAt(INDEX, shape.item)), returned(RESULT)];
  },
};

function isFixed({ head, required, rest }: Tuple): boolean {
  return !rest && required === head.length;
}

/** A literal is several times quicker to make than an array that is filled in. */
function copyFixed({ head }: Tuple): Statements {
  const items = head.map(() => local("item"));
  const conversions = head.map((slot, index) => convertAt(js`${index}`, slot, items[index] as Code));
  return [conversions, js`return ${FAULT} ?? ${list("[]", items, 8)};`];
}

function hasLength(tuple: Tuple): Condition {
  const { head, required, rest, tail } = tuple;
  if (isFixed(tuple)) return equals(LENGTH, required);
  const least = required + tail.length;
  return all(least > 0 ? compares(LENGTH, ">=", least) : ALWAYS, rest ? ALWAYS : compares(LENGTH, "<=", head.length));
}

/** `[string, ...string[]]` is the usual way to say that an array is not empty. */
export function takesLoneItem(tuple: Tuple): boolean {
  return tuple.rest !== undefined && tuple.required + tuple.tail.length <= 1 && !isLevel(tuple);
}

function refuseLength(tuple: Tuple): Code | undefined {
  return when(not(hasLength(tuple)), returned(call("violation", VALUE, "type", expectedLength(tuple))));
}

/** The statements for each position of a tuple whose length is right. */
function eachPosition(tuple: Tuple, statements: (position: Code, slot: Slot) => Statements, repeat = loop): Statements {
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

export const tupleBodies: Bodies<Tuple> = {
  check: (tuple) => [
    when(not(all(IS_ARRAY, hasLength(tuple))), REFUSE),
    eachPosition(tuple, (position, { shape }) => when(not(test(shape, js`${VALUE}[${position}]`)), REFUSE)),
    js`return true;`,
  ],

  explain: (tuple) => [
    when(not(IS_ARRAY), returned(mismatch(tuple, VALUE))),
    refuseLength(tuple),
    DECLARE_FAULT,
    eachPosition(tuple, explainAt, collectingLoop),
    returned(FAULT),
  ],

  convert(tuple) {
    const [keepInput, faults] = guardLoneItem(
      takesLoneItem(tuple) ? (tuple.head[0] ?? tuple.tail[0] ?? tuple.rest) : undefined,
    );
    return [
      keepInput,
      open((value, form) => call(takesLoneItem(tuple) ? "toItems" : "toList", value, form, "array"), IS_ARRAY),
      refuseLength(tuple),
      DECLARE_FAULT,
      isFixed(tuple)
        ? copyFixed(tuple)
        : [NEW_RESULT, eachPosition(tuple, copyAt, collectingLoop), js`return ${faults} ?? ${RESULT};`],
    ];
  },

  encode: (tuple) => [NEW_RESULT, eachPosition(tuple, encodeAt), returned(RESULT)],
};

const ENTRY = local("entry");
const [ENTRY_KEY, ENTRY_ITEM] = [js`${ENTRY}[0]`, js`${ENTRY}[1]`];
const READ_ENTRY = js`const ${ENTRY} = ${CURRENT};`;
const addAtEntry = (fault: Code): Code => call("at", FAULT, call("entryKey", ENTRY_KEY, INDEX), fault);

export const mapBodies: Bodies<MapShape> = {
  check(shape) {
    const each = (method: Code, { shape }: Slot): Statements => {
      const refusal = when(not(test(shape, ITEM)), REFUSE);
      return refusal && block(js`for (const ${ITEM} of ${VALUE}.${method}())`, refusal);
    };
    return [
      when(not(isOfKind(shape)), REFUSE),
      each(js`keys`, shape.key),
      each(js`values`, shape.item),
      js`return true;`,
    ];
  },

  explain(shape) {
    const reports = [
      collect(shape.key.shape, ENTRY_KEY, addAtEntry),
      collect(shape.item.shape, ENTRY_ITEM, addAtEntry),
    ];
    return [
      when(not(isOfKind(shape)), returned(mismatch(shape, VALUE))),
      DECLARE_FAULT,
      reports.some(Boolean) && [spread(shape), collectingLoop(0, LENGTH, READ_ENTRY, reports)],
      returned(FAULT),
    ];
  },

  convert: ({ key, item, json }) => [
    open(formRule(json).convert),
    DECLARE_FAULT,
    js`const ${RESULT} = new Map();`,
    collectingLoop(
      0,
      LENGTH,
      READ_ENTRY,
      convertItem(KEY, ENTRY_KEY, key, addAtEntry),
      convertItem(ITEM, ENTRY_ITEM, item, addAtEntry),
      js`${RESULT}.set(${KEY}, ${ITEM});`,
    ),
    js`return ${FAULT} ?? ${call("withAllEntries", RESULT, VALUE, FORM)};`,
  ],

  encode(shape) {
    const [key, item] = [encodedItem(shape.key.shape, ENTRY_KEY), encodedItem(shape.item.shape, ENTRY_ITEM)];
    if (!needsOf(shape).mayLackJson)
      return js`return Array.from(${VALUE}, (${ENTRY}${UNCHECKED}) => [${key}, ${item}]);`;
    const name = call("entryKey", ENTRY_KEY, INDEX);
    const pair = [encodeInto(KEY, shape.key.shape, key, name), encodeInto(ITEM, shape.item.shape, item, name)];
    const encoding = loop(0, LENGTH, READ_ENTRY, pair, js`${RESULT}[${INDEX}] = [${KEY}, ${ITEM}];`);
    return [spread(shape), NEW_RESULT, encoding, returned(RESULT)];
  },
};
