/** All that the compiled functions of a type call. */

export { toArrayBuffer, toBuffer, toBytes, toRegExp, toTemporal, toTypedArray, toUrl } from "./convert/built-ins.js";
export * from "./convert/codecs.js";
export * from "./convert/containers.js";
export * from "./convert/encode.js";
export * from "./convert/fields.js";
export { EXACT, type Form, JSON_FORM, LOOSE, unlessBlank } from "./convert/form.js";
export type { Outlines } from "./convert/outline.js";
export { POSTED } from "./convert/posted.js";
export * from "./convert/scalars.js";
export * from "./convert/unions.js";
export * from "./forms/controls.js";
export { followPaths, mayHavePaths, refusePaths, toNested, toNestedRecord } from "./forms/paths.js";
export * from "./hooks.js";
export { closest, type MemberKeys, widened } from "./issues/closest.js";
export {
  at,
  atField,
  Fault,
  failure,
  faultCount,
  isFull,
  mismatch,
  missing,
  unknownKey,
  violation,
} from "./issues/fault.js";
export * from "./issues/key-table.js";
export { withMessage } from "./issues/messages.js";
export { onceFor } from "./recursion/retries.js";
export { CHECKING, CONVERTING, EXPLAINING, startWalk, track, type Walk, walking } from "./recursion/walk.js";
export * from "./text/formats.js";
export { withoutDigits } from "./text/json.js";
export * from "./text/measure.js";
export { hasCasing, matchesTemplate } from "./text/template.js";
export * from "./type-arguments.js";
export * from "./values/declared.js";
export * from "./values/kinds.js";
export type { Unchecked } from "./values/unchecked.js";
