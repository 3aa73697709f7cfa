import type { Description } from "../../../templates/graph/description.js";
import type { Type as Node } from "../../../templates/graph/nodes.js";
import { mapChildren, mapValues } from "../../../templates/graph/traverse.js";
import type { JsonSchema, JsonSchemaTarget } from "../../../templates/json-schema/index.js";
import { toJsonSchema as jsonSchemaOf } from "../../../templates/json-schema/index.js";
import { type AnySchema, expectSchema, misuse } from "../core/any-schema.js";
import type { SetType } from "./containers.js";
import type { AnyType, BasicType } from "./type.js";
import type { CustomGuard, CustomType, InstanceOfType } from "./values.js";
import { viewAt } from "./view.js";

type Parsed = object | undefined;

export interface ParseToJsonSchemaOptions {
  /** What becomes of a `Type.Set`, `Undefined` or `Custom`, a function or a symbol; `"throw"` by default. */
  incompatibleTypes?: "throw" | "omit" | "set-as-any";
  additionalProperties?: boolean;
  /** `"draft-07"` by default. */
  target?: JsonSchemaTarget;
  /** Each takes the place of `incompatibleTypes` for its kind. To return undefined is to omit. */
  customParser?: {
    Set?(items: JsonSchema[], type: SetType, options: ParseToJsonSchemaOptions): Parsed;
    Custom?(guard: CustomGuard, type: CustomType, options: ParseToJsonSchemaOptions): Parsed;
    InstanceOf?(type: InstanceOfType, options: ParseToJsonSchemaOptions): Parsed;
    Undefined?(type: BasicType, options: ParseToJsonSchemaOptions): Parsed;
    Symbol?(type: BasicType, options: ParseToJsonSchemaOptions): Parsed;
    Function?(type: BasicType, options: ParseToJsonSchemaOptions): Parsed;
  };
}

/** A node that Dilswer's options decide on. It poses as a function, which the back end omits unless told otherwise. */
type Special = Node & { special?: { node: Node; type: AnyType } };

const NO_JSON_FORM = ["Function", "Symbol", "Promise", "Unsupported"];

/** The JSON Schema of a type, by Dilswer's rules. It is undefined when the type itself is omitted. */
export function toJsonSchema(
  schema: AnySchema,
  options: ParseToJsonSchemaOptions = {},
  include$schemaProperty = true,
): JsonSchema | undefined {
  const description = expectSchema("toJsonSchema", schema)["~describe"]();
  const { incompatibleTypes = "throw", additionalProperties, target = "draft-07" } = options;
  if (!["throw", "omit", "set-as-any"].includes(incompatibleTypes)) {
    throw misuse("toJsonSchema, incompatibleTypes", '"throw", "omit" or "set-as-any"', incompatibleTypes);
  }
  const graph = mapValues(description.graph, (declaration) => markSpecial(description, declaration, options));
  let isOmitted = false;
  const override = (node: Special, convert: (child: Node) => JsonSchema): JsonSchema | undefined => {
    if (!node.special) {
      const { format } = node.builtBy === undefined ? {} : viewAt(description, node).meta.get();
      return format === undefined ? undefined : { ...convert(node), format };
    }
    const result = specialSchema(node.special, options, (child) => convert(markSpecial(description, child, options)));
    isOmitted ||= !result && node === graph[description.id];
    return result as JsonSchema | undefined;
  };
  const whole = jsonSchemaOf({ ...description, graph }, { target, additionalProperties, override });
  if (!include$schemaProperty) delete whole.$schema;
  return isOmitted ? undefined : whole;
}

function markSpecial<N extends Node>(description: Description, node: N, options: ParseToJsonSchemaOptions): N {
  if (!isSpecial(description, node, options))
    return mapChildren(node, (child) => markSpecial(description, child, options));
  return { ...node, typeName: "Function", signatures: [], special: { node, type: viewAt(description, node) } };
}

/** The Set of a generated schema has its JSON form, and the undefined of an optional key is no type of the user's. */
function isSpecial(description: Description, node: Node, { customParser }: ParseToJsonSchemaOptions): boolean {
  if (NO_JSON_FORM.includes(node.typeName)) return true;
  const isBuilt = node.builtBy !== undefined;
  switch (node.typeName) {
    case "Set":
      return isBuilt || customParser?.Set !== undefined;
    case "Undefined":
      return isBuilt;
    case "Unknown":
      return isBuilt && viewAt(description, node).kind === "custom";
    case "Instance":
      return isBuilt || node.instanceOf.path.join() !== "URL";
    default:
      return node.typeName === "Class" && node.instanceOf !== undefined;
  }
}

function specialSchema(
  { node, type }: NonNullable<Special["special"]>,
  options: ParseToJsonSchemaOptions,
  convert: (child: Node) => JsonSchema,
): Parsed {
  const { incompatibleTypes = "throw", customParser: parsers = {} } = options;
  const { title, description, format } = type.meta.get();
  const titled = (fallback: string): JsonSchema => ({
    title: title ?? fallback,
    ...(description && { description }),
    ...(format && { format }),
  });
  const incompatible = (name: string, fallbackTitle = name): Parsed => {
    if (incompatibleTypes === "throw")
      throw new TypeError(`Cannot parse type "${name}" to JSON Schema. Incompatible types.`);
    return incompatibleTypes === "omit" ? undefined : titled(fallbackTitle);
  };

  if (node.typeName === "Set" && parsers.Set) {
    const { items } = node;
    const members = (type as SetType).setOf.length > 1 && items.typeName === "Union" ? items.items : [items];
    return parsers.Set(members.map(convert), type as SetType, options);
  }
  if (type.kind === "custom") {
    if (parsers.Custom) return parsers.Custom(type.custom, type, options);
    return incompatible("Custom Validator", `Custom Validator (${type.custom.name || "anonymous"})`);
  }
  if (type.kind === "instanceOf" && node.typeName !== "Promise") {
    return parsers.InstanceOf ? parsers.InstanceOf(type, options) : { type: "object", ...titled(type.instanceOf.name) };
  }
  if (type.kind !== "simple" || node.typeName === "Unsupported") return incompatible(node.typeName);
  const parser = parsers[node.typeName as "Undefined" | "Symbol" | "Function"];
  if (parser) return parser(type, options);
  return incompatible(type.simpleType, node.typeName === "Undefined" ? "undefined" : node.typeName);
}
