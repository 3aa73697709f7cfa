/** Constraints that are written where typegen does not read them: in a stray comment, or as decorators. */
import { ts } from "ts-morph";
import type { Diagnostic } from "../../common/diagnostic.js";
import { positionAt } from "../../sources/position.js";
import { isInLib, isInPackage, isTypeDeclaration, isTypedef } from "../checker/locations.js";
import { cached, type Session } from "../checker/session.js";
import { resolveAlias } from "../checker/values.js";
import { meantTag, takes } from "./near-misses.js";
import {
  commentAround,
  commentsBetween,
  commentsOf,
  docOf,
  isDocComment,
  parseComment,
  type SourceComment,
} from "./syntax/comments.js";
import { respell } from "./syntax/spellings.js";
import { diagnosticOf } from "./syntax/tag.js";
import { splitValue } from "./syntax/tag-rules.js";
import { BINDING_TAGS } from "./syntax/vocabulary.js";
import { holdsValue } from "./tags.js";

/** It has no position, so that a run tells it once. */
const DECORATORS: Diagnostic = {
  severity: "warning",
  message: "The decorators of class-validator are not read, so what they say is not checked.",
  hint: "Say it in tags too: @format email for @IsEmail(), @minimum 1 for @Min(1).",
  topic: "schema-rules",
};

/** Why a comment is not read, and how to mend that. */
const CAUSES = {
  plain: ["it is not in a doc comment", "Start the comment with /**."],
  ownerless: [
    "its comment belongs to no declaration that takes tags",
    "Put the comment right before a property, a parameter or a type declaration.",
  ],
  function: ["it is on a function", "Move it to a parameter, or to an alias of the result."],
  typedef: ["its comment declares several things", "Give it a @typedef in a comment of its own, before any @property."],
} as const;

/** The warnings for the whole of the type declaration that a node is, or stands in. */
export function unreadConstraints(session: Session, node: ts.Node): Diagnostic[] {
  if (!session.tags || isInLib(session, node) || isInPackage(node)) return [];
  const declaration = ts.findAncestor(node, isTypeDeclaration);
  return declaration ? unreadIn(session, declaration) : [];
}

/** For the comments of a file's imports and export lists, and those at its end. */
export function strayTagsOfFile(session: Session, file: ts.SourceFile): Diagnostic[] {
  if (!session.tags || isInPackage(file)) return [];
  const places = file.statements.filter((node) => ts.isImportDeclaration(node) || ts.isExportDeclaration(node));
  return [...places, file.endOfFileToken].flatMap((node) => unreadIn(session, node));
}

const unreadIn = cached((session, root: ts.Node): Diagnostic[] => {
  if (isTypedef(root)) return strayTags(session, root, commentAround(root), undefined);
  const file = root.getSourceFile();
  const trailing = (ts.getTrailingCommentRanges(file.text, root.end) ?? []).at(-1);
  const end =
    trailing && /^[ \t]*(\n|$)/.test(file.text.slice(trailing.end, trailing.end + 200)) ? trailing.end : root.end;
  if (!file.text.slice(root.pos, end).includes("@")) return [];
  const found = new Set<Diagnostic>();
  const owners = new Map<number, ts.Node>();
  const search = (start: number, stop: number): void => {
    for (const comment of commentsBetween(file, start, stop)) {
      const owner = owners.get(comment.start);
      if (!comment.text.includes("@") || (owner && isReadOn(owner))) continue;
      for (const diagnostic of strayTags(session, root, comment, owner)) found.add(diagnostic);
    }
  };
  const visit = (node: ts.Node, from: number): void => {
    if (ts.isDecorator(node) && isOfClassValidator(session, node)) found.add(DECORATORS);
    if (isReadOn(node) || ts.isFunctionLike(node)) for (const { start } of commentsOf(node)) owners.set(start, node);
    // The first child of a node shares the comments before it, and may be their owner.
    let position = from;
    if (!isCode(node)) {
      ts.forEachChild(node, (child) => {
        visit(child, position);
        position = child.end;
      });
    }
    search(position, ts.isToken(node) || isCode(node) ? node.getStart(file) : node.end);
  };
  visit(root, root.pos);
  search(root.end, end);
  return [...found];
});

/** What runs, as opposed to what declares a type. */
function isCode(node: ts.Node): boolean {
  const isInitializer = (node.parent as { initializer?: ts.Node }).initializer === node;
  return ts.isBlock(node) || ts.isDecorator(node) || ts.isCallExpression(node) || isInitializer;
}

function isReadOn(node: ts.Node): boolean {
  if (isTypeDeclaration(node) || ts.isParameter(node) || ts.isNamedTupleMember(node)) return true;
  return (ts.isTypeElement(node) || ts.isClassElement(node)) && holdsValue(node);
}

function strayTags(session: Session, root: ts.Node, comment: SourceComment, owner: ts.Node | undefined): Diagnostic[] {
  // Code that was commented out takes its doc comments along.
  if (/^\/\/\s*\/?\*/.test(comment.text) || comment.text.slice(2).includes("/**")) return [];
  const subject = { session, node: root, type: () => session.checker.getUnknownType() };
  const parameters = owner && ts.isFunctionLike(owner) ? owner.parameters.map(({ name }) => name.getText()) : [];
  const { tags, mentions } = parseComment(comment);
  const { tags: read, mentions: judged } = docOf(session, root);
  // Outside a doc comment, `@Min(1)` is a decorator that was commented out.
  return [...tags, ...(isDocComment(comment) ? mentions : [])].flatMap((written): Diagnostic[] => {
    if (isTypedef(root) && [...read, ...judged].some(({ start }) => start === written.start)) return [];
    const position = positionAt(root.getSourceFile(), written.start, written.name.length + 1);
    // tsoa has `@minimum age 18` on a method, for its parameter.
    const [word, rest = ""] = splitValue(written.text);
    const isForParameter = parameters.includes(word);
    const spelled = respell(isForParameter ? { ...written, text: rest } : written);
    const isMeant = spelled.some((tag) => {
      const [name = ""] = meantTag(subject, tag, mentions.includes(written))?.split(" ") ?? [];
      return BINDING_TAGS.includes(name) || (BINDING_TAGS.includes(tag.name) && takes(subject, tag.name, tag.text));
    });
    if (!isMeant) return [];
    const isAside = isForParameter || (owner !== undefined && /^(default|message)$/.test(written.name));
    const [cause, hint] =
      CAUSES[isTypedef(root) ? "typedef" : owner ? "function" : isDocComment(comment) ? "ownerless" : "plain"];
    const message = `@${written.name} has no effect: ${cause}.`;
    return [diagnosticOf(isAside ? "note" : "warning", { message, hint }, position)];
  });
}

/** Told by its import, as the package need not be installed where types are generated, or by where it is declared. */
function isOfClassValidator(session: Session, { expression }: ts.Decorator): boolean {
  let name: ts.Node = expression;
  while (ts.isCallExpression(name) || ts.isPropertyAccessExpression(name)) name = name.expression;
  const symbol = session.checker.getSymbolAtLocation(name);
  const imported = ts.findAncestor(symbol?.declarations?.[0], ts.isImportDeclaration)?.moduleSpecifier.getText();
  const home = symbol && resolveAlias(session, symbol).declarations?.[0]?.getSourceFile().fileName;
  return [imported, home].some((path) => /(?:["']|node_modules\/|@nestjs\/)class-validator["'/]/.test(path ?? ""));
}
