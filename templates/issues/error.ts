import { define, isMadeFrom } from "../values/kinds.js";
import { Fault, issuesOf } from "./fault.js";
import type { Issue, Result } from "./result.js";

const MARK = /* @__PURE__ */ Symbol.for("typegen.ValidationError");
const LISTED_ISSUES = 20;
const LISTED_STEPS = 12;
const LISTED_CHARACTERS = 40;

/** Each output folder has a `ValidationError` of its own, and so has the builder. A subclass keeps the ordinary `instanceof`. */
const SharedError: TypeErrorConstructor = class extends TypeError {
  static override [Symbol.hasInstance](value: unknown): boolean {
    // biome-ignore lint/complexity/noThisInStatic: a subclass inherits this method
    const { prototype } = this;
    return prototype === ValidationError.prototype ? MARK in Object(value) : isMadeFrom(prototype, value);
  }
} as unknown as TypeErrorConstructor;

/** What `assert`, `parse` and `unbox` throw. Its message lists the `issues`. */
export class ValidationError extends SharedError {
  declare readonly issues: Issue[];

  constructor(issues: Issue[]) {
    const lines = issues
      .slice(0, LISTED_ISSUES)
      .map(({ path, message }) => (path.length > 0 ? `${formatPath(path)}: ${message}` : message));
    if (issues.length > LISTED_ISSUES) lines.push(`and ${issues.length - LISTED_ISSUES} more`);
    super(lines.join("\n"));
    define(this, "name", "ValidationError");
    this.issues = issues;
    Object.defineProperty(this, MARK, { value: true });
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
