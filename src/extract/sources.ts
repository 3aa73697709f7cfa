import { ts } from "ts-morph";
import { createSourceHost, type Overlay } from "./source-host.js";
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

export interface SourcesUpdate {
  files: readonly string[];
  /** The files that were edited, added or removed. */
  changed: Iterable<string>;
  /** The tsconfig as read again, when there is one. */
  tsconfig?: Tsconfig | undefined;
}

/** A long-lived view of the user's code. */
export interface Sources {
  /** The same object until the next update. Its files are bound, so their nodes have parents. */
  program(): ts.Program;
  update(update: SourcesUpdate): void;
}

const AUGMENTS = /\bdeclare\s+(?:global|module)\b|^\s*\/\/\/\s*<reference\b|\bexport\s+as\s+namespace\b/m;
const IMPORTS_OR_EXPORTS = /^(?:import\s*[\w{*"']|export\b)/m;

export function openSources(initial: SourcesOptions): Sources {
  const { cwd = process.cwd().replaceAll("\\", "/"), compilerOptions = {}, overlay } = initial;
  let { files, tsconfig } = initial;
  let options = programOptions(tsconfig, compilerOptions, cwd);
  let host = createSourceHost(cwd, options, overlay);
  let current: ts.Program | undefined;
  let reusable: ts.Program | undefined;

  /** A module that no input imports cannot change a type, unless it declares something for all. */
  function mayDeclareGlobals(fileName: string): boolean {
    const text = host.readFile(fileName);
    if (text === undefined || fileName.endsWith(".json")) return false;
    return AUGMENTS.test(text) || !IMPORTS_OR_EXPORTS.test(text);
  }

  return {
    program() {
      if (current) return current;
      const rootNames = [...new Set([...(tsconfig?.fileNames.filter(mayDeclareGlobals) ?? []), ...files])].sort();
      const projectReferences = tsconfig?.references ?? [];
      current = ts.createProgram({
        rootNames,
        options,
        host,
        projectReferences,
        ...(reusable && { oldProgram: reusable }),
      });
      reusable = current;
      current.getTypeChecker();
      return current;
    },

    update(update) {
      files = update.files;
      tsconfig = update.tsconfig ?? tsconfig;
      current = undefined;
      const next = programOptions(tsconfig, compilerOptions, cwd);
      if (JSON.stringify(next) !== JSON.stringify(options)) {
        options = next;
        host = createSourceHost(cwd, options, overlay);
        reusable = undefined;
      } else if (host.refresh(update.changed)) {
        host.forgetResolutions();
        reusable = undefined;
      }
    },
  };
}
