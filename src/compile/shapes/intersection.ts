import { mergeIndexes, mergeLists, mergePrimitives } from "./merge.js";
import { core, type Field, isLeaf, leaf, named, type ObjectShape, type Shape, serialOf, unnamed } from "./shape.js";
import { literals, unionOf } from "./union.js";

/** Makes intersections. Objects merge and unions distribute, so that strict keys and conversions see whole types. */
export function createIntersector(): (parts: Shape[], hint: string) => Shape {
  // Remembered by their parts, or merging recursive types would never end.
  const known = new Map<string, Shape>();
  const partsOf = new Map<Shape, Shape[]>();

  function intersect(given: Shape[], hint: string): Shape {
    const flat = given.flatMap((part) => partsOf.get(part) ?? [part]);
    const parts = [...new Set(flat)].filter((part) => !isLeaf(part, "unknown"));
    if (parts.length < 2) return parts[0] ?? leaf("unknown");
    const key = parts.map(serialOf).join();
    const shape = known.get(key) ?? named(hint, undefined, () => combine(parts, hint));
    known.set(key, shape);
    partsOf.set(shape, parts);
    return shape;
  }

  function combine(parts: Shape[], hint: string): Shape {
    for (const [index, part] of parts.entries()) {
      const target = unnamed(part);
      const replacing = (other: Shape): Shape => intersect(parts.with(index, other), hint);
      if (isLeaf(target, "unknown")) return replacing(target);
      if (target.kind === "union") return unionOf(target.members.map(replacing), hint);
      if (target.kind === "refined") return { ...target, hint, base: replacing(target.base) };
    }
    const targets = parts.map(unnamed);
    for (const [index, first] of targets.entries()) {
      const second = targets.findIndex((it, at) => at > index && mergeLists(first, it, intersect, hint));
      const merged = second >= 0 && mergeLists(first, targets[second] as Shape, intersect, hint);
      if (merged) return intersect(parts.with(index, merged).toSpliced(second, 1), hint);
    }
    const objects = targets.filter((target) => target.kind === "object");
    // An object is already no null and no primitive.
    const others = parts.filter(
      (part) => core(part).kind !== "object" && !isLeaf(core(part), "nonNull", "nonPrimitive"),
    );
    if (objects.length === 0) return mergePrimitives(targets, hint) ?? { kind: "intersection", hint, parts };
    const object = merge(objects, hint);
    // Null and undefined have no keys to look up.
    const emptyAt = targets.findIndex((it) => it.kind === "literals" && it.values.some(isEmpty));
    const empty = targets[emptyAt];
    if (empty?.kind === "literals") {
      const values = empty.values.filter((value) => !isEmpty(value));
      return values.length > 0 ? intersect(parts.with(emptyAt, literals(values, hint)), hint) : leaf("never");
    }
    if (others.length === 0) return object;
    // The other parts may declare more keys, so the object cannot call any key unknown.
    const attached = others.some((part) => core(part).kind !== "parameter");
    const fields = object.fields.map((field) => ({ ...field, onAnyValue: attached }));
    return { kind: "intersection", hint, parts: [...others, { ...object, fields, strict: false, attached }] };
  }

  function merge(objects: ObjectShape[], hint: string): ObjectShape {
    const fields = new Map<string, Field>();
    for (const field of objects.flatMap((object) => object.fields)) {
      const earlier = fields.get(field.key);
      fields.set(field.key, earlier ? mergeFields(earlier, field, hint) : field);
    }
    return {
      kind: "object",
      hint,
      fields: [...fields.values()],
      indexes: mergeIndexes(
        objects.flatMap((object) => object.indexes),
        intersect,
        hint,
      ),
      strict: objects.find((object) => object.strict)?.strict ?? false,
      attached: false,
      opaque: objects.some((object) => object.opaque),
    };
  }

  function mergeFields(first: Field, second: Field, hint: string): Field {
    const takesUndefined = ({ shape, orUndefined }: Field): boolean => orUndefined || isLeaf(shape, "unknown");
    return {
      ...first,
      shape: intersect([first.shape, second.shape], `${hint}${first.shape.hint}`),
      default: second.default === undefined ? first.default : second.default,
      optional: first.optional && second.optional,
      orUndefined: takesUndefined(first) && takesUndefined(second),
    };
  }

  return intersect;
}

function isEmpty(value: unknown): boolean {
  return value === null || value === undefined;
}
