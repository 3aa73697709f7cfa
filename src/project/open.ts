import { existsSync, statSync } from "node:fs";
import type { Diagnostic } from "../common/diagnostic.js";
import { fail, ProjectError } from "../common/failure.js";
import type { Overlay } from "../sources/host.js";
import { commonFolder, isInside, parent, resolveGiven, workingFolder } from "../sources/paths.js";
import { openSources, type Sources } from "../sources/sources.js";
import {
  type CompilerOptions,
  coveringTsconfig,
  findTsconfig,
  readTsconfig,
  type Tsconfig,
} from "../sources/tsconfig.js";
import { inputFolders, requireInputs } from "./inputs.js";

export interface ProjectOptions {
  /** Files, folders or globs; `!glob` excludes. */
  files: readonly string[];
  cwd?: string | undefined;
  tsconfigFile?: string | undefined;
  compilerOptions?: CompilerOptions | undefined;
}

/** Where a project's files are. Every path is absolute, with forward slashes. */
export interface ProjectLayout {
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

export interface Project extends ProjectLayout {
  sources: Sources;
}

/** A project that is read again and again, and whose sources are updated in place. */
export interface LiveProject {
  /** Finds the inputs and the tsconfig. Throws a `ProjectError` when no file matches or the tsconfig is broken. */
  locate(): ProjectLayout;
  /** The sources of these files as they are now, under the tsconfig that was last found. */
  sources(files: readonly string[], changed?: ReadonlySet<string>): Sources;
  /** Where a change matters. */
  watchTargets(): WatchTargets;
}

export interface WatchTargets {
  cwd: string;
  /** The paths that were read, or looked for in vain. */
  paths: string[];
  /** The folders in which a source file may appear, at any depth. */
  trees: string[];
}

export function openProject(options: ProjectOptions): Project {
  return currentProject(liveProject(options));
}

export function currentProject(project: LiveProject, changed?: ReadonlySet<string>): Project {
  const layout = project.locate();
  return { ...layout, sources: project.sources(layout.inputs, changed) };
}

export function liveProject(options: ProjectOptions, overlay?: Overlay): LiveProject {
  const cwd = workingFolder(options.cwd);
  let tsconfig: Tsconfig | undefined;
  let sources: Sources | undefined;
  return {
    locate() {
      const { files, warnings } = requireInputs(cwd, options.files);
      const first = files[0] ?? cwd;
      tsconfig =
        options.tsconfigFile === undefined ? findTsconfig(first) : givenTsconfig(cwd, options.tsconfigFile, first);
      if (tsconfig?.diagnostics.length) throw new ProjectError(tsconfig.diagnostics);
      const baseDir = tsconfig ? parent(tsconfig.fileName) : cwd;
      const holdsAll = (folder: string) => files.every((file) => isInside(folder, file));
      const root = [resolveGiven(baseDir, "src"), baseDir].find(holdsAll) ?? commonFolder(files) ?? cwd;
      return { cwd, inputs: files.sort(), tsconfig, baseDir, root, warnings };
    },

    sources(files, changed = new Set()) {
      sources?.update({ files, tsconfig, changed });
      sources ??= openSources({ files, cwd, tsconfig, overlay, compilerOptions: options.compilerOptions });
      return sources;
    },

    watchTargets() {
      const config = resolveGiven(cwd, options.tsconfigFile ?? "tsconfig.json");
      const trees = [...inputFolders(cwd, options.files), ...(tsconfig?.folders ?? [])];
      return {
        cwd,
        trees,
        paths: [config, ...trees, ...(tsconfig?.readFrom ?? []), ...(sources?.dependencies() ?? [])],
      };
    },
  };
}

function givenTsconfig(cwd: string, given: string, firstInput: string): Tsconfig {
  const path = resolveGiven(cwd, given);
  const fileName = statSync(path, { throwIfNoEntry: false })?.isDirectory() ? `${path}/tsconfig.json` : path;
  if (!existsSync(fileName))
    fail(`There is no tsconfig at ${given}.`, "Mend the path, or leave it out to use the nearest one.");
  const config = readTsconfig(fileName);
  return coveringTsconfig(config, firstInput) ?? config;
}
