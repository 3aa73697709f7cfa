/** `@check`, `@transform` and `@codec`, which name a value of the user's. */

import { ts } from "ts-morph";
import type { ValueReference } from "../../../templates/graph/nodes.js";
import { UNCALLED_HINT } from "../../common/diagnostic.js";
import { CODEC_HINT, codecOf, misfitOf } from "../checker/codecs.js";
import { isErrorType, symbolOf } from "../checker/internals.js";
import { publisherOf } from "../checker/locations.js";
import type { Session } from "../checker/session.js";
import { membersOf } from "../checker/type-facts.js";
import { importableValue, memberOfValue, resolveAlias } from "../checker/values.js";
import { type Problem, reportFault, type Tag, type TagEffect, type TagSubject } from "./syntax/tag.js";
import { splitValue } from "./syntax/tag-rules.js";
import { isValueFor } from "./syntax/vocabulary.js";
import { typesAtLevel } from "./value-kinds.js";

export function readHook(subject: TagSubject, tag: Tag): TagEffect | undefined {
  const { name, text } = tag;
  const [word, message] = nameIn(text);
  const hook = findFunction(subject.session, subject.node, word, name);
  if (!("id" in hook)) return reportUncalled(subject, tag, hook);
  return { constraints: { [name]: [hook], ...(message && { messages: { [name]: message } }) } };
}

/** A codec that fits only the items of a list serves the items. */
export function readCodec(subject: TagSubject, tag: Tag): TagEffect | undefined {
  const { session, node } = subject;
  const [written] = nameIn(tag.text);
  const refuse = (what: string, hint = CODEC_HINT) =>
    reportUncalled(subject, tag, { message: `@codec ${what}.`, hint });
  if (written === "") return refuse("needs the name of a codec");
  const { symbol, value } = findValue(session, node, written);
  if (!symbol) return refuse(`names "${written}", which is not in scope`);
  if (!value) return refuse(`names "${written}", which is not exported, so generated code cannot import it`);
  const codec = codecOf(session, symbol, value);
  if (typeof codec === "string") return refuse(`names "${written}", which ${codec}`);
  const misfitAt = (level: number): string | undefined => {
    const types = typesAtLevel(session, subject.type(), level);
    const misfit = types.map((type) => misfitOf(session, codec, type)).find(Boolean);
    return types.length === 0 ? "fits no level" : misfit;
  };
  const level = [tag.level, tag.level + 1, tag.level + 2].find((it) => !misfitAt(it));
  if (level !== undefined) return { codec, level };
  return refuse(`names "${written}", which ${misfitAt(tag.level)}`, "Let decode return the type, and encode take it.");
}

/** In a package's declarations it is for the author to mend. Prose after the tag's word is no rule. */
function reportUncalled(subject: TagSubject, tag: Tag, problem: Problem): undefined {
  const name = publisherOf(subject.session, subject.node);
  if (name === undefined) return reportFault(subject, tag, problem);
  const [word] = nameIn(tag.text);
  if (!isValueFor(tag.name, word) || PROSE.test(word)) return;
  const inPackage = { name, outcome: "uncalled", subject: `@${tag.name} ${word}` } as const;
  subject.report(tag.written, "warning", { ...problem, hint: UNCALLED_HINT, inPackage, topic: "package-rules" });
}

const PROSE = /^(?:an?|the|this|that|if|whether|for|to)$/i;

function nameIn(text: string): [name: string, message: string | undefined] {
  return splitValue(text.replace(/^\{@link\s+([^}\s]+)\s*\}/, "$1"));
}

/** What a name such as `rules.isSku` stands for at this node, and how generated code gets it. */
function findValue(
  session: Session,
  node: ts.Node,
  written: string,
): { symbol?: ts.Symbol; value?: ValueReference | undefined } {
  const { checker } = session;
  const [first = "", ...members] = written.split(".");
  // A declaration file has lost the imports that only a tag uses, and keeps its re-exports.
  const module = node.getSourceFile().isDeclarationFile ? symbolOf(checker, node.getSourceFile()) : undefined;
  const found =
    checker.resolveName(first, node, ts.SymbolFlags.Value, false) ??
    (module && checker.tryGetMemberInModuleExports(first, module));
  let symbol = found && resolveAlias(session, checker.getExportSymbolOfSymbol(found));
  let value = symbol && importableValue(session, symbol);
  for (const member of members) {
    const property: ts.Symbol | undefined =
      symbol && checker.getPropertyOfType(checker.getTypeOfSymbol(symbol), member);
    const isModule = symbol?.valueDeclaration && ts.isSourceFile(symbol.valueDeclaration);
    symbol = property && resolveAlias(session, property);
    value = value && !isModule ? memberOfValue(value, [member]) : symbol && importableValue(session, symbol);
  }
  return symbol && !checker.isUnknownSymbol(symbol) ? { symbol, value } : {};
}

function findFunction(session: Session, node: ts.Node, written: string, tag: string): ValueReference | Problem {
  const { checker } = session;
  const hint = `Write @${tag} and the name of an exported function that this file declares or imports.`;
  if (written === "") return { message: `@${tag} needs the name of a function.`, hint };
  const { symbol, value } = findValue(session, node, written);
  if (!symbol) return { message: `@${tag} names "${written}", which is not in scope.`, hint };
  const type = checker.getTypeOfSymbol(symbol);
  const isCallable = type.getCallSignatures().length > 0 || type.flags & ts.TypeFlags.Any || isErrorType(type);
  if (!isCallable) return { message: `@${tag} names "${written}", which is not a function.`, hint };
  if (isAsync(type)) {
    const message = `@${tag} names "${written}", which is async, and no operation waits for a promise.`;
    return { message, hint: "Make it synchronous, or call it yourself on the checked value." };
  }
  const unexported = `@${tag} names "${written}", which is not exported, so generated code cannot import it.`;
  return value ?? { message: unexported, hint: `Export "${written.split(".")[0]}".` };
}

/** It can only return a promise, whether or not it is written with `async`. */
function isAsync(type: ts.Type): boolean {
  const results = type.getCallSignatures().flatMap((signature) => membersOf(signature.getReturnType()));
  return results.length > 0 && results.every((result) => result.getProperty("then") !== undefined);
}
