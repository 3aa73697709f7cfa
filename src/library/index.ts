import { renameGraph, shortIds } from "../../templates/graph/ids.js";
import type { Declaration, Graph } from "../../templates/graph/nodes.js";
import { declarationOf, reachable } from "../../templates/graph/traverse.js";
import { fail, isError, ProjectError, UsageError } from "../common/failure.js";
import { inlineReferences } from "../common/inline.js";
import { prepareGraph } from "../compile/index.js";
import { declaredNames, extractDeclarations } from "../extract/index.js";
import { openProject, type Project, type ProjectOptions } from "../project/open.js";
import { nearNames } from "./near-names.js";

export interface FindOptions extends ProjectOptions {
  /** Globs of the names to find; `!` excludes. Default: all. */
  symbols?: readonly string[] | undefined;
  /** `"inline"` writes each named type out where it is used, with `CircularReference` for recursion. */
  references?: "reference" | "inline" | undefined;
  /** With `false`, JSDoc is documentation only. */
  tags?: boolean | undefined;
}

type GraphOptions = Omit<FindOptions, keyof ProjectOptions>;

/** Every top-level declaration of the files, and all that those refer to. Throws a `ProjectError` on a fault in them. */
export function findManyDeclarations(options: FindOptions): Graph {
  return declarationsOf(open(options), options);
}

export const findAllDeclarations: typeof findManyDeclarations = findManyDeclarations;

/** One declaration, by its name, a name that it is exported as, or a path through namespaces (`Api.User`). */
export function findDeclaration(
  name: string,
  options: Omit<FindOptions, "symbols">,
): { declaration: Declaration; schema: Graph } {
  const project = open(options);
  const { graph, roots } = extract(project, { ...options, symbols: [name.replace(/[^\w.\s]/gu, "\\$&")] });
  const id = roots.find((root) => declarationOf(graph, root).name === name) ?? roots[0];
  if (id === undefined) {
    const near = nearNames(name, declaredNames(project.sources, project));
    const hint =
      near.length > 0
        ? `Did you mean ${near.map((other) => `"${other}"`).join(" or ")}?`
        : "Check the name and the files.";
    fail(`There is no declaration named "${name}".`, hint);
  }
  const schema = publish(reachable(graph, [id, ...roots]), [id, ...roots], options);
  return { declaration: declarationOf(schema, declarationOf(graph, id).name), schema };
}

/** The same as `findManyDeclarations`, for a project that is already open. */
export function declarationsOf(project: Project, options: GraphOptions): Graph {
  const { graph, roots } = extract(project, options);
  return publish(graph, roots, options);
}

function open(options: FindOptions): Project {
  if (!Array.isArray(options?.files)) throw new UsageError('"files" must be a list of files, folders or globs.');
  return openProject(options);
}

function extract(
  { sources, inputs, baseDir }: Project,
  { symbols, tags = true }: GraphOptions,
): { graph: Graph; roots: string[] } {
  const { graph, roots, diagnostics } = extractDeclarations(sources, { inputs, baseDir, symbols, tags });
  if (diagnostics.some(isError)) throw new ProjectError(diagnostics.filter(isError));
  return { graph: prepareGraph(graph, {}), roots };
}

function publish(graph: Graph, roots: string[], { references }: GraphOptions): Graph {
  const rename = shortIds(graph, roots);
  const renamed = renameGraph(graph, rename);
  return references === "inline" ? inlineReferences(renamed, roots.map(rename)) : renamed;
}
