export { ValidationError } from "./error.js";
export type { Declaration, JsonValue, Type } from "./graph/nodes.js";
export type { JsonSchema, JsonSchemaOptions, JsonSchemaTarget } from "./json-schema/index.js";
export type { Issue, Result } from "./result.js";
export type { TypeArgument } from "./type-arguments.js";
export type { Guard, Schema } from "./types.js";
