import type { Schema as FullSchema } from "../../templates/index.js";

export type {
  Declaration,
  Guard,
  Issue,
  JsonSchema,
  JsonSchemaOptions,
  JsonValue,
  Result,
} from "../../templates/index.js";
export {
  type FastifyIssue,
  type FastifyTypes,
  type FormInput,
  type FormSchema,
  type FormSchemaOptions,
  fastifySerializer,
  fastifySwaggerTransform,
  fastifyValidator,
  fieldErrors,
  forModel,
  formSchema,
  type ModelAnswer,
  type ModelProvider,
  type ModelSchema,
  nestSchemaConverter,
  type OpenApiOptions,
  openApiComponents,
} from "../../templates/index.js";
export { ApiError, type CheckedApi, checkedApi, type DeclaredApi } from "./checked-api.js";
export type { AnySchema, Infer } from "./core/any-schema.js";
export type { FieldDescriptor, Fields, Fields as RecordTypeSchema, InferFields, Shaped } from "./core/fields.js";
export type { LiteralValue } from "./core/nodes.js";
export {
  type AggregateErrDetails,
  AggregateValidationError,
  type ErrDetails,
  ValidationError,
} from "./core/validation-error.js";
export type { BaseType, Metadata, TypeMetadata } from "./dilswer/base-type.js";
export type {
  ArrayType,
  DictType,
  IntersectionType,
  MapType,
  RecordType,
  SetType,
  TupleType,
  UnionType,
} from "./dilswer/containers.js";
export { Exclude } from "./dilswer/exclude.js";
export * from "./dilswer/legacy.js";
export { getMetadata, parseWith, type RecordVisitChild, type TypeVisitor } from "./dilswer/parse-with.js";
export type {
  BigIntType,
  BooleanType,
  DateType,
  FunctionType,
  IntegerType,
  NullType,
  NumberType,
  NumericType,
  Range,
  SimpleType,
  SymbolType,
  UndefinedType,
  UnknownFunction,
  UnknownType,
} from "./dilswer/primitives.js";
export { And, Omit, Partial, Pick, Required } from "./dilswer/records.js";
export type { RecursiveType, RecursiveTypeReference } from "./dilswer/recursive.js";
export type {
  NumeralType,
  Sign,
  StringIntegerType,
  StringMatchingType,
  StringNumeralType,
  StringType,
} from "./dilswer/strings.js";
export { type ParseToJsonSchemaOptions, toJsonSchema } from "./dilswer/to-json-schema.js";
export { type AnyType, type BasicType, type ComplexType, Type } from "./dilswer/type.js";
export {
  assertType,
  compile,
  type FastValidator,
  type ValidationResults,
  validateWith,
  validator,
} from "./dilswer/validators.js";
export type {
  CustomGuard,
  CustomType,
  EnumMemberType,
  EnumType,
  InstanceOfType,
  LiteralType,
} from "./dilswer/values.js";
export { TableError, type TableIssue, type TableOptions, tabularInput, transformToArray } from "./tabular/index.js";
export { type ExternalTypeImport, type TsParsingMode, type TsParsingOptions, toTsType } from "./to-ts-type.js";
export * from "./typizator/api.js";
export { always } from "./typizator/default-rule.js";
export * from "./typizator/errors.js";
export {
  type ArrayMetadata,
  type Described,
  type DictionaryMetadata,
  type FieldsMap,
  getSchemaSignature,
  type ObjectMetadata,
  type TypedMetadata,
} from "./typizator/metadata.js";
export * from "./typizator/schemas.js";
export type * from "./typizator/types.js";

// biome-ignore lint/suspicious/noExplicitAny: code written for Typizator says `Schema` for any schema
export type Schema<T = any> = FullSchema<T>;
