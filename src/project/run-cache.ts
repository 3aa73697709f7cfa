/**
 * Remembers a run with all that it read. While the disk gives the same answers, the same options give the same result,
 * and the compiler need not even be loaded: so this file imports nothing that imports it.
 */
import { readdirSync } from "node:fs";
import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";
import { digestOf, essential, record, stillHold } from "../sources/file-system.js";
import { packageFolder, parent, workingFolder } from "../sources/paths.js";
import { cacheFolder, createCacheFolder, readCacheFile, versionOf, writeCacheFile } from "./cache-files.js";
import type { GenerateResult } from "./generate.js";
import type { GenerateOptions } from "./options.js";

interface Entry {
  observations: [key: string, answer: string][];
  result: GenerateResult;
}

/** The result of an earlier run with these options, when nothing that it read has changed. */
export function recallRun(options: GenerateOptions): GenerateResult | undefined {
  const file = entryFile(options);
  const stored = file && readCacheFile(file, ownVersion());
  if (!stored) return undefined;
  const { observations, result }: Entry = JSON.parse(stored.toString());
  // What a failed check found is work to do for any other run.
  const isWorkLeft = !options.check && result.files.some(({ status }) => status !== "unchanged");
  return !isWorkLeft && stillHold(observations) ? result : undefined;
}

export interface RunOutcome {
  result: GenerateResult;
  /** The result follows from what the run read, and not from a passing fault of the system. */
  isRepeatable: boolean;
}

export function rememberRun(options: GenerateOptions, run: () => RunOutcome): GenerateResult {
  const file = entryFile(options);
  // The folder is made first, since a new node_modules is among the things that the run looks at.
  if (file === undefined || !createCacheFolder(parent(file))) return run().result;
  const version = ownVersion();
  const { result: outcome, observations } = record(run);
  const { result, isRepeatable } = outcome;
  const entry: Entry = {
    observations: essential(observations),
    result: options.check ? result : asNextRunFinds(result),
  };
  if (isRepeatable) writeCacheFile(file, version, Buffer.from(JSON.stringify(entry)));
  return result;
}

function asNextRunFinds(result: GenerateResult): GenerateResult {
  const kept = result.files.filter(({ status }) => status !== "removed");
  return { ...result, files: kept.map(({ path }) => ({ path, status: "unchanged" })) };
}

/** Options that do not change the result. Any other, also one that is added later, makes another entry. */
const IRRELEVANT = new Set(["cache", "check", "cwd", "onProgress", "quiet"]);

function entryFile(options: GenerateOptions): string | undefined {
  const folder = cacheFolder(options);
  const given = Object.entries(options).filter(([name, value]) => value !== undefined && !IRRELEVANT.has(name));
  const key = JSON.stringify([workingFolder(options.cwd), given.sort(([a], [b]) => (a < b ? -1 : 1))]);
  return folder && `${folder}/run-${digestOf(key)}`;
}

let version: string | undefined;

function ownVersion(): string {
  if (version) return version;
  const code = parent(parent(fileURLToPath(import.meta.url)));
  const home = packageFolder(code);
  const compiler = createRequire(import.meta.url).resolve("ts-morph");
  version = versionOf([...filesIn(code), ...filesIn(`${home}/templates`), `${home}/package.json`, compiler]);
  return version;
}

function filesIn(folder: string): string[] {
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const path = `${folder}/${entry.name}`;
    return entry.isDirectory() ? filesIn(path) : entry.name.endsWith(".d.ts") ? [] : [path];
  });
}
