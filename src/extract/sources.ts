import { ts } from "ts-morph";
import type { Snapshot } from "./source-changes.js";
import { type Disk, openDisk } from "./source-disk.js";
import { createSourceHost, type Overlay } from "./source-host.js";
import { resolvesEveryName, withoutPlatform } from "./source-platform.js";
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

const AUGMENTS = /\bdeclare\s+(?:global|module)\b|\bexport\s+as\s+namespace\b/;
const REFERS = /^\s*\/\/\/\s*<reference\b/m;
const IMPORTS_OR_EXPORTS = /^(?:import\s*[\w{*"']|export\b)/m;

export function openSources(initial: SourcesOptions): Sources {
  const { cwd = process.cwd().replaceAll("\\", "/"), compilerOptions = {}, overlay } = initial;
  const disk = openDisk();
  const selfContained = new WeakSet<ts.SourceFile>();
  let { files, tsconfig } = initial;
  let options = programOptions(tsconfig, compilerOptions, cwd);
  let lean = withoutPlatform(options);
  let host = createSourceHost(disk, cwd, options, overlay);
  let latest: ts.Program | undefined;
  let upToDate = false;

  /** A module that no input imports cannot change a type, unless it declares something for all. */
  function mayDeclareGlobals(fileName: string): boolean {
    const text = fileName.endsWith(".json") ? undefined : host.readFile(fileName);
    if (text === undefined) return false;
    return /\.d\.[cm]?ts$/.test(fileName) || AUGMENTS.test(text) || REFERS.test(text) || !IMPORTS_OR_EXPORTS.test(text);
  }

  function rootNames(): string[] {
    const given = new Set(files);
    const ambient = tsconfig?.fileNames.filter((fileName) => !given.has(fileName) && mayDeclareGlobals(fileName));
    return [...given, ...(ambient ?? [])].sort();
  }

  function create(chosen: ts.CompilerOptions): ts.Program {
    const settings = { rootNames: rootNames(), options: chosen, host, projectReferences: tsconfig?.references ?? [] };
    const created = ts.createProgram(latest ? { ...settings, oldProgram: latest } : settings);
    // The compiler leaves its own wrapper there, which would keep every earlier program alive.
    host.realpath = disk.realpath;
    return created;
  }

  /** A platform may add to a package, to a global declaration, or to what does not resolve without it. */
  function needsPlatform(candidate: ts.Program): boolean {
    const own = candidate.getSourceFiles().filter((file) => !candidate.isSourceFileDefaultLibrary(file));
    const mayBeAugmented = (file: ts.SourceFile) =>
      isGlobal(file) || file.fileName.includes("/node_modules/") || host.importsOf(file).includes(undefined);
    if (own.some(mayBeAugmented)) return true;
    for (const file of own.filter((file) => !selfContained.has(file))) {
      if (!resolvesEveryName(file, candidate.getTypeChecker())) return true;
      selfContained.add(file);
    }
    return false;
  }

  function program(): ts.Program {
    if (latest && upToDate) return latest;
    latest = create(lean ?? options);
    if (lean && needsPlatform(latest)) {
      lean = undefined;
      latest = create(options);
    }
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
      if (JSON.stringify(next) !== JSON.stringify(options) || JSON.stringify(tsconfig?.references) !== references) {
        options = next;
        lean = withoutPlatform(options);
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

const globals = new WeakMap<ts.SourceFile, boolean>();

function isGlobal(file: ts.SourceFile): boolean {
  const isScript = !ts.isExternalModule(file) && !file.fileName.endsWith(".json");
  const global = globals.get(file) ?? (isScript ? file.statements.length > 0 : AUGMENTS.test(file.text));
  globals.set(file, global);
  return global;
}
