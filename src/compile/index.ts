export { type CompileOptions, compileGuard, compileSchema, guardSource } from "./evaluate.js";
export { prepareGraph } from "./prepare.js";
