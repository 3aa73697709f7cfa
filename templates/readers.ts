/** All that a table names. */

export { lostRows, toList, toNonPrimitive } from "./convert/containers.js";
export { classOf, coded, opaque, withMethods, withUnions } from "./engine/classes.js";
export type { FieldTables } from "./engine/fields.js";
export { beside, intersection } from "./engine/intersections.js";
export {
  BOOLEAN,
  file,
  hasType,
  instance,
  isNonNull,
  isNonPrimitive,
  isPromise,
  leaf,
  leaveOut,
  NEVER,
  NUMBER,
  oneOf,
  only,
  TEXT,
  template,
  toNonNull,
  UNKNOWN,
  uniqueSymbol,
} from "./engine/leaves.js";
export { level, nestedUnion, recursiveUnion } from "./engine/levels.js";
export { iterable, list, map, set, tuple } from "./engine/lists.js";
export { flatObject, object } from "./engine/objects.js";
export { anyRecord, otherKeys } from "./engine/other-keys.js";
export { place, root } from "./engine/places.js";
export type { Table } from "./engine/reader.js";
export { changed, preprocessed, refined, split, worded } from "./engine/refined.js";
export { asTexts, chosenFile, chosenFiles, orNoFields, orNoItems, orUnticked } from "./forms/controls.js";
export * from "./helpers.js";
export { union } from "./unions/mixed.js";
export { nullable } from "./unions/nullable.js";
export { objectUnion } from "./unions/tagged.js";
export * from "./values/measures.js";
