import { ts } from "ts-morph";
import type { Diagnostic } from "../../common/diagnostic.js";
import { positionAt } from "../../sources/position.js";
import { syntaxErrorsOf } from "../checker/internals.js";

/** `awaitsOutput`: the name comes from a module that we generate. */
export type SourceError = Diagnostic & { awaitsOutput?: true };

/** The syntax errors inside a declaration. Those in the bodies of its methods do not bear on its type. */
export function syntaxErrorsIn(node: ts.Node): SourceError[] {
  const errors = syntaxErrorsOf(node.getSourceFile());
  if (errors.length === 0 || ts.isSourceFile(node) || ts.isModuleDeclaration(node)) return [];
  const isTyped = (member: ts.Node) => ts.isFunctionLike(member) && member.type !== undefined;
  const bodies = (ts.isClassLike(node) ? [...node.members] : [node])
    .filter(isTyped)
    .flatMap((member) => (member as ts.FunctionLikeDeclaration).body ?? []);
  const isInside = (at: number) =>
    at >= node.getStart() && at <= node.end && !bodies.some(({ pos, end }) => at > pos && at < end);
  const next = node.getSourceFile().text.slice(node.end).search(/\S|$/) + node.end;
  // A declaration that breaks off is reported at the token after it.
  const breaksOff = (at: number) => at === next && endsInError(node);
  const first = errors.find(({ start }) => isInside(start) || breaksOff(start));
  return first ? [syntaxError(first)] : [];
}

function endsInError(node: ts.Node): boolean {
  const last = ts.forEachChild(node, (child) => (child.end === node.end ? child : undefined));
  return (node.flags & ts.NodeFlags.ThisNodeHasError) !== 0 || (last !== undefined && endsInError(last));
}

export function syntaxError({ file, start, length, messageText }: ts.DiagnosticWithLocation): SourceError {
  const message = `Syntax error: ${ts.flattenDiagnosticMessageText(messageText, " ")}`;
  return { severity: "error", message, position: positionAt(file, start, length) };
}
