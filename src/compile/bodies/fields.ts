/** The declared keys of an object. */

import { type Code, call, js, local, member, occurrences, property, type Statements } from "../code/code.js";
import {
  ALWAYS,
  all,
  any,
  type Condition,
  equals,
  holds,
  NEVER,
  not,
  relation,
  unless,
  when,
} from "../code/condition.js";
import { variableName } from "../code/names.js";
import { FAULT, REFUSE, RESULT, referenced, VALUE } from "../expressions/calls.js";
import { amendPosted, messageOf } from "../expressions/controls.js";
import { expectedOf } from "../expressions/expected.js";
import {
  encoded,
  explained,
  hasNoJson,
  isFlat,
  mayEncodeToNothing,
  mismatch,
  test,
} from "../expressions/expressions.js";
import { convertField, encodeInto } from "../expressions/slots.js";
import { isPoisoned, mayBeUndefined } from "../shapes/discriminants.js";
import { needsOf } from "../shapes/recursion.js";
import { cores, type Field, isLeaf } from "../shapes/shape.js";

/** A key that every object inherits counts only as an own key, unless the type asks for that very method. */
function isOwnOnly({ key, symbol, shape }: Field): boolean {
  if (symbol || !(key in Object.prototype)) return false;
  return key === "__proto__" || !cores(shape).some((it) => isLeaf(it, "function"));
}

function keyOf({ key, symbol }: Field): Code {
  return symbol ? referenced(symbol) : js`${key}`;
}

function read(field: Field): Code {
  if (field.symbol) return js`${VALUE}[${keyOf(field)}]`;
  if (isPoisoned(field.key)) return call("unlessFunction", VALUE, field.key);
  return isOwnOnly(field) ? call("own", VALUE, field.key) : member(VALUE, field.key);
}

function isPresent(field: Field): Condition {
  if (isOwnOnly(field)) return holds(js`Object.hasOwn(${VALUE}, ${field.key})`);
  return relation(js`${keyOf(field)} in ${field.onAnyValue ? js`Object(${VALUE})` : VALUE}`);
}

/** Reads the key into a variable only if the statement would otherwise read it twice. */
function reading(field: Field, statement: (value: Code) => Code | undefined): Statements {
  const variable = local(variableName(field.key));
  const code = statement(variable);
  if (!code || occurrences(code, variable) < 2) return statement(read(field));
  return [js`const ${variable} = ${read(field)};`, code];
}

/** When the field holds nothing, and may. */
function isRightlyEmpty(field: Field, value: Code): Condition {
  const isEmpty = equals(value, undefined);
  if (field.orUndefined) return isEmpty;
  return field.optional ? all(isEmpty, mayBeUndefined(field) ? ALWAYS : not(isPresent(field))) : NEVER;
}

function isMissing(field: Field): Condition {
  return !field.optional && mayBeUndefined(field) ? not(isPresent(field)) : NEVER;
}

/** Whether its check must tell an absent key from one that holds undefined, which throws on a primitive. */
export function usesIn(field: Field): boolean {
  return field.optional ? !field.orUndefined && !mayBeUndefined(field) : mayBeUndefined(field);
}

export function checkField(field: Field): Statements {
  return reading(field, (value) => {
    const isValid = any(isRightlyEmpty(field, value), test(field.shape, value));
    return when(any(isMissing(field), not(isValid)), REFUSE);
  });
}

export function explainField(field: Field): Statements {
  const { key, shape } = field;
  const add = (fault: Code): Code =>
    js`${FAULT} = ${field.symbol ? call("at", FAULT, key, fault) : call("atField", FAULT, VALUE, key, fault)};`;
  return reading(field, (value) => {
    const isEmpty = isRightlyEmpty(field, value);
    const whenMissing = when(isMissing(field), add(call("missing", expectedOf(shape), ...messageOf(shape))));
    const whenWrong = isFlat(shape)
      ? when(not(any(isEmpty, test(shape, value))), add(mismatch(shape, value)))
      : unless(isEmpty, add(explained(shape, value)));
    return whenMissing && whenWrong ? js`${whenMissing}\nelse ${whenWrong}` : (whenMissing ?? whenWrong);
  });
}

/** The keys of a new object: those of its literal, then the statements that add the ones which may be absent. */
export interface Construction {
  prelude: Statements;
  entries: Code[];
  additions: Statements;
}

function entry(field: Field, value: Code): Code {
  return field.symbol ? js`[${keyOf(field)}]: ${value}` : property(field.key, value);
}

function assign(field: Field, value: Code): Code {
  if (field.key === "__proto__") return js`${call("put", RESULT, field.key, value)};`;
  return js`${field.symbol ? js`${RESULT}[${keyOf(field)}]` : member(RESULT, field.key)} = ${value};`;
}

/** Keys keep their declared order, so the literal ends at the first key that may be absent. */
function construct(prelude: Statements, values: { field: Field; value: Code; ifDefined?: Code }[]): Construction {
  const end = values.findIndex(({ ifDefined }) => ifDefined);
  const [certain, rest] = end < 0 ? [values, []] : [values.slice(0, end), values.slice(end)];
  return {
    prelude,
    entries: certain.map(({ field, value }) => entry(field, value)),
    additions: rest.map(({ field, value, ifDefined }) =>
      ifDefined ? js`if (${ifDefined} !== undefined) ${assign(field, value)}` : assign(field, value),
    ),
  };
}

export function convertFields(fields: Field[]): Construction {
  const variables = fields.map((field) => ({ field, value: local(variableName(field.key)) }));
  const prelude = variables.map(({ field, value }) =>
    convertField(value, read(field), field, (fault) => call("atField", FAULT, VALUE, field.key, fault)),
  );
  const isOptional = (field: Field): boolean => field.optional && field.default === undefined;
  return construct(
    [
      amendPosted(
        fields.filter((field) => !field.onAnyValue),
        read,
      ),
      prelude,
    ],
    variables.map((it) => (isOptional(it.field) ? { ...it, ifDefined: it.value } : it)),
  );
}

export function encodeFields(fields: Field[]): Construction {
  const prelude: Statements[] = [];
  const values = fields
    .filter((field) => !field.symbol && !field.unwritten && !hasNoJson(field.shape))
    .map((field) => {
      const input = read(field);
      const value = encoded(field.shape, input);
      const mayBeAbsent = field.optional || field.orUndefined;
      const mayVanish = mayEncodeToNothing(field.shape);
      if (!mayVanish && !needsOf(field.shape).mayLackJson)
        return { field, value, ...(mayBeAbsent && { ifDefined: input }) };
      const variable = local(variableName(field.key));
      const json = mayBeAbsent ? js`${input} === undefined ? undefined : ${value}` : value;
      prelude.push(encodeInto(variable, field.shape, json, field.key));
      return { field, value: variable, ...((mayBeAbsent || mayVanish) && { ifDefined: variable }) };
    });
  return construct(prelude, values);
}
