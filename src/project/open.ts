import type { Diagnostic } from "../common/diagnostic.js";
import { fail, ProjectError } from "../common/failure.js";
import { kindOf } from "../sources/file-system.js";
import type { Overlay } from "../sources/host.js";
import { absolute, commonFolder, isInside, parent, resolveGiven, workingFolder } from "../sources/paths.js";
import { openSources, type Sources } from "../sources/sources.js";
import { type CompilerOptions, createTsconfigFinder, type Tsconfig, type TsconfigFinder } from "../sources/tsconfig.js";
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
  /** Finds the tsconfigs of other files. */
  tsconfigs: TsconfigFinder;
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
  /** The sources of these files as they are now, under this tsconfig. */
  sources(files: readonly string[], tsconfig: Tsconfig | undefined, changed?: ReadonlySet<string>): Sources;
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
  return { ...layout, sources: project.sources(layout.inputs, layout.tsconfig, changed) };
}

export function liveProject(options: ProjectOptions, overlay?: Overlay): LiveProject {
  const cwd = workingFolder(options.cwd);
  let own: Tsconfig | undefined;
  /** One view of the code for each tsconfig: the project's own, and those of other commands' modules. */
  const views = new Map<string | undefined, { sources: Sources; tsconfig: Tsconfig | undefined }>();
  return {
    locate() {
      const { files, warnings } = requireInputs(cwd, options.files);
      const first = files[0] ?? cwd;
      const tsconfigs = createTsconfigFinder();
      const given = options.tsconfigFile;
      own = given === undefined ? tsconfigs.nearest(first) : givenTsconfig(tsconfigs, cwd, given, first);
      if (own?.diagnostics.length) throw new ProjectError(own.diagnostics);
      const baseDir = own ? parent(own.fileName) : cwd;
      const holdsAll = (folder: string) => files.every((file) => isInside(folder, file));
      const root = [resolveGiven(baseDir, "src"), baseDir].find(holdsAll) ?? commonFolder(files) ?? cwd;
      return { cwd, inputs: files.sort(), tsconfig: own, tsconfigs, baseDir, root, warnings };
    },

    sources(files, tsconfig, changed = new Set()) {
      if (tsconfig?.diagnostics.length) throw new ProjectError(tsconfig.diagnostics);
      const known = views.get(tsconfig?.fileName)?.sources;
      known?.update({ files, tsconfig, changed });
      const sources = known ?? openSources({ files, cwd, tsconfig, overlay, compilerOptions: options.compilerOptions });
      views.set(tsconfig?.fileName, { sources, tsconfig });
      return sources;
    },

    watchTargets() {
      const config = resolveGiven(cwd, options.tsconfigFile ?? "tsconfig.json");
      const trees = [...inputFolders(cwd, options.files), ...(own?.folders ?? [])];
      const read = [...views.values()].flatMap((it) => [
        ...(it.tsconfig?.readFrom ?? []),
        ...it.sources.dependencies(),
      ]);
      return { cwd, trees, paths: [config, ...trees, ...(own?.readFrom ?? []), ...read] };
    },
  };
}

function givenTsconfig(tsconfigs: TsconfigFinder, cwd: string, given: string, firstInput: string): Tsconfig {
  const path = resolveGiven(cwd, given);
  const fileName = kindOf(path) === "folder" ? absolute(path, "tsconfig.json") : path;
  return (
    tsconfigs.named(fileName, firstInput) ??
    fail(`There is no tsconfig at ${given}.`, "Mend the path, or leave it out to use the nearest one.")
  );
}
