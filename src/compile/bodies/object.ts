import { type Code, call, isEmpty, js, list, local, type Statements } from "../code/code.js";
import { ALWAYS, all, any, type Condition, equals, holds, not, returns, typeIs, when } from "../code/condition.js";
import { addFault, FAULT, invoke, REFUSE, RESULT, returned, UNCHECKED, VALUE } from "../expressions/calls.js";
import { DECLARE_FAULT, encodeInto, isFault } from "../expressions/slots.js";
import { partsOf } from "../shapes/recursion.js";
import { core, type Field, isLeaf, type ObjectShape, type Shape } from "../shapes/shape.js";
import { type Bodies, IS_PLAIN, open } from "./bodies.js";
import { type Construction, checkField, convertFields, encodeFields, explainField, usesIn } from "./fields.js";
import { checkOtherKeys, convertOtherKeys, encodeOtherKeys, explainOtherKeys } from "./other-keys.js";
import { followPaths } from "./paths.js";

export const IS_EMPTY: Condition = any(equals(VALUE, null), equals(VALUE, undefined));

const IS_NO_ARRAY = all(typeIs(VALUE, "object"), not(holds(js`Array.isArray(${VALUE})`)));
const IS_OBJECT = all(not(equals(VALUE, null)), IS_NO_ARRAY);
const IS_FUNCTION = typeIs(VALUE, "function");

/** Anything but a primitive or an array. */
export const HOLDS_KEYS: Condition = any(IS_OBJECT, IS_FUNCTION);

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

function declareResult(entries: Code[]): Code {
  return js`const ${RESULT}${UNCHECKED} = ${list("{}", entries)};`;
}

function build({ entries, additions }: Construction, otherKeys: Statements, ending: Code): Statements {
  if (isEmpty([additions, otherKeys])) return js`return ${ending}${list("{}", entries)};`;
  return [declareResult(entries), additions, otherKeys, js`return ${ending}${RESULT};`];
}

export const objectBodies: Bodies<ObjectShape> = {
  check(object) {
    const fields = [
      partsOf(object).map((part) => js`if (!${invoke("check", part, VALUE)}) return false;`),
      ownFields(object).map(checkField),
    ];
    const otherKeys = checkOtherKeys(object);
    if (object.attached || !requiresKeys(object) || object.fields.some(usesIn)) {
      return [when(not(isOfKind(object)), REFUSE), fields, otherKeys, js`return true;`];
    }
    // Once V8 has read a key it knows the object's class, and the test of its kind is free.
    const holdsKeys = any(equals(js`${VALUE}.constructor`, js`Object`), IS_NO_ARRAY, IS_FUNCTION);
    const ending = isEmpty(otherKeys)
      ? returns(holdsKeys)
      : [when(not(holdsKeys), REFUSE), otherKeys, js`return true;`];
    return [when(IS_EMPTY, REFUSE), fields, ending];
  },

  explain: (object) => [
    when(not(isOfKind(object)), returned(call("mismatch", VALUE, "object"))),
    DECLARE_FAULT,
    partsOf(object).map((part) => addFault(invoke("explain", part, VALUE))),
    ownFields(object).map(explainField),
    explainOtherKeys(object),
    returned(FAULT),
  ],

  convert(object, owner) {
    if (object.opaque) return js`return ${invoke("explain", owner, VALUE)} ?? ${VALUE};`;
    const fields = convertFields(ownFields(object));
    const parts = partsOf(object).map((part) => ({ part, variable: local("part") }));
    const entries = [...parts.map(({ variable }) => js`...${variable}`), ...fields.entries];
    return [
      !object.attached && keepInstance(object, owner),
      !object.attached &&
        open((value, form) => call(requiresKeys(object) ? "toObject" : "toRecord", value, form), IS_PLAIN),
      !object.attached && followPaths(object),
      DECLARE_FAULT,
      parts.map(({ part, variable }) => [
        js`const ${variable} = ${invoke("convert", part, VALUE)};`,
        js`if (${isFault(variable)}) ${addFault(variable)}`,
      ]),
      fields.prelude,
      build({ ...fields, entries }, convertOtherKeys(object), js`${FAULT} ?? `),
    ];
  },

  encode(object) {
    if (object.opaque) return returned(call("encodeUntyped", VALUE));
    const fields = encodeFields(ownFields(object));
    const parts = partsOf(object).map((part) => ({ part, variable: local("part") }));
    const entries = [...parts.map(({ variable }) => js`...${variable}`), ...fields.entries];
    return [
      takesAnyObject(object) && when(not(holds(call("isRecord", VALUE))), returned(call("encodeAsRecord", VALUE))),
      parts.map(({ part, variable }) => encodeInto(variable, part, invoke("encode", part, VALUE), undefined)),
      fields.prelude,
      build({ ...fields, entries }, encodeOtherKeys(object), js``),
    ];
  },
};
