import type { Graph } from "../../../templates/graph/nodes.js";
import { declarationOf, reachable } from "../../../templates/graph/traverse.js";
import { type JsonSchemaOptions, toJsonSchema } from "../../../templates/json-schema/index.js";
import { DEFAULT_MAX_DEPTH } from "../../../templates/recursion/walk.js";
import type { Diagnostic } from "../../common/diagnostic.js";
import { isError, ProjectError } from "../../common/failure.js";
import type { SourceModule } from "../../common/modules.js";
import { prepareGraph } from "../../compile/index.js";
import { createEmitter, type EmittedFile, type Emitter, type Links, type SharedContents } from "../../emit/index.js";
import { extractModules } from "../../extract/index.js";
import { encodingWarnings } from "../../sources/encoding.js";
import { relative } from "../../sources/paths.js";
import type { Sources } from "../../sources/sources.js";
import { labelOf, type OutputFolder } from "../output/folder.js";
import type { Origin } from "../output/header.js";
import { findHelper, helperFile } from "../output/helpers.js";
import { filesOfModule, fixedOrigin, type GeneratedFiles } from "../output/javascript.js";
import type { NamedSchema } from "../output/json-schemas.js";
import type { Placement } from "../output/placement.js";
import { bytesOf } from "../output/size.js";
import { specifier } from "../output/specifiers.js";
import { buildOrBlame } from "./failures.js";
import type { ModuleGroup } from "./groups.js";
import { heavyExports } from "./heavy-exports.js";
import { trackReexports } from "./reexports.js";
import { type SharedFile, type SharedStem, type UsedDeclaration, usedDeclaration } from "./sharing.js";
import { notesOnDefaults } from "./unfit-defaults.js";

export type Progress = { step: "read" | "extract" | "write" } | { step: "compile"; done: number; total: number };

export interface BuiltFile {
  /** None when a source yields nothing, or nothing is wanted of a shared file. */
  files: GeneratedFiles;
  /** The sources of the modules that it imports. */
  imports: string[];
  /** The names that it imports from shared files, by their paths. */
  borrowed: Map<string, string[]>;
}

export interface BuiltModule extends BuiltFile {
  types: number;
  schemas: NamedSchema[];
  /** In a large module, the exports that make much of it. */
  heavy: string[];
}

export interface BuiltShared extends BuiltFile {
  /** The sources of the modules that use it. */
  users: readonly string[];
}

const LARGE_MODULE_BYTES = 100_000;

export const EMPTY_MODULE: BuiltModule = {
  files: [],
  imports: [],
  borrowed: new Map(),
  types: 0,
  schemas: [],
  heavy: [],
};

/** What a module needs that no input's module lends it. */
export interface Uses {
  declarations: UsedDeclaration[];
  values: string[];
}

/** The types of some modules, ready to be compiled. */
export interface Batch {
  graph: Graph;
  /** Those that were asked for, and the others whose types they use. */
  modules: SourceModule[];
  warnings: Diagnostic[];
  moduleOf(source: string): SourceModule;
  usesOf(source: string): Uses;
  /** All that the module's text depends on, besides its types and the shared files. */
  signature(source: string): string;
  build(source: string, usable: readonly SharedFile[]): BuiltModule;
  /** The batch must hold one of the file's users. */
  buildShared(file: SharedFile, needs: Omit<SharedContents, "declarations">, usable: readonly SharedFile[]): BuiltFile;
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
  const modules = new Map(extracted.modules.map((module) => [module.fileName, module]));
  const moduleOf = (source: string) => modules.get(source) ?? { fileName: source, types: [] };
  const described = new Map<string, UsedDeclaration>();
  const describe = (id: string): UsedDeclaration => {
    if (!described.has(id)) described.set(id, usedDeclaration(declarationOf(graph, id)));
    return described.get(id) as UsedDeclaration;
  };

