import { expand } from "../text/expand.js";
import { put } from "../values/kinds.js";
import { lent } from "../values/lending.js";
import { renameGraph, renameReferences, shortIds } from "./ids.js";
import type { Declaration, Graph, Type, ValueReference } from "./nodes.js";
import { type Header, type Packed, unpack, usualHeader } from "./packed.js";
import {
  declarationOf,
  forEachType,
  mapType,
  mapValueReferences,
  mapValues,
  reachable,
  referencedIds,
} from "./traverse.js";

/** All there is to know of a schema: enough to compile it again, alone or inside another. */
export interface Description {
  /** Its id in the graph. */
  id: string;
  graph: Graph;
  /** The functions, classes and symbols that the graph refers to, by the id of their `ValueReference`. */
  values: Record<string, unknown>;
}

export interface HasDescription {
  /** How schemas nest in each other. The result is shared: never change it. */
  readonly "~describe": () => Description;
}

/**
 * A declaration in a generated module, with those that are reached only through it. It costs nothing until it is read.
 * A number in a packed node counts through the entry's rows, and then through the entries that it uses.
 */
export interface GraphEntry {
  /** A list of rows, or that text as `compress` has written it. */
  json: string;
  uses?: (() => GraphEntry)[];
  values?: Record<string, unknown>;
}

/** A declaration with what is unusual in its header. With no id, properties that several declarations share. */
export type GraphRow = [node: Packed, id?: string, header?: Partial<Header>];

export function describe(root: () => GraphEntry): Description {
  const values = {};
  const entries = new Map<() => GraphEntry, [rows: GraphRow[], uses: (() => GraphEntry)[]]>();
  const found = new Set([root]);
  for (const entry of found) {
    const { json, uses = [], values: own } = entry();
    entries.set(entry, [JSON.parse(expand(json)), uses]);
    Object.assign(values, own);
    for (const used of uses) found.add(used);
  }
  const nodeOf = (entry: () => GraphEntry, [packed]: GraphRow): Type => {
    const [rows = [], uses = []] = entries.get(entry) ?? [];
    return unpack(packed, (index) => {
      const owner = uses[index - rows.length] ?? entry;
      const row = (rows[index] ?? entries.get(owner)?.[0][0]) as GraphRow;
      return row[1] === undefined ? nodeOf(owner, row) : { typeName: "Reference", id: row[1] };
    });
  };
  const graph: Graph = {};
  for (const [entry, [rows]] of entries) {
    for (const row of rows) {
      const [, id, header] = row;
      const node = id === undefined ? undefined : nodeOf(entry, row);
      if (id !== undefined && node) put(graph, id, { ...usualHeader(id, node), ...header, ...node });
    }
  }
  return { id: entries.get(root)?.[0][0]?.[1] as string, graph, values };
}

/** The metadata of the type whose schema another module exports. */
export function lentMetadata(schema: unknown): () => GraphEntry {
  return lent(schema).metadata;
}

export function hasDescription(value: unknown): value is HasDescription {
  return typeof (value as Partial<HasDescription> | undefined)?.["~describe"] === "function";
}

/** A copy of the graph under the ids that users see. */
export function publish({ id, graph, values }: Description): Description {
  const used = reachable(graph, [id]);
  const shorten = shortIds(used, [id]);
  return { id: shorten(id), graph: renameGraph(used, shorten), values };
}

/**
 * Adds a schema's graph and values to those of another. Two projects can use one id for different things, so the
 * guest's ids may change: the function returned makes a node of the guest fit the host.
 */
