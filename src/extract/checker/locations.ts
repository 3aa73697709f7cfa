/** Names for files and nodes that are the same on every machine, whatever else the program holds. */
import { createHash } from "node:crypto";
import { posix } from "node:path";
import { ts } from "ts-morph";
import type { Position } from "../../common/diagnostic.js";
import { isWrittenByTool } from "../../common/tool-files.js";
import { isInside, packageFolder, parent } from "../../sources/paths.js";
import { positionAt } from "../../sources/position.js";
import { commentsOn, hostOf } from "./internals.js";
import { cached, perSession, type Session } from "./session.js";

const IN_PACKAGE = /^(.*\/node_modules\/((?:@[^/]+\/)?[^/]+))\/(.*)$/;

export function hash(text: string): string {
  return createHash("sha256").update(text).digest("hex").slice(0, 16);
}

export function compareText(left: string, right: string): number {
  return left < right ? -1 : left > right ? 1 : 0;
}

export function isInPackage(node: ts.Node): boolean {
  return node.getSourceFile().fileName.includes("/node_modules/");
}

export function packageOf(node: ts.Node): string | undefined {
  return IN_PACKAGE.exec(node.getSourceFile().fileName)?.[2];
}

/** The package whose declarations hold the node: an installed one, or the built output of one that is linked. */
export function publisherOf(session: Session, node: ts.Node): string | undefined {
  const file = node.getSourceFile();
  if (isInPackage(node) || !file.isDeclarationFile) return packageOf(node);
  const folder = packageFolder(parent(file.fileName));
  if (folder === undefined || isInside(folder, session.baseDir)) return undefined;
  return String(manifestOf(session, folder).name ?? posix.basename(folder));
}

/** It lies in the project, and another tool writes it. */
export const isToolsFile = cached((session, file: ts.SourceFile): boolean => {
  return !isInPackage(file) && isWrittenByTool(fileKey(session, file), file.text);
});

export function isInLib({ program }: Session, node: ts.Node): boolean {
  return program.isSourceFileDefaultLibrary(node.getSourceFile());
}

/**
 * A package's file is known by the package, and not by where it was installed. Its version is added only to tell
 * two copies apart, so that an update which leaves the types alone leaves the output alone.
 */
export const fileKey = cached((session, file: ts.SourceFile): string => {
  if (isInLib(session, file)) return posix.basename(file.fileName);
  const [, folder, name, path] = IN_PACKAGE.exec(file.fileName) ?? [];
  if (folder === undefined) return posix.relative(`/${session.baseDir}`, `/${file.fileName}`);
  const versions = new Set([...(copiesOfPackages(session).get(name) ?? [])].map((copy) => versionOf(session, copy)));
  return versions.size > 1 ? `${name}@${versionOf(session, folder)}/${path}` : `node_modules/${name}/${path}`;
});

/** The folders of each package in the program. */
const copiesOfPackages = perSession(({ program }) => {
  const copies = new Map<string | undefined, Set<string>>();
  for (const { fileName } of program.getSourceFiles()) {
    const [, folder, name] = IN_PACKAGE.exec(fileName) ?? [];
    if (folder !== undefined) copies.set(name, (copies.get(name) ?? new Set<string>()).add(folder));
  }
  return copies;
});

function versionOf(session: Session, folder: string): string {
  return String(manifestOf(session, folder).version ?? "");
}

interface Manifest {
  name?: unknown;
  version?: unknown;
  optionalDependencies?: Record<string, unknown>;
  peerDependenciesMeta?: Record<string, { optional?: unknown }>;
}

/** The package.json in a folder. One that is missing or malformed says nothing. */
export const manifestOf = cached(({ program }, folder: string | undefined): Manifest => {
  try {
    return (folder && JSON.parse(hostOf(program).readFile(`${folder}/package.json`) ?? "")) || {};
  } catch {
    return {};
  }
});

export function compareNodes(session: Session, left: ts.Node, right: ts.Node): number {
  const [leftFile, rightFile] = [left.getSourceFile(), right.getSourceFile()];
  if (leftFile === rightFile) return left.pos - right.pos;
  return compareText(fileKey(session, leftFile), fileKey(session, rightFile));
}

/** The declarations of a symbol in a fixed order, those that augment it last. */
export const declarationsOf = cached((session, symbol: ts.Symbol): ts.Declaration[] => {
  const rank = (node: ts.Node) => (isInLib(session, node) ? 0 : ts.findAncestor(node, isAmbientModule) ? 2 : 1);
  return [...(symbol.declarations ?? [])].sort((a, b) => rank(a) - rank(b) || compareNodes(session, a, b));
});

