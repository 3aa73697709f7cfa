import type { Graph } from "../../../templates/graph/nodes.js";
import { declarationOf, reachable } from "../../../templates/graph/traverse.js";
import { type JsonSchemaOptions, toJsonSchema } from "../../../templates/json-schema/index.js";
import type { Diagnostic } from "../../common/diagnostic.js";
import { isError, ProjectError } from "../../common/failure.js";
import { DEFAULT_MAX_DEPTH } from "../../common/limits.js";
import type { SourceModule } from "../../common/modules.js";
import { prepareGraph } from "../../compile/index.js";
import { createEmitter, type Emitter, type Links } from "../../emit/index.js";
import { extractModules } from "../../extract/index.js";
import { encodingWarnings } from "../../sources/encoding.js";
import { relative } from "../../sources/paths.js";
import type { Sources } from "../../sources/sources.js";
import { labelOf, type OutputFolder } from "../output/folder.js";
import { helperName, runtimeFile } from "../output/helpers.js";
import { filesOfModule, type GeneratedFiles } from "../output/javascript.js";
import type { NamedSchema } from "../output/json-schemas.js";
import type { Placement } from "../output/placement.js";
import { specifier } from "../output/specifiers.js";
import { buildOrBlame } from "./failures.js";
import type { ModuleGroup } from "./groups.js";
import { trackReexports } from "./reexports.js";

export type Progress = { step: "read" | "extract" | "write" } | { step: "compile"; done: number; total: number };

export interface BuiltModule {
  /** None when the source yields nothing. */
  files: GeneratedFiles;
  types: number;
  /** The sources of the modules that it imports. */
  imports: string[];
  schemas: NamedSchema[];
}

export const EMPTY_MODULE: BuiltModule = { files: [], types: 0, imports: [], schemas: [] };

/** The types of some modules, ready to be compiled. */
export interface Batch {
  graph: Graph;
  /** Those that were asked for, and the others whose types they use. */
  modules: SourceModule[];
  warnings: Diagnostic[];
  /** All that the module's text depends on, besides its types. */
  signature(module: SourceModule): string;
  build(module: SourceModule): BuiltModule;
}

/** What stays the same for every module of a run. */
export interface BuildContext {
  out: OutputFolder;
  /** The sources that this command asks for. */
  inputs: ReadonlySet<string>;
  sourcesOf(group: ModuleGroup): Sources;
  /** Absent when no JSON Schema is wanted. */
  jsonSchema: JsonSchemaOptions | undefined;
  report(progress: Progress): void;
}

/** `failures`: the declarations that could not be compiled before, which are now skipped. */
export function readBatch(
  context: BuildContext,
  group: ModuleGroup,
  wanted: string[],
  failures: ReadonlyMap<string, unknown>,
): Batch {
  const { out, inputs, jsonSchema, report } = context;
  const { symbols, only, strictKeys = false, tags = true, maxDepth = DEFAULT_MAX_DEPTH } = group.settings;
  const sources = context.sourcesOf(group);
  const reexports = trackReexports(out, group, inputs);
  report({ step: "extract" });
  const extracted = extractModules(sources, {
    inputs: [...group.placements.keys()].sort(),
    modules: wanted,
    isLeftTo: reexports.isLeftTo,
    baseDir: out.anchor,
    codecFile: group.codecFile,
    failures,
    tags,
    ...(symbols && { symbols }),
  });
  if (extracted.diagnostics.some(isError)) throw new ProjectError(extracted.diagnostics);

  const graph = prepareGraph(extracted.graph, { strictKeys });
  const newEmitter = () => createEmitter({ graph, modules: extracted.modules, maxDepth, ...(only && { only }) });
  const emitter = newEmitter();
  const declaringFiles = new Set(Object.values(graph).map(({ fileName }) => fileName));
  return {
    graph,
    modules: extracted.modules,
    warnings: [...extracted.diagnostics, ...encodingWarnings(sources, declaringFiles)],
    signature: ({ fileName, types }) =>
      JSON.stringify([group.placements.get(fileName), inputs.has(fileName), reexports.footer(fileName), types]),

    build: (module) =>
      buildOrBlame(module.types, (types, isRetry) => compile(isRetry ? newEmitter() : emitter, { ...module, types })),
  };

  function compile(emitter: Emitter, module: SourceModule): BuiltModule {
    const { fileName: source, types } = module;
    if (types.length === 0) return EMPTY_MODULE;
    const { path, settings } = placementOf(group, source);
    const imports: string[] = [];
    const code = emitter.emit(module, linksOf(out, group, path, imports));
    const files = filesOfModule(path, { source: relative(out.anchor, source), settings }, code, group.style);
    for (const file of files) if (file[0] === path) file[1] += reexports.footer(source);
    const schemas = (jsonSchema && inputs.has(source) ? types : []).map(({ name, id }) => {
      const schema = toJsonSchema({ id, graph: reachable(graph, [id]), values: {} }, jsonSchema);
      return { name, source, declaredIn: declarationOf(graph, id).fileName, schema };
    });
    return { files, types: types.length, imports, schemas };
  }
}

function placementOf({ placements }: ModuleGroup, source: string): Placement {
  const placement = placements.get(source);
  if (!placement) throw new Error(`${source} has no generated module.`);
  return placement;
}

function linksOf(out: OutputFolder, group: ModuleGroup, from: string, imports: string[]): Links {
  const { style } = group;
  return {
    runtime: specifier(from, runtimeFile(out.path, style), style),
    helperName,
    label: (fileName) => labelOf(out, fileName),
    toSource: (fileName) => specifier(from, fileName, style),
    toModule(fileName) {
      imports.push(fileName);
      return specifier(from, placementOf(group, fileName).path, style);
    },
  };
}
