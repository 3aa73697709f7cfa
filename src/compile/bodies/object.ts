import { type Code, call, isEmpty, js, lines, list, local, occurrences, type Statements } from "../code/code.js";
import {
  ALWAYS,
  all,
  any,
  type Condition,
  equals,
  holds,
  not,
  returns,
  typeIs,
  when,
  whenAny,
} from "../code/condition.js";
import {
  addFault,
  contextOf,
  declareFunction,
  definition,
  FAULT,
  ITEM,
  invoke,
  REFUSE,
  RESULT,
  returned,
  UNCHECKED,
  VALUE,
} from "../expressions/calls.js";
import { nameList } from "../expressions/constants.js";
import { DECLARE_FAULT } from "../expressions/slots.js";
import { mayBeUndefined } from "../shapes/discriminants.js";
import { isField, isPart, type Segment } from "../shapes/layout.js";
import { needsOf } from "../shapes/recursion.js";
import { core, type Field, isLeaf, type ObjectShape, type Shape } from "../shapes/shape.js";
import { type Bodies, IS_PLAIN } from "./bodies.js";
import {
  type Assignment,
  amendFields,
  assign,
  construct,
  convertedEntry,
  convertSymbolFields,
  encodedEntry,
  explainField,
  fieldTest,
  isWritten,
  usesIn,
} from "./fields.js";
import { explainByTable, explainByTables } from "./key-tables.js";
import { checkOtherKeys, convertOtherKeys, encodeOtherKeys, explainOtherKeys } from "./other-keys.js";
import { openObject } from "./paths.js";

export const IS_EMPTY: Condition = any(equals(VALUE, null), equals(VALUE, undefined));

const IS_OBJECT = all(not(equals(VALUE, null)), typeIs(VALUE, "object"), not(holds(js`Array.isArray(${VALUE})`)));

/** Anything but a primitive or an array. It is no helper, so that the guard of plain data stands alone. */
const holdsKeys = definition("holdsKeys", {
  family: "check",
  write: (self) => declareFunction("check", self, [VALUE], returns(any(IS_OBJECT, typeIs(VALUE, "function")))),
});

export const HOLDS_KEYS: Condition = holds(call(holdsKeys, VALUE));

/** The count of faults from before the keys were converted. */
const FAULTS = local("faults");

function requiresKeys({ fields }: ObjectShape): boolean {
  return fields.some((field) => !field.optional);
}

function refuseOtherData(object: ObjectShape): Statements {
  const isFilled = (it: Field): boolean =>
    it.optional || (!it.symbol && (it.default !== undefined || !!it.listsUndefined || mayBeUndefined(it)));
  if (!requiresKeys(object) || !object.fields.every(isFilled)) return undefined;
  const keys = object.fields.map(({ key }) => key);
  const isOtherData = all(not(IS_PLAIN), holds(call("holdsOtherData", VALUE, nameList(object.hint, "fields", keys))));
  return when(isOtherData, returned(call("mismatch", VALUE, "object")));
}

function takesAnyObject({ fields, indexes }: ObjectShape): boolean {
  return fields.length === 0 && indexes.length > 0 && indexes.every((index) => index.takesAnyObject);
}

export function hasMethods({ fields }: ObjectShape): boolean {
  return fields.some((field) => !field.optional && isLeaf(core(field.shape), "function"));
}

/** Methods work on the state of their own object, so a valid instance is handed back and not copied. */
export function keepInstance(object: ObjectShape, owner: Shape): Code | undefined {
  if (!hasMethods(object)) return undefined;
  return when(all(holds(call("hasBehaviour", VALUE)), holds(invoke("check", owner, VALUE))), returned(VALUE));
}

/** As for the compiler, a function passes only for the sake of keys that it has, and a Map is no record. */
function isOfKind(object: ObjectShape): Condition {
  if (object.attached) return ALWAYS;
  if (requiresKeys(object) || takesAnyObject(object)) return HOLDS_KEYS;
  if (object.indexes.length > 0) return holds(call("isRecord", VALUE));
  return IS_OBJECT;
}

/** Declares `ITEM` for statements that use it. */
function withItem(statements: Statements): Statements {
  return [occurrences(lines(statements), ITEM) > 0 && js`let ${ITEM}${UNCHECKED};`, statements];
}

type Copying = "convert" | "encode";

const ENTRIES = { convert: convertedEntry, encode: encodedEntry };

