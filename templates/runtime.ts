/** All that compiled code calls. Programs import from `index` instead. */

export { closest, type MemberKeys, widened } from "./closest.js";
export { toArrayBuffer, toBuffer, toBytes, toRegExp, toTypedArray, toUrl } from "./convert/built-ins.js";
export * from "./convert/containers.js";
export { EXACT, type Form, JSON_FORM, unlessBlank } from "./convert/form.js";
export * from "./convert/scalars.js";
export * from "./convert/unions.js";
export * from "./encode.js";
export { rejection, unwrap } from "./error.js";
export { at, atField, Fault, failure, isFull, mismatch, missing, unknownKey, violation } from "./fault.js";
export { describe, type Metadata } from "./graph/description.js";
export * from "./hooks.js";
export * from "./kinds.js";
export { unboxed } from "./operations.js";
export type { Result } from "./result.js";
export { createInstance, createSchema } from "./schema.js";
export * from "./text/formats.js";
export { withoutDigits } from "./text/json.js";
export { codePoints, hasUniqueItems, isMultipleOf } from "./text/measure.js";
export { hasCasing, matchesTemplate } from "./text/template.js";
export * from "./type-arguments.js";
export type { Guard, Schema } from "./types.js";
export type { Unchecked } from "./unchecked.js";
export { CHECKING, CONVERTING, EXPLAINING, startWalk, track, type Walk, walking } from "./walk.js";
