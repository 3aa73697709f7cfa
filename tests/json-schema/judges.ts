import SwaggerParser from "@apidevtools/swagger-parser";
import { Ajv } from "ajv";
import { Ajv2020 } from "ajv/dist/2020.js";
import addFormats from "ajv-formats";

export const DRAFTS = ["draft-2020-12", "draft-07"];

/**
 * Ajv in its default strict mode, with what that mode only logs about types made an error.
 * Its remark on tuples stays off: it frowns on every optional or rest item.
 */
export function createAjv(target, options = {}) {
  const Class = target === "draft-2020-12" ? Ajv2020 : Ajv;
  const ajv = new Class({ strictTypes: true, strictTuples: false, ownProperties: true, ...options });
  addFormats(ajv);
  return ajv;
}

const shared = new Map();

/** Checks the schema against its meta-schema, and compiles it. */
export function compileDraft(schema, target = "draft-2020-12") {
  if (!shared.has(target)) shared.set(target, createAjv(target, { code: { optimize: false } }));
  return shared.get(target).compile(schema);
}

/** Ajv knows `nullable`. It needs exclusive bounds as numbers, and a property named `__proto__` as a pattern. */
export function compileOpenApi(schema) {
  if (!shared.has("openapi")) {
    const options = { keywords: ["components", "example"], code: { optimize: false } };
    shared.set("openapi", createAjv("draft-07", options));
  }
  const forAjv = (_key, node) => {
    let result = node;
    for (const [flag, bound] of Object.entries({ exclusiveMinimum: "minimum", exclusiveMaximum: "maximum" })) {
      if (node?.[flag] === true) result = { ...result, [flag]: node[bound] };
    }
    if (!node?.properties || !Object.hasOwn(node.properties, "__proto__")) return result;
    const { ["__proto__"]: own, ...properties } = node.properties;
    return { ...result, properties, patternProperties: { "^__proto__$": own } };
  };
  return shared.get("openapi").compile(JSON.parse(JSON.stringify(schema, forAjv)));
}

/** Compiles a schema that stands in an OpenAPI document. */
export function compileInDocument({ openapi, components }, schema) {
  if (openapi.startsWith("3.0")) return compileOpenApi({ ...schema, components });
  return createAjv("draft-2020-12", { keywords: ["components"] }).compile({ ...schema, components });
}

/** Places each schema in a document, and has a real validator check that. */
export async function validateInDocument(schemas) {
  const document = { openapi: "3.0.3", info: { title: "Test", version: "1" }, paths: {}, components: { schemas: {} } };
  for (const [index, { components, ...schema }] of schemas.entries()) {
    Object.assign(document.components.schemas, components?.schemas);
    const content = { "application/json": { schema } };
    document.paths[`/${index}`] = { get: { responses: { 200: { description: "OK", content } } } };
  }
  await validateDocument(document);
}

/** A real validator takes the document, and each of its references leads somewhere. */
export async function validateDocument(document) {
  // With its references left in place the document is a tree, which the validator walks once.
  const options = { resolve: { external: false }, dereference: { excludedPathMatcher: () => true } };
  await SwaggerParser.validate(structuredClone(document), options);
  const references = await SwaggerParser.resolve(document, options);
  for (const [, reference] of JSON.stringify(document).matchAll(/[{,]"\$ref":"([^"]*)"/g)) references.get(reference);
}

/** The schema and every schema inside it. */
export function nodesOf(schema) {
  if (typeof schema !== "object") return [];
  const { properties, patternProperties, $defs, definitions, components, ...rest } = schema;
  const named = [properties, patternProperties, $defs, definitions, components?.schemas].flatMap((map) =>
    Object.values(map ?? {}),
  );
  const keywords = ["anyOf", "allOf", "oneOf", "not", "items", "prefixItems", "additionalProperties", "propertyNames"];
  return [schema, ...[...named, ...keywords.flatMap((keyword) => rest[keyword] ?? [])].flatMap(nodesOf)];
}
