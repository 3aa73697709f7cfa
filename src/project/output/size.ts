/** How large the output is, and what makes it so. */
import { formatBytes } from "../../common/bytes.js";
import type { RunNote } from "../../common/diagnostic.js";
import { isWrittenByTool } from "../../common/tool-files.js";
import { ancestors, isInside, parent, relative } from "../../sources/paths.js";
import { readText } from "../../sources/text.js";
import type { OutputFolder } from "./folder.js";
import type { GeneratedFiles } from "./javascript.js";
import type { OutputPlan } from "./write.js";

const LARGE_FOLDER_BYTES = 1_000_000;
const MOST_NAMED = 3;

export function bytesOf(files: Iterable<[path: string, text: string | null]>): number {
  return [...files].reduce((sum, [, text]) => sum + Buffer.byteLength(text ?? ""), 0);
}

/** Once the plan is carried out, with the modules of other commands. */
export function folderBytes(out: OutputFolder, plan: OutputPlan): number {
  const kept = [...out.files.keys()].filter((path) => !plan.has(path));
  const planned = [...plan].filter(([path]) => isInside(out.path, path));
  return bytesOf([...planned, ...kept.map((path): [string, string] => [path, readText(path) ?? ""])]);
}

export interface OutputParts {
  cwd: string;
  out: OutputFolder;
  /** Of this command's inputs, by their sources. */
  modules: ReadonlyMap<string, { files: GeneratedFiles; heavy: string[] }>;
  shared: readonly { files: GeneratedFiles; users: readonly string[] }[];
}

/** For a large folder: the sources that make most of it, and how to leave them out. */
export function notesOnSize(bytes: number, { cwd, out, modules, shared }: OutputParts): RunNote[] {
  if (bytes <= LARGE_FOLDER_BYTES) return [];
  const shares = new Map([...modules].map(([source, { files }]) => [source, bytesOf(files)]));
  for (const { files, users } of shared) {
    const share = bytesOf(files) / users.length;
    for (const user of users) if (shares.has(user)) shares.set(user, (shares.get(user) ?? 0) + share);
  }
  const largest = largestParts([...shares].filter(([, share]) => share > 0));
  const [first] = largest;
  if (!first) return [];

  const exportsOf = (path: string) => modules.get(path)?.heavy ?? [];
  const listed = largest.map(([path, share]) => {
    const cause = exportsOf(path).length > 0 ? `, much of it for ${exportsOf(path).join(" and ")}` : "";
    return `${relative(cwd, path)} (${formatBytes(share)}${cause})`;
  });
  const [heavy = "Name"] = largest.flatMap(([path]) => exportsOf(path));
  const bySymbols = `--symbols "!${heavy}" leaves out an export, and --symbols "Name,Other" takes only those that you check.`;
  const dispensable = toolsFolderAround(first[0], [...modules.keys()], cwd);
  const canExclude = [...shares].some(([source, share]) => share > 0 && !isInside(dispensable, source));
  return [
    {
      message: `${relative(cwd, out.path) || "."} is ${formatBytes(bytes)}. The largest share comes from ${listed.join(", ")}.`,
      hint: canExclude ? `To leave that out, add the input "!${relative(cwd, dispensable)}". ${bySymbols}` : bySymbols,
    },
  ];
}

/** A tool's files re-export each other, so leaving out some of them would only move their types to the modules of the rest. */
function toolsFolderAround(path: string, inputs: string[], cwd: string): string {
  const isTools = (input: string) => isWrittenByTool(relative(cwd, input), readText(input) ?? "");
  let widest = path;
  for (const folder of ancestors(parent(path))) {
    const held = inputs.filter((input) => isInside(folder, input));
    if (held.length === inputs.length || !held.every(isTools)) break;
    widest = folder;
  }
  return widest;
}

type Share = [path: string, bytes: number];

/** The few sources that make more than half; where there are none, the deepest folder that does and is not all. */
function largestParts(shares: Share[]): Share[] {
  const sum = (some: Share[]) => some.reduce((total, [, bytes]) => total + bytes, 0);
  const half = sum(shares) / 2;
  const top = shares.toSorted((a, b) => b[1] - a[1]).slice(0, MOST_NAMED);
  const enough = top.findIndex((_, index) => sum(top.slice(0, index + 1)) > half);
  if (enough >= 0) return top.slice(0, enough + 1);
  const within = (folder: string) => shares.filter(([source]) => isInside(folder, source));
  const folder = top
    .flatMap(([source]) => ancestors(parent(source)))
    .find((it) => sum(within(it)) > half && within(it).length < shares.length);
  return folder === undefined ? top : [[folder, sum(within(folder))]];
}
