import type { JsonValue } from "../graph/nodes.js";
import type { JsonSchema } from "./types.js";

/** The schema that no value fits, as every dialect can spell it. */
export function nothing(): JsonSchema {
  return { not: {} };
}

export function isNothing(schema: JsonSchema): boolean {
  return schema.not !== undefined && isAnything(schema.not);
}

export function isAnything(schema: JsonSchema): boolean {
  return Object.keys(schema).length === 0;
}

export function isAnnotation(keyword: string): boolean {
  return /^(title|description|default|examples|deprecated|readOnly|writeOnly|\$comment|contentMediaType)$/.test(
    keyword,
  );
}

/** The shortest schema for a value that fits one of these. */
export function anyOf(schemas: JsonSchema[]): JsonSchema {
  const flat = schemas.flatMap((schema) => (hasOnly(schema, "anyOf") && schema.anyOf) || [schema]).flatMap(splitNull);
  if (flat.some(isAnything)) return {};
  const possible = distinct(flat.filter((schema) => !isNothing(schema)));
  const members = mergeLiterals(possible);
  const [first, second] = members;
  if (!first) return nothing();
  if (!second) return first;
  if (members.length > 2) return { anyOf: members };
  return (isNull(second) && orNull(first)) || (isNull(first) && orNull(second)) || { anyOf: members };
}

/** A union is omitted when nothing is left of it without its omitted members. */
export function anyOfKept(members: (JsonSchema | undefined)[]): JsonSchema | undefined {
  const schema = anyOf(members.filter((member): member is JsonSchema => member !== undefined));
  return isNothing(schema) && members.includes(undefined) ? undefined : schema;
}

export function allOf(schemas: JsonSchema[]): JsonSchema {
  const parts = distinct(schemas.filter((schema) => !isAnything(schema)));
  const types = parts.flatMap(({ type }) => (typeof type === "string" ? [type.replace("integer", "number")] : []));
  if (parts.some(isNothing) || new Set(types).size > 1) return nothing();
  return parts.length > 1 ? { allOf: parts } : (parts[0] ?? {});
}

/** Adds keywords to a schema. Of two bounds the tighter one stays; any other pair must both hold. */
export function restrict(schema: JsonSchema, keywords: Record<string, unknown>): JsonSchema {
  for (const [keyword, value] of Object.entries(keywords)) {
    const present = schema[keyword];
    if (value === undefined || value === present) continue;
    if (present === undefined) schema[keyword] = value;
    else if (/^(min|exclusiveMin)/.test(keyword)) schema[keyword] = Math.max(Number(present), Number(value));
    else if (/^(max|exclusiveMax)/.test(keyword)) schema[keyword] = Math.min(Number(present), Number(value));
    else if (keyword === "pattern" && !refersToGroups(`${present}${value}`))
      schema.pattern = `^(?=[\\s\\S]*?(?:${present}))[\\s\\S]*?(?:${value})`;
    else if (
      keyword === "multipleOf" &&
      (Number(value) % Number(present) === 0 || Number(present) % Number(value) === 0)
    )
      schema.multipleOf = Math.max(Number(present), Number(value));
    else schema.allOf = [...(schema.allOf ?? []), { [keyword]: value }];
  }
  return schema;
}

/** Back-references and the names of groups would clash if two patterns became one. */
function refersToGroups(pattern: string): boolean {
  return /\\[1-9]|\(\?<\w/.test(pattern);
}

function hasOnly(schema: JsonSchema, keyword: string): boolean {
  return keyword in schema && Object.keys(schema).length === 1;
}

function isNull(schema: JsonSchema): boolean {
  return schema.type === "null" && hasOnly(schema, "type");
}

function distinct(schemas: JsonSchema[]): JsonSchema[] {
  if (schemas.length < 2) return schemas;
  return [...new Map(schemas.map((schema) => [JSON.stringify(schema), schema])).values()];
}

function literalsOf(schema: JsonSchema): JsonValue[] | undefined {
  return schema.const === undefined ? schema.enum : [schema.const];
}

/** Undoes `orNull`, so that a nested union merges like a flat one. */
function splitNull(schema: JsonSchema): JsonSchema[] {
  const [type, other, ...more] = Array.isArray(schema.type) ? schema.type : [];
  if (!type || other !== "null" || more.length > 0) return [schema];
  const values = schema.enum && { enum: schema.enum.filter((value) => value !== null) };
  return [{ ...schema, type, ...values }, { type: "null" }];
}

function orNull(schema: JsonSchema): JsonSchema | undefined {
  if (schema.$ref || schema.anyOf || schema.allOf || schema.not) return undefined;
  const { const: _, ...rest } = schema;
  const literals = literalsOf(schema);
  const values = literals && { enum: [...new Set([...literals, null])] };
  if (typeof schema.type === "string") return { ...rest, type: [schema.type, "null"], ...values };
  return values && schema.type === undefined ? { ...rest, ...values } : undefined;
}

/** Literals of one kind that differ in nothing but their value become one `enum`, in the place of the first. */
function mergeLiterals(schemas: JsonSchema[]): JsonSchema[] {
  const groups = new Map<unknown, JsonSchema[]>();
  for (const schema of schemas) {
    const { const: _const, enum: _enum, ...rest } = schema;
    const key = literalsOf(schema) ? JSON.stringify(rest) : schema;
    const group = groups.get(key);
    if (group) group.push(schema);
    else groups.set(key, [schema]);
  }
  return [...groups.values()].map((group) => (group.length === 1 ? (group[0] as JsonSchema) : enumOf(group)));
}

function enumOf(literals: JsonSchema[]): JsonSchema {
  const { type, const: _const, enum: _enum, ...rest } = literals[0] as JsonSchema;
  const values = [...new Set(literals.flatMap((literal) => literalsOf(literal) ?? []))];
  return { ...(type && { type }), ...(!(type === "boolean" && values.length === 2) && { enum: values }), ...rest };
}
