/** A module's share of the graph, for `declaration`, `jsonSchema` and nesting in built schemas. */

import type { Declaration, Graph, Property, Type, ValueReference } from "../../templates/graph/nodes.js";
import { resolve } from "../../templates/graph/queries.js";
import {
  childrenOf,
  declarationOf,
  forEachType,
  mapType,
  mapValueReferences,
  referencedIds,
} from "../../templates/graph/traverse.js";
import { pascalCase } from "../../templates/shapes/names.js";
import { block, type Code, call, type Definition, helperType, js, list } from "../compile/code/code.js";
import { rangeName } from "../compile/code/names.js";
import { definition, referenced } from "../compile/expressions/calls.js";
import { compress } from "./compress.js";
import { groupsOf } from "./metadata-groups.js";
import { type Packable, type PackedRow, packDeclarations } from "./pack.js";
import { createTextWriter } from "./shared-text.js";

const LONGEST_PLAIN = 4000;

export interface MetadataOptions {
  graph: Graph;
  /** The declarations that the file exports. */
  roots: string[];
  /** The ids of the run-time values that it may import. */
  loadable: ReadonlySet<string>;
  /** The function of a declaration that another module holds. */
  borrowed: (id: string) => Code | undefined;
  label: (fileName: string) => string;
}

/** Returns a function from an id to the compiled function that gives that declaration's metadata. */
export function createMetadata({ graph, roots, loadable, borrowed, label }: MetadataOptions): (id: string) => Code {
  const declarations = ownDeclarations(graph, roots, (id) => borrowed(id) !== undefined);
  const packed = packDeclarations(declarations.map((it) => portable(it, label)));
  const rows = new Map<Packable, PackedRow>(declarations.map(({ id }, index) => [id, packed[index] as PackedRow]));
  const rowOf = (item: Packable): PackedRow => (typeof item === "string" ? (rows.get(item) as PackedRow) : item);
  const isOwn = (item: Packable): boolean => typeof item !== "string" || rows.has(item);
  const groups = groupsOf<Packable>(roots.filter(isOwn), (item) => rowOf(item).uses.filter(isOwn));
  const entries = new Map([...groups].map(([head, items]) => [head, entryOf(items, rowOf)]));
  const writeText = createTextWriter([...entries.values()].flatMap(({ json }) => (isLong(json) ? [] : json)));
  const functions = new Map<Packable, Definition>();

  function write(self: Code, head: Packable): Code {
    const { json, uses } = entries.get(head) as Entry;
    const values = valuesIn((groups.get(head) ?? []).filter((it) => typeof it === "string"));
    const members = [js`json: ${isLong(json) ? compress(json) : writeText(json)}`];
    if (uses.length > 0) members.push(js`uses: ${list("[]", uses.map(metadataOf), 4)}`);
    if (values.length > 0) members.push(js`values: ${list("{}", values)}`);
    return block(js`function ${self}(): ${helperType("GraphEntry")}`, js`return ${list("{}", members, 3)};`);
  }

  function valuesIn(ids: string[]): Code[] {
    const values = new Map<string, Code>();
    for (const id of ids) {
      forEachType(declarationOf(graph, id), (node) => {
        for (const value of valuesOf(node)) if (loadable.has(value.id)) values.set(value.id, valueCode(node, value));
      });
    }
    return [...values].map(([id, value]) => js`${id}: ${value}`);
  }

  function define(head: Packable): Definition {
    const name =
      typeof head === "string"
        ? pascalCase(declarationOf(graph, head).name).slice(0, 64) || "Type"
        : rangeName(head.keys);
    return definition(`describe${name}`, { write: (self) => write(self, head) });
  }

  function metadataOf(used: Packable): Code {
    const known = (typeof used === "string" ? borrowed(used) : undefined) ?? functions.get(used);
    return known ?? (functions.set(used, define(used)).get(used) as Definition);
  }

  return metadataOf;
}

/** The text of one function of a module's metadata, and the first rows of the others that it uses. */
interface Entry {
  json: string;
  uses: Packable[];
}

