export type { Declaration, JsonValue, Type } from "./graph/nodes.js";
export { ValidationError } from "./issues/error.js";
export type { Issue, Result } from "./issues/result.js";
export type { JsonSchema, JsonSchemaOptions, JsonSchemaTarget } from "./json-schema/index.js";
export type { TypeArgument } from "./type-arguments.js";
export type { Guard, Schema } from "./types.js";
