import type { Combination } from "../graph/intersections.js";
import { combinations } from "../graph/intersections.js";
import type { Type } from "../graph/nodes.js";
import { alternatives } from "../graph/queries.js";
import { bare, lower, refined } from "./lower.js";
import { object } from "./lower-objects.js";
import type { Place } from "./place.js";
import { extend, share } from "./place.js";
import type { Shape } from "./shape.js";
import { core, cores, named, serialOf } from "./shape.js";
import { unionOf } from "./union.js";

export function intersection(items: Type[], place: Place): Shape {
  const parts = [...new Set(items.map((item) => lower(item, { ...place, strict: false })))];
  if (parts.length === 1 && !place.strict) return parts[0] as Shape;
  // It serves every place that has these parts, so its name must not come from the place that was met first.
  const hint = extend("", parts.map((part) => part.hint).join("And"));
  const merge = (): Shape => {
    // Each part is lowered in its own place first, so that no name depends on which was met first.
    for (const part of parts) cores(part);
    return unionOf(
      combinations(place.lowering, items).map((it) => combined(it, { ...place, hint })),
      hint,
    );
  };
  // Remembered by its parts, or merging recursive types would never end.
  return share(place, `intersection ${place.strict} ${parts.map(serialOf)}`, () => named(hint, undefined, merge));
}

/** The constraint of a type parameter may settle its kind, as `T extends Function` does. */
function isNoPlainObject(node: Type, { lowering: { graph } }: Place): boolean {
  return alternatives(graph, node).every(({ typeName }) =>
    /^(Function|Array|Tuple|Set|Map|Date|Promise)$/.test(typeName),
  );
}

function combined({ object: keys, parts: nodes, constraints }: Combination, outer: Place): Shape {
  return refined(constraints, outer, (place) => {
    const parts = [...new Set(nodes.map((node) => bare(node, place)))];
    if (keys && parts.length === 0) return object(keys, place);
    if (keys) {
      // The other parts may declare more keys, so the object cannot call any key unknown.
      const attached =
        parts.some((part) => core(part).kind !== "parameter") || nodes.some((it) => isNoPlainObject(it, place));
      const extra = object(keys, { ...place, strict: false });
      parts.push({ ...extra, fields: extra.fields.map((it) => ({ ...it, onAnyValue: attached })), attached });
    }
    return parts.length > 1 ? { kind: "intersection", hint: place.hint, parts } : (parts[0] as Shape);
  });
}
