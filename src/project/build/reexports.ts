/**
 * A module holds the types that its source re-exports, unless their file is an input of the same command.
 * No later command knows those inputs, so the module's last line lists the files, and it keeps their types from then on.
 */
import { absolute, relative } from "../../sources/paths.js";
import { readText } from "../../sources/text.js";
import type { OutputFolder } from "../output/folder.js";
import { oneLine } from "../output/header.js";
import { modulesOf } from "../output/placement.js";
import type { ModuleGroup } from "./groups.js";

const LABEL = "\n// Holds the types that its source re-exports from ";

export interface Reexports {
  /** Whether the module of `source` leaves the types of `declaringFile` to that file's own module. */
  isLeftTo(declaringFile: string, source: string): boolean;
  /** The last line of a module, once its exports have been read. Empty for most. */
  footer(source: string): string;
}

export function trackReexports(out: OutputFolder, group: ModuleGroup, inputs: ReadonlySet<string>): Reexports {
  const existing = new Map(modulesOf(out).map(({ source, path }) => [source, path]));
  const before = new Map<string, string[]>();
  const after = new Map<string, Set<string>>();

  function listedIn(source: string): string[] {
    const path = existing.get(source);
    const listed = before.get(source) ?? (path ? readFooter(path).map((file) => absolute(out.anchor, file)) : []);
    before.set(source, listed);
    return listed;
  }

  return {
    isLeftTo(declaringFile, source) {
      const isOwn = inputs.has(source);
      // Another command's inputs can only be guessed, from the modules that were there before this run.
      const isInput = isOwn
        ? inputs.has(declaringFile)
        : existing.has(declaringFile) && group.placements.has(declaringFile);
      const isListed = listedIn(source).includes(declaringFile);
      if (isInput && !isListed) return true;
      const isCertain = isOwn || isListed || inputs.has(declaringFile);
      if (isCertain && !declaringFile.includes("/node_modules/")) {
        after.set(source, (after.get(source) ?? new Set<string>()).add(relative(out.anchor, declaringFile)));
      }
      return false;
    },

    footer(source) {
      const files = after.get(source);
      return files ? `${LABEL}${oneLine(JSON.stringify([...files].sort()))}\n` : "";
    },
  };
}

function readFooter(path: string): string[] {
  const text = readText(path) ?? "";
  const start = text.lastIndexOf(LABEL);
  try {
    return start < 0 ? [] : JSON.parse(text.slice(start + LABEL.length)).map(String);
  } catch {
    return [];
  }
}
