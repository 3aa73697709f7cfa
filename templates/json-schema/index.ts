import type { Description } from "../graph/description.js";
import { jsonFormOf } from "../graph/json-forms.js";
import { objectKeysOf } from "../graph/keys.js";
import type { Type } from "../graph/nodes.js";
import { eachMember, type GraphView } from "../graph/queries.js";
import { declarationOf } from "../graph/traverse.js";
import { isAnnotation } from "./combine.js";
import { convertAll, type UsedDefinition } from "./definitions.js";
import { dialectOf } from "./dialects.js";
import { inlineDefinitions } from "./inline.js";
import { anyObject } from "./objects.js";
import { INCOMPATIBLE_TYPES, JSON_SCHEMA_TARGETS, type JsonSchema, type JsonSchemaOptions } from "./types.js";

export {
  JSON_SCHEMA_TARGETS,
  type JsonSchema,
  type JsonSchemaOf,
  type JsonSchemaOptions,
  type JsonSchemaTarget,
} from "./types.js";

/** The schema of the type's JSON form: self-contained, and sharing nothing with the graph or an earlier result. */
export function toJsonSchema(description: Description, options: JsonSchemaOptions = {}): JsonSchema {
  try {
    return assembleSchema(description, options);
  } catch (error) {
    // An engine says so when its stack or its longest string is used up. Firefox has an error of its own for that.
    const isTooLarge = error instanceof RangeError || (error as Error | undefined)?.name === "InternalError";
    if (options.refs !== "inline" || !isTooLarge) throw error;
    const { name } = declarationOf(description.graph, description.id);
    throw new RangeError(
      `${name} is too deep or too large for a JSON Schema with no references. Leave out refs: "inline".`,
    );
  }
}

function assembleSchema(description: Description, options: JsonSchemaOptions): JsonSchema {
  const { target = "draft-2020-12", incompatibleTypes = "omit", refs = "named" } = options;
  const root = declarationOf(description.graph, description.id);
  checkChoice(root.name, "target", target, JSON_SCHEMA_TARGETS);
  checkChoice(root.name, "incompatibleTypes", incompatibleTypes, INCOMPATIBLE_TYPES);
  checkChoice(root.name, "refs", refs, ["named", "inline"]);
  const { refPrefix, lower, assemble } = dialectOf(target);
  const { schemas, definitions } = convertAll(description, [root], refPrefix, options);
  const byReference = new Map<unknown, UsedDefinition>(definitions.map((it) => [refPrefix + it.name, it]));

  let schema = schemas[0] as JsonSchema;
  // A root that only names another type is spelled out.
  for (let named = byReference.get(schema.$ref); named; named = byReference.get(schema.$ref)) {
    const { $ref, ...annotations } = schema;
    if (!Object.keys(annotations).every(isAnnotation)) break;
    byReference.delete($ref);
    named.uses--;
    schema = { ...named.schema, ...annotations };
  }
  if (schema.type === undefined && isObject(description, root)) schema = { ...anyObject(), ...schema };
  if (takesNoArguments(description, root) && schema.not) {
    const { not: _, ...rest } = schema;
    schema = { ...rest, type: "object", properties: {} };
    if (options.additionalProperties !== undefined) schema.additionalProperties = options.additionalProperties;
  }

  let used = new Map<string, JsonSchema>();
  for (const { name, uses, schema } of definitions) if (uses > 0) used.set(refPrefix + name, schema);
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

/** `{}` takes all but null and undefined. As the input of a tool, it is the way to say that there is none. */
export function takesNoArguments(view: GraphView, type: Type): boolean {
  const [only, ...others] = eachMember(view, type);
  if (only?.typeName !== "Object" || others.length > 0) return false;
  return !only.nonPrimitive && !objectKeysOf(view, only) && !jsonFormOf(only);
}

/** Tool protocols want `type: "object"` at the root, of a union of objects too. */
function isObject(view: GraphView, type: Type): boolean {
  const members = [...eachMember(view, type)];
  const isOne = (member: Type): boolean => {
    if (member.typeName === "Intersection") return member.items.every((part) => isObject(view, part));
    const written = jsonFormOf(member)?.wire ?? member;
    return [...eachMember(view, written)].every((it) => objectKeysOf(view, it) !== undefined);
  };
  return members.length > 0 && members.every(isOne);
}