export function isAmbientModule(node: ts.Node): node is ts.ModuleDeclaration {
  return ts.isModuleDeclaration(node) && (ts.isStringLiteral(node.name) || isGlobalBlock(node));
}

export function isGlobalBlock(node: ts.Node): boolean {
  return ts.isModuleDeclaration(node) && (node.flags & ts.NodeFlags.GlobalAugmentation) !== 0;
}

/** The path of names down to a node. It holds no offset, so an edit elsewhere in the file leaves it alone. */
export function locationOf(session: Session, node: ts.Node): string {
  const steps: string[] = [];
  for (let inner = node; !ts.isSourceFile(inner); inner = inner.parent) {
    const step = stepsBelow(session, inner.parent).get(inner);
    if (step) steps.unshift(step);
    // A typedef belongs to its scope, and not to the statement that happens to follow its comment.
    if (isTypedef(inner) && ts.isSourceFile(inner.parent.parent.parent)) break;
  }
  return `${fileKey(session, node.getSourceFile())}#${steps.join(".")}`;
}

const stepsBelow = cached((_session, owner: ts.Node): Map<ts.Node, string> => {
  const steps = new Map<ts.Node, string>();
  const uses = new Map<string, number>();
  const add = (child: ts.Node): void => {
    if (ts.isModuleBlock(child) || ts.isVariableDeclarationList(child)) return;
    const first = ts.isVariableStatement(child) ? child.declarationList.declarations[0] : undefined;
    const name = first ? `$${ownName(first) ?? ""}` : (ownName(child) ?? "");
    const use = uses.get(name) ?? 0;
    uses.set(name, use + 1);
    steps.set(child, name !== "" && use === 0 ? name.replaceAll(".", "..") : `${name}~${use}`);
  };
  ts.forEachChild(owner, add);
  for (const comment of commentsOn(owner)) add(comment);
  return steps;
});

function ownName(node: ts.Node): string | undefined {
  const { name } = node as { name?: ts.Node };
  const isPlain = name && (ts.isMemberName(name) || ts.isStringLiteral(name) || ts.isNumericLiteral(name));
  return isPlain ? name.text : undefined;
}

/** As a person writes it: `Stripe.Event`, `Order.address`. What has no name takes that of its file. */
export function qualifiedName(node: ts.Node): string {
  const names: string[] = [];
  for (let inner: ts.Node | undefined = node; inner && !isAmbientModule(inner); inner = inner.parent) {
    const name = ownName(inner);
    if (name !== undefined) names.unshift(name);
    if (isTypedef(inner)) break;
  }
  return names.join(".") || fileStem(node.getSourceFile());
}

export function fileStem(file: ts.SourceFile): string {
  return posix.basename(file.fileName).replace(/(\.d)?\.\w+$/, "");
}

/** A declaration is underlined at its name. */
export function positionOf(node: ts.Node): Position {
  const shown = (node as { name?: ts.Node }).name ?? node;
  return positionAt(node.getSourceFile(), shown.getStart(), shown.getWidth());
}

export function isTypeDeclaration(node: ts.Node): boolean {
  const tests = [ts.isTypeAliasDeclaration, ts.isInterfaceDeclaration, ts.isClassLike, ts.isEnumDeclaration];
  return tests.some((is) => is(node)) || isTypedef(node);
}

/** An alias that a JavaScript file declares in a comment. */
export function isTypedef(node: ts.Node): node is ts.JSDocTypedefTag | ts.JSDocCallbackTag {
  return ts.isJSDocTypedefTag(node) || ts.isJSDocCallbackTag(node);
}

export const typeDeclarations = cached((session, symbol: ts.Symbol): ts.Declaration[] => {
  return declarationsOf(session, symbol).filter(isTypeDeclaration);
});

/** The declaration that a symbol is known by: as a type, if it is one. */
export function homeOf(session: Session, symbol: ts.Symbol): ts.Declaration | undefined {
  const declarations = declarationsOf(session, symbol);
  return declarations.find(isTypeDeclaration) ?? declarations[0];
}

export const symbolKey = cached((session, symbol: ts.Symbol): string => {
  const home = homeOf(session, symbol);
  return home ? locationOf(session, home) : symbol.name;
});
