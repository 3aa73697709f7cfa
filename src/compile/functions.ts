/** Writes the top-level statement that a definition stands for. */

import { classBodies, isClassShape } from "./bodies/classes.js";
import { codedBodies } from "./bodies/coded.js";
import { formLayerBodies, isFormLayer } from "./bodies/form-tags.js";
import { intersectionBodies } from "./bodies/intersection.js";
import { listBodies, mapBodies, tupleBodies } from "./bodies/lists.js";
import { objectBodies } from "./bodies/object.js";
import { objectUnionBodies } from "./bodies/object-union.js";
import { refinedBodies } from "./bodies/refined.js";
import { unionBodies } from "./bodies/union.js";
import { block, type Code, call, type Definition, GAP, helper, js, type Statements } from "./code/code.js";
import { returns } from "./code/condition.js";
import {
  contextOf,
  DEPTH,
  declareFunction,
  type Family,
  FORM,
  RESULT,
  returned,
  type Subject,
  TYPE_ARGUMENTS,
  UNCHECKED,
  VALUE,
  WALK,
} from "./expressions/calls.js";
import {
  choice,
  converted,
  encoded,
  explained,
  inlineConversion,
  inlineTest,
  isFlat,
  mismatch,
  test,
} from "./expressions/expressions.js";
import { isObjectMember } from "./shapes/discriminants.js";
import type { Layout } from "./shapes/layout.js";
import { isLevel, needsOf, remembers } from "./shapes/recursion.js";
import { leaf, membersOf, type Shape } from "./shapes/shape.js";

const ANSWERS = { check: "CHECKING", explain: "EXPLAINING", convert: "CONVERTING", encode: "CONVERTING" } as const;

export function define(definition: Definition, layout: Layout): Code {
  const subject = definition.subject as Subject;
  if ("write" in subject) return subject.write(definition);
  const { family } = subject;
  const parameters = [VALUE, ...contextOf(family, subject.shape)];
  const shape = writtenShape(subject.shape);
  // A plain value is written by the function that converts it, which counts the level itself.
  const tracking = isLevel(shape) &&
    !(family === "encode" && needsOf(shape).isPlain) && [
      js`if (${DEPTH} >= ${WALK}.shallow || --${WALK}.fuel < 0)${GAP}return ${call("track", helper(ANSWERS[family]), definition, ...parameters)};`,
      js`${DEPTH}++;`,
    ];
  const body = bodyOf(family, shape, subject.shape, layout);
  if (!remembers(shape, family === "convert")) return declareFunction(family, definition, parameters, [tracking, body]);
  const form = family === "convert" ? FORM : js`0`;
  const variant = parameters.includes(TYPE_ARGUMENTS) ? [form, TYPE_ARGUMENTS] : family === "convert" ? [form] : [];
  const once = call("onceFor", definition, VALUE, block(js`() =>`, body), ...variant);
  return declareFunction(family, definition, parameters, returned(once));
}

/** An alias of another declaration stays a name: it calls that one's function, which may be another module's. */
export function writtenShape(owner: Shape): Shape {
  return behindHandles(owner.kind === "named" ? owner.target : owner);
}

function behindHandles(shape: Shape): Shape {
  return shape.kind === "named" && shape.id === undefined ? behindHandles(shape.target) : shape;
}

function bodyOf(family: Family, shape: Shape, owner: Shape, layout: Layout): Statements {
  if (family === "explain" && isFlat(shape)) return returned(explained(shape, VALUE));
  if (family === "encode" && needsOf(shape).isPlain) return returned(encoded(owner, VALUE));
  switch (shape.kind) {
    case "object":
      return isClassShape(shape)
        ? classBodies[family](shape, owner, layout)
        : objectBodies[family](shape, owner, layout);
    case "coded":
      return codedBodies[family](shape, owner, layout);
    case "array":
    case "set":
      return listBodies[family](shape, owner, layout);
    case "tuple":
      return tupleBodies[family](shape, owner, layout);
    case "map":
      return mapBodies[family](shape, owner, layout);
    case "refined":
      return (isFormLayer(shape) ? formLayerBodies : refinedBodies)[family](shape, owner, layout);
    case "intersection":
      return intersectionBodies[family](shape, owner, layout);
    case "union":
      return (membersOf(shape).every(isObjectMember) ? objectUnionBodies : unionBodies)[family](shape, owner, layout);
    default:
      return expressionBody(family, shape, owner, layout);
  }
}

/** For a shape that is a single expression, or nearly. */
function expressionBody(family: Family, shape: Shape, owner: Shape, layout: Layout): Statements {
  if (family === "check") return returns(inlineTest(shape, VALUE) ?? test(shape, VALUE));
  if (family !== "convert") return returned((family === "explain" ? explained : encoded)(shape, VALUE));
  if (shape.kind === "template") {
    return [
      js`const ${RESULT}${UNCHECKED} = ${converted(leaf("string"), VALUE)};`,
      returned(choice(test(shape, RESULT), RESULT, mismatch(shape, VALUE))),
    ];
  }
  if (shape.kind === "literals") {
    const conversion = inlineConversion(shape, VALUE, FORM);
    return conversion
      ? returned(choice(test(shape, VALUE), VALUE, conversion))
      : unionBodies.convert(shape, owner, layout);
  }
  return returned(converted(shape, VALUE));
}
