/** What each family does with a value of a shape, as an expression: written out if it is small, else a call. */

import { type Code, call, helper, js, json } from "../code/code.js";
import { ALWAYS, all, any, type Condition, equals, expression, holds, NEVER, typeIs } from "../code/condition.js";
import { needsOf } from "../shapes/recursion.js";
import {
  core,
  cores,
  type Intersection,
  isLeaf,
  type Literals,
  memoized,
  type ParameterShape,
  type Shape,
  unnamed,
} from "../shapes/shape.js";
import { contextOf, FORM, functionOf, invoke, referenced, TYPE_ARGUMENTS, VALUE } from "./calls.js";
import { constant, literalList, membership } from "./constants.js";
import { isFile } from "./controls.js";
import { expectedOf, onlyTextOf } from "./expected.js";
import { leafRule } from "./leaves.js";
import { satisfies } from "./rules.js";

const MAX_INLINE_MEMBERS = 3;
const MAX_INLINE_LITERALS = 4;

export const valuesOf: (shape: Literals) => Code = memoized((shape) => literalList(shape.hint, "values", shape.values));
const memberTest = memoized((shape: Literals) => membership(shape.hint, shape.values, valuesOf(shape)));

/** An alias of a bare leaf is that leaf. */
export function seen(shape: Shape): Shape {
  return unnamed(shape).kind === "leaf" ? unnamed(shape) : shape;
}

function byArgument(shape: ParameterShape, given: (argument: Code) => Code, otherwise: Code): Code {
  const argument = js`${TYPE_ARGUMENTS}[${shape.index}]`;
  return js`(${argument} ? ${given(argument)} : ${otherwise})`;
}

/** The value as one part of an intersection is to see it: a strict type argument knows no key of the other parts. */
export function shareOf({ parts }: Intersection, part: Shape, value: Code): Code {
  const bases = parts.filter((other) => other !== part).map(core);
  const objects = bases.filter((base) => base.kind === "object");
  const argumentsOf = (shapes: Shape[]): Code[] =>
    shapes.flatMap((it) => (it.kind === "parameter" ? js`${TYPE_ARGUMENTS}[${it.index}]` : []));
  const [[own], others] = [argumentsOf([core(part)]), argumentsOf(bases)];
  if (!own || objects.length + others.length === 0) return value;
  const declared =
    objects.some(({ indexes }) => indexes.length > 0) || objects.flatMap(({ fields }) => fields.map(({ key }) => key));
  return call("shareOf", own, value, json(declared), ...others);
}

export function test(given: Shape, value: Code): Condition {
  const shape = seen(given);
  if (shape.kind === "literals" && shape.values.length > MAX_INLINE_LITERALS)
    return holds(invoke("check", shape, value));
  return inlineTest(shape, value) ?? holds(invoke("check", shape, value));
}

/** Undefined for a shape that needs statements. */
export function inlineTest(shape: Shape, value: Code): Condition | undefined {
  switch (shape.kind) {
    case "leaf":
      return leafRule(shape).test(value);
    case "literals":
      return memberTest(shape)(value);
    case "template": {
      const { texts, holes, casings } = shape;
      const matches =
        holes.length === 0
          ? call("hasCasing", value, json(casings?.[0]))
          : call("matchesTemplate", value, json(texts), json(holes), ...(casings ? [json(casings)] : []));
      return all(typeIs(value, "string"), holds(matches));
    }
    case "instance":
      return shape.isSymbol
        ? equals(value, referenced(shape.of))
        : holds(call("isInstance", value, referenced(shape.of)));
    case "refined":
      // The test for an integer is a test for a number too.
      if (shape.constraints.integer && !shape.constraints.bits && isLeaf(seen(shape.base), "number"))
        return satisfies(shape, value);
      return all(test(shape.base, value), satisfies(shape, value));
    case "coded":
      return test(shape.memory, value);
    case "intersection":
      return all(
        ...shape.parts.map((part) => {
          const share = shareOf(shape, part, value);
          return share === value ? test(part, value) : any(test(part, value), test(part, share));
        }),
      );
    case "parameter": {
      const otherwise = expression(test(shape.fallback, value));
      return holds(byArgument(shape, (argument) => call("checkArgument", argument, value), otherwise));
    }
    case "union": {
      const objects = cores(shape).filter((member) => member.kind === "object");
      if (objects.length > 1 || shape.members.length > MAX_INLINE_MEMBERS) return undefined;
      // Null and undefined are the cheapest to rule in.
      const members = shape.members.toSorted((a, b) => Number(b.kind === "literals") - Number(a.kind === "literals"));
      return any(...members.map((member) => test(member, value)));
    }
    default:
      return undefined;
  }
}

/** Whether all that can be wrong with a value is that it is not of the shape. */
export function isFlat(shape: Shape): boolean {
  const target = unnamed(shape);
  if (target.kind === "union") return target.members.every(isFlat);
  return ["leaf", "literals", "template", "instance"].includes(target.kind);
}

/** Longer than a constant's name and its declaration, since it is seldom used once. */
const LONG_EXPECTATION = 120;

