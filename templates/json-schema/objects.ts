import { mayBeAbsent } from "../graph/absence.js";
import { type KeySignature, numberKeyPattern, type ObjectKeys } from "../graph/keys.js";
import type { Type } from "../graph/nodes.js";
import { allOf, anyOf, isAnything, isNothing, nothing } from "./combine.js";
import { below, type Context, type SchemaPlace } from "./context.js";
import { convert } from "./convert.js";
import { escapePattern, patternOf, rangeLookaheads } from "./patterns.js";
import { constrain, integerRange, wantsInteger } from "./scalars.js";
import type { JsonSchema } from "./types.js";

export function objectSchema(context: Context, keys: ObjectKeys, place: SchemaPlace): JsonSchema {
  const properties = new Map<string, JsonSchema>();
  const required: string[] = [];
  for (const [key, property] of Object.entries(keys.properties)) {
    const at = below(
      place,
      /^[\p{ID_Start}_$][\p{ID_Continue}$]*$/u.test(key) ? `.${key}` : `[${JSON.stringify(key)}]`,
    );
    if (property.symbol) {
      if (context.options.incompatibleTypes === "throw") convert(context, { typeName: "Symbol" }, below(place, key));
      continue;
    }
    const schema = convert(context, property, at);
    if (!schema) continue;
    properties.set(key, schema);
    if (!mayBeAbsent(context, property)) required.push(key);
  }

  const schema: JsonSchema = { type: "object" };
  if (properties.size > 0) schema.properties = Object.fromEntries(properties);
  if (required.length > 0) schema.required = required;
  Object.assign(schema, otherKeys(context, keys.others.flatMap(keyPatterns), [...properties.keys()], place));
  if (properties.has("__proto__") && context.options.target !== "openapi-3.0") moveProtoToPattern(schema);
  return constrain(schema, "object", place.constraints);
}

/** Any object. Some tools close an object unless its `additionalProperties` is a schema, and then nothing would fit. */
export function anyObject(): JsonSchema {
  return { type: "object", additionalProperties: {} };
}

export interface KeyPatterns {
  /** The keys that are covered; all, when absent. */
  pattern: string | undefined;
  /** What the constraints of the key type ask of those keys. */
  demand: JsonSchema;
  items: Type;
}

/** None for keys that JSON cannot hold. */
export function keyPatterns({ either, ...signature }: KeySignature): KeyPatterns[] {
  const { keys, covers, constraints, items } = signature;
  if (either) {
    const each = either.flatMap((own) => keyPatterns({ ...signature, constraints: own }));
    return [{ pattern: each[0]?.pattern, demand: anyOf(each.map(({ demand }) => demand)), items }];
  }
  if (covers === "number") {
    const range = rangeLookaheads(...integerRange(constraints));
    const pattern = wantsInteger(constraints) ? `^${range}-?\\d+$` : range && `[^\\d-]|^${range}`;
    return [{ pattern: numberKeyPattern(), demand: pattern ? { pattern } : {}, items }];
  }
  const pattern = signature.pattern ?? patternOf(keys);
  return covers === "text" || pattern ? [{ pattern, demand: constrain({}, "string", constraints), items }] : [];
}

/** The keywords for the keys that are not declared. */
function otherKeys(context: Context, signatures: KeyPatterns[], declared: string[], place: SchemaPlace): JsonSchema {
  const closed = context.options.additionalProperties === false || place.constraints.some(({ strict }) => strict);
  const byPattern = new Map<string | undefined, JsonSchema[]>();
  for (const { pattern, items } of signatures) {
    const schema = convert(context, items, below(place, "[key]")) ?? nothing();
    byPattern.set(pattern, [...(byPattern.get(pattern) ?? []), schema]);
  }
  const everyKey = byPattern.get(undefined);

  const keywords: JsonSchema = {};
  const patterned = [...byPattern].flatMap(([pattern, schemas]) =>
    pattern === undefined ? [] : [[excluding(declared, pattern), allOf([...schemas, ...(everyKey ?? [])])] as const],
  );
  if (patterned.length > 0) keywords.patternProperties = Object.fromEntries(patterned);
  if (everyKey) keywords.additionalProperties = !everyKey.some(isNothing) && allOf(everyKey);
  else if (closed) keywords.additionalProperties = false;
  else if (context.options.additionalProperties) keywords.additionalProperties = true;

  const demands = signatures.flatMap(({ pattern, demand }) =>
    isAnything(demand) ? [] : [pattern === undefined ? demand : anyOf([{ not: { pattern } }, demand])],
  );
  const exempt = declared.length > 0 ? [{ enum: declared }] : [];
  if (demands.length > 0) keywords.propertyNames = anyOf([...exempt, allOf(demands)]);
  return keywords;
}

/** A declared key follows its own type alone, whereas `patternProperties` would apply to it too. */
function excluding(declared: string[], pattern: string): string {
  const expression = new RegExp(pattern, "u");
  const matching = declared.filter((key) => expression.test(key));
  return matching.length === 0 ? pattern : `^(?!(?:${matching.map(escapePattern).join("|")})$)${pattern.slice(1)}`;
}

/** Validators written in JavaScript skip an entry of `properties` with this name. */
function moveProtoToPattern(schema: JsonSchema): void {
  const { ["__proto__"]: own = {}, ...others } = schema.properties ?? {};
  schema.properties = others;
  schema.patternProperties = { "^__proto__$": own, ...schema.patternProperties };
}
