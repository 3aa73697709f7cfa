export * from "../sources/sources.js";
export * from "../sources/tsconfig.js";
export {
  declaredNames,
  type ExtractedDeclarations,
  type ExtractedModules,
  type ExtractOptions,
  extractDeclarations,
  extractModules,
} from "./extract.js";
