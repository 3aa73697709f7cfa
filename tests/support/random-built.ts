import * as builder from "../../src/builder/index.js";
import type { Spec } from "../model/spec.js";

const LEAVES = {
  string: "String",
  number: "Number",
  boolean: "Boolean",
  bigint: "BigInt",
  Date: "Date",
  unknown: "Unknown",
};

/** The same type from the builder, or undefined where the builder has no words for it. */
export function builtFrom(spec: Spec, { Type } = builder) {
  try {
    return build(Type, spec, 0);
  } catch (error) {
    if (error !== NO_WORDS) throw error;
    return undefined;
  }
}

const NO_WORDS = Symbol();

/** At run time nothing removes `string & Author`, whose issues then name the keys that the string lacks. */
function hasOwnRules({ fields = [] }): boolean {
  const kindsOf = ({ members = [] }) => new Set(members.map(({ kind }) => kind === "object type"));
  return fields.some(({ spec }) => kindsOf(spec).size > 1);
}

function build(Type: typeof builder.Type, spec: Spec, depth: number) {
  const part = (inner) => build(Type, inner, depth + 1);
  const { kind } = spec;
  if (depth > 8 || spec.isAny || spec.holdsItself) throw NO_WORDS;
  if (kind in LEAVES) return Type[LEAVES[kind]];
  if (kind === "lazy") return part(spec.get());
  if (kind === "literal") return spec.value === undefined ? Type.Undefined : Type.Literal(spec.value);
  if (kind === "union") return Type.OneOf(...spec.members.map(part));
  if (kind === "intersection" && !spec.parts.some(hasOwnRules)) return Type.AllOf(...spec.parts.map(part));
  if (kind === "array" || kind === "set") return Type[kind === "set" ? "Set" : "Array"](part(spec.item));
  if (kind === "map") return Type.Map(part(spec.key), part(spec.item));
  if (kind === "tuple" && !spec.rest && spec.optional.length === 0) return Type.Tuple(...spec.required.map(part));
  if (kind !== "object type") throw NO_WORDS;
  const { fields, indexes } = spec;
  if (fields.length === 0 && indexes.length === 1 && indexes[0].key.kind === "string")
    return Type.Dict(part(indexes[0].item));
  if (indexes.length > 0) throw NO_WORDS;
  const field = ({ key, spec: inner, optional }) => [key, optional ? Type.Option(part(inner)) : part(inner)];
  return Type.Record(Object.fromEntries(fields.map(field)));
}
