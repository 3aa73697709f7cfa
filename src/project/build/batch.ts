import type { Graph } from "../../../templates/graph/nodes.js";
import { reachable } from "../../../templates/graph/traverse.js";
import { type JsonSchemaOptions, toJsonSchema } from "../../../templates/json-schema/index.js";
import type { Diagnostic } from "../../common/diagnostic.js";
import { isError, ProjectError } from "../../common/failure.js";
import { DEFAULT_MAX_DEPTH } from "../../common/limits.js";
import type { SourceModule } from "../../common/modules.js";
import { prepareGraph } from "../../compile/index.js";
import { createEmitter, type Links, type Part } from "../../emit/index.js";
import { extractModules } from "../../extract/index.js";
import { encodingWarnings } from "../../sources/encoding.js";
import { relative } from "../../sources/paths.js";
import type { Sources } from "../../sources/sources.js";
import { labelOf, type OutputFolder } from "../output/folder.js";
import { header } from "../output/header.js";
import { helperFile } from "../output/helpers.js";
import type { NamedSchema } from "../output/json-schemas.js";
import type { Placement } from "../output/placement.js";
import { type ImportStyle, specifier } from "../output/specifiers.js";

export type Progress = { step: "read" | "extract" | "write" } | { step: "compile"; done: number; total: number };

/** The options that decide what a module exports and accepts. A default is left out. */
export interface ModuleSettings {
  symbols?: string[];
  only?: Part[];
  strictKeys?: boolean;
  tags?: boolean;
  maxDepth?: number;
}

export interface BuiltModule {
  /** Null when the source yields nothing. */
  text: string | null;
  types: number;
  /** The sources of the modules that it imports. */
  imports: string[];
  schemas: NamedSchema[];
}

export const EMPTY_MODULE: BuiltModule = { text: null, types: 0, imports: [], schemas: [] };

/** The types of some modules, ready to be compiled. */
export interface Batch {
  graph: Graph;
  /** Those that were asked for, and the others whose types they use. */
  modules: SourceModule[];
  warnings: Diagnostic[];
  build(module: SourceModule): BuiltModule;
}

/** What stays the same for every module of a run. */
export interface BuildContext {
  sources: Sources;
  out: OutputFolder;
  style: ImportStyle;
  /** Every module of the output folder, by its source. */
  placements: Map<string, Placement>;
  /** Absent when no JSON Schema is wanted. */
  jsonSchema: JsonSchemaOptions | undefined;
  report(progress: Progress): void;
}

/**
 * Reads modules that share their settings. They import only from modules with those settings too,
 * since the functions of any other may be absent or give other verdicts.
 */
export function readBatch(context: BuildContext, settings: string, wanted: string[]): Batch {
  const { sources, out, placements, jsonSchema, report } = context;
  const parsed: ModuleSettings = JSON.parse(settings || "{}");
  const { symbols, only, strictKeys = false, tags = true, maxDepth = DEFAULT_MAX_DEPTH } = parsed;
  const inputs = [...placements.values()].filter((placed) => placed.settings === settings).map(({ source }) => source);
  report({ step: "extract" });
  const extracted = extractModules(sources, {
    inputs: inputs.sort(),
    modules: wanted,
    baseDir: out.anchor,
    tags,
    ...(symbols && { symbols }),
  });
  if (extracted.diagnostics.some(isError)) throw new ProjectError(extracted.diagnostics);

  const graph = prepareGraph(extracted.graph, { strictKeys });
  const emitter = createEmitter({ graph, modules: extracted.modules, maxDepth, ...(only && { only }) });
  const declaringFiles = new Set(Object.values(graph).map(({ fileName }) => fileName));
  return {
    graph,
    modules: extracted.modules,
    warnings: [...extracted.diagnostics, ...encodingWarnings(sources, declaringFiles)],
    build(module) {
      const { fileName: source, types } = module;
      if (types.length === 0) return EMPTY_MODULE;
      const imports: string[] = [];
      const code = emitter.emit(module, linksOf(context, source, imports));
      const schemas = (jsonSchema ? types : []).map(({ name, id }) => {
        const schema = toJsonSchema({ id, graph: reachable(graph, [id]), values: {} }, jsonSchema);
        return { name, id, source, schema };
      });
      return {
        text: header({ source: relative(out.anchor, source), settings }) + code,
        types: types.length,
        imports,
        schemas,
      };
    },
  };
}

function linksOf({ out, style, placements }: BuildContext, source: string, imports: string[]): Links {
  const pathOf = (fileName: string): string => {
    const placement = placements.get(fileName);
    if (!placement) throw new Error(`${fileName} has no generated module.`);
    return placement.path;
  };
  const from = pathOf(source);
  return {
    runtime: specifier(from, helperFile(out.path, "runtime", style), style),
    label: (fileName) => labelOf(out, fileName),
    toSource: (fileName) => specifier(from, fileName, style),
    toModule(fileName) {
      imports.push(fileName);
      return specifier(from, pathOf(fileName), style);
    },
  };
}
