/** Tells a `@default` that is a value from one that is prose. */

import { ts } from "ts-morph";
import type { JsonValue } from "../../../templates/graph/nodes.js";
import { constantOf } from "../checker/classes.js";
import { isAmbient } from "../checker/internals.js";
import { isInPackage } from "../checker/locations.js";
import type { Session } from "../checker/session.js";
import { isNullish, membersOf } from "../checker/type-facts.js";
import { resolveAlias } from "../checker/values.js";
import { docOf } from "./syntax/comments.js";
import type { Tag, TagEffect, TagSubject } from "./syntax/tag.js";
import { readJson } from "./syntax/tag-rules.js";
import { typesAtLevel } from "./value-kinds.js";

/** Words that read as code, or as the lack of a default. */
const NOT_A_VALUE = /^(undefined|[Nn]one|empty|n\/a|N\/A|[A-Z]+(_[A-Z]+)+|(process|this)\..*|\w+\.[A-Z]\w*|.*\(.*\))$/;
/** It starts as a literal of JavaScript does. */
const LOOKS_LIKE_VALUE = /^`*(?:[["']|\{(?!@)|[+-]?\.?\d|(?:true|false|null)\b)/i;

export function readDefault(subject: TagSubject, { name, text, level, written }: Tag): TagEffect | undefined {
  if (text === "") return undefined;
  if (!subject.session.tags || isInPackage(subject.node)) return { defaultText: text };
  const types = typesAtLevel(subject.session, subject.type(), level).flatMap(membersOf);
  const value = defaultValue(text, types);
  if (value !== undefined && name === "default") {
    const message = `@${written.name} ${JSON.stringify(value)} does not fit the type or its tags, so nothing is filled in.`;
    subject.report(written, "note", { message, hint: "Mend it, or remove it.", ifUnfit: JSON.stringify(value) });
    return { default: value };
  }
  if (value !== undefined || LOOKS_LIKE_VALUE.test(text)) {
    const message = `@${written.name} ${text.split("\n")[0]} is read as prose, so nothing is filled in.`;
    const hint = "To have it filled in, write @default and then JSON, alone on its line.";
    subject.report(written, "note", { message, hint });
  }
  return { defaultText: text };
}

/** JSON; for a type of strings, also one bare word or a code span; for an enum, also the name of a member. */
function defaultValue(text: string, types: ts.Type[]): JsonValue | undefined {
  const [line = ""] = text.split("\n");
  const json = [text, text.split(/\n\s*\n/)[0] ?? "", line].map(readJson).find((value) => value !== undefined);
  // Long digits are read as the text of a bigint, but a number that holds them all is one.
  const isNumber =
    json === line.trim() && String(Number(json)) === json && types.some(({ flags }) => flags & ts.TypeFlags.NumberLike);
  if (json !== undefined) return isNumber ? Number(json) : json;
  const word = /^`([^`]*)`$/.exec(text)?.[1] ?? (/^[^\s"'`{[]\S*$/.test(text) ? text : undefined);
  if (word === undefined) return undefined;
  const members = types.filter((member) => !isNullish(member));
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

/** The constant that a field of the user's class starts with, which is its default. */
export function initialValueOf(session: Session, node: ts.Node): JsonValue | undefined {
  const isField = ts.isPropertyDeclaration(node) || ts.isParameterPropertyDeclaration(node, node.parent ?? node);
  if (!isField || !node.initializer || isAmbient(node) || isInPackage(node)) return undefined;
  const isData = !(
    ts.getCombinedModifierFlags(node) &
    (ts.ModifierFlags.Static | ts.ModifierFlags.NonPublicAccessibilityModifier)
  );
  // It is a value in memory, where a default is JSON: under a codec the two differ.
  return isData && !namesCodec(session, node, new Set()) ? constantOf(session, node.initializer) : undefined;
}

/** Whether the declaration, or an alias that its type names at any distance, has a `@codec`. */
function namesCodec(session: Session, node: ts.Node, seen: Set<ts.Node>): boolean {
  if (seen.size === seen.add(node).size || isInPackage(node)) return false;
  const inType = (part: ts.Node): boolean => {
    const symbol = ts.isTypeReferenceNode(part) ? session.checker.getSymbolAtLocation(part.typeName) : undefined;
    const aliases = (symbol && resolveAlias(session, symbol).declarations?.filter(ts.isTypeAliasDeclaration)) ?? [];
    return aliases.some((alias) => namesCodec(session, alias, seen)) || ts.forEachChild(part, inType) === true;
  };
  const { type } = node as { type?: ts.TypeNode };
  return docOf(session, node).tags.some(({ name }) => name === "codec") || (type !== undefined && inType(type));
}
