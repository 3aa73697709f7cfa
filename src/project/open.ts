import { existsSync, statSync } from "node:fs";
import { openSources, type Sources } from "../extract/sources.js";
import {
  type CompilerOptions,
  coveringTsconfig,
  findTsconfig,
  readTsconfig,
  type Tsconfig,
} from "../extract/tsconfig.js";
import type { Diagnostic } from "../graph/diagnostic.js";
import { fail, ProjectError } from "./failure.js";
import { findInputs } from "./inputs.js";
import { commonFolder, isInside, parent, resolveGiven } from "./paths.js";

export interface ProjectOptions {
  /** Files, folders or globs; `!glob` excludes. */
  files: readonly string[];
  cwd?: string | undefined;
  tsconfigFile?: string | undefined;
  compilerOptions?: CompilerOptions | undefined;
}

/** Where a project's files are. Every path is absolute, with forward slashes. */
export interface Layout {
  cwd: string;
  /** Sorted. */
  inputs: string[];
  tsconfig: Tsconfig | undefined;
  /** The tsconfig's folder, else the working directory. */
  baseDir: string;
  /** The folder that the output mirrors by default. */
  root: string;
  warnings: Diagnostic[];
}

export interface Project extends Layout {
  sources: Sources;
}

/** Throws a `ProjectError` when no file matches or the tsconfig is broken. */
export function openProject(options: ProjectOptions): Project {
  const layout = locateProject(options);
  const { inputs: files, cwd, tsconfig } = layout;
  return { ...layout, sources: openSources({ files, cwd, tsconfig, compilerOptions: options.compilerOptions }) };
}

export function locateProject(options: ProjectOptions): Layout {
  const cwd = resolveGiven(process.cwd(), options.cwd ?? ".");
  const { files, unmatched } = findInputs(cwd, options.files);
  const [first] = files;
  const hint = `Paths start at ${cwd}. Folders and globs skip node_modules, test files and generated files.`;
  const noMatch = (patterns: readonly string[]) =>
    `No input file matches ${patterns.map((text) => `"${text}"`).join(" ")}.`;
  // A glob may be empty for now, but a plain path that is not there is a slip.
  const missing = unmatched.filter((text) => !/[*?{]/.test(text) && !existsSync(resolveGiven(cwd, text)));
  if (first === undefined) fail(noMatch(options.files), hint);
  if (missing.length > 0) fail(noMatch(missing), hint);

  const tsconfig =
    options.tsconfigFile === undefined ? findTsconfig(first) : givenTsconfig(cwd, options.tsconfigFile, first);
  if (tsconfig?.diagnostics.length) throw new ProjectError(tsconfig.diagnostics);
  const baseDir = tsconfig ? parent(tsconfig.fileName) : cwd;
  const holdsAll = (folder: string) => files.every((file) => isInside(folder, file));
  const root = [resolveGiven(baseDir, "src"), baseDir].find(holdsAll) ?? commonFolder(files) ?? cwd;
  const warnings = unmatched.map((text): Diagnostic => ({ severity: "warning", message: noMatch([text]), hint }));
  return { cwd, inputs: files.sort(), tsconfig, baseDir, root, warnings };
}

function givenTsconfig(cwd: string, given: string, firstInput: string): Tsconfig {
  const path = resolveGiven(cwd, given);
  const fileName = statSync(path, { throwIfNoEntry: false })?.isDirectory() ? `${path}/tsconfig.json` : path;
  if (!existsSync(fileName))
    fail(`There is no tsconfig at ${given}.`, "Mend the path, or leave it out to use the nearest one.");
  const config = readTsconfig(fileName);
  return coveringTsconfig(config, firstInput) ?? config;
}
