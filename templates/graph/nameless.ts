/** Where the types go that have no good name: into their places, or into a definition that is named after its place. */
import { NAMELESS } from "./ids.js";
import type { Graph, Type } from "./nodes.js";
import { childrenOf, declarationOf } from "./traverse.js";

/** A type of more nodes is not spelled out twice, or nested ones would double the schema at each level. */
const LARGEST_REPEATED = 200;
/** Spelling out takes stack. */
const DEEPEST_IN_PLACE = 30;

export interface NamelessPlace {
  /** The id of the first named declaration that leads to it, and the last key on the way. */
  owner: string;
  key: string;
  isInPlace: boolean;
}

/** By their ids. */
export function placesOfNameless(graph: Graph, rootId: string): Map<string, NamelessPlace> {
  const places = new Map<string, NamelessPlace>();
  const isNameless = (id: string): boolean => id !== rootId && graph[id]?.plainName === NAMELESS;
  if (!Object.keys(graph).some(isNameless)) return places;

  const uses = new Map<string, number>([[rootId, 1]]);
  const contents = new Map<string, { nodes: number; nameless: string[] }>();
  for (const owner of uses.keys()) {
    const content = { nodes: 0, nameless: [] as string[] };
    contents.set(owner, content);
    const visit = (node: Type, key: string): void => {
      content.nodes++;
      const keys = new Map<Type, string>();
      for (const [name, type] of Object.entries("properties" in node ? (node.properties ?? {}) : {}))
        keys.set(type, name);
      for (const child of childrenOf(node)) visit(child, keys.get(child) ?? key);
      if (node.typeName !== "Reference") return;
      uses.set(node.id, (uses.get(node.id) ?? 0) + 1);
      if (!isNameless(node.id)) return;
      content.nameless.push(node.id);
      if (!places.has(node.id)) places.set(node.id, { owner: places.get(owner)?.owner ?? owner, key, isInPlace: true });
    };
    visit(declarationOf(graph, owner), "item");
  }

  // The nodes that each adds to a place. Zero while it is being counted, so a way back to it shows.
  const sizes = new Map<string, number>();
  const sizeOf = (id: string, depth: number): number => {
    const place = places.get(id) as NamelessPlace;
    if (sizes.get(id) === 0 || (!sizes.has(id) && depth > DEEPEST_IN_PLACE)) place.isInPlace = false;
    if (place.isInPlace && !sizes.has(id)) {
      sizes.set(id, 0);
      const { nodes = 1, nameless = [] } = contents.get(id) ?? {};
      const size = nameless.reduce((sum, inner) => sum + sizeOf(inner, depth + 1), nodes);
      sizes.set(id, size);
      if (size > LARGEST_REPEATED && uses.get(id) !== 1) place.isInPlace = false;
    }
    return place.isInPlace ? (sizes.get(id) as number) : 1;
  };
  for (const id of places.keys()) sizeOf(id, 0);
  return places;
}
