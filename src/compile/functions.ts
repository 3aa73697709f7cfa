/** Writes the top-level statement that a definition stands for. */

import { classBodies, isClassShape } from "./bodies/classes.js";
import { codedBodies } from "./bodies/coded.js";
import { formLayerBodies, isFormLayer } from "./bodies/form-tags.js";
import { intersectionBodies } from "./bodies/intersection.js";
import { listBodies, mapBodies, tupleBodies } from "./bodies/lists.js";
import { explainByTable, objectBodies } from "./bodies/object.js";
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
import { isLevel, needsOf, remembers } from "./shapes/recursion.js";
import { leaf, membersOf, type Shape } from "./shapes/shape.js";

const ANSWERS = { check: "CHECKING", explain: "EXPLAINING", convert: "CONVERTING", encode: "CONVERTING" } as const;

/** In a large module, what only invalid values need is written short rather than quick. */
export function define(definition: Definition, isInLargeModule: boolean): Code {
  const subject = definition.subject as Subject;
  if ("write" in subject) return subject.write(definition);
  const { family } = subject;
  const parameters = [VALUE, ...contextOf(family, subject.shape)];
  // An alias of another declaration calls that one's function, which may be another module's.
  const shape = behindHandles(subject.shape.kind === "named" ? subject.shape.target : subject.shape);
  // A plain value is written by the function that converts it, which counts the level itself.
  const tracking = isLevel(shape) &&
    !(family === "encode" && needsOf(shape).isPlain) && [
      js`if (${DEPTH} >= ${WALK}.shallow || --${WALK}.fuel < 0)${GAP}return ${call("track", helper(ANSWERS[family]), definition, ...parameters)};`,
      js`${DEPTH}++;`,
    ];
  const isShort = isInLargeModule && family === "explain" && shape.kind === "object" && !shape.class;
  const body = isShort ? explainByTable(shape, subject.shape) : bodyOf(family, shape, subject.shape);
  if (!remembers(shape, family === "convert")) return declareFunction(family, definition, parameters, [tracking, body]);
  const form = family === "convert" ? FORM : js`0`;
  const variant = parameters.includes(TYPE_ARGUMENTS) ? [form, TYPE_ARGUMENTS] : family === "convert" ? [form] : [];
  const once = call("onceFor", definition, VALUE, block(js`() =>`, body), ...variant);
  return declareFunction(family, definition, parameters, returned(once));
}

function behindHandles(shape: Shape): Shape {
  return shape.kind === "named" && shape.id === undefined ? behindHandles(shape.target) : shape;
}

function bodyOf(family: Family, shape: Shape, owner: Shape): Statements {
  if (family === "explain" && isFlat(shape)) return returned(explained(shape, VALUE));
  if (family === "encode" && needsOf(shape).isPlain) return returned(encoded(owner, VALUE));
  switch (shape.kind) {
    case "object":
      return isClassShape(shape) ? classBodies[family](shape, owner) : objectBodies[family](shape, owner);
    case "coded":
      return codedBodies[family](shape, owner);
    case "array":
    case "set":
      return listBodies[family](shape, owner);
    case "tuple":
      return tupleBodies[family](shape, owner);
    case "map":
      return mapBodies[family](shape, owner);
    case "refined":
      return (isFormLayer(shape) ? formLayerBodies : refinedBodies)[family](shape, owner);
    case "intersection":
      return intersectionBodies[family](shape, owner);
    case "union":
      return (membersOf(shape).every(isObjectMember) ? objectUnionBodies : unionBodies)[family](shape, owner);
    default:
      return expressionBody(family, shape, owner);
  }
}

/** For a shape that is a single expression, or nearly. */
function expressionBody(family: Family, shape: Shape, owner: Shape): Statements {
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
    return conversion ? returned(choice(test(shape, VALUE), VALUE, conversion)) : unionBodies.convert(shape, owner);
  }
  return returned(converted(shape, VALUE));
}
