/** Reads doc comments from the text, since the compiler's own parser mangles patterns and JSON. */
import { ts } from "ts-morph";

export interface Doc {
  description: string;
  tags: DocTag[];
}

export interface DocTag {
  name: string;
  text: string;
  /** The offset of its `@` in the file. */
  start: number;
}

const NO_DOC: Doc = { description: "", tags: [] };
const COMMENT = /\/\/.*|\/\*[\s\S]*?(?:\*\/|$)/g;
const MARGIN = /^[ \t]*\*(?:[ \t]|(?=@)|$)/;
const TAG = /(?<=^|\s)@([A-Za-z][\w-]*)(?=[\s:={]|$)/g;
/** A tag stands outside code spans and links, and in JSON outside strings. In a pattern, none of those is special. */
const IN_PROSE = new RegExp(`\`[^\`]*\`|\\{@[^}]*\\}|${TAG.source}`, "g");
const IN_JSON = new RegExp(`"(?:[^"\\\\]|\\\\.)*"|${IN_PROSE.source}`, "g");
const SCANNERS = new Map([
  ["pattern", TAG],
  ["default", IN_JSON],
  ["example", IN_JSON],
]);

/** `isKnown` names the tags that may follow other text on a line. */
export function readDoc(node: ts.Node, isKnown: (tag: string) => boolean): Doc {
  const host = ts.isVariableDeclaration(node) && ts.isVariableStatement(node.parent.parent) ? node.parent.parent : node;
  if (ts.isSourceFile(host)) return NO_DOC;
  const docs = commentsBefore(host).map(({ text, start }) => parseComment(text, start, isKnown));
  if (docs.length === 0) return NO_DOC;
  const description = docs.findLast((doc) => doc.description !== "")?.description ?? "";
  return { description, tags: docs.flatMap((doc) => doc.tags) };
}

/** The last doc comment before a node, and those stacked right on top of it. */
function commentsBefore(node: ts.Node): { text: string; start: number }[] {
  const file = node.getSourceFile();
  const trivia = file.text.slice(node.pos, node.getStart(file));
  if (!trivia.includes("/**")) return [];
  const followsSibling = /[^\s{([<]/.test(file.text[node.pos - 1] ?? " ");
  let comments: { text: string; start: number }[] = [];
  let end = 0;
  for (const { 0: text, index } of trivia.matchAll(COMMENT)) {
    if (!text.startsWith("/**") || text === "/**/") continue;
    const endsLine = /^[ \t]*\n/.test(trivia.slice(index + text.length));
    if (followsSibling && endsLine && !trivia.slice(0, index).includes("\n")) continue;
    if (/\n\s*\n/.test(trivia.slice(end, index))) comments = [];
    comments.push({ text, start: node.pos + index });
    end = index + text.length;
  }
  return comments;
}

function parseComment(comment: string, start: number, isKnown: (tag: string) => boolean): Doc {
  const description = { text: "" };
  const tags: DocTag[] = [];
  let offset = start + "/**".length;
  let isFenced = false;
  for (const [number, raw] of comment.slice(3).replace(/\*\/$/, "").split("\n").entries()) {
    const line = number === 0 ? raw : raw.replace(MARGIN, "");
    if (/^\s*```/.test(line) && !/```.*```/.test(line)) isFenced = !isFenced;
    let taken = 0;
    while (!isFenced) {
      const match = nextTag(line, taken, SCANNERS.get(tags.at(-1)?.name ?? "") ?? IN_PROSE, isKnown);
      if (!match) break;
      (tags.at(-1) ?? description).text += line.slice(taken, match.index);
      tags.push({ name: match[1] as string, text: "", start: offset + raw.length - line.length + match.index });
      taken = match.index + match[0].length;
    }
    (tags.at(-1) ?? description).text += `${line.slice(taken).trimEnd()}\n`;
    offset += raw.length + 1;
  }
  return { description: description.text.trim(), tags: tags.map((tag) => ({ ...tag, text: tag.text.trim() })) };
}

function nextTag(
  line: string,
  from: number,
  pattern: RegExp,
  isKnown: (tag: string) => boolean,
): RegExpExecArray | null {
  pattern.lastIndex = from;
  for (let match = pattern.exec(line); match; match = pattern.exec(line)) {
    const name = match[1];
    if (name !== undefined && (isKnown(name) || line.slice(0, match.index).trim() === "")) return match;
  }
  return null;
}
