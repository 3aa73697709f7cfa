import type { Part } from "../../emit/index.js";
import { absolute, relative } from "../../sources/paths.js";
import type { Tsconfig, TsconfigFinder } from "../../sources/tsconfig.js";
import type { OutputFolder } from "../output/folder.js";
import { type Placement, stemOfModule } from "../output/placement.js";
import { type ImportStyle, importStyle, type StyleOptions } from "../output/specifiers.js";

/** The options that shape a module. Its header keeps them, so that any command can rebuild it. A default is left out. */
export interface ModuleSettings extends StyleOptions {
  symbols?: string[];
  only?: Part[];
  strictKeys?: boolean;
  tags?: boolean;
  maxDepth?: number;
  /** The file of `--codecs`, from the anchor of the output folder. */
  codecs?: string;
}

interface HeaderSettings extends ModuleSettings {
  /** The tsconfig, unless it is the nearest one that covers the source. Null for none. */
  project?: string | null;
}

/** What a command asks of one source. */
export interface ModuleRequest {
  source: string;
  /** The module's path, less its extension. */
  stem: string;
  settings: ModuleSettings;
  tsconfig: Tsconfig | undefined;
}

/**
 * Modules that share their settings and their tsconfig. They import only from each other,
 * since the functions of any other module may be absent or give other verdicts.
 */
export interface ModuleGroup {
  key: string;
  settings: ModuleSettings;
  tsconfig: Tsconfig | undefined;
  style: ImportStyle;
  codecFile: string | undefined;
  /** By their sources. */
  placements: Map<string, Placement>;
}

/** What the command that wrote this module asked for. */
export function requestOf(placed: Placement, out: OutputFolder, tsconfigs: TsconfigFinder): ModuleRequest {
  const { project, ...settings }: HeaderSettings = JSON.parse(placed.settings || "{}");
  const named = project ? tsconfigs.read(absolute(out.anchor, project)) : undefined;
  const tsconfig = project === null ? undefined : (named ?? tsconfigs.nearest(placed.source));
  return { source: placed.source, stem: stemOfModule(placed.path), settings, tsconfig };
}

export function groupModules(requests: ModuleRequest[], out: OutputFolder, tsconfigs: TsconfigFinder): ModuleGroup[] {
  const members = new Map<string, [ModuleRequest, ...ModuleRequest[]]>();
  for (const request of requests) {
    const key = JSON.stringify([request.settings, request.tsconfig?.fileName]);
    if (!members.get(key)?.push(request)) members.set(key, [request]);
  }
  return [...members].map(([key, group]) => {
    const [{ settings, tsconfig }] = group;
    const sources = group.map(({ source }) => source);
    const style = importStyle(tsconfig, out.path, sources, settings);
    const project = tsconfig ? relative(out.anchor, tsconfig.fileName) : null;
    const placements = group.map(({ source, stem }): [string, Placement] => {
      const kept: HeaderSettings = tsconfigs.nearest(source) === tsconfig ? settings : { ...settings, project };
      const text = Object.keys(kept).length > 0 ? JSON.stringify(kept) : "";
      return [source, { source, path: stem + style.fileExtension, settings: text }];
    });
    const codecFile = settings.codecs === undefined ? undefined : absolute(out.anchor, settings.codecs);
    return { key, settings, tsconfig, style, codecFile, placements: new Map(placements) };
  });
}
