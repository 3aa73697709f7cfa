import { posix } from "node:path";
import type { Diagnostic } from "../common/diagnostic.js";
import { findInputs, SOURCE_FILE } from "../project/inputs.js";
import { exists } from "../sources/file-system.js";
import { escapeGlob, findPaths, globMatcher } from "../sources/globs.js";
import { absolute, relative } from "../sources/paths.js";
import { readText } from "../sources/text.js";
import { type ShellWord, splitCommands } from "./shell-words.js";

// Most shells read an unquoted `**` as `*`, so they hand over some of the files and drop the rest without a word.

const OUR_NAME = /(?:^|[\\/])typegen(?:\.js|\.cmd|@[^\\/]*)?$/;

/** The arguments as the running npm script spells them. Undefined when there is no telling. */
export function recoverArguments(cwd: string, args: readonly string[], env: NodeJS.ProcessEnv): string[] | undefined {
  const { npm_lifecycle_script: script = "", npm_lifecycle_event: event, npm_package_json: manifest } = env;
  if (event !== "npx" || script.includes("*")) return argumentsAsWritten(script, args);
  // npx hides the script that calls it. One that has the very glob which was mangled must be the one.
  const files = args.filter((arg) => SOURCE_FILE.test(arg));
  return manifest && shellTrapWarning(cwd, files) ? argumentsAsWritten(scriptsWithNpx(manifest), args) : undefined;
}

function scriptsWithNpx(manifest: string): string {
  try {
    const { scripts } = JSON.parse(readText(manifest) ?? "");
    return Object.values<string>(scripts)
      .filter((script) => /\b(?:npx|npm exec)\b/.test(script))
      .join("\n");
  } catch {
    return "";
  }
}

/** Undefined when no command in the script accounts for the arguments, as when it runs a shell script of its own. */
export function argumentsAsWritten(script: string, args: readonly string[]): string[] | undefined {
  const readings = ourCommands(script)
    .map((words) => restore(words, args))
    .filter((reading) => reading !== undefined);
  // Where one command of a chain names these very files, it is the one that runs.
  return readings.find((reading) => reading.join("\0") === args.join("\0")) ?? readings[0];
}

/** The words after our name in each command, also inside a quoted one: `concurrently "typegen ..." vite`. */
function ourCommands(script: string): ShellWord[][] {
  return splitCommands(script).flatMap((words) => {
    const own = words.flatMap(({ text }, index) => (OUR_NAME.test(text) ? [words.slice(index + 1)] : []));
    const nested = words.filter(({ text }) => /typegen\S*\s/.test(text) && text.length < script.length);
    return [...own.filter(({ length }) => length > 0), ...nested.flatMap(({ text }) => ourCommands(text))];
  });
}

function restore([word, ...rest]: readonly ShellWord[], args: readonly string[]): string[] | undefined {
  // What is left was added to the command: `npm run gen -- --watch`.
  if (!word) return [...args];
  const matches = word.expands === "glob" ? globMatcher(posix.normalize(word.text)) : undefined;
  const fits = (arg: string) => arg === word.text || (matches ? matches(posix.normalize(arg)) : word.expands);
  const misfit = args.findIndex((arg) => !fits(arg));
  const longest = Math.min(misfit === -1 ? args.length : misfit, word.expands ? args.length : 1);
  // A glob such as `src/*` is left as the shell read it, since it may have given folders.
  const namesFiles = matches && /\*\*|\.[\w{},]+$/.test(word.text);
  for (let count = longest; count >= (word.expands === "variable" ? 0 : 1); count--) {
    const tail = restore(rest, args.slice(count));
    if (tail) return [...(namesFiles ? [word.text] : args.slice(0, count)), ...tail];
  }
  return undefined;
}

/** A warning when some of the inputs are just what a shell makes of a recursive glob, and it left files out. */
export function shellTrapWarning(cwd: string, inputs: readonly string[]): Diagnostic | undefined {
  const files = inputs.filter((input) => SOURCE_FILE.test(input) && exists(absolute(cwd, input)));
  const given = new Set(files.map((file) => absolute(cwd, file)));
  for (const [pattern, { base, name, minFolders }] of new Map(files.flatMap(suspectedGlobs))) {
    const expansion = findPaths(absolute(cwd, base), [`*/${name}`], { maySkip: () => true });
    if (new Set(expansion.map(posix.dirname)).size < minFolders) continue;
    if (!expansion.every((path) => given.has(absolute(cwd, base, path)))) continue;
    const leftOut = filesAddedBy(pattern, cwd, inputs);
    if (leftOut[0] === undefined) continue;
    const others = leftOut.length > 1 ? ` and ${leftOut.length - 1} more` : "";
    return {
      severity: "warning",
      message: `The shell seems to have expanded ${pattern} one folder deep, leaving out ${relative(cwd, leftOut[0])}${others}.`,
      hint: `Quote the pattern: typegen "${pattern}"`,
    };
  }
  return undefined;
}

function filesAddedBy(pattern: string, cwd: string, inputs: readonly string[]): string[] {
  try {
    const taken = new Set(findInputs(cwd, inputs).files);
    return findInputs(cwd, [...inputs, pattern]).files.filter((file) => !taken.has(file));
  } catch {
    // The run itself reports what is wrong with the inputs.
    return [];
  }
}

interface SuspectedGlob {
  base: string;
  name: string;
  /** How many folders the files must come from: a less usual glob needs more evidence. */
  minFolders: number;
}

function suspectedGlobs(file: string): [pattern: string, suspect: SuspectedGlob][] {
  if (!file.includes("/")) return [];
  const base = posix.dirname(posix.dirname(file));
  const own = posix.basename(file);
  const names = new Set([`*${posix.extname(own)}`, `*${own.slice(own.indexOf("."))}`, escapeGlob(own)]);
  return [...names].map((name) => {
    const minFolders = base === "." || !name.startsWith("*") ? 2 : 1;
    return [posix.join(base, "**", name), { base, name, minFolders }];
  });
}
