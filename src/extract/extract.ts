import { ts } from "ts-morph";
import type { Graph } from "../../templates/graph/nodes.js";
import { declarationOf } from "../../templates/graph/traverse.js";
import type { Diagnostic } from "../common/diagnostic.js";
import type { SourceModule } from "../common/modules.js";
import type { Sources } from "../sources/sources.js";
import type { Term } from "./aliases/term.js";
import { declarationsOf, homeOf, isTypeDeclaration, positionOf } from "./checker/locations.js";
import type { Session } from "./checker/session.js";
import { type ExportedSymbol, exportedTypes, type Selection } from "./exports/exported-types.js";
import { inputErrors, nameFilter } from "./exports/file-exports.js";
import { topLevelSymbols } from "./exports/top-level.js";
import { hasTag } from "./jsdoc/tags.js";
import { type BuiltDeclaration, buildValue, rootTerm } from "./nodes/declarations.js";
import { createGraphBuilder } from "./nodes/graph-builder.js";
import type { Obstacle } from "./nodes/site.js";

export interface ExtractOptions {
  /** Absolute, with forward slashes. */
  inputs: readonly string[];
  /** Ids hold paths relative to this folder. */
  baseDir: string;
  /** Globs of names; `!` excludes. */
  symbols?: readonly string[] | undefined;
  /** Whether JSDoc constrains values, or only documents them. */
  tags: boolean;
}

export interface ExtractedModules {
  graph: Graph;
  modules: SourceModule[];
  diagnostics: Diagnostic[];
}

export interface ExtractedDeclarations {
  graph: Graph;
  /** The ids of the declarations that the inputs make or re-export, in source order. */
  roots: string[];
  diagnostics: Diagnostic[];
}

/**
 * The exported types of the inputs, without those that cannot be checked at run time.
 * With `modules`, only those inputs and the others whose types they reach.
 */
export function extractModules(
  sources: Sources,
  options: ExtractOptions & Partial<Pick<Selection, "isLeftTo">> & { modules?: readonly string[] | undefined },
): ExtractedModules {
  const session = openSession(sources, options);
  const builder = createGraphBuilder(session);
  const inputs = new Set(options.inputs);
  const { symbols, isLeftTo = (fileName: string) => inputs.has(fileName) } = options;
  const candidates = new Map<ts.SourceFile, ExportedSymbol[]>();
  const pending = new Set(options.modules ?? options.inputs);
  for (let done = 0; done < pending.size; ) {
    const batch = [...pending].slice(done);
    done = pending.size;
    for (const file of filesOf(session, batch)) {
      const types = exportedTypes(session, file, { symbols, isLeftTo });
      candidates.set(file, types);
      for (const { symbol } of types) {
        const overflow = overflowIn(session, symbol, () => builder.add(rootTerm(session, symbol)));
        if (overflow) return { graph: {}, modules: [], diagnostics: [overflow] };
      }
    }
    for (const fileName of builder.fileNames) if (inputs.has(fileName)) pending.add(fileName);
  }

  const obstacles = builder.obstacles();
  const needed = options.inputs.filter((name) => pending.has(name));
  const entries = filesOf(session, needed).map((file) => ({ file, types: candidates.get(file) ?? [] }));
  const all = entries.flatMap(({ types }) => types);
  const modules = entries.map(({ file, types }) => ({
    fileName: file.fileName,
    types: types.filter(({ id }) => !obstacles.has(id)).map(({ symbol: _, ...type }) => type),
  }));
  const skipped = entries.flatMap(({ file, types }) =>
    types.flatMap((type) => {
      const obstacle = obstacles.get(type.id);
      return obstacle ? [{ ...skipWarning(session, type, obstacle), input: file.fileName }] : [];
    }),
  );
  const errors = entries.flatMap(({ file }) => inputErrors(session, file, nameFilter(options.symbols)));
  return {
    graph: builder.graphOf(modules.flatMap(({ types }) => types.map(({ id }) => id))),
    modules,
    diagnostics: distinct([...builder.diagnosticsOf(all.map(({ id }) => id)), ...errors, ...skipped]),
  };
}

