/** Matches the names in a header to the keys of a row's type. */
import type { Description } from "../../../templates/graph/description.js";
import type { Graph, Type } from "../../../templates/graph/nodes.js";
import { alternatives, defaultOf } from "../../../templates/graph/queries.js";

export interface RowType {
  /** The types of each key: several, when the row is a union or an intersection. */
  types: Map<string, Type[]>;
  /** The type of any other key, when the row has an index signature. */
  others: Type[];
  isUnion: boolean;
}

export function rowTypeOf({ graph, id }: Description): RowType {
  const rowType: RowType = { types: new Map(), others: [], isUnion: false };
  const add = (key: string, type: Type): unknown => rowType.types.set(key, [...(rowType.types.get(key) ?? []), type]);
  const visit = (type: Type): void => {
    const members = alternatives(graph, type).filter(({ typeName }) => typeName !== "Null" && typeName !== "Undefined");
    rowType.isUnion ||= members.length > 1;
    for (const node of members) {
      if (node.typeName === "Intersection") node.items.forEach(visit);
      else if (node.typeName === "Record") {
        for (const key of alternatives(graph, node.keys)) {
          if (key.typeName === "StringLiteral" || key.typeName === "NumberLiteral") add(String(key.value), node.items);
          else rowType.others.push(node.items);
        }
      } else if (node.typeName === "Object" || node.typeName === "Class") {
        for (const [key, property] of Object.entries(node.properties)) add(key, property);
        rowType.others.push(...(node.indexSignatures ?? []).map(({ items }) => items));
      } else throw new TypeError(`The rows of a table need an object schema, not one of the kind ${node.typeName}`);
    }
  };
  visit({ typeName: "Reference", id });
  return rowType;
}

/** The keys that a heading may mean: itself, else those that differ only in case and in what parts the words. */
export function keysFor(rowType: RowType, heading: string): string[] {
  if (rowType.types.has(heading)) return [heading];
  for (const simplify of [foldCase, (name: string) => foldCase(name).replace(/[\s_-]/g, "")]) {
    const keys = [...rowType.types.keys()].filter((key) => simplify(key) === simplify(heading));
    if (keys.length > 0) return keys;
  }
  return rowType.others.length > 0 ? [heading] : [];
}

function foldCase(name: string): string {
  return name.normalize().toLowerCase();
}

export interface Column {
  key: string;
  /** An empty cell leaves the key out. */
  mayBeAbsent: boolean;
  /** It takes both text and structures, so `unbox` would keep a JSON cell as text. */
  keepsText: boolean;
  /** It reads text as a number, by itself or as the lone item of a list. */
  isNumeric: boolean;
}

const STRUCTURES = /^(Array|Tuple|Set|Map|Object|Record|Class|Intersection)$/;

export function columnOf(graph: Graph, rowType: RowType, key: string): Column {
  const types = rowType.types.get(key) ?? rowType.others;
  const members = types.flatMap((type) => alternatives(graph, type));
  const kinds = members.map(({ typeName }) => typeName);
  const leaves = members.flatMap((it) =>
    it.typeName === "Array" || it.typeName === "Set" ? alternatives(graph, it.items) : [it],
  );
  const takes = (pattern: RegExp): boolean => leaves.some(({ typeName }) => pattern.test(typeName));
  const isOpen = kinds.includes("Unknown") || kinds.includes("Any");
  const isOptional = (type: Type): boolean => "optional" in type || defaultOf(graph, type) !== undefined;
  return {
    key,
    mayBeAbsent: !rowType.types.has(key) || kinds.includes("Undefined") || types.every(isOptional),
    keepsText: isOpen || (kinds.includes("String") && kinds.some((kind) => STRUCTURES.test(kind))),
    isNumeric: takes(/^(Number|BigInteger)/) && !takes(/^(String|Unknown|Any)$/),
  };
}