  function compile(emitter: Emitter, module: SourceModule, usable: readonly SharedFile[]): BuiltModule {
    const { fileName: source, types } = module;
    if (types.length === 0) return EMPTY_MODULE;
    const { path, settings } = placementOf(group, source);
    const origin = { source: relative(out.anchor, source), settings };
    const built = writeWith((links) => emitter.emit(module, links), { path, origin, usable }, out, group);
    for (const file of built.files) if (file[0] === path) file[1] += reexports.footer(source);
    const schemas = (jsonSchema && inputs.has(source) ? types : []).map(({ name, id }) => {
      const schema = toJsonSchema({ id, graph: reachable(graph, [id]), values: {} }, jsonSchema);
      return { name, source, declaredIn: declarationOf(graph, id).fileName, schema };
    });
    const isLarge = bytesOf(built.files) > LARGE_MODULE_BYTES;
    const heavy = isLarge ? heavyExports(graph, types, new Set(emitter.usesOf(module).ids)) : [];
    return { ...built, types: types.length, schemas, heavy };
  }

  return {
    graph,
    modules: extracted.modules,
    warnings: [
      ...extracted.diagnostics,
      ...extracted.notes,
      ...notesOnDefaults(extracted.defaults, graph),
      ...encodingWarnings(sources, declaringFiles),
    ],
    moduleOf,
    signature: (source) =>
      JSON.stringify([group.placements.get(source), inputs.has(source), reexports.footer(source), moduleOf(source)]),

    usesOf(source) {
      const { ids, values } = emitter.usesOf(moduleOf(source));
      return { declarations: ids.map(describe), values };
    },

    build: (source, usable) =>
      buildOrBlame(moduleOf(source).types, (types, isRetry) =>
        compile(isRetry ? newEmitter() : emitter, { fileName: source, types }, usable),
      ),

    buildShared({ path, stems }, needs, usable) {
      const target = { path, origin: fixedOrigin("types that several modules use", group.style), usable };
      const all = [...stems].map(([id, { position }]) => ({ id, position }));
      return buildOrBlame(all, (declarations, isRetry) => {
        const emit = (links: Links) => (isRetry ? newEmitter() : emitter).emitShared({ ...needs, declarations }, links);
        return writeWith(emit, target, out, group);
      });
    },
  };
}

function placementOf({ placements }: ModuleGroup, source: string): Placement {
  const placement = placements.get(source);
  if (!placement) throw new Error(`${source} has no generated module.`);
  return placement;
}

interface Target {
  path: string;
  origin: Origin;
  /** The shared files that it may import. */
  usable: readonly SharedFile[];
}

function writeWith(
  emit: (links: Links) => EmittedFile,
  target: Target,
  out: OutputFolder,
  group: ModuleGroup,
): BuiltFile {
  const { path, origin, usable } = target;
  const { style } = group;
  const sources = new Map<string, string>();
  const helpers = new Map<string, string>();
  const specifiers = new Map(usable.map((file) => [file, specifier(path, file.path, style)]));
  const { code, imports } = emit({
    toHelper(name) {
      const { file, ...names } = findHelper(name);
      if (!helpers.has(file)) helpers.set(file, specifier(path, helperFile(out.path, file, style), style));
      return { specifier: helpers.get(file) as string, ...names };
    },
    label: (fileName) => labelOf(out, fileName),
    toSource: (fileName) => specifier(path, fileName, style),
    toModule(fileName) {
      if (!sources.has(fileName)) sources.set(fileName, specifier(path, placementOf(group, fileName).path, style));
      return sources.get(fileName) as string;
    },
    toShared(id) {
      for (const [{ stems }, specifier] of specifiers) {
        if (stems.has(id)) return { specifier, ...(stems.get(id) as SharedStem) };
      }
      return undefined;
    },
  });
  const borrowed = new Map([...specifiers].map(([file, from]) => [file.path, imports.get(from) ?? []]));
  return { files: filesOfModule(path, origin, code, style), imports: [...sources.keys()], borrowed };
}
