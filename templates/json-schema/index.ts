import type { Description } from "../graph/description.js";
import { jsonFormOf } from "../graph/json-forms.js";
import { objectKeysOf } from "../graph/keys.js";
import type { Declaration, Type } from "../graph/nodes.js";
import { eachMember, type GraphView } from "../graph/queries.js";
import { declarationOf } from "../graph/traverse.js";
import { itemSchema } from "./arrays.js";
import { isAnnotation, nothing } from "./combine.js";
import type { Context, Merger, SchemaPlace } from "./context.js";
import { convert } from "./convert.js";
import { dialectOf } from "./dialects.js";
import { inlineDefinitions } from "./inline.js";
import { type DefinitionNames, definitionNames } from "./names.js";
import { anyObject } from "./objects.js";
import { JSON_SCHEMA_TARGETS, type JsonSchema, type JsonSchemaOptions } from "./types.js";

export {
  JSON_SCHEMA_TARGETS,
  type JsonSchema,
  type JsonSchemaOf,
  type JsonSchemaOptions,
  type JsonSchemaTarget,
} from "./types.js";

interface Definition {
  name: string;
  type: Declaration | Merger;
  place: SchemaPlace;
  uses: number;
  schema?: JsonSchema;
}

/** The schema of the type's JSON form: self-contained, and sharing nothing with the graph or an earlier result. */
export function toJsonSchema({ id: rootId, graph }: Description, options: JsonSchemaOptions = {}): JsonSchema {
  const { target = "draft-2020-12", incompatibleTypes = "omit", refs = "named" } = options;
  const root = declarationOf(graph, rootId);
  checkChoice(root.name, "target", target, JSON_SCHEMA_TARGETS);
  checkChoice(root.name, "incompatibleTypes", incompatibleTypes, ["omit", "throw", "set-as-any"]);
  checkChoice(root.name, "refs", refs, ["named", "inline"]);
  const { refPrefix, lower, assemble } = dialectOf(target);
  const names = definitionNames(graph, rootId);
  const definitions = new Map<string, Definition>();

  const context: Context = {
    graph,
    name: root.name,
    options,
    define(type, place) {
      const key = JSON.stringify([type.id ?? type, place.constraints]);
      const definition = definitions.get(key) ?? { name: nameOf(names, type, place), type, place, uses: 0 };
      definition.uses++;
      definitions.set(key, definition);
      return refPrefix + definition.name;
    },
  };

  let schema = itemSchema(context, root, { path: "", constraints: [] });
  const byReference = new Map<string | undefined, Definition>();
  for (const definition of definitions.values()) {
    definition.schema = convert(context, definition.type, definition.place) ?? nothing();
    byReference.set(refPrefix + definition.name, definition);
  }

  // A root that only names another type is spelled out.
  for (let named = byReference.get(schema.$ref); named; named = byReference.get(schema.$ref)) {
    const { $ref, ...annotations } = schema;
    if (!Object.keys(annotations).every(isAnnotation)) break;
    byReference.delete($ref);
    named.uses--;
    schema = { ...named.schema, ...annotations };
  }
  if (schema.type === undefined && isObject(context, root)) schema = { ...anyObject(), ...schema };
  if (takesNoArguments(context, root) && schema.not) {
    const { not: _, ...rest } = schema;
    schema = { ...rest, type: "object", properties: {} };
    if (options.additionalProperties !== undefined) schema.additionalProperties = options.additionalProperties;
  }

  let used = new Map<string, JsonSchema>();
  for (const { name, uses, schema = {} } of definitions.values()) if (uses > 0) used.set(refPrefix + name, schema);
  if (refs === "inline") [schema, used] = inlineDefinitions(schema, used);
  const entries = [...used].map(([$ref, definition]) => [$ref.slice(refPrefix.length), lower(definition)]);
  const whole = assemble(lower(schema), used.size > 0 ? Object.fromEntries(entries) : undefined);
  return JSON.parse(JSON.stringify(whole));
}

export function checkChoice(typeName: string, option: string, value: unknown, choices: readonly string[]): void {
  if (choices.includes(value as string)) return;
  const listed = choices.map((choice) => `"${choice}"`).join(", ");
  throw new TypeError(`Unknown ${option} "${String(value)}" for the JSON Schema of ${typeName}: use one of ${listed}.`);
}

function nameOf(names: DefinitionNames, { id, name }: Declaration | Merger, { constraints }: SchemaPlace): string {
  if (id === undefined) return names.another(name);
  if (constraints.length === 0) return names.of(id);
  return names.another(`${names.of(id)}_${constraints.some(({ strict }) => strict) ? "strict" : "constrained"}`);
}

/** `{}` takes all but null and undefined. As the input of a tool, it is the way to say that there is none. */
export function takesNoArguments(view: GraphView, type: Type): boolean {
  const [only, ...others] = eachMember(view, type);
  if (only?.typeName !== "Object" || others.length > 0) return false;
  return !only.nonPrimitive && !objectKeysOf(view, only) && !jsonFormOf(only);
}

/** Tool protocols want `type: "object"` at the root, of a union of objects too. */
function isObject(context: Context, type: Type): boolean {
  const members = [...eachMember(context, type)];
  const isOne = (member: Type): boolean =>
    member.typeName === "Intersection"
      ? member.items.every((part) => isObject(context, part))
      : objectKeysOf(context, member) !== undefined;
  return members.length > 0 && members.every(isOne);
}
