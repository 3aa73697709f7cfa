import { NAMELESS } from "../graph/ids.js";
import type { Combination } from "../graph/intersections.js";
import { combinations } from "../graph/intersections.js";
import type { Properties, TypeOf } from "../graph/nodes.js";
import { eachMember } from "../graph/queries.js";
import { declarationOf, referencedIds } from "../graph/traverse.js";
import { allOf, anyOfKept, nothing, restrict } from "./combine.js";
import { below, type Context, type SchemaPlace } from "./context.js";
import { convert } from "./convert.js";
import { objectSchema } from "./objects.js";
import type { JsonSchema } from "./types.js";

export function intersectionSchema(
  context: Context,
  type: TypeOf<"Intersection">,
  place: SchemaPlace,
): JsonSchema | undefined {
  const { graph } = context;
  const nameOf = (id: string): string => {
    const { plainName, name } = declarationOf(graph, id);
    return plainName === NAMELESS ? context.names.of(id) : (plainName ?? name);
  };
  const names = "name" in type ? [] : referencedIds(type).map(nameOf);
  if (names.length > 0) {
    const name = names.length > 1 ? names.join(" & ") : `${names[0]}_extended`;
    return { $ref: context.define({ typeName: "Intersection", items: type.items, name }, place) };
  }
  return anyOfKept(combinations(context, type.items).map((it) => combinationSchema(context, it, place)));
}

function combinationSchema(context: Context, combination: Combination, outer: SchemaPlace): JsonSchema | undefined {
  const { object, parts, constraints } = combination;
  const place = { ...outer, constraints: [...outer.constraints, ...constraints] };
  if (object && parts.length === 0) return objectSchema(context, object, place);
  // A codec or a `toJSON` writes the whole value, whatever else it is.
  const writer = parts.find((part) => part.typeName === "Codec" || "toJson" in part);
  if (writer) return convert(context, writer, place);
  const schemas = parts.map((part) => convert(context, part, place));
  if (!schemas.every((schema): schema is JsonSchema => schema !== undefined)) return undefined;
  return withAttachedKeys(context, allOf(schemas), object?.properties ?? {}, place);
}

/** The keys of `string[] & { 0: string; length: 2 }`. In JSON, an array or a scalar carries no other key. */
function withAttachedKeys(
  context: Context,
  schema: JsonSchema,
  properties: Properties,
  place: SchemaPlace,
): JsonSchema {
  const isArray = schema.type === "array";
  for (const [key, property] of Object.entries(properties)) {
    const isMethod = [...eachMember(context, property)].some(({ typeName }) => typeName === "Function");
    if (isMethod || property.symbol || property.optional) continue;
    if (key === "length") {
      const exactly = property.typeName === "NumberLiteral" && isArray ? property.value : undefined;
      restrict(schema, { minItems: exactly, maxItems: exactly });
    } else if (isArray && /^(0|[1-9]\d?)$/.test(key)) {
      const item = convert(context, property, below(place, `[${key}]`)) ?? nothing();
      const prefixItems = [...Array.from({ length: Number(key) }, () => ({})), item];
      restrict(schema, { minItems: prefixItems.length });
      schema.allOf = [...(schema.allOf ?? []), { type: "array", prefixItems }];
    } else return nothing();
  }
  return schema;
}
