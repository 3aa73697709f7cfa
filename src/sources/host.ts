import { ts } from "ts-morph";
import type { Disk } from "./disk.js";
import { libraryFile } from "./library.js";
import { system } from "./system.js";
import { isNodeModule, parseTsconfig } from "./tsconfig.js";

/** What the compiler sees in place of the output folder. */
export interface Overlay {
  /** The text of a file, null to hide it, undefined to leave it to the disk. */
  file(fileName: string): string | null | undefined;
  hasFolder(folder: string): boolean;
  /** Whether an import of this path asks for a generated module. */
  isModule(path: string): boolean;
}

export interface SourceHost extends ts.CompilerHost {
  /** The files that this one imports; undefined for an import that does not resolve. */
  importsOf(file: ts.SourceFile): (string | undefined)[];
  /** Whether an import that does not resolve asks for a generated module. */
  isOutput(specifier: string, containingFile: string): boolean;
  forgetResolutions(): void;
  /** Reads the sources of a referenced project, as an editor does, so that it need not be built first. */
  useSourceOfProjectReferenceRedirect(): boolean;
}

/** Where the compiler sees the standard library, which is in memory. */
const LIB_FOLDER = "/node_modules/typescript/lib";

function isLib(fileName: string): boolean {
  return fileName.startsWith(`${LIB_FOLDER}/lib.`);
}

/**
 * ts-morph's own host cannot tell an ES module from a CommonJS one, reads no UTF-16 and parses every comment of the
 * standard library, so its compiler gets this one. A file is parsed again only when its text has changed.
 */
export function createSourceHost(disk: Disk, cwd: string, options: ts.CompilerOptions, overlay?: Overlay): SourceHost {
  const parsed = new Map<string, ts.SourceFile>();
  const imports = new Map<string, Map<string, string | undefined>>();
  const getCanonicalFileName = (name: string) => (ts.sys.useCaseSensitiveFileNames ? name : name.toLowerCase());
  const resolutions = ts.createModuleResolutionCache(cwd, getCanonicalFileName, options);

  function readFile(fileName: string): string | undefined {
    if (isLib(fileName)) return libraryFile(fileName.slice(LIB_FOLDER.length + 1));
    const overlaid = overlay?.file(fileName);
    return overlaid === undefined ? disk.read(fileName) : (overlaid ?? undefined);
  }

  function fileExists(fileName: string): boolean {
    const overlaid = overlay?.file(fileName);
    return overlaid === undefined ? disk.kindOf(fileName) === "file" : overlaid !== null;
  }

  const host: SourceHost = {
    readFile,
    fileExists,
    getCanonicalFileName,
    directoryExists: (folder) => overlay?.hasFolder(folder) || disk.kindOf(folder) === "folder",
    getCurrentDirectory: () => cwd,
    getDefaultLibFileName: (settings) => `${LIB_FOLDER}/${ts.getDefaultLibFileName(settings)}`,
    getDefaultLibLocation: () => LIB_FOLDER,
    getDirectories: system.getDirectories,
    getModuleResolutionCache: () => resolutions,
    getNewLine: () => "\n",
    getParsedCommandLine: (fileName) => (readFile(fileName) === undefined ? undefined : parseTsconfig(fileName)),
    realpath: disk.realpath,
    useCaseSensitiveFileNames: () => ts.sys.useCaseSensitiveFileNames,
    useSourceOfProjectReferenceRedirect: () => true,
    writeFile() {},

    getSourceFile(fileName, format) {
      const text = readFile(fileName);
      if (text === undefined) return undefined;
      const settings = typeof format === "object" ? format : { languageVersion: format };
      const known = parsed.get(fileName);
      if (known?.text === text && known.impliedNodeFormat === settings.impliedNodeFormat) return known;
      const jsDocParsingMode = isLib(fileName) ? ts.JSDocParsingMode.ParseNone : ts.JSDocParsingMode.ParseAll;
      const file = ts.createSourceFile(fileName, text, { ...settings, jsDocParsingMode });
      parsed.set(fileName, file);
      imports.delete(fileName);
      return file;
    },

    resolveModuleNameLiterals(literals, from, reference, own, file) {
      const settings = reference?.commandLine.options ?? own;
      const targets = imports.get(file.fileName) ?? new Map<string, string | undefined>();
      imports.set(file.fileName, targets);
      // Where the tsconfig is silent, TypeScript 5 ignores the `exports` of a package.
      const mayBeOld = settings.moduleResolution === undefined && !isNodeModule(settings);
      return literals.map((literal) => {
        const mode = ts.getModeForUsageLocation(file, literal, settings);
        let result = ts.resolveModuleName(literal.text, from, settings, host, resolutions, reference, mode);
        if (!result.resolvedModule && mayBeOld) {
          const old = { ...settings, moduleResolution: ts.ModuleResolutionKind.Node10 };
          result = ts.resolveModuleName(literal.text, from, old, host);
        }
        targets.set(`${mode} ${literal.text}`, result.resolvedModule?.resolvedFileName);
        return result;
      });
    },

    importsOf: ({ fileName }) => [...(imports.get(fileName)?.values() ?? [])],

    isOutput(specifier, containingFile) {
      if (!overlay) return false;
      // Aliases from `paths` and `imports` lead there too, so let the compiler look as if every module were there.
      const pretend = { ...host, fileExists: (path: string) => overlay.isModule(path) || fileExists(path) };
      const found = ts.resolveModuleName(specifier, containingFile, options, pretend).resolvedModule;
      return found !== undefined && overlay.isModule(found.resolvedFileName);
    },

    forgetResolutions() {
      resolutions.clear();
      imports.clear();
    },
  };
  return host;
}
