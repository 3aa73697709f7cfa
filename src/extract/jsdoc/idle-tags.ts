/** Tags that are spelled right and do nothing: ours with nothing to act on, and those that only other tools read. */
import { ts } from "ts-morph";
import { isNullish, keyText, membersOf } from "../checker/type-facts.js";
import { hasPrefix } from "./syntax/spellings.js";
import type { Problem, Tag, TagSubject } from "./syntax/tag.js";
import { readBound, readJson, splitValue } from "./syntax/tag-rules.js";
import { isKnownTag } from "./syntax/vocabulary.js";
import { jsonTypesOf, typesAtLevel } from "./value-kinds.js";

export function reportIdle(subject: TagSubject, tag: Tag): void {
  const { name, written, level } = tag;
  const problem = misplacement(subject, tag) ?? contradiction(subject, tag);
  const what = written.name === "items" && level > 0 ? `"${name}" in @items` : `@${written.name}`;
  const message = `${what} is not read, so it has no effect.`;
  if (problem) subject.report(written, "warning", problem);
  else if (isMeantForSchema(tag) || isNarrowingEnum(subject, tag))
    subject.report(written, "warning", { message, hint: "Say it in the type, or with @check." });
  // Schema generators leave such a property out. More often it is meant for a generator of documentation.
  else if (/^(hidden|ignore)$/.test(name) && isMember(subject.node))
    subject.report(written, "note", { message, hint: USE_OMIT });
}

const USE_OMIT = "To leave a property out, use Omit.";

function isMember(node: ts.Node): boolean {
  return ts.isTypeElement(node) || ts.isClassElement(node);
}

function misplacement({ node, tags, type }: TagSubject, { name, text, level, written }: Tag): Problem | undefined {
  const isOnRest = level === 0 && ts.isNamedTupleMember(node) && node.dotDotDotToken;
  const needs =
    (name === "patternFlags" && !tags.some((tag) => tag.name === "pattern") && "a @pattern in the same comment") ||
    (name === "instanceof" && !ts.isClassLike(node) && "to be on a class") ||
    (name === "typegen-ignore" && isMember(node) && "to be on a whole type") ||
    (name === "strict" && level === 0 && type().flags & ts.TypeFlags.Unknown && "a type that declares its keys") ||
    (name === "examples" && text.startsWith("[") && readJson(text) === undefined && "a list in JSON") ||
    (/^(m..Items|uniqueItems|check|transform)$/.test(name) && isOnRest && "a whole list, and a rest is part of one");
  const hint = name === "typegen-ignore" ? USE_OMIT : "Mend the tag, or remove it.";
  return needs ? { message: `@${written.name} has no effect: it needs ${needs}.`, hint } : undefined;
}

/** A keyword of JSON Schema that another tool would write into its schema, and a validator then enforce. */
function isMeantForSchema({ name, text, written }: Tag): boolean {
  if (isKnownTag(name) || /^(asType|nullable|\$?id)$/.test(name)) return false;
  if (name === "additionalProperties") return text.startsWith("{");
  if (hasPrefix(written.name)) return !written.name.startsWith("element") || readBound(text) !== undefined;
  if (written.name === "items" && name !== "items") return true;
  if (/^(additionalProperties|contains)\./.test(name)) return true;
  if (name === "schema") return /^z?\.\w+\(/.test(text);
  if (name === "const") return readJson(text) !== undefined;
  if (/^m(in|ax)Contains$/.test(name)) return readBound(text) !== undefined;
  return SCHEMA_KEYWORD.test(name) && /^[{[]\s*["'{]|^\{\s*\w+:/.test(text);
}

/** Those whose value is a schema, a list of them, or a list of keys. */
const SCHEMA_KEYWORD =
  /^((prefix|additional|unevaluated)Items|items|contains|(pattern|unevaluated)Properties|propertyNames|required|dependen(cies|tRequired|tSchemas)|(one|any|all)Of|not|if|then|else)$/;

/** `@enum {string}` is plain JSDoc, and a list that only repeats the type's literals loses nothing. */
function isNarrowingEnum({ session, type }: TagSubject, { name, text, level }: Tag): boolean {
  const [line = ""] = text.split(/\n\s*\n/);
  if (name !== "enum" || !/^[["'`]|^[^\s{]+\s*[,|]/.test(line)) return false;
  const listed = new Set(line.split(/[,|]/).map((word) => word.replace(/^[\s["'`]+|[\s\]"'`]+$/g, "")));
  const lists = [level, level + 1].map((depth) => typesAtLevel(session, type(), depth).flatMap(membersOf));
  const isListed = (member: ts.Type) => isNullish(member) || listed.has(keyText(member) ?? "");
  return !lists.some((members) => members.length > 0 && members.every(isListed));
}

/** Tags with which other tools describe a value as something that its type is not. */
function contradiction(subject: TagSubject, { name, text, level, written }: Tag): Problem | undefined {
  if (name !== "asType" && name !== "nullable") return undefined;
  const [word] = splitValue(text.replaceAll('"', ""));
  const claimed = name === "asType" ? word : /^(true)?$/.test(word) ? "null" : "";
  if (!/^(string|number|boolean|null|array|object)$/.test(claimed)) return undefined;
  const actual = jsonTypesOf(subject.session, typesAtLevel(subject.session, subject.type(), level));
  if (!actual || actual.has(claimed)) return undefined;
  const hint = claimed === "null" ? "Add | null to the type." : "Change the type, or give it a JSON form with @codec.";
  return { message: `@${written.name} has no effect: the type decides, and it takes no ${claimed}.`, hint };
}
