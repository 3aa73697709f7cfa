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
  DEPTH,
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
  WALK,
} from "../expressions/calls.js";
import { choice, converted, encoded } from "../expressions/expressions.js";
import { DECLARE_FAULT, isFault } from "../expressions/slots.js";
import { needsOf, partsOf } from "../shapes/recursion.js";
import { core, type Field, isLeaf, type ObjectShape, type Shape } from "../shapes/shape.js";
import { type Bodies, IS_PLAIN, open } from "./bodies.js";
import {
  amendFields,
  type Construction,
  convertFields,
  convertSymbolFields,
  encodeFields,
  explainField,
  fieldTest,
  fitsTable,
  keyTable,
  usesIn,
  writtenFields,
} from "./fields.js";
import { checkOtherKeys, convertOtherKeys, encodeOtherKeys, explainOtherKeys } from "./other-keys.js";
import { followPaths } from "./paths.js";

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

/** The fields that this function handles itself. */
function ownFields(object: ObjectShape): Field[] {
  return partsOf(object).length > 0 ? [] : object.fields;
}

/** Declares `ITEM` for statements that use it. */
function withItem(statements: Statements): Statements {
  return [occurrences(lines(statements), ITEM) > 0 && js`let ${ITEM}${UNCHECKED};`, statements];
}

interface Building extends Construction {
  /** Whether a key may come out as a fault. */
  mayFail: boolean;
  /** What follows the keys, and may add to `FAULT`. */
  rest: Statements;
}

function build(
  object: ObjectShape,
  family: "convert" | "encode",
  { entries, additions, mayFail, rest }: Building,
): Statements {
  const parts = partsOf(object).map((part) => ({ part, variable: local("part") }));
  // Below ES2018 a spread becomes `Object.assign`, which would set the prototype.
  const literal =
    parts.length > 0 && object.fields.some(({ key }) => key === "__proto__")
      ? parts.map(({ variable }): Code => variable).reduce((all, part) => call("spread", all, part))
      : list("{}", [...parts.map(({ variable }) => js`...${variable}`), ...entries]);
  const hasFault = parts.length > 0 || occurrences(lines(rest), FAULT) > 0;
  const ending = (before: Code, result: Code): Code =>
    returned(mayFail ? call("settled", before, VALUE, result) : result);
  if (isEmpty([additions, rest]) && !hasFault) return ending(call("faultCount"), literal);
  const made = [
    mayFail && js`const ${FAULTS} = ${call("faultCount")};`,
    js`const ${RESULT}${UNCHECKED} = ${literal};`,
    withItem(additions),
  ];
  if (!hasFault) return [made, rest, ending(FAULTS, RESULT)];
  return [
    DECLARE_FAULT,
    parts.map(({ part, variable }) => [
      js`const ${variable} = ${family === "convert" ? converted(part, VALUE) : encoded(part, VALUE)};`,
      js`if (${isFault(variable)}) ${addFault(variable)}`,
    ]),
    made,
    mayFail && js`${FAULT} = ${call("faultsIn", FAULTS, VALUE, RESULT, FAULT)};`,
    rest,
    js`return ${FAULT} ?? ${RESULT};`,
  ];
}

function explainWith(object: ObjectShape, fields: Statements): Statements {
  return [
    when(not(isOfKind(object)), returned(call("mismatch", VALUE, "object"))),
    DECLARE_FAULT,
    partsOf(object).map((part) => addFault(invoke("explain", part, VALUE))),
    fields,
    explainOtherKeys(object),
    returned(FAULT),
  ];
}

const FEWEST_SPARED = 4;

/** As short as it can be. A table is slow to go through, so an object that the check passes is spared that. */
export function explainByTable(object: ObjectShape, owner: Shape): Statements {
  const fields = ownFields(object);
  const context = needsOf(object).walk ? [WALK, DEPTH] : [];
  const isKeysAlone = !object.attached && !object.strict && object.indexes.length === 0 && fields.length > 0;
  if (isKeysAlone && fields.every(fitsTable)) {
    const fault = call("explainObject", VALUE, keyTable(fields), ...context);
    return returned(
      context.length > 0 || fields.length < FEWEST_SPARED
        ? fault
        : choice(holds(invoke("check", owner, VALUE)), js`undefined`, fault),
    );
  }
  const runs: Field[][] = [];
  for (const field of fields) {
    const last = runs.at(-1);
    if (last?.every(fitsTable) && fitsTable(field)) last.push(field);
    else runs.push([field]);
  }
  const explainRun = (run: Field[]): Statements =>
    run.every(fitsTable)
      ? js`${FAULT} = ${call("explainKeys", FAULT, VALUE, keyTable(run), ...context)};`
      : run.map(explainField);
  return explainWith(object, runs.map(explainRun));
}

export const objectBodies: Bodies<ObjectShape> = {
  check(object) {
    const parts = partsOf(object).map((part) => holds(invoke("check", part, VALUE)));
    const fields = all(...parts, ...ownFields(object).map(fieldTest));
    const needsKind = object.attached || !requiresKeys(object) || object.fields.some(usesIn);
    // Once V8 has read a key it knows the object's class, and the test of its kind is free.
    const isOfKindLast = any(equals(js`${VALUE}.constructor`, js`Object`), HOLDS_KEYS);
    const [refusal, passes] = needsKind ? [not(isOfKind(object)), fields] : [IS_EMPTY, all(fields, isOfKindLast)];
    // Returning the test itself is a third slower: V8 follows a constant `true` or `false` into the caller's branch.
    return [when(refusal, REFUSE), withItem(whenAny(not(passes), REFUSE)), checkOtherKeys(object), js`return true;`];
  },

  explain: (object) => explainWith(object, ownFields(object).map(explainField)),

  convert(object, owner) {
    if (object.opaque) return js`return ${invoke("explain", owner, VALUE)} ?? ${VALUE};`;
    const fields = ownFields(object);
    const rest = [convertSymbolFields(fields), convertOtherKeys(object)];
    return [
      !object.attached && [
        keepInstance(object, owner),
        open((value, form) => call(requiresKeys(object) ? "toObject" : "toRecord", value, form), IS_PLAIN),
        followPaths(object),
      ],
      amendFields(fields),
      build(object, "convert", { ...convertFields(fields), mayFail: fields.length > 0, rest }),
    ];
  },

  encode(object) {
    if (object.opaque) return returned(call("encodeUntyped", VALUE));
    const fields = ownFields(object);
    const mayFail = writtenFields(fields).some(({ shape }) => needsOf(shape).mayLackJson);
    return [
      takesAnyObject(object) && when(not(holds(call("isRecord", VALUE))), returned(call("encodeAsRecord", VALUE))),
      build(object, "encode", { ...encodeFields(fields), mayFail, rest: encodeOtherKeys(object) }),
    ];
  },
};
