import { formatPath } from "../../../templates/issues/error.js";
import type { Issue } from "../../../templates/issues/result.js";
import { clip } from "../../../templates/text/clip.js";
import { ValidationError } from "../core/validation-error.js";

/** The path of a bad cell starts with the index of its row in the result. A fault of the table itself has none. */
export interface TableIssue extends Issue {
  /** From 1, like the column, which counts characters. */
  line: number;
  column: number;
}

export class TableError extends ValidationError {
  declare readonly issues: TableIssue[];
  /** Where the first issue is. */
  readonly line: number;
  readonly column: number;

  constructor(issues: TableIssue[]) {
    super(issues.map((issue) => ({ ...issue, path: [], message: `${placeOf(issue)}: ${issue.message}` })));
    this.name = "TableError";
    this.issues = issues;
    this.line = issues[0]?.line ?? 1;
    this.column = issues[0]?.column ?? 1;
  }
}

function placeOf({ line, column, path }: TableIssue): string {
  return `line ${line}, column ${column}${path.length > 1 ? `, ${formatPath(path.slice(1))}` : ""}`;
}

export function locate(issue: Issue, text: string, offset: number): TableIssue {
  const lines = text.slice(0, offset).split("\n");
  return { ...issue, line: lines.length, column: [...(lines.at(-1) ?? "")].length + 1 };
}

export function tableError(text: string, offset: number, message: string): TableError {
  const issue = { code: "table", path: [], expected: "a table", received: "string", message };
  return new TableError([locate(issue, text, offset)]);
}

/** A heading in quotes, kept short. */
export function excerpt(text: string): string {
  return JSON.stringify(clip(text, 40));
}
