import { valuesOfEnum } from "../graph/enums.js";
import type { JsonForm } from "../graph/json-forms.js";
import { jsonFormOf } from "../graph/json-forms.js";
import { objectKeysOf } from "../graph/keys.js";
import type { Constraints, Type, TypeOf } from "../graph/nodes.js";
import { eachMember } from "../graph/queries.js";
import { declarationOf } from "../graph/traverse.js";
import { arraySchema, itemSchema, tupleSchema } from "./arrays.js";
import { anyOfKept, nothing, restrict } from "./combine.js";
import { below, type Context, type SchemaPlace } from "./context.js";
import { intersectionSchema } from "./intersections.js";
import { anyObject, objectSchema } from "./objects.js";
import { patternOf } from "./patterns.js";
import { bigintSchema, constrain } from "./scalars.js";
import { withTemplatesJoined } from "./templates.js";
import type { JsonSchema } from "./types.js";

/** The schema of the JSON forms other than that of undefined. Undefined for a type that is omitted. */
export function convert(context: Context, type: Type, place: SchemaPlace): JsonSchema | undefined {
  const custom = context.options.override?.(type, (child) => {
    const schema =
      child === type ? annotated(context, type, place) : convert(context, child, { ...place, constraints: [] });
    return schema ?? nothing();
  });
  return custom ? { ...custom } : annotated(context, type, place);
}

function annotated(context: Context, type: Type, outer: SchemaPlace): JsonSchema | undefined {
  const place = type.constraints ? { ...outer, constraints: [...outer.constraints, type.constraints] } : outer;
  const schema = kindSchema(context, type, place);
  if (!schema) return undefined;
  const { title, description, examples, deprecated, readOnly, writeOnly, comment, contentMediaType } = type;
  if (title) schema.title = title;
  if (description) schema.description = description;
  if (type.default !== undefined) schema.default = type.default;
  if (examples?.length) schema.examples = examples;
  if (deprecated) schema.deprecated = true;
  const others = Object.entries({ readOnly, writeOnly, $comment: comment, contentMediaType });
  for (const [keyword, value] of others) if (value) schema[keyword] = value;
  return schema;
}

function kindSchema(context: Context, type: Type, place: SchemaPlace): JsonSchema | undefined {
  const { constraints } = place;
  const lacking = withoutJsonForm(type);
  if (lacking) return incompatible(context, lacking, place);
  switch (type.typeName) {
    case "Unknown":
    case "Any":
    case "Unresolved":
      return restrictAny({}, constraints);
    case "Never":
    case "Void":
    case "Undefined":
      return nothing();
    case "Null":
      return { type: "null" };
    case "Boolean":
      return { type: "boolean" };
    case "BooleanLiteral":
      return { type: "boolean", const: type.value };
    case "Number":
      return restrict(constrain({ type: "number" }, "number", constraints), { format: type.constraints?.format });
    case "NumberLiteral":
      return Number.isFinite(type.value)
        ? constrain({ type: "number", const: type.value }, "number", constraints)
        : nothing();
    // Its bounds must be written into the pattern of its text.
    case "BigInteger":
      return bigintSchema(constraints);
    case "BigIntegerLiteral":
      return bigintSchema([...constraints, { minimum: type.value, maximum: type.value }]);
    case "String":
    case "TemplateLiteral":
      return constrain(restrict({ type: "string" }, { pattern: patternOf(type) }), "string", constraints);
    case "StringLiteral":
      return constrain({ type: "string", const: type.value }, "string", constraints);
    case "Array":
      return arraySchema(context, type.items, place);
    case "Tuple":
      return tupleSchema(context, type, place);
    case "Union":
      return unionSchema(context, type.items, place);
    case "Enumeration":
      return unionSchema(context, valuesOfEnum(type).map(undocumented), place);
    case "Intersection":
      return intersectionSchema(context, type, place);
    case "Reference":
      return referenceSchema(context, type, place);
    case "CircularReference":
      throw new TypeError(`JSON Schema needs a graph with references, and ${context.name} is inlined`);
    default: {
      const form = jsonFormOf(type);
      if (form) return wireSchema(context, type, form, place);
      const keys = objectKeysOf(
        context,
        type,
        constraints.some(({ strict }) => strict),
      );
      if (keys) return objectSchema(context, keys, place);
      if (!("nonPrimitive" in type)) return restrictAny({ not: { type: "null" } }, constraints);
      const list = constrain({ type: "array", items: {} }, "list", constraints);
      return { anyOf: [constrain(anyObject(), "object", constraints), list] };
    }
  }
}