export function adopt(host: Omit<Description, "id">, guest: Description): <T extends Type>(node: T) => T {
  const differs =
    (own: Record<string, unknown>, isSame: (a: unknown, b: unknown) => boolean) =>
    ([id, theirs]: [string, unknown]): boolean =>
      Object.hasOwn(own, id) && own[id] !== theirs && !isSame(own[id], theirs);
  const clashes =
    Object.entries(guest.values).some(differs(host.values, Object.is)) ||
    Object.entries(guest.graph).some(differs(host.graph, (a, b) => JSON.stringify(a) === JSON.stringify(b)));
  const suffix = clashes ? `~${Object.keys(host.graph).length}` : "";
  const moveValue = (value: ValueReference): ValueReference => ({ ...value, id: value.id + suffix });
  const fit = <T extends Type>(node: T): T =>
    clashes
      ? mapType(
          renameReferences(node, (id) => id + suffix),
          (it) => mapValueReferences(it, moveValue),
        )
      : node;

  for (const [id, declaration] of Object.entries(guest.graph)) {
    put(host.graph, id + suffix, clashes ? { ...fit(declaration), id: id + suffix } : declaration);
  }
  for (const [id, value] of Object.entries(guest.values)) {
    host.values[id + suffix] = value;
    host.values[id] ??= value;
  }
  return fit;
}

/** Adopts a schema, and returns a reference to it. */
export function include(host: Omit<Description, "id">, guest: Description): Type {
  return adopt(host, guest)({ typeName: "Reference", id: guest.id });
}

/** The generic with its type parameters replaced. One with no argument takes its default, else stays open. */
export function instantiate(generic: Description, typeArguments: (Description | undefined)[]): Description {
  const { typeParameters = [], ...root } = declarationOf(generic.graph, generic.id);
  const given = typeArguments.filter((argument): argument is Description => argument !== undefined);
  const suffix = `<${given.map(({ id }) => id).join(", ")}>`;
  const open = openIds(generic, new Set(typeParameters.map(({ uniqueId }) => uniqueId)));
  const rename = (id: string): string => (open.has(id) ? id + suffix : id);
  const host = { graph: renameGraph({ ...generic.graph, [generic.id]: root }, rename), values: { ...generic.values } };

  const bound = new Map<number | undefined, Type>();
  const names = new Map<string, string>();
  const substitute = <T extends Type>(type: T): T => mapType(type, (node) => replaced(node, bound.get(node.uniqueId)));
  for (const [index, { name, uniqueId, default: fallback }] of typeParameters.entries()) {
    const argument = typeArguments[index];
    if (argument) names.set(name, declarationOf(argument.graph, argument.id).name);
    const type = argument ? include(host, argument) : fallback && substitute(renameReferences(fallback, rename));
    if (type) bound.set(uniqueId, type);
  }

  const id = rename(generic.id);
  const named = (name: string): string => name.replace(/[\p{ID_Continue}$]+/gu, (word) => names.get(word) ?? word);
  const instances = new Set([...open].map(rename));
  const graph = mapValues(host.graph, (declaration) => {
    if (!instances.has(declaration.id)) return declaration;
    const listed = names.size > 0 ? `<${[...names.values()].join(", ")}>` : "";
    const { name, plainName } = declaration;
    const instance = { ...substitute(declaration), name: declaration.id === id ? root.name + listed : named(name) };
    return plainName ? { ...instance, plainName: named(plainName) } : instance;
  });
  return { id, graph: reachable(graph, [id]), values: host.values };
}

/** The ids of the declarations that mention one of the parameters, at any distance. */
function openIds({ id, graph }: Description, parameters: Set<number | undefined>): Set<string> {
  const open = new Set([id]);
  const users = new Map<string, string[]>();
  for (const declaration of Object.values(graph)) {
    forEachType(declaration, (node) => {
      if (parameters.has(node.uniqueId)) open.add(declaration.id);
    });
    for (const used of referencedIds(declaration)) users.set(used, [...(users.get(used) ?? []), declaration.id]);
  }
  for (const used of open) for (const user of users.get(used) ?? []) open.add(user);
  return open;
}

/** What a use of a type parameter says of its place, and not of the parameter. */
const PLACE =
  /^(optional|rest|label|modifiers|symbol|parameterName|description|title|examples|deprecated|readOnly|writeOnly|comment|contentMediaType|default|defaultText|constraints)$/;

function replaced(node: Type, argument: Type | undefined): Type {
  if (!argument) return node;
  const place = Object.fromEntries(Object.entries(node).filter(([key]) => PLACE.test(key)));
  if (!("declare" in node)) return { ...argument, ...place };
  const { id, name, fileName, declare, exportedAs } = node as Declaration;
  return { typeName: "Union", items: [argument], ...place, ...{ id, name, fileName, declare, exportedAs } };
}