/** What an issue says that it expected, as code. */
export const expectation: (shape: Shape) => Code = memoized((shape) => {
  const text = expectedOf(shape);
  return text.length > LONG_EXPECTATION ? constant(shape.hint, "expected", js`${text}`) : js`${text}`;
});

export function mismatch(shape: Shape, value: Code): Code {
  return call("mismatch", value, expectation(shape));
}

/** `then` where the condition holds, else `otherwise`. */
export function choice(condition: Condition, then: Code, otherwise: Code): Code {
  if (condition === ALWAYS || condition === NEVER) return condition === ALWAYS ? then : otherwise;
  return js`${expression(condition)} ? ${then} : ${otherwise}`;
}

/** The value's fault, or undefined. */
export function explained(shape: Shape, value: Code): Code {
  if (isFlat(shape)) return choice(test(shape, value), js`undefined`, mismatch(shape, value));
  if (shape.kind !== "parameter") return invoke("explain", shape, value);
  return byArgument(shape, (argument) => call("explainArgument", argument, value), explained(shape.fallback, value));
}

export function converted(shape: Shape, value: Code, form: Code = FORM): Code {
  const text = onlyTextOf(shape);
  if (text !== undefined) return call("toOnly", value, form, text);
  // A valid literal is the common case, and its function tests for that before it searches the list.
  if (shape.kind === "literals") return invoke("convert", shape, value, form);
  return inlineConversion(seen(shape), value, form) ?? invoke("convert", shape, value, form);
}

/** The function that converts a value of the shape, if it takes the value and the form alone. */
export function converterOf(given: Shape): Code | undefined {
  const shape = seen(given);
  const reader = shape.kind === "leaf" && leafRule(shape).reader;
  if (reader) return helper(reader);
  const isCalled = shape.kind === "literals" ? !onlyTextOf(shape) : !inlineConversion(shape, VALUE, FORM);
  return isCalled && contextOf("convert", shape).length === 1 ? functionOf("convert", shape) : undefined;
}

export function inlineConversion(shape: Shape, value: Code, form: Code): Code | undefined {
  const convert = shape.kind === "leaf" && leafRule(shape).convert;
  if (convert) return convert(value, form);
  if (shape.kind === "leaf" || shape.kind === "instance") {
    const itself = isLeaf(shape, "unknown", "nonNull") ? call("withoutDigits", value) : value;
    const fault = isFile(shape) ? call("noFile", value, form, expectedOf(shape)) : mismatch(shape, value);
    return choice(test(shape, value), itself, fault);
  }
  if (shape.kind === "literals" && !shape.values.some((literal) => literal === null || literal === undefined)) {
    const readers = shape.values.some((literal) => typeof literal === "bigint") ? [helper("toBigint")] : [];
    return call("toLiteral", value, form, valuesOf(shape), expectation(shape), ...readers);
  }
  if (shape.kind !== "parameter") return undefined;
  const otherwise = converted(shape.fallback, value, form);
  return byArgument(shape, (argument) => call("convertArgument", argument, value, form), otherwise);
}

/** Whether every value of the shape is its own JSON form, undefined aside. */
export function isOwnJson(shape: Shape): boolean {
  return cores(shape).every((member) => {
    if (member.kind === "literals") return !member.values.some((value) => typeof value === "bigint");
    return member.kind === "template" || (member.kind === "leaf" && !leafRule(member).encode);
  });
}

export function hasNoJson(shape: Shape): boolean {
  return cores(shape).every((member) =>
    member.kind === "leaf" ? leafRule(member).encode === "impossible" : member.kind === "instance" && member.isSymbol,
  );
}

/** Whether `encoded` may give undefined. */
export function mayEncodeToNothing(shape: Shape): boolean {
  return cores(shape).some((member) => {
    if (member.kind === "literals") return member.values.includes(undefined);
    if (member.kind === "intersection") return member.parts.every(mayEncodeToNothing);
    if (member.kind === "object") return member.class !== undefined && !member.class.data;
    return member.kind === "parameter" || hasNoJson(member) || isLeaf(member, "unknown", "nonNull", "nonPrimitive");
  });
}

/** The JSON form of a valid value, or undefined where it has none. */
export function encoded(given: Shape, value: Code): Code {
  if (isOwnJson(given)) return value;
  if (hasNoJson(given)) return js`undefined`;
  if (needsOf(given).isPlain) return converted(given, value, helper("EXACT"));
  const shape = core(given);
  const encode = shape.kind === "leaf" && leafRule(shape).encode;
  if (typeof encode === "function") return encode(value);
  if (shape.kind === "instance" && shape.publicKeys) return call("encodeInstance", value, json(shape.publicKeys));
  if (shape.kind === "literals" || shape.kind === "instance") return call("encodeUntyped", value);
  if (shape.kind === "parameter") {
    return byArgument(shape, (argument) => call("encodeArgument", argument, value), encoded(shape.fallback, value));
  }
  return given.kind === "refined" ? encoded(given.base, value) : invoke("encode", given, value);
}
