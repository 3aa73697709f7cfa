/** What happens to a value where it stands: defaults, missing values and the JSON form of undefined. */

import { FAULT, FORM } from "./calls.js";
import { block, type Code, call, helper, helperType, js, json, type Statements, ts } from "./code/code.js";
import { not, when } from "./code/condition.js";
import { converted, encoded, explained, isFlat, mayEncodeToNothing, mismatch, test } from "./expressions.js";
import { rewritesInput } from "./shapes/discriminants.js";
import { admits, cores, type Field, isLeaf, type Shape, type Slot } from "./shapes/shape.js";

export const DECLARE_FAULT: Code = js`let ${FAULT}${ts`: ${helper("Fault")} | undefined`};`;

export function isFault(value: Code): Code {
  return js`${value} instanceof ${helper("Fault")}`;
}

/** Adds the value's fault, if it has one, by the given call of `at` or `atField`. */
export function collect(shape: Shape, value: Code, add: (fault: Code) => Code): Code | undefined {
  if (!isFlat(shape)) return js`${FAULT} = ${add(explained(shape, value))};`;
  return when(not(test(shape, value)), js`${FAULT} = ${add(mismatch(shape, value))};`);
}

interface Absence {
  /** Missing input is left missing. */
  allowed: boolean;
  /** There is no key to leave out, so null is the JSON form of undefined. */
  asNull: boolean;
  /** A default must not make a union take this member as if nothing had changed. */
  required: boolean;
}

/** Declares `target` as the converted input, or its fault. */
function convertInto(target: Code, input: Code, { shape, default: fallback }: Slot, absence: Absence): Statements {
  const typed = js`${target}${ts`: ${helperType("Unchecked")}`}`;
  if (fallback === undefined && !absence.allowed) return js`const ${typed} = ${converted(shape, input)};`;

  const conversion = js`${target} = ${call("unlessBlank", target, converted(shape, target), FORM)};`;
  const isInexact = js`${FORM} !== ${helper("EXACT")}`;
  const start = absence.asNull ? js`${input} === null && ${isInexact} ? undefined : ${input}` : input;
  return [
    js`let ${typed} = ${start};`,
    rewritesInput(shape) ? conversion : js`if (${target} !== undefined) ${conversion}`,
    fallback !== undefined &&
      block(
        js`if (${target} === undefined)`,
        absence.required ? js`if (${isInexact}) ${target} = ${json(fallback)};` : js`${target} = ${json(fallback)};`,
        js`${target} = ${converted(shape, target, helper("JSON_FORM"))};`,
      ),
  ];
}

/** Whether the slot's own union lists undefined. `unknown` takes it too, but needs no help to. */
function listsUndefined(shape: Shape): boolean {
  return admits(shape, undefined) && !cores(shape).some((member) => isLeaf(member, "unknown"));
}

export function convertField(target: Code, input: Code, field: Field): Statements {
  const { shape, optional, orUndefined } = field;
  // A required key that takes null gets null for "", so its union must see the blank.
  if (!optional && field.default === undefined && admits(shape, null)) {
    const conversion = converted(shape, input);
    const value = orUndefined ? js`${input} === undefined ? undefined : ${conversion}` : conversion;
    return js`const ${target}${ts`: ${helperType("Unchecked")}`} = ${value};`;
  }
  const allowed = optional || orUndefined || listsUndefined(shape);
  return convertInto(target, input, field, { allowed, asNull: false, required: !allowed });
}

/** For the value of an index signature, or with `asNull` for the root and the items of a list. */
export function convertItem(target: Code, input: Code, slot: Slot, asNull = true): Statements {
  const allowed = listsUndefined(slot.shape) && !admits(slot.shape, null);
  return convertInto(target, input, slot, {
    allowed,
    asNull: asNull && allowed,
    required: !admits(slot.shape, undefined),
  });
}

export function encodedItem(shape: Shape, value: Code): Code {
  return mayEncodeToNothing(shape) ? call("asItem", encoded(shape, value), value) : encoded(shape, value);
}
