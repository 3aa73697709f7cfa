/** Schemas in the routes of Fastify 5. Its types are spelled out here, as generated code imports no package. */

import { type HasDescription, hasDescription, publish } from "./graph/description.js";
import { declarationOf, mapValues } from "./graph/traverse.js";
import type { Issue } from "./issues/result.js";
import { toJsonSchema } from "./json-schema/index.js";
import type { JsonSchema, JsonSchemaOptions } from "./json-schema/types.js";
import { addComponent, COMPONENT_PREFIX, type ComponentSchemas, moveDefinitions } from "./openapi/merge.js";
import type { Schema } from "./types.js";
import type { Unchecked } from "./values/unchecked.js";

/** For `withTypeProvider`: the types of a handler's request and reply come from the route's schemas. */
export interface FastifyTypes {
  readonly schema: unknown;
  readonly validator: this["schema"] extends Schema<infer T> ? T : unknown;
  readonly serializer: this["schema"] extends Schema<infer T> ? T : unknown;
}

export interface FastifyRoutePart {
  schema: unknown;
  method: string;
  url: string;
  httpPart?: string;
  httpStatus?: string;
}

/** An issue with the keys that Fastify reads. Such are the items of a failed request's `error.validation`. */
export interface FastifyIssue extends Issue {
  keyword: string;
  instancePath: string;
  schemaPath: string;
  params: Record<string, unknown>;
}

/** For `setValidatorCompiler`. A body is read by `parse`; a query, parameters and headers are text, so by `unbox`. */
export function fastifyValidator(
  part: FastifyRoutePart,
): (data: unknown) => { value?: unknown; error?: FastifyIssue[] } {
  const schema = schemaOf(part);
  const read = part.httpPart === "body" ? schema.safeParse : schema.safeUnbox;
  return (data) => {
    const result = read(data);
    if ("issues" in result) return { error: result.issues.map(forFastify) };
    // The result takes the place of the request's own, and other plugins still need the undeclared headers.
    return { value: part.httpPart === "headers" ? { ...(data as object), ...(result.value as object) } : result.value };
  };
}

/** For `setSerializerCompiler`. A reply is checked, and written in its JSON form with no undeclared key. */
export function fastifySerializer(part: FastifyRoutePart): (data: unknown) => string {
  return schemaOf(part).stringify;
}

function schemaOf({ schema, method, url, httpPart, httpStatus }: FastifyRoutePart): Schema<unknown> {
  if (hasDescription(schema) && "safeParse" in schema) return schema as Schema<unknown>;
  throw new TypeError(
    `The ${httpPart ?? `${httpStatus} response`} of ${method} ${url} needs a schema such as UserSchema. ` +
      "To keep plain JSON Schema in other routes, set typegen's compilers inside a plugin.",
  );
}

function forFastify(issue: Issue): FastifyIssue {
  const steps = issue.path.map((key) => `/${String(key).replace(/~/g, "~0").replace(/\//g, "~1")}`);
  return { ...issue, keyword: issue.code, instancePath: steps.join(""), schemaPath: "#", params: {} };
}

/** For the `transform` option of `@fastify/swagger`. Named types go into the document's `components`. */
export function fastifySwaggerTransform(route: { schema: Unchecked; url: string; openapiObject?: Unchecked }): {
  schema: Unchecked;
  url: string;
} {
  const { schema, url, openapiObject } = route;
  if (!openapiObject)
    throw new TypeError("Swagger 2 cannot describe these schemas: give @fastify/swagger the option openapi: {}");
  if (!schema || schema.hide) return { schema, url };
  const components: ComponentSchemas = openapiObject.components.schemas;
  const options: JsonSchemaOptions = { target: /^3\.0/.test(openapiObject.openapi) ? "openapi-3.0" : "draft-2020-12" };

  const content = (part: Unchecked): unknown => {
    if (hasDescription(part)) return referenceTo(components, part, options);
    if (!part?.content) return part;
    return {
      ...part,
      content: mapValues(part.content, (media: Unchecked) => ({ ...media, schema: content(media.schema) })),
    };
  };
  // Each of their keys becomes a parameter, so the keys must be in sight.
  const parameters = (part: unknown): unknown =>
    hasDescription(part)
      ? moveDefinitions(components, toJsonSchema(part["~describe"](), { ...options, refs: "inline" }))
      : part;
  const described = { ...schema };
  for (const key of ["querystring", "query", "params", "headers"])
    if (schema[key]) described[key] = parameters(schema[key]);
  const { body, response } = schema;
  return {
    url,
    schema: {
      ...described,
      ...(body && { body: content(body) }),
      ...(response && { response: mapValues(response, content) }),
    },
  };
}

function referenceTo(components: ComponentSchemas, schema: HasDescription, options: JsonSchemaOptions): JsonSchema {
  const description = publish(schema["~describe"]());
  const { typeName, description: text } = declarationOf(description.graph, description.id);
  // This is how `@fastify/swagger` is told of a reply with no content.
  if (/^(Null|Void|Undefined)$/.test(typeName)) return { type: "null", ...(text && { description: text }) };
  return {
    $ref: COMPONENT_PREFIX + addComponent(components, description, options),
    ...(text && { description: text }),
  };
}