function wireSchema(context: Context, type: Type, form: JsonForm, place: SchemaPlace): JsonSchema | undefined {
  const inner = form.holdsTypes ? context : { ...context, options: { ...context.options, override: undefined } };
  const at = form.keepsConstraints ? place : below(place, "");
  const schema = type.typeName === "Codec" ? itemSchema(inner, form.wire, at) : annotated(inner, form.wire, at);
  return schema && restrict(schema, { contentEncoding: form.contentEncoding });
}

function restrictAny(schema: JsonSchema, constraints: Constraints[]): JsonSchema {
  const kinds = ["number", "string", "list", "object"] as const;
  return kinds.reduce((restricted, kind) => constrain(restricted, kind, constraints), schema);
}

/** An `enum` has no room for the comments of its members. */
function undocumented({
  title: _1,
  description: _2,
  deprecated: _3,
  examples: _4,
  comment: _5,
  ...member
}: Type): Type {
  return member as Type;
}

/** What to call a type that has no JSON form. */
function withoutJsonForm(type: Type): string | undefined {
  switch (type.typeName) {
    case "Function":
    case "Symbol":
    case "Promise":
      return type.typeName;
    case "Unsupported":
      return "an unsupported type";
    case "Class":
    case "Instance": {
      if (jsonFormOf(type)) return undefined;
      if ("opaque" in type) return "a class with private members";
      return type.instanceOf && (type.instanceOf.path.join(".") || "a class");
    }
    default:
      return undefined;
  }
}

function incompatible({ name, options }: Context, what: string, { path }: SchemaPlace): JsonSchema | undefined {
  if (options.incompatibleTypes !== "throw") return options.incompatibleTypes === "set-as-any" ? {} : undefined;
  throw new TypeError(
    `${name}${path} has no JSON form: its type is ${what}. Set incompatibleTypes to "omit" or "set-as-any" to allow it.`,
  );
}

function unionSchema(context: Context, members: Type[], place: SchemaPlace): JsonSchema | undefined {
  const schemas = members.map((member) => convert(context, member, place));
  return anyOfKept(withTemplatesJoined(members, schemas));
}

function referenceSchema(context: Context, type: TypeOf<"Reference">, place: SchemaPlace): JsonSchema | undefined {
  const declaration = declarationOf(context.graph, type.id);
  if (!hasJsonForm(context, declaration)) return unionSchema(context, [...eachMember(context, declaration)], place);

  const constraints = place.constraints.flatMap(
    (own): Constraints | Constraints[] => bindingOn([...eachMember(context, declaration)], own) ?? [],
  );
  // Keywords beside a `$ref` would need `allOf`, which model providers refuse.
  const isBoundScalar = constraints.length > 0 && /^(String|TemplateLiteral|Number)$/.test(declaration.typeName);
  const isSpelledOut = isBoundScalar || context.names.isInPlace(declaration.id);
  const at = { ...place, constraints };
  return isSpelledOut ? convert(context, declaration, at) : { $ref: context.define(declaration, at) };
}

function hasJsonForm(context: Context, type: Type): boolean {
  for (const member of eachMember(context, type)) {
    if (member.typeName !== "Undefined" && member.typeName !== "Void" && !withoutJsonForm(member)) return true;
  }
  return false;
}

function isObjectLike({ typeName }: Type): boolean {
  return /^(Object|Record|Class|Namespace|Intersection)$/.test(typeName);
}

/** The constraints that JSON Schema can tell, if they bind one of the members. */
function bindingOn(members: Type[], constraints: Constraints): Constraints | undefined {
  const {
    check: _1,
    transform: _2,
    preprocess: _3,
    messages: _4,
    message: _5,
    separator: _6,
    strict,
    ...rest
  } = constraints;
  const opensObject = members.some((member) => isObjectLike(member) && !member.constraints?.strict);
  const binding = { ...rest, ...(strict && opensObject && { strict }) };
  const hasValue = members.some(({ typeName }) => !/^(Null|Boolean|BooleanLiteral|Date)$/.test(typeName));
  return hasValue && Object.keys(binding).length > 0 ? binding : undefined;
}
