/** All that a generated module imports. Programs import from `index` instead. */

export { rejection, unwrap } from "./error.js";
export { describe, type Metadata } from "./graph/description.js";
export * from "./helpers.js";
export { unboxed } from "./operations.js";
export type { Result } from "./result.js";
export { createInstance, createSchema } from "./schema.js";
export type { Guard, Schema } from "./types.js";
