/** Whether the project still builds with the output where it is. */
import { posix } from "node:path";
import type { Diagnostic, RunNote } from "../common/diagnostic.js";
import { readFolder } from "../sources/file-system.js";
import { absolute, commonFolder, isInside, packageFolder, parent, relative } from "../sources/paths.js";
import { readText } from "../sources/text.js";
import { type Tsconfig, wouldInclude } from "../sources/tsconfig.js";
import type { ProjectLayout } from "./open.js";
import type { OutputFolder } from "./output/folder.js";
import { DECLARATION_FILE } from "./output/javascript.js";
import type { Placement } from "./output/placement.js";

/** What the command asked for. */
export interface BuildRequest {
  layout: ProjectLayout;
  patterns: readonly string[];
  out: OutputFolder;
  /** Those of its own inputs. */
  modules: readonly Placement[];
}

/** A warning, with the command that works, when the compiler will refuse the output or move the build because of it. */
export function misplacedOutput(request: BuildRequest): Diagnostic[] {
  const { layout, patterns, out, modules } = request;
  const { cwd, inputs, root } = layout;
  const [sample] = modules;
  // The compiler reads JavaScript by its declarations, which may lie anywhere.
  if (!sample?.path.endsWith("ts")) return [];
  const configs = buildConfigs(layout, sample);
  const faultIn = (folder: string): string | undefined => {
    const module = absolute(folder, relative(out.path, sample.path));
    return configs.map((config) => faultOf(config, module, request)).find(Boolean);
  };
  const fault = faultIn(out.path);
  if (!fault) return [];

  const name = posix.basename(out.path);
  const command = (given: readonly string[], folder: string): string =>
    `typegen ${given.map(quoted).join(" ")} --out ${quoted(relative(cwd, folder))}`;
  const projects = sourceFoldersByProject(request);
  const homes = [root, ...configs.flatMap(({ options }) => options.rootDir ?? []), commonFolder(inputs) ?? root];
  const fitting = [...homes, ...configs.flatMap(({ folders }) => folders)]
    .map((home) => absolute(home, name))
    .find((folder) => !faultIn(folder));
  const commands =
    projects.length > 1
      ? projects.map((folder) => command([relative(cwd, folder)], absolute(folder, name))).join(" && ")
      : fitting && command(patterns, fitting);
  const shown = relative(cwd, out.path) || ".";
  const hint = commands
    ? `Remove what this run wrote to ${shown}, and run this with your other options: ${commands}\n`
    : `Let the tsconfig include ${shown}, or add --emit js.`;
  return [{ severity: "warning", message: `The output in ${shown} ${fault}.`, hint, topic: "out-folder" }];
}

/** A module imports its source, and so brings into the build a file that the tsconfig leaves out. */
export function notesOnExcludedInputs({ layout: { cwd, tsconfig, tsconfigs }, modules }: BuildRequest): RunNote[] {
  const isLeftOut = (source: string) => !tsconfig?.fileNames.has(source) && tsconfigs.nearest(source) === tsconfig;
  const [first, ...others] = modules.filter(({ source }) => !source.includes("/node_modules/") && isLeftOut(source));
  if (!tsconfig || !first || !wouldInclude(tsconfig, first.path)) return [];
  const [config, source] = [tsconfig.fileName, first.source].map((file) => relative(cwd, file));
  const more = others.length > 0 ? ` The same holds for ${others.length} more.` : "";
  const message = `${config} leaves out ${source}, but takes its module, which imports it.${more}`;
  return [{ message, hint: `If that breaks your build, leave it out here too, with the input "!${source}".` }];
}

/** The tsconfig that compiles the output, and those beside it that build the same sources, as `tsconfig.build.json` does. */
function buildConfigs({ tsconfig, tsconfigs }: ProjectLayout, { source, path }: Placement): Tsconfig[] {
  if (!tsconfig) return [];
  const nearOutput = tsconfigs.nearest(path);
  const owner = [nearOutput ?? [], ...(nearOutput?.references ?? []).map((it) => tsconfigs.referenced(it) ?? [])]
    .flat()
    .find((config) => !isInside(parent(config.fileName), source) && wouldInclude(config, path));
  if (owner) return [owner];
  const folder = parent(tsconfig.fileName);
  const beside = readFolder(folder)
    .filter(({ name }) => /^tsconfig\.(?!base\.).+\.json$/.test(name))
    .flatMap(({ name }) => tsconfigs.read(absolute(folder, name)) ?? []);
  return [...new Set([tsconfig, ...beside.filter(({ fileNames }) => fileNames.has(source))])];
}

function faultOf(config: Tsconfig, module: string, { layout: { cwd }, out }: BuildRequest): string | undefined {
  const { composite, rootDir = composite ? parent(config.fileName) : undefined } = config.options;
  const name = relative(cwd, config.fileName);
  if (rootDir !== undefined && !isInside(absolute(rootDir), module)) {
    return `lies outside the rootDir of ${name}, so the compiler will refuse it (TS6059)`;
  }
  if (composite && !wouldInclude(config, module)) {
    return `is not included by ${name}, which is composite, so the compiler will refuse it (TS6307)`;
  }
  return rootDir === undefined ? movedBuild(config, module, out) : undefined;
}

/** With no `rootDir`, the build mirrors the folder that holds all its sources. A file outside that moves all the others. */
function movedBuild({ fileName, fileNames, options }: Tsconfig, module: string, out: OutputFolder): string | undefined {
  const home = packageFolder(parent(fileName));
  const own = [...fileNames].filter((file) => !DECLARATION_FILE.test(file) && !out.files.has(file));
  const [before, after] = [commonFolder(own), commonFolder([...own, module])];
  if (!home || !before || !after || before === after || !options.outDir || options.noEmit) return undefined;
  const built = relative(home, options.outDir);
  const moved = `${built}/${relative(after, before)}`;
  const manifest = readText(absolute(home, "package.json")) ?? "";
  const isBuilt = /[" ](?:tsc(?![^"&]*--noEmit)|nest build)[" ]/.test(manifest);
  const expectsOldPlace =
    new RegExp(`[" /]${built.replace(/\W/g, "\\$&")}/\\w`).test(manifest) && !manifest.includes(moved);
  if (!isBuilt || !expectsOldPlace) return undefined;
  return `will move your build from ${built} to ${moved}, where package.json does not look for it`;
}

/** For each tsconfig that some inputs belong to, the folder that holds those. */
function sourceFoldersByProject({ layout: { tsconfigs }, modules }: BuildRequest): string[] {
  const projects = new Map<Tsconfig | undefined, string[]>();
  for (const { source } of modules) {
    const config = tsconfigs.nearest(source);
    projects.set(config, [...(projects.get(config) ?? []), source]);
  }
  return [...projects.values()].flatMap((sources) => commonFolder(sources) ?? []);
}

function quoted(word: string): string {
  return /^[\w./-]+$/.test(word) ? word : `"${word}"`;
}
