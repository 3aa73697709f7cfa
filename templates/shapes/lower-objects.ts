import { withoutUndefined } from "../graph/absence.js";
import type { KeySignature, ObjectKeys } from "../graph/keys.js";
import type { Property } from "../graph/nodes.js";
import { bare, refined, slot } from "./lower.js";
import { intersection } from "./lower-intersections.js";
import { pascalCase } from "./names.js";
import type { Place } from "./place.js";
import { inside } from "./place.js";
import type { Field, Index, ObjectShape } from "./shape.js";
import { unionOf } from "./union.js";

export function object({ properties, others }: ObjectKeys, place: Place): ObjectShape {
  const { hint, strict } = place;
  const fields = Object.entries(properties).map(([key, property]) => field(key, property, place));
  const indexes = others.map((index): Index => {
    const { keys, covers, constraints, either = [constraints], items } = index;
    const item = slot(items, place, "Value");
    const alike = others.filter((it) => (it.covers === "text" ? covers !== "symbol" : isSameKey(it, index)));
    return {
      ...item,
      covers,
      keys: unionOf(
        either.map((own) => refined(own, inside(place, "Key"), (it) => bare(keys, it))),
        inside(place, "Key").hint,
      ),
      whole: intersection(
        alike.map((it) => it.items),
        inside(place, "Value"),
      ),
      takesAnyObject: items.typeName === "Any" && keys.typeName === "String" && either.flat().length === 0,
    };
  });
  return { kind: "object", hint, fields, indexes, strict, attached: false };
}

function field(key: string, property: Property, place: Place): Field {
  const defined = withoutUndefined(property, (node) => {
    // A `preprocess` is shown undefined too.
    if (place.lowering.isOpen(node) || node.constraints?.preprocess) return undefined;
    return node.typeName === "Void" ? { typeName: "Undefined" } : node;
  });
  const { optional = false, symbol, unwritten } = property;
  return {
    ...slot(property, place, pascalCase(key), defined),
    key,
    symbol,
    unwritten,
    optional,
    withoutDefault: property.withoutDefault,
    orUndefined: defined !== property,
  };
}

function isSameKey(first: KeySignature, second: KeySignature): boolean {
  return first.covers === "matching" ? first.keys === second.keys : first.covers === second.covers;
}
