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
