/** Whether a value is of a shape, as an expression: written out if it is small, else a call of the shape's guard. */
import { memoized } from "../../../templates/objects/memo.js";
import { keysBeside } from "../../../templates/shapes/members.js";
import { remembers } from "../../../templates/shapes/recursion.js";
import { cores, isLeaf, type Literals, type Shape, type Template, unnamed } from "../../../templates/shapes/shape.js";
import { type Code, call, js, json, list } from "../code/code.js";
import { all, any, type Condition, equals, expression, holds, typeIs } from "../code/condition.js";
import { invoke, referenced, TYPE_ARGUMENTS } from "./calls.js";
import { constant, literalList, membership } from "./constants.js";
import { leafTest } from "./leaves.js";
import { satisfies } from "./rules.js";

const MAX_INLINE_MEMBERS = 3;
const MAX_INLINE_LITERALS = 4;

const memberTest = memoized((shape: Literals) =>
  membership(shape.hint, shape.values, literalList(shape.hint, "values", shape.values)),
);

const variantsOf = memoized(({ hint, variants = [] }: Template) =>
  constant(hint, "texts", list("[]", variants.map(json), 6)),
);

/** An alias of a bare leaf is that leaf. */
export function seen(shape: Shape): Shape {
  return unnamed(shape).kind === "leaf" ? unnamed(shape) : shape;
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
      return leafTest(shape, value);
    case "literals":
      return memberTest(shape)(value);
    case "template": {
      const { texts, variants, holes, casings } = shape;
      const rest = [json(holes), ...(casings ? [json(casings)] : [])];
      const matches = variants
        ? call("matchesAnyTemplate", value, variantsOf(shape), ...rest)
        : holes.length > 0
          ? call("matchesTemplate", value, json(texts), ...rest)
          : call("hasCasing", value, json(casings?.[0]));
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
          const declared = keysBeside(shape, part);
          return declared
            ? any(test(part, value), test(part, call("withoutKeys", value, json(declared))))
            : test(part, value);
        }),
      );
    case "parameter": {
      const otherwise = expression(test(shape.fallback, value));
      const argument = js`${TYPE_ARGUMENTS}[${shape.index}]`;
      return holds(js`(${argument} ? ${call("checkArgument", argument, value)} : ${otherwise})`);
    }
    case "union": {
      const objects = cores(shape).filter((member) => member.kind === "object");
      if (objects.length > 1 || shape.members.length > MAX_INLINE_MEMBERS || remembers(shape, false)) return undefined;
      // Null and undefined are the cheapest to rule in.
      const members = shape.members.toSorted((a, b) => Number(b.kind === "literals") - Number(a.kind === "literals"));
      return any(...members.map((member) => test(member, value)));
    }
    default:
      return undefined;
  }
}