function entryOf(items: Packable[], rowOf: (item: Packable) => PackedRow): Entry {
  const numbers = new Map(items.map((item, index) => [item, index]));
  const numberOf = (used: Packable): number => numbers.get(used) ?? numbers.set(used, numbers.size).size - 1;
  const json = JSON.stringify(items.map((item) => rowOf(item).write(numberOf)));
  return { json, uses: [...numbers.keys()].slice(items.length) };
}

/** Nobody reads so long a line, so it may as well be compressed. */
function isLong(json: string): boolean {
  return json.length > LONGEST_PLAIN;
}

/** A `@check` or a `@transform` that is a method takes its owner along. */
function valueCode({ constraints = {} }: Type, value: ValueReference): Code {
  const { check = [], transform = [] } = constraints;
  if (value.path.length < 2 || ![...check, ...transform].includes(value)) return referenced(value);
  return call("methodOf", referenced({ ...value, path: value.path.slice(0, -1) }), value.path.at(-1));
}

/** The declarations that the module holds itself. */
function ownDeclarations(graph: Graph, roots: string[], isBorrowed: (id: string) => boolean): Declaration[] {
  const declarations: Declaration[] = [];
  const ids = new Set(roots);
  for (const id of ids) {
    if (isBorrowed(id)) continue;
    const declaration = declarationOf(graph, id);
    declarations.push(declaration);
    for (const used of referencedIds(declaration)) ids.add(used);
  }
  return declarations;
}

function valuesOf(node: Property): ValueReference[] {
  const values: ValueReference[] = [];
  mapValueReferences(node, (value) => {
    values.push(value);
    return value;
  });
  return values;
}

/** The declaration with no path of this machine in it. */
function portable(declaration: Declaration, label: (fileName: string) => string): Declaration {
  const relocate = (value: ValueReference): ValueReference =>
    value.fileName ? { ...value, fileName: label(value.fileName) } : value;
  const relocated = mapType(declaration, (node) => mapValueReferences(node, relocate));
  return { ...relocated, fileName: label(declaration.fileName) };
}

/**
 * The run-time values that checking the roots calls for; no other is worth loading a module for.
 * The signatures of an interface of functions count, since a checked API validates its calls.
 */
export function loadableValues(graph: Graph, roots: string[], isBorrowed: (id: string) => boolean): Set<string> {
  const values = new Set<string>();
  const visited = new Set<string>();
  const pending: [Type, boolean][] = roots.map((id) => [
    declarationOf(graph, id),
    isApi(graph, declarationOf(graph, id)),
  ]);
  for (const [node, inApi] of pending) {
    for (const { id, fileName, module } of valuesOf(node)) if (fileName ?? module) values.add(id);
    const isOpaque = "instanceOf" in node || (!inApi && (node.typeName === "Function" || node.typeName === "Promise"));
    if (node.typeName === "Reference" && !isBorrowed(node.id) && !visited.has(`${inApi} ${node.id}`)) {
      visited.add(`${inApi} ${node.id}`);
      pending.push([declarationOf(graph, node.id), inApi]);
    } else if (isOpaque) {
      const fields =
        node.typeName === "Class" ? Object.keys(node.publicData ?? {}).map((key) => node.properties[key]) : [];
      for (const field of fields) if (field) pending.push([field, false]);
    } else {
      const instanceSide = node.typeName === "Class" ? { ...node, staticProperties: {} } : node;
      for (const child of childrenOf(instanceSide)) {
        pending.push([child, inApi && (node.typeName !== "Function" || resolve(graph, child).typeName === "Promise")]);
      }
    }
  }
  return values;
}

function isApi(graph: Graph, type: Type, seen = new Set<Type>()): boolean {
  const node = resolve(graph, type);
  if (node.typeName !== "Object" || seen.has(node)) return false;
  const members = Object.values(node.properties);
  const isCallable = (member: Type): boolean =>
    resolve(graph, member).typeName === "Function" || isApi(graph, member, seen.add(node));
  return members.length > 0 && members.every(isCallable);
}
