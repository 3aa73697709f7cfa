/** From the JSDoc of a declaration to annotations. */

import { ts } from "ts-morph";
import type { ValueKind } from "../../../templates/graph/constraints.js";
import { FORMATS, isFormatName } from "../../../templates/graph/constraints.js";
import type { Annotations, Constraints, JsonValue, ValueReference } from "../../../templates/graph/nodes.js";
import type { Diagnostic } from "../../common/diagnostic.js";
import { positionAt } from "../../sources/position.js";
import { isErrorType, symbolOf } from "../checker/internals.js";
import { isInLib, isInPackage, isTypeDeclaration } from "../checker/locations.js";
import { cached, type Session } from "../checker/session.js";
import { isNullish, membersOf } from "../checker/type-facts.js";
import { importableValue, memberOfValue, resolveAlias } from "../checker/values.js";
import { type Doc, type DocTag, readDoc } from "./comments.js";
import { readJson, splitValue, TAG_READERS, type TagReader } from "./tag-rules.js";
import { valueKinds } from "./value-kinds.js";

/** What the tags of one declaration do to values. */
export interface Tags {
  annotations: Pick<Annotations, "constraints" | "default" | "defaultText">;
  diagnostics: Diagnostic[];
}

type Problem = Pick<Diagnostic, "message" | "hint">;

const OTHER_TAGS =
  /^(check|transform|patternFlags|default|defaultValue|title|example|deprecated|instanceof|typegen-ignore|param|returns?|see|since|description)$/;
/** Words that read as code, or as the lack of a default. */
const NOT_A_VALUE = /^(undefined|[Nn]one|empty|n\/a|N\/A|[A-Z]+(_[A-Z]+)+|(process|this)\..*|\w+\.[A-Z]\w*|.*\(.*\))$/;
const KIND_NAMES: Record<ValueKind, string> = {
  number: "a number",
  bigint: "a bigint",
  string: "a string",
  list: "an array or a set",
  object: "an object or a record",
};

const docOf = cached((session, node: ts.Node): Doc => {
  if (isInLib(session, node)) return { description: "", tags: [] };
  return readDoc(node, (name) => TAG_READERS.has(name) || OTHER_TAGS.test(name));
});

export function hasTag(session: Session, symbol: ts.Symbol, name: "instanceof" | "typegen-ignore"): boolean {
  return symbol.declarations?.some((node) => docOf(session, node).tags.some((tag) => tag.name === name)) ?? false;
}

/** The documentation of some declarations of one thing. The first to say something wins. */
export function documentation(session: Session, nodes: readonly ts.Node[]): Annotations {
  const found: Annotations = {};
  for (const node of nodes) {
    const { description, tags } = docOf(session, node);
    if (description !== "") found.description ??= description;
    const examples: JsonValue[] = [];
    for (const { name, text } of tags) {
      if (name === "deprecated") found.deprecated ??= text || true;
      if (text === "") continue;
      if (name === "title" || name === "description") found[name] ??= text;
      if (name === "example") examples.push(orElse(readJson(text), text));
    }
    if (examples.length > 0) found.examples ??= examples;
  }
  return found;
}

/** What the `@param` tag of its function says of a parameter. */
export function parameterDescription(session: Session, { name, parent }: ts.ParameterDeclaration): string | undefined {
  for (const tag of docOf(session, parent).tags) {
    const [, subject, text] = /^(?:\{.*?\}\s*)?(\S+)\s+(?:-\s+)?([\s\S]+)$/.exec(tag.text) ?? [];
    if (tag.name === "param" && subject === name.getText()) return text;
  }
  return undefined;
}

function orElse(value: JsonValue | undefined, fallback: JsonValue): JsonValue {
  return value === undefined ? fallback : value;
}

/** Undefined when the declaration has no tag that bears on values. */
export const tagsOf = cached((session, node: ts.Node): Tags | undefined => {
  const annotations: Tags["annotations"] = {};
  const diagnostics: Diagnostic[] = [];
  const isEnforced =
    session.tags && (!ts.isFunctionLike(node) || ts.isAccessor(node) || ts.isIndexSignatureDeclaration(node));
  for (const tag of docOf(session, node).tags) {
    const report = (severity: Diagnostic["severity"], problem: Problem): void => {
      const position = positionAt(node.getSourceFile(), tag.start, tag.name.length + 1);
      if (!isInPackage(node)) diagnostics.push({ severity, ...problem, position });
    };
    if ((tag.name === "default" || tag.name === "defaultValue") && tag.text !== "") {
      const isUsed = isEnforced && tag.name === "default" && !isInPackage(node);
      const value = isUsed ? readDefault(tag.text, declaredType(session, node)) : undefined;
      Object.assign(annotations, value === undefined ? { defaultText: tag.text } : { default: value });
    }
    if (!isEnforced) continue;
    const rule = TAG_READERS.get(tag.name);
    const added = rule ? readConstraint(session, node, tag, rule, report) : readHook(session, node, tag, report);
    if (!added) continue;
    const clash = clashOf(annotations.constraints ?? {}, added);
    if (clash)
      report("error", { message: `@${clash} is given twice, with different values.`, hint: "Keep one of them." });
    else annotations.constraints = joinConstraints(annotations.constraints ?? {}, added);
  }
  return diagnostics.length > 0 || Object.keys(annotations).length > 0 ? { annotations, diagnostics } : undefined;
});

/** The name of a constraint that both set, to different values. One node cannot hold both. */
export function clashOf(first: Constraints, second: Constraints): string | undefined {
  const names = Object.keys(second) as (keyof Constraints)[];
  if (first.pattern && first.pattern === second.pattern && first.patternFlags !== second.patternFlags) return "pattern";
  return names.find((name) => name in first && typeof second[name] !== "object" && first[name] !== second[name]);
}

