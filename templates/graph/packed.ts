/**
 * A node in generated metadata is written short where it is common, and else as it is, with its children written short.
 *
 * | Written | Stands for |
 * | --- | --- |
 * | `"String"` | A node with nothing but its `typeName` |
 * | `"=open"`, `true` | The literal |
 * | `2` | A reference to the row, or to the used entry, with that number |
 * | `["[]", item]` | An array |
 * | `["\|", ...members]` | A union |
 * | `["?", ...members]`, `["\|?", ...members]` | An optional place, whose union has `Undefined` first; last |
 * | `["{}", { id: node }, 3]` | An object with these properties, then those of the row with that number |
 * | `["=>", result, ...parameters]` | A function of one signature, which needs all its parameters |
 * | `["*", description, node]` | The node with a description |
 * | `["+", { title }, node]` | The node with any other keys |
 */

import type { Declaration, Properties, Type, TypeOf } from "./nodes.js";
import { mapChildren, mapValues } from "./traverse.js";

export type Packed = string | number | boolean | object;

export type Header = Pick<Declaration, "id" | "name" | "fileName" | "declare" | "exportedAs">;

/** What a declaration is unless it says otherwise. */
export function usualHeader(id: string, { typeName }: Type): Header {
  const [fileName = "", path = ""] = id.split("#");
  const name = path.split("~1").join("");
  return {
    id,
    name,
    fileName,
    declare: typeName === "Object" ? "interface" : "type",
    exportedAs: /\W/.test(name) ? [] : [name],
  };
}

/** `usedAt` gives a reference to a used entry; or the entry's node, where it only holds properties. */
export function unpack(packed: Packed, usedAt: (index: number) => Type): Type {
  if (typeof packed === "number") return usedAt(packed);
  if (typeof packed === "boolean") return { typeName: "BooleanLiteral", value: packed };
  if (typeof packed === "string") {
    return (packed[0] === "=" ? { typeName: "StringLiteral", value: packed.slice(1) } : { typeName: packed }) as Type;
  }
  const inner = (child: Packed): Type => unpack(child, usedAt);
  if (!Array.isArray(packed)) return mapChildren(packed as Type, inner);
  const [mark, ...rest] = packed;
  if (mark === "*") return { ...inner(rest[1]), description: rest[0] };
  if (mark === "+") return { ...inner(rest[1]), ...rest[0] };
  if (mark === "{}") {
    const propertiesIn = (group: number | Record<string, Packed>): Properties =>
      typeof group === "number" ? (inner(group) as TypeOf<"Object">).properties : mapValues(group, inner);
    return {
      typeName: "Object",
      properties: Object.fromEntries(rest.flatMap((it) => Object.entries(propertiesIn(it)))),
    };
  }
  const items = (mark === "?" ? ["Undefined", ...rest] : mark === "|?" ? [...rest, "Undefined"] : rest).map(inner);
  const [first, ...parameters] = items as [Type, ...Type[]];
  if (mark === "[]") return { typeName: "Array", items: first };
  if (mark !== "=>") return { typeName: "Union", items, ...(mark !== "|" && { optional: true }) };
  return {
    typeName: "Function",
    signatures: [{ minimumParameters: parameters.length, parameters, returnType: first }],
  };
}