/** Every top-level declaration of the inputs, exported or not, and what they re-export. */
export function extractDeclarations(sources: Sources, options: ExtractOptions): ExtractedDeclarations {
  const session = openSession(sources, options);
  const builder = createGraphBuilder(session);
  const isChosen = nameFilter(options.symbols);
  const files = filesOf(session, options.inputs);
  const roots = new Set<string>();
  const transited = new Map<string, string[]>();
  for (const { symbol, names, transitedAs } of topLevelSymbols(session, files, options.symbols)) {
    if (!isChosen(...names) || hasTag(session, symbol, "typegen-ignore")) continue;
    const overflow = overflowIn(session, symbol, () => {
      for (const { declaration } of meaningsOf(session, symbol).map(builder.add)) {
        roots.add(declaration.id);
        if (transitedAs) transited.set(declaration.id, transitedAs);
      }
    });
    if (overflow) return { graph: {}, roots: [], diagnostics: [overflow] };
  }
  const graph = builder.graphOf([...roots]);
  for (const [id, exportedAs] of transited)
    graph[id] = { ...declarationOf(graph, id), declare: "transited", exportedAs };
  const errors = files.flatMap((file) => inputErrors(session, file, isChosen));
  return { graph, roots: [...roots], diagnostics: distinct([...builder.diagnosticsOf([...roots]), ...errors]) };
}

/** The names by which `extractDeclarations` can find something. */
export function declaredNames(sources: Sources, options: Pick<ExtractOptions, "inputs" | "baseDir">): string[] {
  const session = openSession(sources, { ...options, tags: false });
  return topLevelSymbols(session, filesOf(session, options.inputs), ["*.*"]).flatMap(({ names }) => names);
}

/** A type and a value may share a name. A namespace that merges with another declaration is part of that one. */
function meaningsOf(session: Session, symbol: ts.Symbol): (Term | BuiltDeclaration)[] {
  const nodes = declarationsOf(session, symbol);
  const hasType = nodes.some(isTypeDeclaration);
  const values = nodes.filter((node) => !isTypeDeclaration(node));
  const value = values.find((node) => !ts.isModuleDeclaration(node)) ?? (hasType ? undefined : values[0]);
  return [...(hasType ? [rootTerm(session, symbol)] : []), ...(value ? [buildValue(session, symbol, value)] : [])];
}

/** The checker works by recursion, so a type can be too deep for it. It is of no further use after that. */
function overflowIn(session: Session, symbol: ts.Symbol, work: () => unknown): Diagnostic | undefined {
  try {
    work();
    return undefined;
  } catch (error) {
    if (!(error instanceof RangeError && error.message.includes("call stack"))) throw error;
    const home = homeOf(session, symbol);
    const message = `${symbol.name} is nested too deeply for the compiler.`;
    const hint = "Shorten the chain of types that it is computed from, or tag it @typegen-ignore.";
    return { severity: "error", message, hint, ...(home && { position: positionOf(home) }) };
  }
}

function openSession(sources: Sources, { baseDir, tags }: ExtractOptions): Session {
  const program = sources.program();
  return {
    program,
    checker: program.getTypeChecker(),
    baseDir,
    tags,
    isOutput: (specifier, containingFile) => sources.isOutput(specifier, containingFile),
  };
}

function filesOf({ program }: Session, fileNames: readonly string[]): ts.SourceFile[] {
  return fileNames.flatMap((fileName) => program.getSourceFile(fileName) ?? []);
}

function skipWarning(
  session: Session,
  { path, name, symbol }: ExportedSymbol,
  { reason, hint, at, trail }: Obstacle & { trail: string[] },
): Diagnostic {
  const node = at ?? homeOf(session, symbol);
  const shown = path.includes("default") ? name : path.join(".");
  return {
    severity: "warning",
    message: `${shown} is skipped, as it cannot be checked at run time: ${reason}.`,
    hint: `${hint} To silence this, tag it @typegen-ignore.`,
    ...(node && { position: positionOf(node) }),
    trail,
  };
}

/** One error is met once for each way to it. */
function distinct(diagnostics: Diagnostic[]): Diagnostic[] {
  const seen = new Set<string>();
  return diagnostics.filter(({ message, position }) => {
    return seen.size < seen.add(`${position?.fileName}:${position?.line}:${position?.column}:${message}`).size;
  });
}
