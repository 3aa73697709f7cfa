/** All that a generated module imports. Programs import from `index` instead. */
export { genericSchema, instanceOf, type TypeArgument } from "./compose.js";
export { runCheck } from "./convert/hooks.js";
export {
  encode,
  explain,
  isValid,
  lentShortcut,
  lentTable,
  parse,
  safeParse,
  safeUnbox,
  unbox,
} from "./engine/operations.js";
export { type GraphEntry, lentMetadata } from "./graph/description.js";
export type { JsonValue } from "./graph/nodes.js";
export { rejection } from "./issues/error.js";
export {
  at,
  atField,
  failure,
  isFull,
  mismatch,
  missing,
  refusal,
  unknownKey,
  violation,
  widened,
} from "./issues/fault.js";
export { withMessage } from "./issues/messages.js";
export type { Result } from "./issues/result.js";
export * from "./readers.js";
export { createSchema } from "./schema.js";
export type { Guard, Schema } from "./types.js";
export * from "./values/declared.js";
export { methodOf } from "./values/kinds.js";
export { lent } from "./values/lending.js";
