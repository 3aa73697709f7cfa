/** The whole graph of some files, for the library. */
import { ts } from "ts-morph";
import type { Graph } from "../../templates/graph/nodes.js";
import { declarationOf } from "../../templates/graph/traverse.js";
import type { Diagnostic } from "../common/diagnostic.js";
import type { Sources } from "../sources/sources.js";
import type { Term } from "./aliases/term.js";
import { declarationsOf, homeOf, isTypeDeclaration, positionOf } from "./checker/locations.js";
import { discardChecker, filesOf, openSession, type Session } from "./checker/session.js";
import { inputErrors, nameFilter } from "./exports/file-exports.js";
import { topLevelSymbols } from "./exports/top-level.js";
import {
  BuildFailure,
  createGraphBuilder,
  diagnosticsFrom,
  distinct,
  type GraphBuilder,
  graphOf,
  isStackOverflow,
  store,
} from "./graph/builder.js";
import { explore } from "./graph/growth.js";
import { hasTag } from "./jsdoc/documentation.js";
import { type BuiltDeclaration, buildValue, rootTerm } from "./nodes/declarations.js";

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

export interface ExtractedDeclarations {
  graph: Graph;
  /** The ids of the declarations that the inputs make or re-export, in source order. */
  roots: string[];
  diagnostics: Diagnostic[];
}

/** Every top-level declaration of the inputs, exported or not, and what they re-export. */
export function extractDeclarations(sources: Sources, options: ExtractOptions): ExtractedDeclarations {
  const session = openSession(sources, { baseDir: options.baseDir, tags: options.tags, inputs: undefined });
  const builder = createGraphBuilder(session);
  const complete = new Set<string>();
  const isChosen = nameFilter(options.symbols);
  const files = filesOf(session, options.inputs);
  const roots = new Set<string>();
  const transited = new Map<string, string[]>();
  for (const { symbol, names, transitedAs } of topLevelSymbols(session, files, options.symbols)) {
    if (!isChosen(...names) || hasTag(session, symbol, "typegen-ignore")) continue;
    const overflow = overflowIn(session, symbol, () => {
      for (const meaning of meaningsOf(session, symbol)) {
        const { declaration } = addWhole(builder, meaning, complete);
        roots.add(declaration.id);
        if (transitedAs) transited.set(declaration.id, transitedAs);
      }
    });
    if (overflow) return { graph: {}, roots: [], diagnostics: [overflow] };
  }
  const graph = graphOf(builder, [...roots]);
  for (const [id, exportedAs] of transited)
    graph[id] = { ...declarationOf(graph, id), declare: "transited", exportedAs };
  const errors = files.flatMap((file) => inputErrors(session, file, isChosen));
  return { graph, roots: [...roots], diagnostics: distinct([...diagnosticsFrom(builder, [...roots]), ...errors]) };
}

/** The names by which `extractDeclarations` can find something. */
export function declaredNames(sources: Sources, options: Pick<ExtractOptions, "inputs" | "baseDir">): string[] {
  const session = openSession(sources, { baseDir: options.baseDir, tags: false, inputs: undefined });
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

/** Builds a declaration and all that it refers to. */
function addWhole(builder: GraphBuilder, root: Term | BuiltDeclaration, complete: Set<string>): BuiltDeclaration {
  const first = "declaration" in root ? store(builder, root) : explore(builder, root);
  const pending = [first];
  for (const { findings } of pending) {
    for (const { term } of findings.references) {
      if (complete.size < complete.add(term.key).size) pending.push(explore(builder, term));
    }
  }
  return first;
}

/** The checker works by recursion, so a type can be too deep for it. */
function overflowIn(session: Session, symbol: ts.Symbol, work: () => unknown): Diagnostic | undefined {
  try {
    work();
    return undefined;
  } catch (error) {
    discardChecker(session);
    const cause = error instanceof BuildFailure ? error.cause : error;
    if (!isStackOverflow(cause)) throw cause;
    const home = homeOf(session, symbol);
    const message = `${symbol.name} is nested too deeply for the compiler.`;
    const hint = "Shorten the chain of types that it is computed from, or tag it @typegen-ignore.";
    return { severity: "error", message, hint, ...(home && { position: positionOf(home) }) };
  }
}
