import { writesUndefinedAsNull } from "../graph/absence.js";
import type { Type, TypeOf } from "../graph/nodes.js";
import { anyOf, isAnnotation, nothing, restrict } from "./combine.js";
import { below, type Context, type SchemaPlace } from "./context.js";
import { convert } from "./convert.js";
import { constrain } from "./scalars.js";
import type { JsonSchema } from "./types.js";

/** A value with no key to leave out, where the JSON form of undefined is null. */
export function itemSchema(context: Context, type: Type, place: SchemaPlace): JsonSchema {
  const schema = convert(context, type, place) ?? nothing();
  if (!writesUndefinedAsNull(context, type)) return schema;
  const keywords = (areAnnotations: boolean): JsonSchema =>
    Object.fromEntries(Object.entries(schema).filter(([keyword]) => isAnnotation(keyword) === areAnnotations));
  return restrict(anyOf([keywords(false), { type: "null" }]), keywords(true));
}

export function arraySchema(context: Context, items: Type, place: SchemaPlace): JsonSchema {
  return constrain({ type: "array", items: itemSchema(context, items, below(place, "[]")) }, "list", place.constraints);
}

export function tupleSchema(context: Context, { items }: TypeOf<"Tuple">, place: SchemaPlace): JsonSchema {
  const schemas = items.map((item, index) => itemSchema(context, item, below(place, item.rest ? "[]" : `[${index}]`)));
  const restAt = items.findIndex((item) => item.rest);
  const leading = restAt < 0 ? schemas : schemas.slice(0, restAt);
  const required = items.filter((item) => !item.optional && !item.rest).length;
  const schema: JsonSchema = { type: "array" };
  if (leading.length > 0) schema.prefixItems = leading;
  // No keyword counts from the end, so the items after a rest may stand anywhere in it.
  if (restAt >= 0) schema.items = anyOf(schemas.slice(restAt));
  if (restAt >= 0 && restAt < items.length - 1) schema.contains = schemas.at(-1) as JsonSchema;
  if (required > 0) schema.minItems = required;
  if (restAt < 0) schema.maxItems = items.length;
  return constrain(schema, "list", place.constraints);
}
