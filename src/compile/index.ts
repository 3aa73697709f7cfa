export { type CompileOptions, compileGuard, compileSchema, DEFAULT_MAX_DEPTH, guardSource } from "./evaluate.js";
export { prepareGraph } from "./prepare.js";
