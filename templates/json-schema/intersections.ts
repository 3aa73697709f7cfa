import type { Constraints, Graph, Property, Type, TypeOf } from "../graph/nodes.js";
import { declarationOf, referencedIds } from "../graph/traverse.js";
import { allOf, anyOfKept, nothing, restrict } from "./combine.js";
import { below, type Context, constrainedMembers, membersOf, type Place } from "./context.js";
import { type Shape, shapeOf } from "./keys.js";
import { mayBeAbsent, objectSchema } from "./objects.js";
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
  const shapes = members.flatMap((member) => shapeOf(graph, member) ?? []);
  const others = members.filter((member) => !shapeOf(graph, member));
  const shape = merge(shapes);
  const takesObjects = ({ typeName }: Type): boolean => /^(Object|Unknown|Any|Unresolved)$/.test(typeName);
  if (shapes.length > 0 && others.every(takesObjects)) return objectSchema(context, shape, place);

  const schemas = others.map((member) => context.convert(member, place));
  if (!schemas.every((schema) => schema !== undefined)) return undefined;
  return withAttachedKeys(context, allOf(schemas), shape, place);
}

function merge(shapes: Shape[]): Shape {
  const properties = new Map<string, Property>();
  for (const [key, property] of shapes.flatMap((shape) => Object.entries(shape.properties))) {
    const earlier = properties.get(key);
    properties.set(key, earlier ? mergeProperties(earlier, property) : property);
  }
  return { properties: Object.fromEntries(properties), signatures: shapes.flatMap((shape) => shape.signatures) };
}

/** Each part appears once, so that merging recursive types comes to an end. */
function mergeProperties(first: Property, second: Property): Property {
  const parts = [first, second].flatMap((it) => (it.typeName === "Intersection" && !it.constraints ? it.items : [it]));
  const items = [...new Map(parts.map((part) => [JSON.stringify(part), part])).values()];
  if (items.length === 1) return first;
  const description = first.description ?? second.description;
  const fallback = second.default === undefined ? first.default : second.default;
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
    if (isMethod || property.symbol || mayBeAbsent(context.graph, property)) continue;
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
