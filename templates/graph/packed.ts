/**
 * A node in generated metadata is written short where it is common, and else as it is, with its children written short.
 *
 * | Written | Stands for |
 * | --- | --- |
 * | `"String"` | A node with nothing but its `typeName` |
 * | `"=open"` | The string literal `"open"` |
 * | `2` | A reference to that one of the declarations that are used; -1 is the declaration itself |
 * | `["[]", item]` | An array |
 * | `["\|", ...members]` | A union |
 * | `["?", ...members]` | An optional place, whose union has `Undefined` first |
 * | `{ properties }` | An `Object`, whose `typeName` is left out |
 * | `["*", description, node]` | The node with a description |
 */

import type { Declaration, Type } from "./nodes.js";
import { mapChildren } from "./traverse.js";

export type Packed = string | number | Type | Packed[];

const OBJECT = { typeName: "Object" };

/** What a declaration is unless it says otherwise. */
export function declarationDefaults(): Pick<Declaration, "declare" | "exportedAs"> {
  return { declare: "interface", exportedAs: [] };
}

export function unpack(packed: Packed, idAt: (index: number) => string): Type {
  if (typeof packed === "number") return { typeName: "Reference", id: idAt(packed) };
  if (typeof packed === "string") {
    return (packed[0] === "=" ? { typeName: "StringLiteral", value: packed.slice(1) } : { typeName: packed }) as Type;
  }
  const inner = (child: Packed): Type => unpack(child, idAt);
  if (!Array.isArray(packed)) return mapChildren({ ...OBJECT, ...packed }, inner);
  const [mark, ...rest] = packed;
  if (mark === "*") return { ...inner(rest[1] as Packed), description: rest[0] as string };
  if (mark === "[]") return { typeName: "Array", items: inner(rest[0] as Packed) };
  const items = (mark === "?" ? ["Undefined", ...rest] : rest).map(inner);
  return { typeName: "Union", items, ...(mark === "?" && { optional: true }) };
}

/** `indexOf` gives the number for the id of a declaration. */
export function pack(type: Type, indexOf: (id: string) => number): Packed {
  const inner = (child: Type): Packed => pack(child, indexOf);
  const { description, ...node } = type;
  const keys = Object.keys(node)
    .filter((key) => key !== "typeName")
    .join();
  const short = shortForm(node, keys, inner, indexOf);
  if (short === undefined) {
    const { typeName, ...rest } = mapChildren(type, inner as (child: Type) => Type);
    const defaults: Record<string, unknown> = declarationDefaults();
    const isSaid = ([key, value]: [string, unknown]): boolean =>
      !(key in defaults) || String(defaults[key]) !== String(value);
    return {
      ...(typeName !== "Object" && { typeName }),
      ...Object.fromEntries(Object.entries(rest).filter(isSaid)),
    } as Type;
  }
  return description === undefined ? short : ["*", description, short];
}

function shortForm(
  node: Type,
  keys: string,
  inner: (child: Type) => Packed,
  indexOf: (id: string) => number,
): Packed | undefined {
  if (keys === "") return node.typeName;
  if (node.typeName === "StringLiteral" && keys === "value") return `=${node.value}`;
  if (node.typeName === "Reference" && keys === "id") return indexOf(node.id);
  if (node.typeName === "Array" && keys === "items") return ["[]", inner(node.items)];
  if (node.typeName !== "Union" || !/^items(,optional)?$/.test(keys)) return undefined;
  const items = node.items.map(inner);
  if (keys === "items") return ["|", ...items];
  return items[0] === "Undefined" ? ["?", ...items.slice(1)] : undefined;
}
