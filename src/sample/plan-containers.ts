/** The makers of objects and lists. */

import { withoutUndefined } from "../../templates/graph/absence.js";
import type { KeySignature, ObjectKeys } from "../../templates/graph/keys.js";
import type { Constraints, Type, TypeOf } from "../../templates/graph/nodes.js";
import { hasUniqueItems } from "../../templates/text/unique.js";
import { countKeys } from "../../templates/values/kinds.js";
import { countsOf, rulesOn } from "./leaves/limits.js";
import type { KeyPlan, ListPlan, Maker, Plan } from "./maker.js";
import { constrained, type MakerPlanner } from "./planner.js";

const ANY_KEY: KeySignature = {
  keys: { typeName: "String" },
  items: { typeName: "Unknown" },
  covers: "text",
  constraints: [],
};

export function objectMaker(
  planner: MakerPlanner,
  { properties, others }: ObjectKeys,
  constraints: Constraints[],
): Maker {
  const counts = countsOf("object", constraints);
  const keys = Object.entries(properties).flatMap(([name, property]): KeyPlan | [] => {
    const key = property.symbol ? (planner.valueAt(property.symbol) as symbol | undefined) : name;
    const { optional = false, deprecated } = property;
    const maker = planner.makerOf(optional ? withoutUndefined(property) : property);
    return key === undefined ? [] : { key, maker, optional, deprecated: deprecated !== undefined };
  });
  // Unknown keys are made where there are too few others, or none at all.
  const needsMore = Math.max(counts.min, 1) > keys.length && others.length === 0;
  const signatures = needsMore && !constraints.some(({ strict }) => strict) ? [ANY_KEY] : others;
  const members = signatures.map((it) => entryMaker(planner, it, signatures, properties));
  const entry = members.length > 0 ? planner.add({ kind: "choice", members }) : undefined;
  const from = planner.add({
    kind: "object",
    keys,
    optional: keys.filter((it) => it.optional),
    entry,
    isRecord: keys.length === 0 && !needsMore,
    ...counts,
  });
  if (counts.min === 0 && counts.max === Infinity) return from;
  // A key that holds undefined does not count.
  const passes = (value: unknown): boolean => {
    const count = countKeys(value as object);
    return count >= counts.min && count <= counts.max;
  };
  return planner.add({ kind: "filter", from, passes, refusal: "it cannot have as many keys as its tags ask for" });
}

/** A key that is not declared, and a value that fits every signature that covers it. */
function entryMaker(planner: MakerPlanner, own: KeySignature, all: KeySignature[], declared: object): Maker {
  const binding = all.filter((it) => it === own || (it.covers === "text" && own.covers !== "symbol"));
  const items: Type =
    binding.length > 1 ? { typeName: "Intersection", items: binding.map((it) => it.items) } : own.items;
  const head = [planner.makerOf(keyTypeOf(own)), planner.makerOf(withoutUndefined(items))];
  const from = planner.add({ kind: "list", head, rest: undefined, tail: [], min: 2, max: 2 });
  if (all.length === 1 && Object.keys(declared).length === 0) return from;
  const fitsAll = planner.guardOf(
    {
      typeName: "Object",
      properties: {},
      indexSignatures: all.map((it) => ({ keys: keyTypeOf(it), items: it.items })),
    },
    [],
  );
  const passes = (entry: unknown): boolean => {
    const [key, value] = entry as [string, unknown];
    return !Object.hasOwn(declared, key) && (all.length === 1 || fitsAll({ [key]: value }));
  };
  return planner.add({ kind: "filter", from, passes, refusal: "no key was found that fits its index signatures" });
}

function keyTypeOf({ keys, covers, constraints, either = [constraints] }: KeySignature): Type {
  const base = covers === "text" ? ANY_KEY.keys : keys;
  return { typeName: "Union", items: either.map((tags) => constrained(base, tags)) };
}

const isNew = (item: unknown, others: unknown[]): boolean => !others.includes(item);
const isUnique = (item: unknown, others: unknown[]): boolean =>
  typeof item === "object" ? hasUniqueItems([...others, item]) : isNew(item, others);

export function listPlan(planner: MakerPlanner, type: TypeOf<"Array" | "Tuple">, constraints: Constraints[]): ListPlan {
  const items = type.typeName === "Tuple" ? type.items : [{ ...type.items, rest: true, optional: false }];
  const makers =
    type.typeName === "Tuple"
      ? type.items.map((item) => planner.makerOf(item.optional ? withoutUndefined(item) : item))
      : [planner.makerOf(type.items)];
  const restAt = items.findIndex((item) => item.rest);
  const { min, max } = countsOf("list", constraints);
  return {
    kind: "list",
    head: restAt < 0 ? makers : makers.slice(0, restAt),
    rest: makers[restAt],
    tail: restAt < 0 ? [] : makers.slice(restAt + 1),
    min: Math.max(min, items.filter((item) => !item.optional && !item.rest).length),
    max: Math.min(max, restAt < 0 ? items.length : Infinity),
    differs: rulesOn("list", constraints).some(({ name }) => name === "uniqueItems") ? isUnique : undefined,
  };
}

/** A set or a map is made from the list of its items or pairs. */
export function collectionPlan(planner: MakerPlanner, type: TypeOf<"Set" | "Map">, constraints: Constraints[]): Plan {
  if (type.typeName === "Set") {
    const list = listPlan(planner, { typeName: "Array", items: type.items }, constraints);
    const from = planner.add({ ...list, differs: list.differs ?? isNew });
    return { kind: "conversion", from, convert: (items) => new Set(items) };
  }
  const pairs = listPlan(
    planner,
    { typeName: "Array", items: { typeName: "Tuple", items: [type.keys, type.items] } },
    [],
  );
  const from = planner.add({ ...pairs, differs: hasNewKey });
  return { kind: "conversion", from, convert: (entries) => new Map(entries) };
}

export function hasNewKey([key]: unknown[], others: unknown[][]): boolean {
  return others.every(([other]) => other !== key);
}
