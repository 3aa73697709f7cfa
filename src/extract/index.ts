export { declaredNames, type ExtractedDeclarations, extractDeclarations } from "./declarations.js";
export { type ExtractedModules, extractModules } from "./modules.js";