export function joinConstraints(first: Constraints, second: Constraints): Constraints {
  const joined = { ...first, ...second };
  if (first.messages && second.messages) joined.messages = { ...first.messages, ...second.messages };
  for (const name of ["check", "transform"] as const) {
    const hooks = [...(first[name] ?? []), ...(second[name] ?? [])];
    if (hooks.length > 0) joined[name] = [...new Map(hooks.map((hook) => [hook.id, hook])).values()];
  }
  return joined;
}

/** Tags are judged against the type as it is declared, so one on `T` fits whatever `T` becomes. */
function declaredType({ checker }: Session, node: ts.Node): ts.Type {
  if (ts.isNamedTupleMember(node)) return checker.getTypeFromTypeNode(node.type);
  if (ts.isIndexSignatureDeclaration(node))
    return node.type ? checker.getTypeFromTypeNode(node.type) : checker.getAnyType();
  const symbol = symbolOf(checker, node);
  if (!symbol) return checker.getUnknownType();
  return isTypeDeclaration(node) ? checker.getDeclaredTypeOfSymbol(symbol) : checker.getTypeOfSymbol(symbol);
}

type Report = (severity: Diagnostic["severity"], problem: Problem) => void;

function readConstraint(
  session: Session,
  node: ts.Node,
  tag: DocTag,
  rule: TagReader,
  report: Report,
): Constraints | undefined {
  const reading = rule.read(tag.text, docOf(session, node).tags.find(({ name }) => name === "patternFlags")?.text);
  if (typeof reading === "string") {
    const given = tag.text.split("\n")[0];
    const message = `@${tag.name} needs ${reading}, but has ${given ? `"${given}"` : "no value"}.`;
    report("error", { message, hint: "Mend the tag's value, or remove the tag." });
    return undefined;
  }
  const { constraints, message } = reading;
  const [name] = Object.keys(constraints);
  if (name === undefined) return undefined;
  const { format } = constraints;
  if (format !== undefined && !isFormatName(format)) {
    const hint = `The known formats are ${Object.keys(FORMATS).join(", ")}.`;
    report("warning", { message: `The format "${format}" is unknown, so it is not checked.`, hint });
    return constraints;
  }
  const type = declaredType(session, node);
  const kinds = valueKinds(session, type);
  if (!kinds || rule.binds.some((kind) => kinds.has(kind))) {
    return message === undefined ? constraints : { ...constraints, messages: { [name]: message } };
  }
  // It only repeats what the JSON form of a date is.
  if (format === "date-time" && kinds.has("date")) return undefined;
  const shown = session.checker.typeToString(type, undefined, ts.TypeFormatFlags.InTypeAlias);
  const fits = rule.binds.map((kind) => KIND_NAMES[kind]).join(" or ");
  report("error", {
    message: `@${tag.name} applies to ${fits}, but the type is ${shown}.`,
    hint: misfitHint(tag, kinds),
  });
  return undefined;
}

function misfitHint({ name }: DocTag, kinds: ReadonlySet<ValueKind | "date">): string {
  const end = /^(min|max)/.exec(name)?.[0];
  if (kinds.has("list")) {
    const forItems = "To constrain its items, put the tag on a type alias and use that as the item type.";
    return end ? `To bound its length, use @${end}Items. ${forItems}` : forItems;
  }
  if (end && kinds.has("string")) return `To bound its length, use @${end}Length.`;
  if (end && (kinds.has("number") || kinds.has("bigint"))) return `To bound its value, use @${end}imum.`;
  return "Remove the tag, or change the type.";
}

function readHook(session: Session, node: ts.Node, { name, text }: DocTag, report: Report): Constraints | undefined {
  if (name !== "check" && name !== "transform") return undefined;
  const [word, message] = splitValue(text.replace(/^\{@link\s+([^}\s]+)\s*\}/, "$1"));
  const hook = findFunction(session, node, word, name);
  if ("id" in hook) return { [name]: [hook], ...(message && { messages: { [name]: message } }) };
  report("error", hook);
  return undefined;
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
  const unexported = `@${tag} names "${written}", which is not exported, so generated code cannot import it.`;
  return value ?? { message: unexported, hint: `Export "${first}".` };
}

/** JSON; for a type of strings, also one bare word or a code span; for an enum, also the name of a member. */
function readDefault(text: string, type: ts.Type): JsonValue | undefined {
  const [line = ""] = text.split("\n");
  const json = [text, text.split(/\n\s*\n/)[0] ?? "", line].map(readJson).find((value) => value !== undefined);
  if (json !== undefined) return json;
  const word = /^`([^`]*)`$/.exec(text)?.[1] ?? (/^[^\s"'`{[]\S*$/.test(text) ? text : undefined);
  if (word === undefined) return undefined;
  const members = membersOf(type).filter((member) => !isNullish(member));
  for (const member of members) {
    if (!member.isStringLiteral() && !member.isNumberLiteral()) continue;
    const isNamed = member.flags & ts.TypeFlags.EnumLiteral && word.split(".").at(-1) === member.symbol.name;
    if (member.value === word || isNamed) return member.value;
  }
  if (NOT_A_VALUE.test(word)) return undefined;
  const isText = (member: ts.Type): boolean =>
    (member.flags & ts.TypeFlags.StringLike) !== 0 || (member.isIntersection() && member.types.some(isText));
  return members.length > 0 && members.every(isText) ? word : undefined;
}
