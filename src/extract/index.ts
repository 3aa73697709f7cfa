export {
  declaredNames,
  type ExtractedDeclarations,
  type ExtractedModules,
  type ExtractOptions,
  extractDeclarations,
  extractModules,
} from "./extract.js";
