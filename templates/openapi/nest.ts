import { hasDescription } from "../graph/description.js";
import { toJsonSchema } from "../json-schema/index.js";
import type { Unchecked } from "../values/unchecked.js";
import { type ComponentSchemas, moveDefinitions } from "./merge.js";

/**
 * For the `standardSchemaConverter` option of NestJS's `createDocument`; make one for each document.
 * Without it, of two different types with one name the document keeps the last.
 */
export function nestSchemaConverter(): (schema: unknown) => { schema: Unchecked; components: Unchecked } | undefined {
  const components: ComponentSchemas = {};
  return (schema) => {
    if (!hasDescription(schema)) return undefined;
    return {
      schema: moveDefinitions(components, toJsonSchema(schema["~describe"](), { target: "openapi-3.0" })),
      components,
    };
  };
}
