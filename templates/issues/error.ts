import { Fault, issuesOf } from "./fault.js";
import type { Issue, Result } from "./result.js";

const LISTED_ISSUES = 20;
const LISTED_STEPS = 12;
const LISTED_CHARACTERS = 40;

/** What `assert`, `parse` and `unbox` throw. Its message lists the `issues`. */
export class ValidationError extends TypeError {
  declare readonly issues: Issue[];

  constructor(issues: Issue[]) {
    const lines = issues
      .slice(0, LISTED_ISSUES)
      .map(({ path, message }) => (path.length > 0 ? `${formatPath(path)}: ${message}` : message));
    if (issues.length > LISTED_ISSUES) lines.push(`and ${issues.length - LISTED_ISSUES} more`);
    super(lines.join("\n"));
    this.name = "ValidationError";
    this.issues = issues;
  }
}

/** `items[3].qty`, kept short however long the path and its keys are. */
export function formatPath(path: Issue["path"]): string {
  const half = LISTED_STEPS / 2;
  if (path.length > LISTED_STEPS) return `${formatPath(path.slice(0, half))} … ${formatPath(path.slice(-half))}`;
  const steps = path.map((key, index) => {
    if (typeof key === "number") return `[${key}]`;
    if (key.length > LISTED_CHARACTERS) return `[${JSON.stringify(`${key.slice(0, LISTED_CHARACTERS)}…`)}]`;
    return /^[A-Za-z_$][\w$]*$/.test(key) ? `${index > 0 ? "." : ""}${key}` : `[${JSON.stringify(key)}]`;
  });
  return steps.join("");
}

export function rejection(fault: Fault | undefined): ValidationError {
  return new ValidationError(issuesOf(fault));
}

/** The converted value, or its fault thrown. */
export function unwrap<T>(converted: unknown): T {
  if (converted instanceof Fault) throw rejection(converted);
  return converted as T;
}

export function assertResult(result: Result<unknown>): void {
  if (result.success === false) throw new ValidationError(result.issues);
}
