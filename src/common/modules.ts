/** An input file, and the types in it that get generated exports. */
export interface SourceModule {
  /** Absolute, with forward slashes. */
  fileName: string;
  types: ExportedType[];
}

export interface ExportedType {
  /** The `X` of `isX`: a valid identifier, unique in its module. */
  name: string;
  /** Its declaration in the graph. */
  id: string;
  /** How to name the type: `["User"]`, `["default"]`, `["Api", "User"]`. */
  path: string[];
  /** The path starts at a global, and not at an export of the module. */
  global?: true;
}
