/** `@check` and `@transform`, which name a function of the user's. */
import { ts } from "ts-morph";
import type { ValueReference } from "../../../templates/graph/nodes.js";
import { isErrorType } from "../checker/internals.js";
import type { Session } from "../checker/session.js";
import { membersOf } from "../checker/type-facts.js";
import { importableValue, memberOfValue, resolveAlias } from "../checker/values.js";
import { type Problem, reportFault, type Tag, type TagEffect, type TagSubject } from "./tag.js";
import { splitValue } from "./tag-rules.js";

export function readHook(subject: TagSubject, tag: Tag): TagEffect | undefined {
  const { name, text } = tag;
  const [word, message] = splitValue(text.replace(/^\{@link\s+([^}\s]+)\s*\}/, "$1"));
  const hook = findFunction(subject.session, subject.node, word, name);
  if (!("id" in hook)) return reportFault(subject, tag, hook);
  return { constraints: { [name]: [hook], ...(message && { messages: { [name]: message } }) } };
}

function findFunction(session: Session, node: ts.Node, written: string, tag: string): ValueReference | Problem {
  const { checker } = session;
  const hint = `Write @${tag} and the name of an exported function that this file declares or imports.`;
  if (written === "") return { message: `@${tag} needs the name of a function.`, hint };
  const [first = "", ...members] = written.split(".");
  const found = checker.resolveName(first, node, ts.SymbolFlags.Value, false);
  let symbol = found && resolveAlias(session, checker.getExportSymbolOfSymbol(found));
  let value = symbol && importableValue(session, symbol);
  for (const member of members) {
    const property: ts.Symbol | undefined =
      symbol && checker.getPropertyOfType(checker.getTypeOfSymbol(symbol), member);
    const isModule = symbol?.valueDeclaration && ts.isSourceFile(symbol.valueDeclaration);
    symbol = property && resolveAlias(session, property);
    value = value && !isModule ? memberOfValue(value, [member]) : symbol && importableValue(session, symbol);
  }
  if (!symbol || checker.isUnknownSymbol(symbol))
    return { message: `@${tag} names "${written}", which is not in scope.`, hint };
  const type = checker.getTypeOfSymbol(symbol);
  const isCallable = type.getCallSignatures().length > 0 || type.flags & ts.TypeFlags.Any || isErrorType(type);
  if (!isCallable) return { message: `@${tag} names "${written}", which is not a function.`, hint };
  if (isAsync(type)) {
    const message = `@${tag} names "${written}", which is async, and no operation waits for a promise.`;
    return { message, hint: "Make it synchronous, or call it yourself on the checked value." };
  }
  const unexported = `@${tag} names "${written}", which is not exported, so generated code cannot import it.`;
  return value ?? { message: unexported, hint: `Export "${first}".` };
}

/** It can only return a promise, whether or not it is written with `async`. */
function isAsync(type: ts.Type): boolean {
  const results = type.getCallSignatures().flatMap((signature) => membersOf(signature.getReturnType()));
  return results.length > 0 && results.every((result) => result.getProperty("then") !== undefined);
}
