/** What does not resolve is no error where the compiler lets it pass and the user cannot, or need not, mend it. */
import { ts } from "ts-morph";
import { directiveEndsOf, internal, isNoCheck } from "../checker/internals.js";
import { isInPackage, packageOf } from "../checker/locations.js";
import { cached, type Session } from "../checker/session.js";
import type { SourceError } from "./syntax.js";

/** The error itself; or a warning, when it lies in a package or under `@ts-ignore`. */
export function excused(error: SourceError, node: ts.Node): SourceError {
  const isIgnored = isSuppressed(node.getSourceFile(), node.getStart());
  return isInPackage(node) || isIgnored ? asWarning(error, node) : error;
}

/** For a type that failed by no cause that we can find. That is an error only in a file that the compiler refuses. */
export function excusedIfCompiles(session: Session, error: SourceError, node: ts.Node): SourceError {
  const judged = excused(error, node);
  return judged === error && compiles(session, node.getSourceFile()) ? asWarning(error, node) : judged;
}

function asWarning({ message, ...error }: SourceError, node: ts.Node): SourceError {
  const name = packageOf(node);
  const subject = ts.isStringLiteral(node) ? `"${node.text}"` : ((node as ts.NamedDeclaration).name ?? node).getText();
  const inPackage = `The types of ${name} may need another version of a package that they import, or another "lib".`;
  const mend = name ? inPackage : error.hint;
  const hint = ts.isStringLiteral(node) ? "To have them checked, install that module and its types." : mend;
  return {
    ...error,
    severity: "warning",
    message: `${message} Values of ${ts.isStringLiteral(node) ? "its types" : "that type"} are not checked.`,
    ...(hint !== undefined && { hint }),
    ...(name && { inPackage: { name, outcome: "unknown", subject: subject.replace(/\s+/g, " ").slice(0, 60) } }),
  };
}

/** A directive covers the next line that is neither blank nor a comment. */
function isSuppressed(file: ts.SourceFile, start: number): boolean {
  const lineStart = start - file.getLineAndCharacterOfPosition(start).character;
  const covers = (end: number) => /^.*\n([ \t]*(\/\/.*)?\n)*$/.test(file.text.slice(end, lineStart));
  const nearest = directiveEndsOf(file).findLast((end) => end <= lineStart);
  return isNoCheck(file) || (nearest !== undefined && covers(nearest));
}

const compiles = cached(({ checker }, file: ts.SourceFile): boolean => {
  return internal(checker)
    .getDiagnostics(file)
    .every(({ category, start = 0 }) => category !== ts.DiagnosticCategory.Error || isSuppressed(file, start));
});
