import type { Diagnostic } from "../common/diagnostic.js";
import { fail, UsageError } from "../common/failure.js";
import { exists, kindOf } from "../sources/file-system.js";
import { findPaths, type GlobOptions, globMatcher, listFiles } from "../sources/globs.js";
import { absolute, canonical, isInside, relative, resolveGiven } from "../sources/paths.js";
import { originOf } from "./output/header.js";

export const SOURCE_FILE = /\.(?:ts|tsx|mts|cts)$/;
const TEST_FILE = /\.(?:test|spec)(?:-d)?\.\w+$|(?:^|\/)__(?:tests|mocks)__\//;
const HIDDEN_FOLDER = /(?:^|\/)\.[^/]+\//;

/** An argument, split into the part that is a plain path and the glob below it. */
interface Pattern {
  text: string;
  base: string;
  /** The ways to read the glob. Absent when `base` is a file. */
  globs?: string[];
}

export interface Inputs {
  /** In the order of the arguments, and sorted within each. */
  files: string[];
  /** The arguments that matched nothing. */
  unmatched: string[];
}

function parsePattern(cwd: string, text: string): Pattern {
  if (text === "") throw new UsageError("An input is empty, as from a shell variable that is not set.");
  const parts = text.replaceAll("\\", "/").split("/");
  const at = (count: number) => absolute(cwd, `${parts.slice(0, count).join("/")}${count > 0 ? "/" : ""}`);
  if (exists(at(parts.length))) {
    const base = at(parts.length);
    return kindOf(base) === "folder" ? { text, base, globs: ["**/*"] } : { text, base };
  }
  // A folder that exists is literal, even when it is named `(shop)` or `[id]`.
  let plain = 0;
  while (plain < parts.length - 1 && (exists(at(plain + 1)) || !isGlob(parts[plain] ?? ""))) plain++;
  const rest = parts.slice(plain).filter(Boolean).join("/") || "**/*";
  const globs = bracketReadings(rest).map((reading) => reading.split("/").map(literalGroups).join("/"));
  return { text, base: at(plain), globs };
}

/** `[user-id]` may be a set of characters or a folder's name. `[...slug]` is only ever a name. */
function bracketReadings(pattern: string): string[] {
  const escaped = (text: string) => text.replace(/[[\]]/g, "\\$&");
  return [...new Set([pattern.replace(/\[+\.\.\.[^/\]]*\]+/g, escaped), escaped(pattern)])];
}

function isGlob(part: string): boolean {
  return /[*?{[(]/.test(part);
}

/** Parentheses that belong to no extended glob or alternative are part of a name. */
function literalGroups(part: string): string {
  return /[?*+@!]\(|\|/.test(part) ? part : part.replace(/[()]/g, "[$&]");
}

/** Whether a folder or a glob takes this file, whose path is relative to it. */
export function isOrdinarySource(path: string): boolean {
  return SOURCE_FILE.test(path) && !TEST_FILE.test(path) && !/(?:^|\/)node_modules\//.test(path);
}

/** The usual inputs, a folder or every file of one extension in it, need no glob library. */
function pathsIn(base: string, globs: string[], maySkip: NonNullable<GlobOptions["maySkip"]>): string[] {
  const ending = /^\*\*\/\*((?:\.\w+)?)$/.exec(globs.length === 1 ? String(globs[0]) : "")?.[1];
  // A link is no file to the glob, and links to files are taken.
  if (ending === undefined)
    return findPaths(base, globs, { ignore: ["**/node_modules/**"], onlyFiles: false, maySkip });
  const paths = listFiles(base, ({ name }) => !name.startsWith(".") && name !== "node_modules", maySkip);
  return paths.filter((path) => path.endsWith(ending));
}

function expand({ text, base, globs }: Pattern, isExcluded: (folder: string) => boolean): string[] {
  if (globs === undefined) {
    if (SOURCE_FILE.test(base)) return [base];
    fail(`${text} is not a TypeScript file.`, "Inputs end in .ts, .tsx, .mts or .cts.");
  }
  if (kindOf(base) !== "folder") return [];
  // A folder that cannot be read is an error only when its files are wanted.
  const maySkip = (folder: string) =>
    isExcluded(folder) || [TEST_FILE, HIDDEN_FOLDER].some((skipped) => skipped.test(`${relative(base, folder)}/`));
  const filesOf = (patterns: string[]) =>
    pathsIn(base, patterns, maySkip)
      .filter(isOrdinarySource)
      .map((path) => absolute(base, path))
      .filter((file) => kindOf(file) === "file");
  const files = filesOf(globs);
  // `packages/*/src` names folders, while `src/*` names the files of one folder if it has any.
  const namesFolders = files.length === 0 || globs.some((pattern) => !/[*?][^/]*$|\.[cm]?tsx?$/.test(pattern));
  const below = namesFolders ? filesOf(globs.map((pattern) => `${pattern}/**/*`)) : [];
  return [...new Set([...files, ...below])].sort();
}

/** Tests a file, or a folder for being excluded as a whole. */
function excluder({ base, globs }: Pattern): (path: string) => boolean {
  if (globs === undefined) return (path) => path === base;
  const matches = globMatcher([...globs, ...globs.map((pattern) => `${pattern}/**`)]);
  // A folder is excluded when any source file in it would be.
  return (path) => isInside(base, path) && matches(relative(base, SOURCE_FILE.test(path) ? path : `${path}/any.ts`));
}

function isExclusion(cwd: string, text: string): boolean {
  return text.startsWith("!") && !exists(absolute(cwd, text));
}

export function findInputs(cwd: string, patterns: readonly string[]): Inputs {
  const excluders = patterns
    .filter((text) => isExclusion(cwd, text))
    .map((text) => excluder(parsePattern(cwd, text.slice(1))));
  const isExcluded = (path: string) => excluders.some((excludes) => excludes(path));
  const files = new Set<string>();
  const unmatched: string[] = [];
  for (const text of patterns.filter((text) => !isExclusion(cwd, text))) {
    const found = expand(parsePattern(cwd, text), isExcluded);
    if (found.length === 0) unmatched.push(text);
    for (const file of found) {
      if (!isExcluded(file) && !originOf(file)) files.add(canonical(cwd, file));
    }
  }
  return { files: [...files], unmatched };
}

/** Throws when there is no input, or a plain path is not there. One empty glob among several is only a warning. */
export function requireInputs(cwd: string, patterns: readonly string[]): { files: string[]; warnings: Diagnostic[] } {
  const { files, unmatched } = findInputs(cwd, patterns);
  const hint = `Paths start at ${cwd}. Folders and globs skip node_modules, test files and generated files.`;
  const noMatch = (texts: readonly string[]) => `No input file matches ${texts.map((text) => `"${text}"`).join(" ")}.`;
  const missing = unmatched.filter((text) => !/[*?{]/.test(text) && !exists(resolveGiven(cwd, text)));
  if (files.length === 0) fail(noMatch(patterns), hint);
  if (missing.length > 0) fail(noMatch(missing), hint);
  return { files, warnings: unmatched.map((text) => ({ severity: "warning", message: noMatch([text]), hint })) };
}

/** The folders in which a new input may appear. They need not exist yet. */
export function inputFolders(cwd: string, patterns: readonly string[]): string[] {
  return patterns.filter((text) => !isExclusion(cwd, text)).map((text) => parsePattern(cwd, text).base);
}
