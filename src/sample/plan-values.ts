/** The maker of a node that is no reference, union or intersection. */

import type { Combination } from "../../templates/graph/intersections.js";
import { jsonFormOf } from "../../templates/graph/json-forms.js";
import { keysFrom, type ObjectKeys, objectKeysOf } from "../../templates/graph/keys.js";
import type { Constraints, Type, TypeOf } from "../../templates/graph/nodes.js";
import type { Unchecked } from "../../templates/values/unchecked.js";
import { constant } from "./leaves/leaf.js";
import { isPossible, leafPlan, type Maker, none, type Plan } from "./maker.js";
import { constructionPlan, readPlan } from "./plan-classes.js";
import { collectionPlan, listPlan, objectMaker } from "./plan-containers.js";
import { isText, primitiveMaker, textMaker } from "./plan-primitives.js";
import type { MakerPlanner } from "./planner.js";
import { sampleOfNode } from "./sampler.js";

const UNKNOWN: Type = { typeName: "Unknown" };
const SCALARS: Type[] = [{ typeName: "String" }, { typeName: "Number" }, { typeName: "Boolean" }];
const RECORD: Type = { typeName: "Record", keys: { typeName: "String" }, items: UNKNOWN };
const ARRAY: Type = { typeName: "Array", items: UNKNOWN };
const NO_KEYS: ObjectKeys = { properties: {}, others: [] };
const NULL: Type = { typeName: "Null" };

export function valueMaker(planner: MakerPlanner, type: Type, constraints: Constraints[]): Maker {
  const writesItself = type.typeName === "Object" && type.toJson;
  const keys = writesItself
    ? keysFrom(planner, type.properties, type.indexSignatures ?? [])
    : objectKeysOf(planner, type);
  if (keys && !(type.typeName === "Class" && type.construct)) return objectMaker(planner, keys, constraints);
  const primitive = primitiveMaker(planner, type, constraints);
  if (primitive) return primitive;
  const maker = planner.add(planOf(planner, type, constraints));
  maker.takes = planner.guardOf(type, constraints);
  // `is` looks into neither, so a part that cannot be made does no harm.
  if (type.typeName === "Function") maker.lastResort = () => leafPlan(constant(stubOf(planner, type)));
  if (type.typeName === "Promise") maker.lastResort = () => leafPlan(constant(new Promise(() => {})));
  if (type.typeName === "Codec") {
    const inMemory = planner.makerOf(type.item, constraints);
    maker.lastResort = () => (isPossible(inMemory) ? { kind: "choice", members: [inMemory] } : undefined);
  }
  return maker;
}

function planOf(planner: MakerPlanner, type: Type, constraints: Constraints[]): Plan {
  const anyOf = (...items: Type[]): Plan => {
    const rules = constraints.map(({ check: _check, strict: _strict, ...rest }) => rest);
    const binding = rules.filter((it) => Object.keys(it).length > 0);
    return { kind: "choice", members: items.map((item) => planner.makerOf(item, binding)) };
  };
  const keyless = (): Plan => ({ kind: "choice", members: [objectMaker(planner, NO_KEYS, constraints)] });
  const form = jsonFormOf(type);
  if (form && (!form.holdsTypes || type.typeName === "Codec")) return readPlan(planner, type, form, constraints);
  switch (type.typeName) {
    case "Unknown":
    case "Any":
    case "Unresolved":
      return anyOf(...SCALARS, NULL, RECORD, ARRAY);
    case "Object":
    case "Namespace":
      return "nonPrimitive" in type ? anyOf(RECORD, ARRAY) : keyless();
    case "Array":
    case "Tuple":
      return listPlan(planner, type, constraints);
    case "Set":
    case "Map":
      return collectionPlan(planner, type, constraints);
    case "Function": {
      const stub = stubOf(planner, type);
      if (!type.properties) return leafPlan(constant(stub));
      const from = objectMaker(planner, { properties: type.properties, others: [] }, []);
      return { kind: "conversion", from, convert: (keys) => assigned([stub, keys]) };
    }
    case "Promise":
      return { kind: "conversion", from: planner.makerOf(type.item), convert: (it) => Promise.resolve(it) };
    case "Class":
      if (type.construct) return constructionPlan(planner, type, type.construct, constraints);
      if (!type.instanceOf && !type.opaque && !type.toJson) return keyless();
      return none(`${type.instanceOf?.path.join(".") ?? "it"} is a class with no codec`);
    case "Instance":
      return none(`${type.instanceOf.path.join(".")} is a class with no codec`);
    case "Never":
      return none("its type is never");
    default:
      return none("reason" in type ? type.reason : `it has the unknown typeName ${JSON.stringify(type.typeName)}`);
  }
}

/** What it returns is planned when it is first called, since signatures can reach far more than the data does. */
function stubOf(planner: MakerPlanner, { signatures: [signature] }: TypeOf<"Function">): () => unknown {
  return () => signature && sampleOfNode(planner, signature.returnType);
}

/** One way to be of every part of an intersection. */
export function combinationMaker(
  planner: MakerPlanner,
  { object, parts }: Combination,
  constraints: Constraints[],
): Maker {
  const [first] = parts.toSorted((a, b) => precisionOf(b) - precisionOf(a));
  if (!first) return objectMaker(planner, object ?? NO_KEYS, constraints);
  if (!object && parts.length === 1) return valueMaker(planner, first, constraints);
  if (!object && isText(first) && parts.every(isText)) return textMaker(planner, [first, ...parts], constraints);

  let from = valueMaker(planner, first, constraints);
  const items = [...parts];
  if (object) {
    const head = [from, objectMaker(planner, { ...object, others: [] }, [])];
    const pair = planner.add({ kind: "list", head, rest: undefined, tail: [], min: 2, max: 2 });
    const withKeys = planner.add({
      kind: "conversion",
      from: pair,
      convert: assigned,
      refusal: "it takes no more keys",
    });
    // The value may have those keys already, as an array has its length.
    from = planner.add({ kind: "choice", members: [withKeys, from] });
    items.push({ typeName: "Object", properties: object.properties, indexSignatures: object.others });
  }
  const takes = planner.guardOf({ typeName: "Intersection", items }, constraints);
  const refusal = "nothing that was tried is of every part of its intersection";
  return Object.assign(planner.add({ kind: "filter", from, passes: takes, refusal }), { takes });
}

function precisionOf({ typeName }: Type): number {
  return Number(/^(?!Template).*Literal$|^Tuple$/.test(typeName));
}

function assigned([value, keys]: [Unchecked, object]): unknown {
  // One stub serves every value of a function type.
  const own = typeof value === "function" ? value.bind(undefined) : value;
  return Object(own) === own ? Object.defineProperties(own, Object.getOwnPropertyDescriptors(keys)) : own;
}
