import { existsSync } from "node:fs";
import { Project, ts } from "ts-morph";
import { readText } from "./source-text.js";
import { parseTsconfig } from "./tsconfig.js";

/** What the compiler sees in place of the disk. */
export interface Overlay {
  /** The text of a file, null to hide it, undefined to leave it to the disk. */
  file(fileName: string): string | null | undefined;
  hasFolder(folder: string): boolean;
}

export interface SourceHost extends ts.CompilerHost {
  /** The files that each file imports, as last resolved. */
  imports: Map<string, Map<string, string | undefined>>;
  /** Every file and folder that the compiler asked for, and whether it was there. */
  probed: Map<string, boolean>;
  /** Reads these files again. True when that may change where an import leads. */
  refresh(fileNames: Iterable<string>): boolean;
  forgetResolutions(): void;
  /** Reads the sources of a referenced project, as an editor does, so that it need not be built first. */
  useSourceOfProjectReferenceRedirect(): boolean;
}

/** Where ts-morph keeps the standard library, in memory. */
export const LIB_FOLDER = "/node_modules/typescript/lib";

let bundled: ts.ModuleResolutionHost | undefined;

function readLib(fileName: string): string | undefined {
  bundled ??= new Project({ useInMemoryFileSystem: true }).getModuleResolutionHost();
  return bundled.fileExists(fileName) ? bundled.readFile(fileName) : undefined;
}

/**
 * ts-morph's own host cannot tell an ES module from a CommonJS one, reads no UTF-16 and parses every comment of the
 * standard library, so its compiler gets this one. Parsed files are kept from one program to the next.
 */
export function createSourceHost(cwd: string, options: ts.CompilerOptions, overlay?: Overlay): SourceHost {
  const texts = new Map<string, string | undefined>();
  const parsed = new Map<string, ts.SourceFile>();
  const probed = new Map<string, boolean>();
  const imports: SourceHost["imports"] = new Map();
  const getCanonicalFileName = (name: string) => (ts.sys.useCaseSensitiveFileNames ? name : name.toLowerCase());
  const resolutions = ts.createModuleResolutionCache(cwd, getCanonicalFileName, options);
  const isLib = (fileName: string) => fileName.startsWith(`${LIB_FOLDER}/lib.`);

  function probe(path: string, exists: () => boolean): boolean {
    const found = probed.get(path) ?? exists();
    probed.set(path, found);
    return found;
  }

  function readFile(fileName: string): string | undefined {
    if (isLib(fileName)) return readLib(fileName);
    const overlaid = overlay?.file(fileName);
    if (overlaid !== undefined) return overlaid ?? undefined;
    if (!texts.has(fileName)) texts.set(fileName, readText(fileName));
    const text = texts.get(fileName);
    probed.set(fileName, text !== undefined);
    return text;
  }

  function resolve(name: string, from: string, settings: ts.CompilerOptions, ...rest: Redirect) {
    const result = ts.resolveModuleName(name, from, settings, host, resolutions, ...rest);
    if (result.resolvedModule || settings.moduleResolution !== undefined || isNodeModule(settings)) return result;
    // Where the tsconfig is silent, TypeScript 5 ignores the `exports` of a package.
    return ts.resolveModuleName(name, from, { ...settings, moduleResolution: ts.ModuleResolutionKind.Node10 }, host);
  }

  const host: SourceHost = {
    imports,
    probed,
    readFile,
    getCanonicalFileName,
    getCurrentDirectory: () => cwd,
    getDefaultLibFileName: (settings) => `${LIB_FOLDER}/${ts.getDefaultLibFileName(settings)}`,
    getDefaultLibLocation: () => LIB_FOLDER,
    getDirectories: ts.sys.getDirectories,
    getModuleResolutionCache: () => resolutions,
    getNewLine: () => "\n",
    realpath: (path) => ts.sys.realpath?.(path) ?? path,
    useCaseSensitiveFileNames: () => ts.sys.useCaseSensitiveFileNames,
    useSourceOfProjectReferenceRedirect: () => true,
    writeFile() {},

    fileExists(fileName) {
      const overlaid = overlay?.file(fileName);
      return overlaid === undefined ? probe(fileName, () => ts.sys.fileExists(fileName)) : overlaid !== null;
    },

    directoryExists(folder) {
      return overlay?.hasFolder(folder) || probe(`${folder.replace(/\/$/, "")}/`, () => ts.sys.directoryExists(folder));
    },

    getParsedCommandLine(fileName) {
      return readFile(fileName) === undefined ? undefined : parseTsconfig(fileName);
    },

    getSourceFile(fileName, format) {
      const settings = typeof format === "object" ? format : { languageVersion: format };
      const known = parsed.get(fileName);
      if (known && known.impliedNodeFormat === settings.impliedNodeFormat) return known;
      const text = readFile(fileName);
      if (text === undefined) return undefined;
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
      return literals.map((literal) => {
        const mode = ts.getModeForUsageLocation(file, literal, settings);
        const result = resolve(literal.text, from, settings, reference, mode);
        targets.set(`${mode} ${literal.text}`, result.resolvedModule?.resolvedFileName);
        return result;
      });
    },

    refresh(fileNames) {
      let moved = false;
      for (const fileName of fileNames) {
        const edited = probed.get(fileName) === true && !fileName.endsWith(".json") && existsSync(fileName);
        moved ||= !edited;
        texts.delete(fileName);
        parsed.delete(fileName);
      }
      return moved;
    },

    forgetResolutions() {
      resolutions.clear();
      probed.clear();
      imports.clear();
      for (const [fileName, text] of texts) {
        const now = readText(fileName);
        if (now !== text) parsed.delete(fileName);
        texts.set(fileName, now);
        if (parsed.has(fileName)) probed.set(fileName, true);
      }
    },
  };
  return host;
}

type Redirect = [reference: ts.ResolvedProjectReference | undefined, mode: ts.ResolutionMode];

function isNodeModule({ module = ts.ModuleKind.None }: ts.CompilerOptions): boolean {
  return module >= ts.ModuleKind.Node16 && module <= ts.ModuleKind.NodeNext;
}
