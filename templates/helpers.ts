/** All that guards and shortcuts call. */
export { toArrayBuffer, toBuffer, toBytes, toRegExp, toTemporal, toTypedArray, toUrl } from "./convert/built-ins.js";
export { encodeBytes, encodeDate, encodeDay, encodeText, encodeUntyped } from "./convert/encode.js";
export { EXACT, type Form, LOOSE } from "./convert/form.js";
export { passesCheck } from "./convert/hooks.js";
export { hidesFraction, toBigint, toBoolean, toDate, toDay, toNumber, toRoundedBigint } from "./convert/scalars.js";
export { mayHavePaths } from "./forms/paths.js";
export { Fault } from "./issues/fault.js";
export { onceFor } from "./recursion/retries.js";
export { CHECKING, checkWhole, refuel, startWalk, track, type Walk } from "./recursion/walk.js";
export * from "./text/formats.js";
export { withoutDigits } from "./text/json.js";
export { codePoints, hasUniqueItems, isMultipleOf } from "./text/measure.js";
export { hasCasing, matchesAnyTemplate, matchesTemplate } from "./text/template.js";
export * from "./values/arguments.js";
export {
  countKeys,
  globalAt,
  holdsKeys,
  isArrayBuffer,
  isBuffer,
  isBytes,
  isDate,
  isInstance,
  isMap,
  isMidnight,
  isNumberKey,
  isOtherIterable,
  isRecord,
  isRegExp,
  isSet,
  isSymbol,
  isTemporal,
  isTypedArray,
  isUrlObject,
  own,
  put,
  symbolsOf,
  tableOf,
  unlessFunction,
} from "./values/kinds.js";
export type { Unchecked } from "./values/unchecked.js";
