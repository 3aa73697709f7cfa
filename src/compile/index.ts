export { type CompileOptions, compileGuard, compileSchema, guardSource } from "./evaluate.js";
export { prepareGraph } from "./prepare.js";
export { memoized } from "./shapes/shape.js";
