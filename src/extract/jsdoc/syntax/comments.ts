/** Reads doc comments from the text, since the compiler's own parser mangles patterns and JSON. */
import { ts } from "ts-morph";
import { isInLib, isTypedef } from "../../checker/locations.js";
import { cached } from "../../checker/session.js";
import { isSpokenOf, mayFollowText } from "./vocabulary.js";

export interface Doc {
  description: string;
  tags: DocTag[];
  /** Words with an `@` that stay part of the text around them, as `@min` in `Age. @min 5`, or `@minLength(3)`. */
  mentions: DocTag[];
}

export interface DocTag {
  name: string;
  text: string;
  /** The offset of its `@` in the file. */
  start: number;
}

export interface SourceComment {
  text: string;
  start: number;
}

const NO_DOC: Doc = { description: "", tags: [], mentions: [] };
const COMMENT = /\/\/.*|\/\*[\s\S]*?(?:\*\/|$)/g;
const MARGIN = /^[ \t]*\*(?:[ \t]|(?=@)|$)/;
const NAME = /(?:TJS-)?(?:items|additionalProperties|contains)(?:\.\w+)+|\$comment|[A-Za-z][\w-]*/;
const WORD = new RegExp(`(?:(?<=^|[\\s.,;(])@|(?<=^\\s*)@ )(${NAME.source})`, "g");
/** A tag stands outside code spans and links, and in JSON outside strings. In a pattern, none of those is special. */
const IN_PROSE = new RegExp(`\`[^\`]*\`|\\{@[^}]*\\}|${WORD.source}`, "g");
const IN_JSON = new RegExp(`"(?:[^"\\\\]|\\\\.)*"|${IN_PROSE.source}`, "g");
/** A fence opens at the start of a line, right after a tag, or at the end of a line. */
const FENCE = /^\s*(?:@[\w-]+\s+)?(`{3,}|~{3,})[^`]*$|^[^`]*\s(`{3,})\w*\s*$/;

export const docOf = cached((session, node: ts.Node): Doc => {
  if (isTypedef(node)) return typedefDoc(node);
  const docs = isInLib(session, node) ? [] : commentsOf(node).map(parseComment);
  if (docs.length === 0) return NO_DOC;
  const description = docs.findLast((doc) => doc.description !== "")?.description ?? "";
  return { description, tags: docs.flatMap((doc) => doc.tags), mentions: docs.flatMap((doc) => doc.mentions) };
});

/** Its comment, if that declares nothing else, up to its first member: after that, it is unclear what a tag is for. */
function typedefDoc(node: ts.JSDocTypedefTag | ts.JSDocCallbackTag): Doc {
  const { description, tags, mentions } = parseComment(commentAround(node));
  if (tags.filter(({ name }) => name === "typedef" || name === "callback").length > 1) return NO_DOC;
  const end = tags.find(({ name }) => /^(prop|property|param)$/.test(name))?.start ?? node.parent.end;
  const isOwn = ({ start }: DocTag) => start < end;
  return { description, tags: tags.filter(isOwn), mentions: mentions.filter(isOwn) };
}

export function commentAround({ parent }: ts.JSDocTag): SourceComment {
  return { text: parent.getSourceFile().text.slice(parent.pos, parent.end), start: parent.pos };
}

