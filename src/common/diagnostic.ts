export interface Diagnostic {
  severity: "error" | "warning";
  /** What is wrong. */
  message: string;
  /** How to mend it. */
  hint?: string;
  position?: Position;
  /** The path through the types that led here: `["Order", "items", "Item", "price"]`. */
  trail?: string[];
  /** The input whose export this is about. */
  input?: string;
  /** It is shown only under `--verbose`, and `--fail-on-warning` lets it pass. */
  verbose?: true;
  /** It is about a package's own declarations, so it is summed up with the others of that package. */
  inPackage?: PackageNote;
  /** The JSON of a default. It is told only if that turns out not to fit. */
  ifUnfit?: string;
}

/** A `@default` in a declaration. Whether it fits is known only once its type is compiled. */
export interface WrittenDefault {
  id: string;
  key: string | undefined;
  json: string;
  /** What to tell if it does not. */
  note: Diagnostic;
}

export interface PackageNote {
  name: string;
  /** An export that gets no schema, or something that does not resolve and is taken as `unknown`. */
  outcome: "skipped" | "unknown";
  /** The export, the import or the name. */
  subject: string;
}

export interface Position {
  fileName: string;
  /** From 1, like the column. */
  line: number;
  column: number;
  /** How many characters to underline. */
  length: number;
  /** The source line, for a code frame. */
  lineText: string;
}
