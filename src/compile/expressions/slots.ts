/** What happens to a value where it stands: defaults, missing values and the JSON form of undefined. */

import { block, type Code, call, helper, js, json, type Statements, ts } from "../code/code.js";
import { any, equals, expression, NEVER, not, unless, when } from "../code/condition.js";
import { rewritesInput } from "../shapes/discriminants.js";
import { needsOf } from "../shapes/recursion.js";
import { cores, type Field, isLeaf, memoized, type Shape, type Slot, unnamed } from "../shapes/shape.js";
import {
  contextOf,
  DEPTH,
  declareFunction,
  definition,
  FAULT,
  FORM,
  functionOf,
  RESULT,
  returned,
  UNCHECKED,
  VALUE,
  WALK,
} from "./calls.js";
import { asValueOfForm, withChosenFiles } from "./controls.js";
import { converted, encoded, explained, isFlat, mayEncodeToNothing, mismatch, seen, test } from "./expressions.js";
import { leafRule } from "./leaves.js";

export const DECLARE_FAULT: Code = js`let ${FAULT}${ts`: ${helper("Fault")} | undefined`};`;

export function isFault(value: Code): Code {
  return js`${value} instanceof ${helper("Fault")}`;
}

/** Adds an item's fault, if it has one. Most items have none, and a check says so soonest. */
export function collect(shape: Shape, value: Code, add: Add): Code | undefined {
  const fault = isFlat(shape) ? mismatch(shape, value) : explained(shape, value);
  const report = js`${FAULT} = ${add(fault)};`;
  // A check at each level of a recursive value would take quadratic time.
  const { walk, typeArguments } = needsOf(shape);
  return walk || typeArguments ? report : when(not(test(shape, value)), report);
}

/** Adds a fault to `FAULT`, by a call of `at` or `atField`. */
type Add = (fault: Code) => Code;

interface Absence {
  /** Undefined is left as it is. */
  allowed: boolean;
  /** In loose form, a null or "" that the type refuses becomes undefined. */
  coversBlank: boolean;
  /** There is no key to leave out, so null is the JSON form of undefined. */
  asNull: boolean;
}

/** Declares `target` as the converted input or its fault, and adds that fault. */
function convertInto(target: Code, input: Code, slot: Slot, absence: Absence, add?: Add): Statements {
  const { shape, default: fallback } = slot;
  const typed = js`${target}${UNCHECKED}`;
  const report = add && js`if (${isFault(target)}) ${FAULT} = ${add(target)};`;
  const isInexact = js`${FORM} !== ${helper("EXACT")}`;
  const start = js`let ${typed} = ${absence.asNull ? js`${input} === null && ${isInexact} ? undefined : ${input}` : input};`;
  const value = converted(shape, target);
  const coversBlank = absence.coversBlank || fallback !== undefined;
  const conversion = js`${target} = ${coversBlank ? call("unlessBlank", target, value, FORM) : value};`;
  const mayBeMissing = absence.allowed || fallback !== undefined;
  const isLeftAlone =
    mayBeMissing && (slot.withoutDefault || !rewritesInput(shape)) ? equals(target, undefined) : NEVER;

  if (fallback !== undefined) {
    // A required key's default must not make a union take this member as if nothing had changed.
    const fill = js`${absence.allowed ? js`` : js`if (${isInexact}) `}${target} = ${json(fallback)};`;
    const filling = [fill, js`${target} = ${converted(shape, target, helper("JSON_FORM"))};`];
    return [start, unless(isLeftAlone, conversion), block(js`if (${target} === undefined)`, filling), report];
  }
  // A valid primitive is the common case, and costs no call.
  const isReady = any(isLeftAlone, isPrimitive(shape) ? test(shape, target) : NEVER);
  if (isReady !== NEVER) return [start, block(js`if (${expression(not(isReady))})`, conversion, report)];
  return mayBeMissing ? [start, conversion, report] : [js`const ${typed} = ${converted(shape, input)};`, report];
}

/** Whether a valid value of the shape comes out of a conversion as it went in. */
export function isPrimitive(shape: Shape): boolean {
  const primitives = cores(shape).every(
    (it) => it.kind === "literals" || it.kind === "template" || isLeaf(it, "string", "number", "boolean", "bigint"),
  );
  return primitives && !rewritesInput(shape) && !rewritesInput(shape, "transform");
}

/** The shape for a key that may be left out, where a transform may answer undefined. */
const mayVanish: (shape: Shape) => Shape = memoized((shape) => {
  const target = unnamed(shape);
  if (!rewritesInput(shape, "transform")) return shape;
  if (target.kind === "union") return { ...target, members: target.members.map(mayVanish) };
  return target.kind === "refined" ? { ...target, base: mayVanish(target.base), mayVanish: true } : shape;
});

/** What a key of `VALUE` converts to: a value, a fault, or undefined where it is left out. */
export function convertedField(given: Code, field: Field): Code {
  const { optional, listsUndefined = false, undefinedAsNull = false } = field;
  // A required key that takes null gets null for "".
  const absence = { allowed: optional || listsUndefined, coversBlank: optional || undefinedAsNull, asNull: false };
  const shape = absence.allowed ? mayVanish(field.shape) : field.shape;
  const input = withChosenFiles(shape, given);
  const { walk, typeArguments } = needsOf(shape);
  if (field.default === undefined && !absence.allowed) return converted(shape, input);
  if (field.default === undefined && absence.coversBlank && !typeArguments && !rewritesInput(shape)) {
    const base = seen(shape);
    const reader = base.kind === "leaf" && leafRule(base).reader;
    const convert = reader ? helper(reader) : functionOf("convert", base);
    return walk ? call("ifGivenWithin", input, WALK, DEPTH, FORM, convert) : call("ifGiven", input, FORM, convert);
  }
  const context = contextOf("convert", shape);
  const body = [convertInto(RESULT, VALUE, { ...field, shape }, absence), returned(RESULT)];
  const write = (self: Code): Code => declareFunction("convert", self, [VALUE, ...context], body);
  const hint = `convert${shape.hint}${field.default === undefined ? "IfGiven" : "OrDefault"}`;
  return call(definition(hint, { family: "convert", write }), input, ...context);
}

/** For the root and the items of a list, and with `hasKey` for the value of an index signature. */
export function convertItem(target: Code, input: Code, slot: Slot, add?: Add, hasKey = false): Statements {
  const { listsUndefined: allowed = false, undefinedAsNull: coversBlank = false } = slot;
  const given = withChosenFiles(slot.shape, hasKey ? asValueOfForm(slot, input) : input);
  return convertInto(target, given, slot, { allowed, coversBlank, asNull: coversBlank && !hasKey }, add);
}

/** Declares `target` as what was encoded, and returns its fault, if it may have one, under the key. */
export function encodeInto(target: Code, shape: Shape, json: Code, key: Code | string | undefined): Statements {
  const refusal = js`if (${isFault(target)}) return ${key === undefined ? target : call("at", undefined, key, target)};`;
  return [js`const ${target}${UNCHECKED} = ${json};`, needsOf(shape).mayLackJson && refusal];
}

export function encodedItem(shape: Shape, value: Code): Code {
  return mayEncodeToNothing(shape) ? call("asItem", encoded(shape, value), value) : encoded(shape, value);
}
