import { requiresKeys, takesAnyObject } from "../../../templates/shapes/fields.js";
import type { ObjectShape } from "../../../templates/shapes/shape.js";
import { call, js, lines, occurrences, type Statements } from "../code/code.js";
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
  declareFunction,
  definition,
  ITEM,
  invoke,
  REFUSE,
  referenced,
  UNCHECKED,
  VALUE,
} from "../expressions/calls.js";
import { isField, type Layout, type Segment } from "../expressions/layout.js";
import { fieldTest, usesIn } from "./fields.js";
import { checkOtherKeys } from "./other-keys.js";

export const IS_EMPTY: Condition = any(equals(VALUE, null), equals(VALUE, undefined));

const IS_OBJECT = all(not(equals(VALUE, null)), typeIs(VALUE, "object"), not(holds(js`Array.isArray(${VALUE})`)));

/** Anything but a primitive or an array. It is no helper, so that the guard of plain data stands alone. */
const holdsKeys = definition("holdsKeys", {
  family: "check",
  write: (self) => declareFunction("check", self, [VALUE], returns(any(IS_OBJECT, typeIs(VALUE, "function")))),
});

export const HOLDS_KEYS: Condition = holds(call(holdsKeys, VALUE));

/** As for the compiler, a function passes only for the sake of keys that it has, and a Map is no record. */
export function isOfKind(object: ObjectShape): Condition {
  if (object.attached) return ALWAYS;
  if (requiresKeys(object) || takesAnyObject(object)) return HOLDS_KEYS;
  if (object.indexes.length > 0) return holds(call("isRecord", VALUE));
  return IS_OBJECT;
}

/** Declares `ITEM` for statements that use it. */
function withItem(statements: Statements): Statements {
  return [occurrences(lines(statements), ITEM) > 0 && js`let ${ITEM}${UNCHECKED};`, statements];
}

/** A function that meets many kinds of object reads keys slowly, which a check can least afford. */
const FEWEST_CHECKED_APART = 8;

function segmentTest(segment: Segment): Condition {
  if (isField(segment)) return fieldTest(segment);
  const { fields } = segment;
  return fields.length < FEWEST_CHECKED_APART ? all(...fields.map(fieldTest)) : holds(invoke("check", segment, VALUE));
}

export function checkObject(object: ObjectShape, layout: Layout): Statements {
  const owner = object.class?.instanceOf;
  if (!owner) return checkKeys(object, layout);
  return [
    when(not(holds(call("isInstance", VALUE, referenced(owner)))), REFUSE),
    checkKeys({ ...object, attached: true }, layout),
  ];
}

function checkKeys(object: ObjectShape, layout: Layout): Statements {
  const fields = all(...layout(object).map(segmentTest));
  const needsKind = object.attached || !requiresKeys(object) || object.fields.some(usesIn);
  // Once V8 has read a key it knows the object's class, and the test of its kind is free.
  const isOfKindLast = any(equals(js`${VALUE}.constructor`, js`Object`), HOLDS_KEYS);
  const [refusal, passes] = needsKind ? [not(isOfKind(object)), fields] : [IS_EMPTY, all(fields, isOfKindLast)];
  // Not the test itself: V8 follows a constant `true` or `false` into the caller's branch.
  return [when(refusal, REFUSE), withItem(whenAny(not(passes), REFUSE)), checkOtherKeys(object), js`return true;`];
}
