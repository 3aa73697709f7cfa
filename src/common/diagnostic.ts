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
  /** The name by which `--silence` drops it. */
  topic?: WarningTopic;
  /** The type that has lost the rules of a library's schema. All such are summed up in one warning. */
  inferred?: { name: string; library: string };
  /** An export that is skipped in a file which another tool writes. Those of one file make one note. */
  toolsExport?: { name: string; fileName: string };
  /** The JSON of a default. It is told only if that turns out not to fit. */
  ifUnfit?: string;
}

/** What is worth knowing about a run, and is no fault. */
export type RunNote = Pick<Diagnostic, "message" | "hint">;

/** The warnings whose cause may be just as the user wants it, and that no edit of a type then ends. */
export const WARNING_TOPICS = ["out-folder", "schema-rules", "package-rules", "generated-files"] as const;

export type WarningTopic = (typeof WARNING_TOPICS)[number];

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
  /** An export that gets no schema, what does not resolve and is taken as `unknown`, or a tag whose function is not called. */
  outcome: "skipped" | "unknown" | "uncalled";
  /** The export, the import, the name or the tag. */
  subject: string;
}

export const UNCALLED_HINT =
  "The package's author can keep such a rule by exporting its function from the file that declares the type, and from " +
  "the entry that you import. Until then, repeat the tag on a type of yours.";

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
