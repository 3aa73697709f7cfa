/** All that the compiled functions of a type call. */

export { closest, type MemberKeys, widened } from "./closest.js";
export { toArrayBuffer, toBuffer, toBytes, toRegExp, toTypedArray, toUrl } from "./convert/built-ins.js";
export * from "./convert/containers.js";
export { EXACT, type Form, JSON_FORM, unlessBlank } from "./convert/form.js";
export * from "./convert/scalars.js";
export * from "./convert/unions.js";
export * from "./encode.js";
export { at, atField, Fault, failure, isFull, mismatch, missing, unknownKey, violation } from "./fault.js";
export * from "./hooks.js";
export * from "./kinds.js";
export * from "./text/formats.js";
export { withoutDigits } from "./text/json.js";
export { codePoints, hasUniqueItems, isMultipleOf } from "./text/measure.js";
export { hasCasing, matchesTemplate } from "./text/template.js";
export * from "./type-arguments.js";
export type { Unchecked } from "./unchecked.js";
export { CHECKING, CONVERTING, EXPLAINING, startWalk, track, type Walk, walking } from "./walk.js";
