/** The makers of values with no parts. Equal types share one, since a pattern takes a while to plan. */

import type { Constraints, Type } from "../../templates/graph/nodes.js";
import { anyOf, constant, type Primitives } from "./leaves/leaf.js";
import { numbers } from "./leaves/numbers.js";
import { type TextType, texts } from "./leaves/texts.js";
import { times } from "./leaves/times.js";
import { usualFor } from "./leaves/words.js";
import { leafPlan, type Maker, type Plan } from "./maker.js";
import type { MakerPlanner } from "./planner.js";

type Fits = (value: unknown) => boolean;

const SYMBOLS = anyOf([Symbol("a"), Symbol("b"), Symbol("c")]);
const REGEX: Type = { typeName: "String", constraints: { format: "regex" } };

export function isText(type: Type): type is TextType {
  return type.typeName === "String" || type.typeName === "TemplateLiteral";
}

/** The node without what is said of its place. */
function essence(type: Type): unknown[] {
  const { typeName, value, casing, texts, types, casings } = type as unknown as Record<string, unknown>;
  return [typeName, value, casing, texts, types, casings];
}

function sharedMaker(
  planner: MakerPlanner,
  types: Type[],
  constraints: Constraints[],
  plan: (fits: Fits) => Plan,
): Maker {
  return planner.shared(JSON.stringify([types.map(essence), constraints]), () => {
    const [only] = types;
    const takes = planner.guardOf(
      only && types.length === 1 ? only : { typeName: "Intersection", items: types },
      constraints,
    );
    // Most types have no tags, and then nothing need be compiled.
    const isFree =
      constraints.length === 0 && types.every((it) => it.typeName !== "TemplateLiteral" && !("casing" in it));
    return Object.assign(planner.add(plan(isFree ? () => true : takes)), { takes });
  });
}

export function textMaker(planner: MakerPlanner, types: [TextType, ...TextType[]], constraints: Constraints[]): Maker {
  return sharedMaker(planner, types, constraints, (fits) =>
    leafPlan(texts(types, constraints, fits), "no text was found that fits its tags"),
  );
}

/** Undefined for any other type. */
export function primitiveMaker(planner: MakerPlanner, type: Type, constraints: Constraints[]): Maker | undefined {
  const maker = (plan: (fits: Fits) => Plan): Maker => sharedMaker(planner, [type], constraints, plan);
  const fixed = (values: Primitives): Maker =>
    maker((fits) => leafPlan(fits(values.simplest) ? values : undefined, "its only value does not fit its tags"));
  switch (type.typeName) {
    case "String":
    case "TemplateLiteral":
      return textMaker(planner, [type], constraints);
    case "Number":
    case "BigInteger": {
      const kind = type.typeName === "Number" ? "number" : "bigint";
      return maker((fits) => leafPlan(numbers(kind, constraints, fits, usualFor), `no ${kind} fits its tags`));
    }
    case "Date":
      return maker((fits) => datePlan(planner, constraints, fits));
    case "RegularExpression":
      return maker(() => ({ kind: "conversion", from: planner.makerOf(REGEX), convert: RegExp }));
    case "Boolean":
      return fixed(anyOf([false, true]));
    case "Null":
      return fixed(constant(null));
    case "Undefined":
    case "Void":
      return fixed(constant(undefined));
    case "StringLiteral":
    case "NumberLiteral":
    case "BooleanLiteral":
      return fixed(constant(type.value));
    case "BigIntegerLiteral":
      return fixed(constant(BigInt(type.value)));
    case "Symbol":
      return fixed(type.value ? constant(planner.valueAt(type.value)) : SYMBOLS);
    default:
      return undefined;
  }
}

function datePlan(planner: MakerPlanner, constraints: Constraints[], fits: Fits): Plan {
  const from = planner.add(leafPlan(times(constraints, fits), "no date fits its tags"));
  return { kind: "conversion", from, convert: (time) => new Date(time) };
}
