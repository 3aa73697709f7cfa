export {
  declaredNames,
  type ExtractedDeclarations,
  type ExtractedModules,
  type ExtractOptions,
  extractDeclarations,
  extractModules,
} from "./extract.js";
export * from "./sources.js";
export * from "./tsconfig.js";
