/**
 * Remembers a run with all that it read. While the disk gives the same answers, the same options give the same result,
 * and the compiler need not even be loaded: so this file imports nothing that imports it.
 */
import { mkdirSync, readdirSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";
import { digestOf, kindOf, record, stillHold } from "../sources/file-system.js";
import { absolute, ancestors, packageFolder, parent, workingFolder } from "../sources/paths.js";
import type { GenerateResult } from "./generate.js";
import type { GenerateOptions } from "./options.js";

/** More commands than a project has. The oldest entries go first. */
const MOST_ENTRIES = 64;

interface Entry {
  version: string;
  observations: [key: string, answer: string][];
  result: GenerateResult;
}

/** The result of an earlier run with these options, when nothing that it read has changed. */
export function recallRun(options: GenerateOptions): GenerateResult | undefined {
  const entry = readEntry(entryFile(options));
  if (entry?.version !== ownVersion() || !stillHold(entry.observations)) return undefined;
  // What a failed check found is work to do for any other run.
  const isWorkLeft = entry.result.files.some(({ status }) => status !== "unchanged");
  return isWorkLeft && !options.check ? undefined : entry.result;
}

export interface RunOutcome {
  result: GenerateResult;
  /** The result follows from what the run read, and not from a passing fault of the system. */
  isRepeatable: boolean;
}

export function rememberRun(options: GenerateOptions, run: () => RunOutcome): GenerateResult {
  const file = entryFile(options);
  // The folder is made first, since a new node_modules is among the things that the run looks at.
  if (file === undefined || !tolerate(() => mkdirSync(parent(file), { recursive: true }))) return run().result;
  const version = ownVersion();
  const { result: outcome, observations } = record(run);
  const { result, isRepeatable } = outcome;
  const next = options.check ? result : asNextRunFinds(result);
  if (isRepeatable) tolerate(() => writeEntry(file, { version, observations: [...observations], result: next }));
  return result;
}

function asNextRunFinds(result: GenerateResult): GenerateResult {
  const kept = result.files.filter(({ status }) => status !== "removed");
  return { ...result, files: kept.map(({ path }) => ({ path, status: "unchanged" })) };
}

/** Undefined outside any package. */
export function cacheFolder(cwd: string): string | undefined {
  const home =
    packageFolder(cwd) ?? ancestors(cwd).find((folder) => kindOf(absolute(folder, "node_modules")) === "folder");
  return home && absolute(home, "node_modules/.cache/typegen");
}

/** Options that do not change the result. Any other, also one that is added later, makes another entry. */
const IRRELEVANT = new Set(["cache", "check", "cwd", "onProgress", "quiet"]);

function entryFile(options: GenerateOptions): string | undefined {
  const cwd = workingFolder(options.cwd);
  const folder = options.cache === false ? undefined : cacheFolder(cwd);
  const given = Object.entries(options).filter(([name, value]) => value !== undefined && !IRRELEVANT.has(name));
  const key = JSON.stringify([cwd, given.sort(([a], [b]) => (a < b ? -1 : 1))]);
  return folder && `${folder}/run-${digestOf(key)}`;
}

/** An entry starts with a digest of the rest, so one that is damaged in any way counts as none. */
function readEntry(file: string | undefined): Entry | undefined {
  try {
    const [digest, json] = file === undefined ? [] : readFileSync(file, "utf8").split("\n");
    return json !== undefined && digest === digestOf(json) ? JSON.parse(json) : undefined;
  } catch {
    return undefined;
  }
}

function writeEntry(file: string, entry: Entry): void {
  const json = JSON.stringify(entry);
  const draft = `${file}.${process.pid}`;
  writeFileSync(draft, `${digestOf(json)}\n${json}`);
  renameSync(draft, file);

  const names = readdirSync(parent(file)).filter((name) => name.startsWith("run-"));
  if (names.length <= MOST_ENTRIES) return;
  const aged = names.map((name) => `${parent(file)}/${name}`).map((path) => ({ path, time: statSync(path).mtimeMs }));
  for (const { path } of aged.sort((a, b) => b.time - a.time).slice(MOST_ENTRIES / 2)) rmSync(path, { force: true });
}

/** A cache that cannot be written only makes the next run slower. */
function tolerate(action: () => unknown): boolean {
  try {
    action();
    return true;
  } catch {
    return false;
  }
}

let version: string | undefined;

/** Changes with Node, the compiler and any file of typegen, also in a build or a patch that keeps the version number. */
function ownVersion(): string {
  if (version) return version;
  const code = parent(parent(fileURLToPath(import.meta.url)));
  const home = packageFolder(code);
  const compiler = createRequire(import.meta.url).resolve("ts-morph");
  const files = [...filesIn(code), ...filesIn(`${home}/templates`), `${home}/package.json`, compiler];
  const stamps = files.map((file) => {
    const { size, mtimeMs, ctimeMs } = statSync(file);
    return `${file} ${size} ${mtimeMs} ${ctimeMs}`;
  });
  version = digestOf([process.version, ...stamps].join("\n"));
  return version;
}

function filesIn(folder: string): string[] {
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const path = `${folder}/${entry.name}`;
    return entry.isDirectory() ? filesIn(path) : entry.name.endsWith(".d.ts") ? [] : [path];
  });
}
