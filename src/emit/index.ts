/** Turns compiled functions into modules. No I/O. */

import type { Graph } from "../../templates/graph/nodes.js";
import { declarationOf, referencedIds } from "../../templates/graph/traverse.js";
import type { SourceModule } from "../common/modules.js";
import { type Code, js, raw } from "../compile/code/code.js";
import { type Entry, entryOf } from "../compile/entries.js";
import { FAMILIES, type Family, functionOf } from "../compile/expressions/calls.js";
import { createLowering } from "../compile/shapes/lower.js";
import { type Borrow, type EmittedFile, type FileContents, type Links, writeFile } from "./file-writer.js";
import { imported } from "./imports.js";
import { createMetadata, loadableValues } from "./metadata.js";
import { publicApi } from "./public-api.js";
import { lentName, OPERATIONS, type Operation, type PublicType, publicTypesOf } from "./public-names.js";
import { localName } from "./values.js";

export type { EmittedFile, Links };

export type Part = "is" | "validate" | "unbox";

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
  /** Those whose functions it lends, each with the stem of their names. */
  declarations: { id: string; stem: string }[];
  /** The names that other files import from it. No other function is compiled. */
  wanted: ReadonlySet<string>;
  values: ReadonlySet<string>;
}

export interface Emitter {
  usesOf(module: SourceModule): ModuleUses;
  emit(module: SourceModule, links: Links): EmittedFile;
  emitShared(contents: SharedContents, links: Links): EmittedFile;
}

const VERBS = [...FAMILIES, "describe"] as const;

const PARTS: Record<Part, { operations: Operation[]; families: Family[] }> = {
  is: { operations: ["is"], families: ["check"] },
  validate: { operations: ["validate", "assert"], families: ["check", "explain"] },
  unbox: { operations: ["parse", "unbox"], families: ["check", "explain", "convert"] },
};

export function createEmitter({ graph, modules, only, maxDepth }: EmitterOptions): Emitter {
  const lower = createLowering(graph);
  const owners = ownersOf(graph, modules);
  const parts = only?.map((part) => PARTS[part]);
  const operations = OPERATIONS.filter((it) => parts?.some((part) => part.operations.includes(it)) ?? true);
  const families = FAMILIES.filter((it) => parts?.some((part) => part.families.includes(it)) ?? true);
  const verbs = only ? families : VERBS;
  const isLentTo = (module: SourceModule, id: string) => (owners.get(id) ?? module).fileName !== module.fileName;

  function valuesOf(module: SourceModule): Set<string> {
    const roots = only ? [] : module.types.map(({ id }) => id);
    return loadableValues(graph, roots, (id) => isLentTo(module, id));
  }

  function usesOf(module: SourceModule): ModuleUses {
    const reached = new Set(module.types.map(({ id }) => id));
    for (const id of reached) {
      if (!isLentTo(module, id)) for (const used of referencedIds(declarationOf(graph, id))) reached.add(used);
    }
    return { ids: [...reached].filter((id) => !owners.has(id)), values: [...valuesOf(module)] };
  }

  function borrowing(links: Links, source?: string): Borrow {
    return (verb, id) => {
      const owner = id === undefined ? undefined : owners.get(id);
      if (id === undefined || (owner && owner.fileName === source)) return undefined;
      const from = owner ? { specifier: links.toModule(owner.fileName), stem: owner.type.stem } : links.toShared(id);
      return from && imported(from.specifier, lentName(verb, from), verb + from.stem);
    };
  }

  function emit(module: SourceModule, links: Links): EmittedFile {
    const types = publicTypesOf(module);
    const borrow = borrowing(links, module.fileName);
    const metadataOf = createMetadata({
      graph,
      roots: only ? [] : types.map(({ id }) => id),
      loadable: valuesOf(module),
      borrowed: (id) => borrow("describe", id),
      label: links.label,
    });
    const api = types.flatMap((exported) => {
      const { id } = exported;
      const root = lower(id);
      const entries = Object.fromEntries(FAMILIES.map((family) => [family, entryOf(family, root, maxDepth)]));
      const { typeParameters = [], description } = declarationOf(graph, id);
      const subject = {
        exported,
        type: typeCode(exported, links.toSource(module.fileName)),
        typeParameters,
        description,
        entries: entries as Record<Family, Entry>,
        isBorrowed: borrow("check", id) !== undefined,
        metadata: metadataOf(id),
      };
      return publicApi(subject, operations, !only);
    });
    const own = types.filter(({ id, name }) => !isLentTo(module, id) && owners.get(id)?.type.name === name);
    const names = types.flatMap((type) => [...Object.values(type.names), ...VERBS.map((verb) => lentName(verb, type))]);
    return writeFile({ names, api, lent: lentFunctions(own, metadataOf) }, borrow, links);
  }

  function emitShared({ declarations, wanted, values }: SharedContents, links: Links): EmittedFile {
    const borrow = borrowing(links);
    const metadataOf = createMetadata({
      graph,
      roots: declarations.filter((it) => wanted.has(lentName("describe", it))).map(({ id }) => id),
      loadable: values,
      borrowed: (id) => borrow("describe", id),
      label: links.label,
    });
    const lent = lentFunctions(declarations, metadataOf, wanted);
    return writeFile({ names: [...wanted], api: [], lent }, borrow, links);
  }

  function lentFunctions(
    declarations: SharedContents["declarations"],
    metadataOf: (id: string) => Code,
    wanted?: ReadonlySet<string>,
  ): FileContents["lent"] {
    return declarations.flatMap(({ id, stem }) =>
      verbs.flatMap((verb): FileContents["lent"] => {
        const name = lentName(verb, { stem });
        if (wanted && !wanted.has(name)) return [];
        return [[name, verb === "describe" ? metadataOf(id) : functionOf(verb, lower(id).shape)]];
      }),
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

/** Which module compiles a declaration for all the others: the one generated from the file that declares it. */
function ownersOf(graph: Graph, modules: SourceModule[]): Map<string, { fileName: string; type: PublicType }> {
  const owners = new Map<string, { fileName: string; type: PublicType }>();
  for (const module of modules) {
    for (const type of publicTypesOf(module)) {
      const isOwn = Object.hasOwn(graph, type.id) && declarationOf(graph, type.id).fileName === module.fileName;
      if (isOwn && !owners.has(type.id)) owners.set(type.id, { fileName: module.fileName, type });
    }
  }
  return owners;
}
