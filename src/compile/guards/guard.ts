/** The guard of a shape, which says whether a value is valid and never gives up. */
import { isLevel, remembers } from "../../../templates/shapes/recursion.js";
import type { Shape } from "../../../templates/shapes/shape.js";
import { block, type Code, call, GAP, helper, js, type Statements } from "../code/code.js";
import { returns } from "../code/condition.js";
import { contextOf, DEPTH, returned, VALUE, WALK } from "../expressions/calls.js";
import type { Layout } from "../expressions/layout.js";
import { inlineTest, test } from "../expressions/tests.js";
import { checkList, checkMap, checkTuple } from "./lists.js";
import { checkObject } from "./object.js";
import { checkUnion } from "./union.js";

/** `self` is the function that these statements are the body of. */
export function guardBody(shape: Shape, self: Code, layout: Layout): Statements {
  const statements = statementsOf(shape, layout);
  if (remembers(shape, false)) return returned(call("onceFor", self, VALUE, WALK, block(js`() =>`, statements)));
  if (!isLevel(shape)) return statements;
  const tracked = call("track", helper("CHECKING"), self, VALUE, ...contextOf("check", shape));
  return [
    js`if (${DEPTH} >= ${WALK}.shallow || --${WALK}.fuel < 0)${GAP}return ${tracked};`,
    js`${DEPTH}++;`,
    statements,
  ];
}

function statementsOf(shape: Shape, layout: Layout): Statements {
  switch (shape.kind) {
    case "object":
      return checkObject(shape, layout);
    case "array":
    case "set":
      return checkList(shape);
    case "tuple":
      return checkTuple(shape);
    case "map":
      return checkMap(shape);
    case "union":
      return checkUnion(shape);
    default:
      return returns(inlineTest(shape, VALUE) ?? test(shape, VALUE));
  }
}
