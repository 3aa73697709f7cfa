export type { Diagnostic, Position } from "./graph/diagnostic.js";
export { ProjectError } from "./project/failure.js";
export type { Watcher } from "./project/follow.js";
export { type GenerateResult, generate } from "./project/generate.js";
export type { GenerateOptions, Progress } from "./project/options.js";
export { type GenerateWatcher, type WatchOptions, watch } from "./project/watch.js";
export type { OutputFile } from "./project/write.js";
