import type { Constraints, Graph, Property, Type, TypeOf } from "../graph/nodes.js";
import { defaultOf } from "../graph/queries.js";
import { declarationOf, referencedIds } from "../graph/traverse.js";
import { allOf, anyOfKept, nothing, restrict } from "./combine.js";
import { below, type Context, constrainedMembers, membersOf, type Place } from "./context.js";
import { type Shape, shapeOf } from "./keys.js";
import { objectSchema } from "./objects.js";
import type { JsonSchema } from "./types.js";

/** One member of each part, with the constraints of them all. */
interface Combination {
  members: Type[];
  constraints: Constraints[];
}

/** Unions distribute and objects merge, since under `allOf` a part would judge the keys of the others. */
export function intersectionSchema(
  context: Context,
  type: TypeOf<"Intersection">,
  place: Place,
): JsonSchema | undefined {
  const { graph } = context;
  const names = "name" in type ? [] : referencedIds(type).map((id) => declarationOf(graph, id).name);
  if (names.length > 0) {
    const name = names.length > 1 ? names.join(" & ") : `${names[0]}_extended`;
    return { $ref: context.define({ typeName: "Intersection", items: type.items, name }, place) };
  }
  const schemas = combinations(graph, type.items).map(({ members, constraints }) =>
    combinationSchema(context, members, { ...place, constraints: [...place.constraints, ...constraints] }),
  );
  return anyOfKept(schemas);
}

function combinations(graph: Graph, [first, ...others]: Type[]): Combination[] {
  if (!first) return [{ members: [], constraints: [] }];
  return constrainedMembers(graph, first).flatMap(([member, constraints]) => {
    const isNested = member.typeName === "Intersection";
    return combinations(graph, isNested ? [...member.items, ...others] : others).map((rest) => ({
      members: isNested ? rest.members : [member, ...rest.members],
      constraints: [...constraints, ...rest.constraints],
    }));
  });
}

function combinationSchema(context: Context, members: Type[], place: Place): JsonSchema | undefined {
  const { graph } = context;
  const shapes = members.flatMap((member): Shape | Shape[] => shapeOf(graph, member) ?? []);
  const others = members.filter((member) => !shapeOf(graph, member));
  const shape = merge(graph, shapes);
  const kinds = new Set(others.flatMap((member): string | string[] => kindInMemory(member) ?? []));
  if (kinds.size > 1 || (shapes.length > 0 && (kinds.has("Null") || kinds.has("Undefined")))) return nothing();
  if (kinds.size === 0 && shapes.length > 0) return objectSchema(context, shape, place);

  const unconstrained = kinds.size > 0 ? below(place, "") : place;
  const schemas = others.map((member) => context.convert(member, kindInMemory(member) ? place : unconstrained));
  if (!schemas.every((schema): schema is JsonSchema => schema !== undefined)) return undefined;
  return withAttachedKeys(context, allOf(schemas), shape, place);
}

/** No value is of two kinds, even where their JSON forms overlap. Undefined for a type that takes several. */
function kindInMemory({ typeName }: Type): string | undefined {
  if (/^(Object|Unknown|Any|Unresolved)$/.test(typeName)) return undefined;
  return typeName.replace("Template", "String").replace("Literal", "").replace("Tuple", "Array");
}

function merge(graph: Graph, shapes: Shape[]): Shape {
  const properties = new Map<string, Property>();
  for (const [key, property] of shapes.flatMap((shape) => Object.entries(shape.properties))) {
    const earlier = properties.get(key);
    properties.set(key, earlier ? mergeProperties(graph, earlier, property) : property);
  }
  return { properties: Object.fromEntries(properties), signatures: shapes.flatMap((shape) => shape.signatures) };
}

/** Each part appears once, so that merging recursive types comes to an end. */
function mergeProperties(graph: Graph, first: Property, second: Property): Property {
  const parts = [first, second].flatMap((it) => (it.typeName === "Intersection" && !it.constraints ? it.items : [it]));
  const items = [...new Map(parts.map((part) => [JSON.stringify(part), part])).values()];
  if (items.length === 1) return first;
  const description = first.description ?? second.description;
  const fallback = [second, first].map((it) => defaultOf(graph, it)).find((value) => value !== undefined);
  return {
    typeName: "Intersection",
    items,
    ...(first.optional && second.optional && { optional: true }),
    ...(first.symbol && { symbol: first.symbol }),
    ...(description && { description }),
    ...(fallback !== undefined && { default: fallback }),
  };
}

/** The keys of `string[] & { 0: string; length: 2 }`. In JSON, an array or a scalar carries no other key. */
function withAttachedKeys(context: Context, schema: JsonSchema, { properties }: Shape, place: Place): JsonSchema {
  const isArray = schema.type === "array";
  for (const [key, property] of Object.entries(properties)) {
    const isMethod = membersOf(context.graph, property).some(({ typeName }) => typeName === "Function");
    if (isMethod || property.symbol || property.optional) continue;
    if (key === "length") {
      const exactly = property.typeName === "NumberLiteral" && isArray ? property.value : undefined;
      restrict(schema, { minItems: exactly, maxItems: exactly });
    } else if (isArray && /^(0|[1-9]\d?)$/.test(key)) {
      const item = context.convert(property, below(place, `[${key}]`)) ?? nothing();
      const prefixItems = [...Array.from({ length: Number(key) }, () => ({})), item];
      restrict(schema, { minItems: prefixItems.length });
      schema.allOf = [...(schema.allOf ?? []), { type: "array", prefixItems }];
    } else return nothing();
  }
  return schema;
}
