/** Puts what decides a JSON form onto the very node that has it, so that `jsonFormOf` need look no further. */

import type { Declaration, Graph, Type } from "../../templates/graph/nodes.js";
import { alternatives, resolve } from "../../templates/graph/queries.js";

/** `@format date` changes the JSON form of a Date, so it goes onto each Date that it reaches. */
export function withDays(graph: Graph, node: Type): Type {
  const isDate = ({ typeName }: Type): boolean => typeName === "Date";
  if (node.constraints?.format !== "date" || isDate(node) || !alternatives(graph, node).some(isDate)) return node;
  const asDay = (member: Type): Type => {
    const {
      id: _id,
      name: _name,
      fileName: _file,
      declare: _declare,
      exportedAs: _as,
      ...body
    } = resolve(graph, member) as Declaration;
    if (!alternatives(graph, member).some(isDate)) return member;
    const day = withDays(graph, { ...body, constraints: { ...(body as Type).constraints, format: "date" } } as Type);
    return member.typeName === "Reference" ? withItems(member, [day]) : day;
  };
  return node.typeName === "Union" ? withItems(node, node.items.map(asDay)) : asDay(node);
}

function withItems(node: Type, items: Type[]): Type {
  const { id: _id, ...place } = node as Type & { id?: string };
  return { ...(node.typeName === "Reference" ? place : node), typeName: "Union", items };
}

/** A codec never sees null or undefined, so they become members beside it. */
export function withEmptiesOutsideCodec(graph: Graph, node: Type): Type {
  if (node.typeName !== "Codec") return node;
  const { typeName, item, wire, codec, ...place } = node;
  const names = new Set(alternatives(graph, item).map((member) => member.typeName));
  const empties = (["Undefined", "Null"] as const)
    .filter((name) => names.has(name))
    .map((name) => ({ typeName: name }));
  return empties.length > 0
    ? { ...place, typeName: "Union", items: [...empties, { typeName, item, wire, codec }] }
    : node;
}
