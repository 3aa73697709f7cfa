import type { Diagnostic } from "./diagnostic.js";

/** A fault in the user's files that ends a run. */
export class ProjectError extends Error {
  override name = "ProjectError";
  readonly diagnostics: Diagnostic[];

  constructor(diagnostics: Diagnostic[]) {
    super(diagnostics.map(oneLine).join("\n"));
    this.diagnostics = diagnostics;
  }
}

/** An option that makes no sense, whatever the files hold. */
export class UsageError extends TypeError {
  override name = "UsageError";
}

function oneLine({ position, message, hint }: Diagnostic): string {
  const place = position ? `${position.fileName}:${position.line}:${position.column} - ` : "";
  return `${place}${message}${hint ? ` ${hint}` : ""}`;
}

export function fail(message: string, hint: string): never {
  throw new ProjectError([{ severity: "error", message, hint }]);
}

export function isError({ severity }: Diagnostic): boolean {
  return severity === "error";
}

/** The diagnostics for a fault in the user's files or disk. Any other error is our own, and is thrown on. */
export function diagnosticsOf(error: unknown): Diagnostic[] {
  if (error instanceof ProjectError || isSystemError(error)) return diagnosticsOfAny(error);
  throw error;
}

/** The diagnostics for any error. A watch must go on even after a fault in typegen itself. */
export function diagnosticsOfAny(error: unknown): Diagnostic[] {
  if (error instanceof ProjectError) return error.diagnostics;
  if (isSystemError(error)) {
    return [
      { severity: "error", message: `${error.message}.`, hint: "Check the path, its permissions and the free space." },
    ];
  }
  return [{ severity: "error", message: `typegen itself failed: ${error instanceof Error ? error.stack : error}` }];
}

function isSystemError(error: unknown): error is Error {
  return error instanceof Error && "syscall" in error;
}
