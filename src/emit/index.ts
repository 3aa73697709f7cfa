/** Turns compiled functions into modules. No I/O. */

import type { Graph } from "../../templates/graph/nodes.js";
import { declarationOf, referencedIds } from "../../templates/graph/traverse.js";
import { DEFAULT_MAX_DEPTH } from "../../templates/recursion/walk.js";
import { createLowering } from "../../templates/shapes/lower.js";
import type { SourceModule } from "../common/modules.js";
import { type Code, js, raw } from "../compile/code/code.js";
import { mayHaveShortcuts, shortcutsOf } from "../compile/entries.js";
import { FAMILIES, functionOf, returned } from "../compile/expressions/calls.js";
import { sharingLayout } from "../compile/expressions/layout.js";
import { type Bodies, compiledBodies } from "../compile/functions.js";
import { hasCompiledIssues, issuesBody } from "../compile/shortcuts/issues.js";
import { tableCode } from "../compile/tables.js";
import { createBorrower, isInPackage, ownersOf, sharedName } from "./borrowing.js";
import { type EmittedFile, type FileContents, type Links, writeFile } from "./file-writer.js";
import { imported } from "./imports.js";
import { createMetadata, loadableValues } from "./metadata.js";
import { publicApi } from "./public-api.js";
import { OPERATIONS, type Operation, type PublicType, publicTypesOf } from "./public-names.js";
import { localName } from "./values.js";

export type { EmittedFile, Links };

export type Part = "is" | "validate" | "unbox" | "encode";

export interface EmitterOptions {
  graph: Graph;
  /** Every input module whose exports the graph holds: each lends its compiled functions to the others. */
  modules: SourceModule[];
  only?: readonly Part[] | undefined;
  maxDepth: number;
}

/** What a module needs that no input's module lends it. */
export interface ModuleUses {
  ids: string[];
  /** The ids of the run-time values that checking its types calls for. */
  values: string[];
}

/** A file of the declarations that several modules use. */
export interface SharedContents {
  /** Those whose functions it lends, each with its position in the file. */
  declarations: { id: string; position: number }[];
  /** The names that other files import from it. No other function is compiled. */
  wanted: ReadonlySet<string>;
  values: ReadonlySet<string>;
}

export interface Emitter {
  usesOf(module: SourceModule): ModuleUses;
  emit(module: SourceModule, links: Links): EmittedFile;
  emitShared(contents: SharedContents, links: Links): EmittedFile;
}

const PARTS: Record<Part, Operation[]> = {
  is: ["is"],
  validate: ["validate", "assert"],
  unbox: ["parse", "unbox", "safeParse", "safeUnbox"],
  encode: ["encode"],
};

/** The types of a package get shortcuts only in a module that has no more types than this: most of a long list are never used. */
const MOST_PICKED = 20;

export function createEmitter({ graph, modules, only, maxDepth: limit }: EmitterOptions): Emitter {
  const lower = createLowering(graph);
  const owners = ownersOf(graph, modules);
  const maxDepth = limit === DEFAULT_MAX_DEPTH ? undefined : limit;
  const operations = OPERATIONS.filter((it) => only?.some((part) => PARTS[part].includes(it)) ?? true);
  const exports = new Set<Operation | "schema">(only ? operations : [...operations, "schema"]);
  const isLentTo = (module: SourceModule, id: string) => (owners.get(id) ?? module).fileName !== module.fileName;

  /** A generic type needs its metadata for all but its guard. */
  function describedIn({ types }: SourceModule): string[] {
    const isGeneric = (id: string): boolean => !!declarationOf(graph, id).typeParameters?.length;
    return types.map(({ id }) => id).filter((id) => !only || (isGeneric(id) && operations.some((it) => it !== "is")));
  }

  function valuesOf(module: SourceModule): Set<string> {
    return loadableValues(graph, describedIn(module), (id) => !only && isLentTo(module, id));
  }

  function usesOf(module: SourceModule): ModuleUses {
    const reached = new Set(module.types.map(({ id }) => id));
    for (const id of reached) {
      if (!isLentTo(module, id)) for (const used of referencedIds(declarationOf(graph, id))) reached.add(used);
    }
    return { ids: [...reached].filter((id) => !owners.has(id)), values: [...valuesOf(module)] };
  }

  function bodiesFor(ids: string[], isElsewhere: (id: string) => boolean): Bodies {
    const layout = sharingLayout(
      ids.map((id) => lower(id).shape),
      isElsewhere,
    );
    return {
      ...compiledBodies(layout),
      explain: issuesBody,
      table: (shape) => returned(tableCode(shape, layout, maxDepth)),
    };
  }

  function emit(module: SourceModule, links: Links): EmittedFile {
    const types = publicTypesOf(module);
    const borrower = createBorrower({ graph, owners, exports, links, source: module.fileName });
    const metadataOf = createMetadata({
      graph,
      roots: describedIn(module),
      loadable: valuesOf(module),
      borrowed: borrower.metadata,
      label: links.label,
    });
    const api = types.flatMap((exported) => {
      const { id } = exported;
      const root = lower(id);
      const declaration = declarationOf(graph, id);
      const isQuick = (!isInPackage(declaration) || types.length <= MOST_PICKED) && mayHaveShortcuts(root.shape);
      const parts = {
        exported,
        type: typeCode(exported, links.toSource(module.fileName)),
        declaration,
        root,
        shortcuts: isQuick ? shortcutsOf(root.shape) : {},
        explain: isQuick && hasCompiledIssues(root.shape) ? functionOf("explain", root.shape) : undefined,
        maxDepth,
        isBorrowed: borrower.isElsewhere(id),
        metadata: metadataOf(id),
      };
      return publicApi(parts, operations, !only);
    });
    const bodies = bodiesFor(
      types.map(({ id }) => id),
      borrower.isElsewhere,
    );
    return writeFile(
      { names: types.flatMap((type) => Object.values(type.names)), api, bodies, lent: [] },
      borrower.borrow,
      links,
    );
  }

  function emitShared({ declarations, wanted, values }: SharedContents, links: Links): EmittedFile {
    const borrower = createBorrower({ graph, owners, exports, links });
    const metadataOf = createMetadata({
      graph,
      roots: declarations.filter(({ position }) => wanted.has(sharedName("describe", position))).map(({ id }) => id),
      loadable: values,
      borrowed: borrower.metadata,
      label: links.label,
    });
    const compiled = new Set<string>();
    const lent = declarations.flatMap(({ id, position }) =>
      [...FAMILIES, "describe" as const].flatMap((verb): FileContents["lent"] => {
        const name = sharedName(verb, position);
        if (!wanted.has(name)) return [];
        if (verb !== "describe") compiled.add(id);
        return [[name, verb === "describe" ? metadataOf(id) : functionOf(verb, lower(id).shape)]];
      }),
    );
    return writeFile(
      { names: [...wanted], api: [], bodies: bodiesFor([...compiled], borrower.isElsewhere), lent },
      borrower.borrow,
      links,
    );
  }

  return { usesOf, emit, emitShared };
}

/** The user's type, as code. */
function typeCode({ name, path: [first = "default", ...members], global }: PublicType, source: string): Code {
  const hint = first === "default" ? name : localName(first);
  const root = global ? raw(`globalThis.${first}`) : imported(source, first, hint, true);
  return js`${root}${raw(members.map((step) => `.${step}`).join(""))}`;
}
