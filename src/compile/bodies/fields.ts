/** The declared keys of an object. */

import { type Code, call, GAP, js, local, member, occurrences, property, type Statements } from "../code/code.js";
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
  unless,
  when,
} from "../code/condition.js";
import { variableName } from "../code/names.js";
import { FAULT, ITEM, RESULT, referenced, UNCHECKED, VALUE } from "../expressions/calls.js";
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
import { convertedField, isFault } from "../expressions/slots.js";
import { isPoisoned, mayBeUndefined, rewritesInput } from "../shapes/discriminants.js";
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

export function read(field: Field): Code {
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

/** Holds for a valid key. Where the value is looked at twice it is read once, into `ITEM`. */
export function fieldTest(field: Field): Condition {
  const isValid = (value: Code): Condition =>
    all(not(isMissing(field)), any(isRightlyEmpty(field, value), test(field.shape, value)));
  const condition = isValid(ITEM);
  // The test of a type parameter has two branches, of which one runs.
  if (occurrences(expression(condition), ITEM) < 2 || needsOf(field.shape).typeArguments) return isValid(read(field));
  return assigning(condition, ITEM, read(field));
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

/** Whether the key is simply read, and counts as absent when that gives undefined. */
export function isOrdinary(field: Field): boolean {
  return !field.symbol && !isOwnOnly(field) && !isPoisoned(field.key) && !usesIn(field);
}

/** A key of a new object. */
export interface Assignment {
  field: Field;
  value: Code;
  /** It is left out when this is undefined. */
  ifDefined?: Code;
}

function entry({ field, value }: Assignment): Code {
  return property(field.key, value);
}

export function assign({ field, value, ifDefined }: Assignment): Code {
  const set = (item: Code): Code =>
    field.key === "__proto__"
      ? js`${call("put", RESULT, field.key, item)};`
      : js`${member(RESULT, field.key)} = ${item};`;
  if (ifDefined === undefined) return set(value);
  return js`if (${ifDefined === value ? js`(${ITEM} = ${value})` : ifDefined} !== undefined)${GAP}${set(ifDefined === value ? ITEM : value)}`;
}

/** The keys of a new object: those of its literal, then the statements that add the others. */
export interface Construction {
  entries: Code[];
  additions: Statements;
}

/** Keys keep their declared order, so the literal ends at the first that may be absent, or that a statement adds. */
export function construct(steps: (Assignment | Code)[]): Construction {
  const isEntry = (step: Assignment | Code): step is Assignment => "field" in step;
  const end = steps.findIndex((step) => !isEntry(step) || step.ifDefined);
  const [certain, rest] = end < 0 ? [steps, []] : [steps.slice(0, end), steps.slice(end)];
  return { entries: certain.filter(isEntry).map(entry), additions: rest.map((it) => (isEntry(it) ? assign(it) : it)) };
}

/** A transform may make undefined of a default too. */
function isLeftOut(field: Field): boolean {
  return field.optional && (field.default === undefined || rewritesInput(field.shape, "transform"));
}

export function amendFields(fields: Field[]): Statements {
  return amendPosted(
    fields.filter((field) => !field.onAnyValue),
    read,
  );
}

export function convertedEntry(field: Field): Assignment[] {
  if (field.symbol) return [];
  const value = convertedField(read(field), field);
  return [{ field, value, ...(isLeftOut(field) && { ifDefined: value }) }];
}

/** A path names a symbol as its type does, which the result cannot tell. */
export function convertSymbolFields(fields: Field[]): Statements {
  return fields
    .filter(({ symbol }) => symbol)
    .map((field) => {
      const item = local("item");
      return [
        js`const ${item}${UNCHECKED} = ${convertedField(read(field), field)};`,
        js`if (${isFault(item)}) ${FAULT} = ${call("atField", FAULT, VALUE, field.key, item)};`,
        unless(isLeftOut(field) ? equals(item, undefined) : NEVER, js`${RESULT}[${keyOf(field)}] = ${item};`),
      ];
    });
}

export function isWritten(field: Field): boolean {
  return !field.symbol && !field.unwritten && !hasNoJson(field.shape);
}

export function encodedEntry(field: Field): Assignment[] {
  if (!isWritten(field)) return [];
  const input = read(field);
  const json = encoded(field.shape, input);
  const mayBeAbsent = field.optional || field.orUndefined;
  if (!mayEncodeToNothing(field.shape)) return [{ field, value: json, ...(mayBeAbsent && { ifDefined: input }) }];
  const value = mayBeAbsent && json !== input ? js`${input} === undefined ? undefined : ${json}` : json;
  return [{ field, value, ifDefined: value }];
}