/** The statement that adds a part's keys to `RESULT`, if it has any to add. */
function addPart(part: ObjectShape, family: Copying): Code[] {
  if (family === "encode" && !part.fields.some(isWritten)) return [];
  const parameters = [VALUE, ...contextOf(family, part), RESULT];
  const write = (self: Code): Code => {
    const additions = withItem(part.fields.flatMap(ENTRIES[family]).map(assign));
    return declareFunction(
      family,
      self,
      parameters,
      [family === "convert" && amendFields(part.fields), additions],
      js`void`,
    );
  };
  return [js`${call(definition(family + part.hint, { family, write }), ...parameters)};`];
}

/** `mayFail` says whether a key may come out as a fault. `rest` follows the keys, and may add to `FAULT`. */
function build(segments: Segment[], family: Copying, mayFail: boolean, rest: Statements): Statements {
  const { entries, additions } = construct(
    segments.flatMap((it): (Assignment | Code)[] => (isPart(it) ? addPart(it, family) : ENTRIES[family](it))),
  );
  const literal = list("{}", entries);
  const ending = (before: Code, result: Code): Code =>
    returned(mayFail ? call("settled", before, VALUE, result) : result);
  if (isEmpty([additions, rest])) return ending(call("faultCount"), literal);
  const made = [
    mayFail && js`const ${FAULTS} = ${call("faultCount")};`,
    js`const ${RESULT}${UNCHECKED} = ${literal};`,
    withItem(additions),
  ];
  if (occurrences(lines(rest), FAULT) === 0) return [made, rest, ending(FAULTS, RESULT)];
  return [
    DECLARE_FAULT,
    made,
    mayFail && js`${FAULT} = ${call("faultsIn", FAULTS, VALUE, RESULT, FAULT)};`,
    rest,
    js`return ${FAULT} ?? ${RESULT};`,
  ];
}

/** A function that meets many kinds of object reads keys slowly, which a check can least afford. */
const FEWEST_CHECKED_APART = 8;

function segmentTest(segment: Segment): Condition {
  if (isField(segment)) return fieldTest(segment);
  const { fields } = segment;
  return fields.length < FEWEST_CHECKED_APART ? all(...fields.map(fieldTest)) : holds(invoke("check", segment, VALUE));
}

function explainSegment(segment: Segment): Statements {
  return isPart(segment) ? addFault(invoke("explain", segment, VALUE)) : explainField(segment);
}

export const objectBodies: Bodies<ObjectShape> = {
  check(object, _, { segmentsOf }) {
    const fields = all(...segmentsOf(object).map(segmentTest));
    const needsKind = object.attached || !requiresKeys(object) || object.fields.some(usesIn);
    // Once V8 has read a key it knows the object's class, and the test of its kind is free.
    const isOfKindLast = any(equals(js`${VALUE}.constructor`, js`Object`), HOLDS_KEYS);
    const [refusal, passes] = needsKind ? [not(isOfKind(object)), fields] : [IS_EMPTY, all(fields, isOfKindLast)];
    // Not the test itself: V8 follows a constant `true` or `false` into the caller's branch.
    return [when(refusal, REFUSE), withItem(whenAny(not(passes), REFUSE)), checkOtherKeys(object), js`return true;`];
  },

  explain(object, owner, { isLarge, segmentsOf }) {
    const segments = segmentsOf(object);
    const whole = isLarge && !object.class && explainByTable(object, owner, segments);
    return (
      whole || [
        when(not(isOfKind(object)), returned(call("mismatch", VALUE, "object"))),
        DECLARE_FAULT,
        isLarge ? explainByTables(object, segments, explainSegment) : segments.map(explainSegment),
        explainOtherKeys(object),
        returned(FAULT),
      ]
    );
  },

  convert(object, owner, { isLarge, segmentsOf }) {
    if (object.opaque) return js`return ${invoke("explain", owner, VALUE)} ?? ${VALUE};`;
    const { fields } = object;
    const segments = segmentsOf(object);
    const rest = [convertSymbolFields(fields), convertOtherKeys(object)];
    return [
      !object.attached && [
        keepInstance(object, owner),
        openObject(object, requiresKeys(object), isLarge),
        refuseOtherData(object),
      ],
      amendFields(segments.filter(isField)),
      build(segments, "convert", fields.length > 0, rest),
    ];
  },

  encode(object, _, { segmentsOf }) {
    if (object.opaque) return returned(call("encodeUntyped", VALUE));
    const mayFail = object.fields.some((field) => isWritten(field) && needsOf(field.shape).mayLackJson);
    return [
      takesAnyObject(object) && when(not(holds(call("isRecord", VALUE))), returned(call("encodeAsRecord", VALUE))),
      build(segmentsOf(object), "encode", mayFail, encodeOtherKeys(object)),
    ];
  },
};
