import { existsSync, statSync } from "node:fs";
import glob from "fast-glob";
import picomatch from "picomatch";
import type { Diagnostic } from "../common/diagnostic.js";
import { fail, UsageError } from "../common/failure.js";
import { absolute, canonical, isInside, relative, resolveGiven } from "../sources/paths.js";
import { originOf } from "./output/header.js";

export const SOURCE_FILE = /\.(?:ts|tsx|mts|cts)$/;
const TEST_FILE = /\.(?:test|spec)(?:-d)?\.\w+$|(?:^|\/)__(?:tests|mocks)__\//;

/** An argument, split into the part that is a plain path and the glob below it. */
interface Pattern {
  text: string;
  base: string;
  /** Absent when `base` is a file. */
  glob?: string;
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
  if (existsSync(at(parts.length))) {
    const base = at(parts.length);
    return statSync(base).isDirectory() ? { text, base, glob: "**/*" } : { text, base };
  }
  // A folder that exists is literal, even when it is named `(shop)` or `[id]`.
  let plain = 0;
  while (plain < parts.length - 1 && (existsSync(at(plain + 1)) || !isGlob(parts[plain] ?? ""))) plain++;
  const rest = parts.slice(plain).filter(Boolean).map(literalGroups).join("/");
  return { text, base: at(plain), glob: rest || "**/*" };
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

function expand({ text, base, glob: pattern }: Pattern): string[] {
  if (pattern === undefined) {
    if (SOURCE_FILE.test(base)) return [base];
    fail(`${text} is not a TypeScript file.`, "Inputs end in .ts, .tsx, .mts or .cts.");
  }
  if (!statSync(base, { throwIfNoEntry: false })?.isDirectory()) return [];
  // Links to files are taken; links to folders are not followed, since they may lead in a circle.
  const options = { cwd: base, ignore: ["**/node_modules/**"], followSymbolicLinks: false, onlyFiles: false };
  return glob
    .sync(pattern, options)
    .filter(isOrdinarySource)
    .map((path) => absolute(base, path))
    .filter((file) => statSync(file, { throwIfNoEntry: false })?.isFile())
    .sort();
}

function excluder({ base, glob: pattern }: Pattern): (file: string) => boolean {
  if (pattern === undefined) return (file) => file === base;
  const matches = picomatch([pattern, `${pattern}/**`], { dot: true });
  return (file) => isInside(base, file) && matches(relative(base, file));
}

function isExclusion(cwd: string, text: string): boolean {
  return text.startsWith("!") && !existsSync(absolute(cwd, text));
}

export function findInputs(cwd: string, patterns: readonly string[]): Inputs {
  const excluders = patterns
    .filter((text) => isExclusion(cwd, text))
    .map((text) => excluder(parsePattern(cwd, text.slice(1))));
  const files = new Set<string>();
  const unmatched: string[] = [];
  for (const text of patterns.filter((text) => !isExclusion(cwd, text))) {
    const found = expand(parsePattern(cwd, text));
    if (found.length === 0) unmatched.push(text);
    for (const file of found) {
      if (!excluders.some((excludes) => excludes(file)) && !originOf(file)) files.add(canonical(cwd, file));
    }
  }
  return { files: [...files], unmatched };
}

/** Throws when there is no input, or a plain path is not there. One empty glob among several is only a warning. */
export function requireInputs(cwd: string, patterns: readonly string[]): { files: string[]; warnings: Diagnostic[] } {
  const { files, unmatched } = findInputs(cwd, patterns);
  const hint = `Paths start at ${cwd}. Folders and globs skip node_modules, test files and generated files.`;
  const noMatch = (texts: readonly string[]) => `No input file matches ${texts.map((text) => `"${text}"`).join(" ")}.`;
  const missing = unmatched.filter((text) => !/[*?{]/.test(text) && !existsSync(resolveGiven(cwd, text)));
  if (files.length === 0) fail(noMatch(patterns), hint);
  if (missing.length > 0) fail(noMatch(missing), hint);
  return { files, warnings: unmatched.map((text) => ({ severity: "warning", message: noMatch([text]), hint })) };
}

/** The folders in which a new input may appear. They need not exist yet. */
export function inputFolders(cwd: string, patterns: readonly string[]): string[] {
  return patterns.filter((text) => !isExclusion(cwd, text)).map((text) => parsePattern(cwd, text).base);
}
