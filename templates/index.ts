export { arrayOf, type FieldKeys, type FieldType, fieldOf, recordOf, type TypeArgument } from "./compose.js";
export type { CheckIssue } from "./convert/hooks.js";
export {
  type FastifyIssue,
  type FastifyTypes,
  fastifySerializer,
  fastifySwaggerTransform,
  fastifyValidator,
} from "./fastify.js";
export { forModel, type ModelAnswer, type ModelProvider, type ModelSchema } from "./for-model.js";
export { fieldErrors } from "./forms/field-errors.js";
export { type FormInput, type FormSchema, type FormSchemaOptions, formSchema } from "./forms/form-schema.js";
export type { Declaration, JsonValue, Type } from "./graph/nodes.js";
export { ValidationError } from "./issues/error.js";
export type { Issue, Result } from "./issues/result.js";
export type { JsonSchema, JsonSchemaOptions, JsonSchemaTarget } from "./json-schema/index.js";
export { type OpenApiOptions, openApiComponents } from "./openapi/components.js";
export { nestSchemaConverter } from "./openapi/nest.js";
export type { Encoder, Guard, Schema } from "./types.js";