/** The last doc comment before a declaration, and those stacked right on top of it. */
export function commentsOf(declaration: ts.Node): SourceComment[] {
  const isVariable = ts.isVariableDeclaration(declaration) && ts.isVariableStatement(declaration.parent.parent);
  const node = isVariable ? declaration.parent.parent : declaration;
  if (ts.isSourceFile(node)) return [];
  const file = node.getSourceFile();
  const nodeStart = node.getStart(file);
  if (!file.text.slice(node.pos, nodeStart).includes("/**")) return [];
  const followsSibling = /[^\s{([<]/.test(file.text[node.pos - 1] ?? " ");
  let comments: SourceComment[] = [];
  let end = node.pos;
  for (const { text, start } of commentsBetween(file, node.pos, nodeStart).filter(isDocComment)) {
    const endsLine = /^[ \t]*\n/.test(file.text.slice(start + text.length, nodeStart));
    if (followsSibling && endsLine && !file.text.slice(node.pos, start).includes("\n")) continue;
    if (/\n\s*\n/.test(file.text.slice(end, start))) comments = [];
    comments.push({ text, start });
    end = start + text.length;
  }
  return comments;
}

/** The stretch must hold no string and no regular expression. */
export function commentsBetween(file: ts.SourceFile, start: number, end: number): SourceComment[] {
  const matches = file.text.slice(start, end).matchAll(COMMENT);
  return [...matches].map(({ 0: text, index }) => ({ text, start: start + index }));
}

export function isDocComment({ text }: SourceComment): boolean {
  return text.startsWith("/**") && text !== "/**/";
}

export function parseComment(comment: SourceComment): Doc {
  const [opener = ""] = /^(?:\/\*\*?|\/+)/.exec(comment.text) ?? [];
  const body = comment.text.slice(opener.length).replace(/(?:(?<=\s)\*+)?\*\/$/, "");
  const rawLines = body.split("\n");
  const lines = rawLines.map((raw, number) => (number === 0 ? raw : raw.replace(MARGIN, "")));
  const description = { text: "" };
  const tags: DocTag[] = [];
  const mentions: DocTag[] = [];
  let lineEnd = comment.start + opener.length - 1;
  let fenceEnd = -1;
  for (const [number, line] of lines.entries()) {
    lineEnd += (rawLines[number] as string).length + 1;
    let taken = 0;
    let match = number < fenceEnd ? null : nextWord(line, number === fenceEnd ? afterFence(line) : 0, tags.at(-1));
    for (; match; match = nextWord(line, match.index + match[0].length, tags.at(-1))) {
      const [name, start] = [match[1] as string, lineEnd - line.length + match.index];
      const [before, after] = [line.slice(0, match.index), line.slice(match.index + match[0].length)];
      const text = after.replace(/\s?@[A-Za-z].*/, "").trim();
      if (isSpokenOf(name, before)) continue;
      const standsApart = /(?:^|\s)$/.test(before) && match[0] === `@${name}` && /^(?:[\s:={]|$)/.test(after);
      if (standsApart && (before.trim() === "" || mayFollowText(name, text))) {
        (tags.at(-1) ?? description).text += line.slice(taken, match.index);
        tags.push({ name, text: "", start });
        taken = match.index + match[0].length;
      } else if (isMention(before, after, tags.at(-1))) {
        mentions.push({ name, text: before.endsWith("(") ? text.replace(/\).*/, "") : text, start });
      }
    }
    (tags.at(-1) ?? description).text += `${line.slice(taken).trimEnd()}\n`;
    if (number > fenceEnd) fenceEnd = closingLine(lines, number);
  }
  const trimmed = tags.map((tag) => ({ ...tag, text: tag.text.trim() }));
  return { description: description.text.trim(), tags: trimmed, mentions };
}

/** It is no part of an example, a pattern, a path or a sentence that speaks of the tag. */
function isMention(before: string, after: string, { name = "" }: Partial<DocTag> = {}): boolean {
  if (name === "example" || (name === "pattern" && /\S$/.test(before))) return false;
  return (before.trim() === "" ? /^(?:[\s(,;@]|\.(?!\w)|$)/ : /^(?:[\s:=(]|$)/).test(after);
}

function nextWord(line: string, from: number, { name }: Partial<DocTag> = {}): RegExpExecArray | null {
  if (!line.includes("@", from)) return null;
  const isJson = name !== undefined && /(?:^|[-.])(?:default|examples?|items)$/.test(name);
  const scanner = isJson ? IN_JSON : name?.toLowerCase().endsWith("pattern") ? WORD : IN_PROSE;
  scanner.lastIndex = from;
  let match = scanner.exec(line);
  while (match && match[1] === undefined) match = scanner.exec(line);
  return match;
}

/** The line that closes the code fence which this line opens, else -1. A fence that is never closed hides nothing. */
function closingLine(lines: string[], opening: number): number {
  const line = lines[opening] as string;
  const [, first, last] = ((line.includes("```") || line.includes("~~~")) && FENCE.exec(line)) || [];
  const fence = first ?? last;
  if (fence === undefined) return -1;
  const closes = (text: string) => text.endsWith(fence) || (text.startsWith(fence) && !/^[`~]+\w/.test(text));
  return lines.findIndex((text, number) => number > opening && closes(text.trim()));
}

function afterFence(closing: string): number {
  return /^\s*(?:```|~~~)[`~]*/.exec(closing)?.[0].length ?? closing.length;
}
