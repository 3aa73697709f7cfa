import type { Issue } from "../../../templates/index.js";
import { ValidationError } from "../core/validation-error.js";

export const NOT_IMPLEMENTED = "Not implemented";
export const NULL_NOT_ALLOWED = "Null not allowed";
export const FIELD_MISSING = "Field missing";
export const INVALID_NUMBER = "Invalid number";
export const INT_OUT_OF_BOUNDS = "Integer out of bounds";
export const INVALID_DATE = "Invalid date";
export const INVALID_BOOLEAN = "Invalid boolean";
export const JSON_ARRAY_NOT_FOUND = "JSON Array not found";
export const SOURCE_IS_NOT_OBJECT = "The source is not an object";

export type ErrorClass = new (issues?: Issue[], input?: unknown) => ValidationError;

function saying(message: string): ErrorClass {
  return class extends ValidationError {
    override message = message;
  };
}

export class NotImplementedError extends saying(NOT_IMPLEMENTED) {}
export class NullNotAllowedError extends saying(NULL_NOT_ALLOWED) {}
export class FieldMissingError extends saying(FIELD_MISSING) {}
export class InvalidNumberError extends saying(INVALID_NUMBER) {}
export class IntOutOfBoundsError extends saying(INT_OUT_OF_BOUNDS) {}
export class InvalidDateError extends saying(INVALID_DATE) {}
export class InvalidBooleanError extends saying(INVALID_BOOLEAN) {}
export class JSONArrayNotFoundError extends saying(JSON_ARRAY_NOT_FOUND) {}
export class SourceNotObjectError extends saying(SOURCE_IS_NOT_OBJECT) {}
