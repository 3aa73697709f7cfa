import { ts } from "ts-morph";
import { type Breadth, isGlobal, mayDeclareGlobals, needsPlatform, needsProject, withoutPlatform } from "./breadth.js";
import type { Snapshot } from "./changes.js";
import { meterCheckers } from "./checker-work.js";
import { type Disk, openDisk } from "./disk.js";
import { createSourceHost, type Overlay } from "./host.js";
import { type CompilerOptions, programOptions, type Tsconfig } from "./tsconfig.js";

export interface SourcesOptions {
  /** Absolute, with forward slashes. */
  files: readonly string[];
  cwd?: string | undefined;
  tsconfig?: Tsconfig | undefined;
  /** They win over those of the tsconfig. */
  compilerOptions?: CompilerOptions | undefined;
  overlay?: Overlay | undefined;
}

export interface SourcesUpdate extends Pick<SourcesOptions, "files" | "tsconfig"> {
  /** Files that may have changed. Any other change is found by its size and times. */
  changed?: ReadonlySet<string>;
}

/** A long-lived view of the user's code. */
export interface Sources {
  /** The same object until something changes. Its files are bound, so their nodes have parents. */
  program(): ts.Program;
  update(update: SourcesUpdate): void;
  snapshot(): Snapshot;
  /** Whether an import that does not resolve asks for a generated module. */
  isOutput(specifier: string, containingFile: string): boolean;
  /** Every path that the program depends on, also by its absence. */
  dependencies: Disk["seen"];
}

export function openSources(initial: SourcesOptions): Sources {
  const { cwd = process.cwd().replaceAll("\\", "/"), compilerOptions = {}, overlay } = initial;
  meterCheckers();
  const disk = openDisk();
  let { files, tsconfig } = initial;
  let options = programOptions(tsconfig, compilerOptions, cwd);
  let host = createSourceHost(disk, cwd, options, overlay);
  let breadth = narrowestBreadth(options);
  let latest: ts.Program | undefined;
  let upToDate = false;

  function rootNames(): string[] {
    const given = new Set(files);
    const others = [...(tsconfig?.fileNames ?? [])].filter((fileName) => !given.has(fileName));
    const isNeeded = breadth === "project" ? host.fileExists : (fileName: string) => mayDeclareGlobals(fileName, host);
    return [...given, ...others.filter(isNeeded)].sort();
  }

  function create(chosen: Breadth): ts.Program {
    breadth = chosen;
    const created = ts.createProgram({
      rootNames: rootNames(),
      options: (breadth === "language" && withoutPlatform(options)) || options,
      host,
      projectReferences: tsconfig?.references ?? [],
      ...(latest && { oldProgram: latest }),
    });
    // The compiler leaves its own wrapper there, which would keep every earlier program alive.
    host.realpath = disk.realpath;
    return created;
  }

  function program(): ts.Program {
    if (latest && upToDate) return latest;
    latest = create(breadth);
    if (breadth === "language" && needsPlatform(latest, host)) latest = create("platform");
    if (breadth === "platform" && tsconfig && needsProject(latest)) latest = create("project");
    latest.getTypeChecker();
    upToDate = true;
    return latest;
  }

  return {
    program,
    dependencies: disk.seen,
    isOutput: (specifier, containingFile) => host.isOutput(specifier, containingFile),

    update(update) {
      const { edited, moved } = disk.refresh(update.changed ?? new Set());
      const references = JSON.stringify(tsconfig?.references);
      ({ files, tsconfig } = update);
      const next = programOptions(tsconfig, compilerOptions, cwd);
      const isReconfigured =
        JSON.stringify(next) !== JSON.stringify(options) ||
        JSON.stringify(tsconfig?.references) !== references ||
        // It says which packages are optional, and so how any module checks their classes.
        edited.some((path) => path.endsWith("/package.json") && !path.includes("/node_modules/"));
      if (isReconfigured) {
        options = next;
        breadth = narrowestBreadth(options);
        host = createSourceHost(disk, cwd, options, overlay);
        latest = undefined;
      } else if (moved) {
        host.forgetResolutions();
        latest = undefined;
      }
      upToDate &&= edited.length === 0 && latest?.getRootFileNames().join("\0") === rootNames().join("\0");
    },

    snapshot() {
      const states = program()
        .getSourceFiles()
        .map(
          (file) => [file.fileName, { parsed: file, imports: host.importsOf(file), global: isGlobal(file) }] as const,
        );
      return new Map(states);
    },
  };
}

function narrowestBreadth(options: ts.CompilerOptions): Breadth {
  return withoutPlatform(options) ? "language" : "platform";
}
