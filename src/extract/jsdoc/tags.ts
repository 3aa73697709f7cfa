/** From the JSDoc of a declaration to annotations. */

import { ts } from "ts-morph";
import type { Annotations } from "../../../templates/graph/nodes.js";
import type { Diagnostic } from "../../common/diagnostic.js";
import { positionAt } from "../../sources/position.js";
import { symbolOf } from "../checker/internals.js";
import { isInPackage, isToolsFile, isTypeDeclaration } from "../checker/locations.js";
import { cached, type Session } from "../checker/session.js";
import { clashOf, readConstraint, tighten } from "./constraints.js";
import { initialValueOf, readDefault } from "./defaults.js";
import { documentedBy } from "./documentation.js";
import { readMessage, readSeparator } from "./form-tags.js";
import { readCodec, readHook } from "./hooks.js";
import { reportIdle } from "./idle-tags.js";
import { reportNearMiss } from "./near-misses.js";
import { docOf } from "./syntax/comments.js";
import { respell } from "./syntax/spellings.js";
import type { TagAnnotations } from "./syntax/tag.js";
import { diagnosticOf, reportFault, type Tag, type TagEffect, type TagSubject } from "./syntax/tag.js";
import { TAG_READERS } from "./syntax/tag-rules.js";
import { isKnownTag } from "./syntax/vocabulary.js";
import { typesAtLevel, valueKinds } from "./value-kinds.js";

/** What the tags of one declaration do to values. */
export interface Tags {
  /** For the value, then for its items, then for theirs. */
  levels: TagAnnotations[];
  diagnostics: Diagnostic[];
}

/** The tags that are no row of the table of constraints. */
const READERS = new Map<string, (subject: TagSubject, tag: Tag) => TagEffect | undefined>([
  ["check", readHook],
  ["transform", readHook],
  ["message", readMessage],
  ["separator", readSeparator],
  ["codec", readCodec],
  ["default", readDefault],
  ["defaultValue", readDefault],
]);

/** Undefined when the declaration has no tag that bears on values. */
export const tagsOf = cached((session, node: ts.Node): Tags | undefined => {
  const doc = docOf(session, node);
  const initial = initialValueOf(session, node);
  if (doc.tags.length + doc.mentions.length === 0 && initial === undefined) return undefined;
  const diagnostics: Diagnostic[] = [];
  const isEnforced = session.tags && holdsValue(node);
  const subject: TagSubject = {
    session,
    node,
    tags: withListLengths(session, node, doc.tags.flatMap(respell)),
    type: () => declaredType(session, node),
    report({ start, name }, weight, problem) {
      if (isInPackage(node) && !problem.inPackage) return;
      const file = node.getSourceFile();
      // The user cannot mend a tag that a tool wrote, so it must not stop the run.
      const milder = weight === "error" && isToolsFile(session, file) ? "warning" : weight;
      diagnostics.push(diagnosticOf(milder, problem, positionAt(file, start, name.length + 1)));
    },
  };
  const levels = isEnforced ? readTags(subject) : defaultsAsText(subject.tags);
  if (initial !== undefined && levels[0]?.default === undefined) {
    const { defaultText: _prose, ...others } = levels[0] ?? {};
    levels[0] = { ...others, default: initial };
  }
  if (isEnforced && !isInPackage(node)) {
    for (const tag of subject.tags) if (!reportNearMiss(subject, tag, false)) reportIdle(subject, tag);
    for (const tag of doc.mentions.flatMap(respell)) reportNearMiss(subject, tag, true);
  }
  return diagnostics.length + levels.length > 0 ? { levels, diagnostics } : undefined;
});

/** Beside one of its `@element` tags, a length was written for ts-to-zod, which counts the items of a list with it. */
function withListLengths(session: Session, node: ts.Node, tags: Tag[]): Tag[] {
  if (!tags.some(({ written }) => /^element[A-Z]/.test(written.name))) return tags;
  if (valueKinds(session, [declaredType(session, node)])?.has("string") !== false) return tags;
  const isLength = ({ written }: Tag) => /^m(in|ax)Length$/.test(written.name);
  return tags.map((tag) =>
    isLength(tag) ? { ...tag, name: tag.name.replace("Length", "Items"), isForeign: true } : tag,
  );
}

/** The comment of a function or a method is about calling it. */
export function holdsValue(node: ts.Node): boolean {
  return !ts.isFunctionLike(node) || ts.isAccessor(node) || ts.isIndexSignatureDeclaration(node);
}

function defaultsAsText(tags: Tag[]): Annotations[] {
  const last = tags.findLast(
    ({ name, text, level }) => READERS.get(name) === readDefault && text !== "" && level === 0,
  );
  return last ? [{ defaultText: last.text }] : [];
}

function readTags(subject: TagSubject): Annotations[] {
  const levels: Annotations[] = [];
  const at = (level: number): Annotations => {
    while (levels.length <= level) levels.push({});
    return levels[level] as Annotations;
  };
  // Ours come first, so that where two tags clash, the foreign one gives way.
  for (const tag of subject.tags.toSorted((a, b) => Number(a.isForeign) - Number(b.isForeign))) {
    const effect = readTag(subject, tag);
    if (!effect) continue;
    const { level = tag.level, constraints, ...others } = effect;
    const annotations = Object.assign(at(level), others);
    if (!constraints) continue;
    const known = annotations.constraints ?? {};
    const clash = clashOf(known, constraints);
    const joined = clash && !tag.isForeign ? undefined : tighten(known, constraints);
    if (joined) annotations.constraints = joined;
    else
      reportFault(subject, tag, {
        message: `@${clash} is given twice, with different values.`,
        hint: "Keep one of them.",
      });
  }
  for (const level of new Set(subject.tags.map((tag) => tag.level))) {
    const said = level > 0 ? documentedBy(subject.tags.filter((tag) => tag.level === level)) : {};
    if (Object.keys(said).length > 0) Object.assign(at(level), said);
  }
  return levels;
}

export function readTag(subject: TagSubject, tag: Tag): TagEffect | undefined {
  if (tag.level > 0 && isKnownTag(tag.name) && typesAtLevel(subject.session, subject.type(), tag.level).length === 0) {
    const shown = subject.session.checker.typeToString(subject.type());
    const message = `@${tag.written.name} applies to the items of an array or a set, but the type is ${shown}.`;
    return reportFault(subject, tag, { message, hint: "Remove the tag, or change the type." });
  }
  const reader = TAG_READERS.get(tag.name);
  return reader ? readConstraint(subject, tag, reader) : READERS.get(tag.name)?.(subject, tag);
}

function declaredType({ checker }: Session, node: ts.Node): ts.Type {
  if (ts.isNamedTupleMember(node)) return checker.getTypeFromTypeNode(node.type);
  if (ts.isIndexSignatureDeclaration(node))
    return node.type ? checker.getTypeFromTypeNode(node.type) : checker.getAnyType();
  const symbol = symbolOf(checker, node);
  if (!symbol) return checker.getUnknownType();
  return isTypeDeclaration(node) ? checker.getDeclaredTypeOfSymbol(symbol) : checker.getTypeOfSymbol(symbol);
}
