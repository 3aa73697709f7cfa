/** All that a generated module imports. Programs import from `index` instead. */

export { describe, type GraphEntry } from "./graph/description.js";
export * from "./helpers.js";
export { rejection, unwrap } from "./issues/error.js";
export type { Result } from "./issues/result.js";
export { unboxed } from "./operations.js";
export { createInstance, createSchema } from "./schema.js";
export type { Guard, Schema } from "./types.js";
