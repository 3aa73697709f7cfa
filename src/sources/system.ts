/** The compiler's own view of the disk, made of reads that can be recorded. */
import { ts } from "ts-morph";
import { kindOf, readFolder, realPath } from "./file-system.js";
import { absolute, isInside, relative } from "./paths.js";
import { readText } from "./text.js";

interface FolderEntries {
  files: string[];
  directories: string[];
}

/** What `ts.sys.readDirectory` calls. The compiler exports it with no type. */
const { matchFiles } = ts as unknown as { matchFiles(...args: unknown[]): string[] };

function entriesOf(folder: string): FolderEntries {
  const found: FolderEntries = { files: [], directories: [] };
  try {
    for (const entry of readFolder(absolute(folder))) {
      const kind = entry.isFile() ? "file" : entry.isDirectory() ? "folder" : kindOf(absolute(folder, entry.name));
      if (kind !== "absent") found[kind === "file" ? "files" : "directories"].push(entry.name);
    }
  } catch {
    // The compiler passes over a folder that it cannot read.
  }
  return { files: found.files.sort(), directories: found.directories.sort() };
}

const { useCaseSensitiveFileNames } = ts.sys;

export const system = {
  useCaseSensitiveFileNames,
  readFile: readText,
  realpath: realPath,
  fileExists: (path) => kindOf(path) === "file",
  directoryExists: (path) => kindOf(path) === "folder",
  getDirectories: (folder: string) => entriesOf(folder).directories,
  readDirectory: directoryReader(entriesOf, realPath),
} satisfies ts.ParseConfigHost;

/** The same, save that its folders list this file and no other. The file need not exist. */
export function systemWithOnly(file: string): ts.ParseConfigHost {
  const wayToFile = (folder: string): FolderEntries => {
    const [step = "", ...rest] = relative(absolute(folder), file).split("/");
    const entries = isInside(absolute(folder), file) ? [step] : [];
    return rest.length > 0 ? { files: [], directories: entries } : { files: entries, directories: [] };
  };
  return { ...system, readDirectory: directoryReader(wayToFile, String) };
}

function directoryReader(list: typeof entriesOf, follow: typeof realPath): ts.ParseConfigHost["readDirectory"] {
  return (folder, extensions, excludes, includes, depth) =>
    matchFiles(folder, extensions, excludes, includes, useCaseSensitiveFileNames, folder, depth, list, follow);
}
