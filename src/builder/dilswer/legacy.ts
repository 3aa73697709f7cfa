/** The names of Dilswer 1 and 2. `Type` has their members (`RecordOf`, `Circular`), and each type their setters. */

import { type AnySchema, expectFunction, type Infer } from "../core/any-schema.js";
import type { ValidationError } from "../core/validation-error.js";
import { validator } from "./validators.js";

export type { Infer as GetDataType, Infer as ParseDataType } from "../core/any-schema.js";
export { OptionalField } from "../core/fields.js";
export type { RecordVisitChild as RecordOfVisitChild } from "./parse-with.js";
export {
  type AnyType as AllDataTypes,
  type AnyType as AnyDataType,
  type BasicType as BasicDataType,
  Type as DataType,
} from "./type.js";
export {
  assertType as assertDataType,
  assertType as ensureDataType,
  compile as compileFastValidator,
  validator as createValidator,
} from "./validators.js";
export { createTypeGuardedFunction as createValidatedFunction };

/** A function that hands a valid value to `onValid`, and the error for any other to `onInvalid`. */
export function createTypeGuardedFunction<S extends AnySchema, Valid, Invalid = void>(
  type: S,
  onValid: (value: Infer<S>) => Valid,
  onInvalid?: (error: ValidationError, value: unknown) => Invalid,
): (value: unknown) => Valid | Invalid {
  const validate = validator(type, { details: true });
  expectFunction("createTypeGuardedFunction, argument 2", onValid);
  return (value) => {
    const result = validate(value);
    return result.success ? onValid(result.value) : (onInvalid?.(result.error, value) as Invalid);
  };
}
