/** The declared keys of an object. */

import { isOwnOnly, isPoisoned, mayBeUndefined } from "../../../templates/shapes/fields.js";
import { needsOf } from "../../../templates/shapes/recursion.js";
import type { Field } from "../../../templates/shapes/shape.js";
import { type Code, call, js, member, occurrences } from "../code/code.js";
import {
  ALWAYS,
  all,
  any,
  assigning,
  type Condition,
  equals,
  expression,
  holds,
  NEVER,
  not,
  relation,
} from "../code/condition.js";
import { ITEM, referenced, VALUE } from "../expressions/calls.js";
import { test } from "../expressions/tests.js";

function keyOf({ key, symbol }: Field): Code {
  return symbol ? referenced(symbol) : js`${key}`;
}

export function read(field: Field): Code {
  if (field.symbol) return js`${VALUE}[${keyOf(field)}]`;
  if (isPoisoned(field.key)) return call("unlessFunction", VALUE, field.key);
  return isOwnOnly(field) ? call("own", VALUE, field.key) : member(VALUE, field.key);
}

export function isPresent(field: Field): Condition {
  if (isOwnOnly(field)) return holds(js`Object.hasOwn(${VALUE}, ${field.key})`);
  return relation(js`${keyOf(field)} in ${field.onAnyValue ? js`Object(${VALUE})` : VALUE}`);
}

/** When the field holds nothing, and may. */
export function isRightlyEmpty(field: Field, value: Code): Condition {
  const isEmpty = equals(value, undefined);
  if (field.orUndefined) return isEmpty;
  return field.optional ? all(isEmpty, mayBeUndefined(field) ? ALWAYS : not(isPresent(field))) : NEVER;
}

export function isMissing(field: Field): Condition {
  return !field.optional && mayBeUndefined(field) ? not(isPresent(field)) : NEVER;
}

/** Whether its check must tell an absent key from one that holds undefined, which throws on a primitive. */
export function usesIn(field: Field): boolean {
  return field.optional ? !field.orUndefined && !mayBeUndefined(field) : mayBeUndefined(field);
}

/** Holds for a valid key. Where the value is looked at twice it is read once, into `ITEM`. */
export function fieldTest(field: Field): Condition {
  const isValid = (value: Code): Condition =>
    all(not(isMissing(field)), any(isRightlyEmpty(field, value), test(field.shape, value)));
  const condition = isValid(ITEM);
  // The test of a type parameter has two branches, of which one runs.
  if (occurrences(expression(condition), ITEM) < 2 || needsOf(field.shape).typeArguments) return isValid(read(field));
  return assigning(condition, ITEM, read(field));
}
