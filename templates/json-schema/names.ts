import { NAMELESS, shortIds } from "../graph/ids.js";
import { placesOfNameless } from "../graph/nameless.js";
import type { Graph } from "../graph/nodes.js";

const LONGEST_NAME = 100;

export interface DefinitionNames {
  of(id: string): string;
  /** A name of its own for a definition that is not just a declaration. */
  another(wanted: string): string;
  /** It has no good name, and needs none: it is spelled out where it is used. */
  isInPlace(id: string): boolean;
}

/** Unique names for the definitions, in the characters that OpenAPI allows. A name that is fit stays as it is. */
export function definitionNames(graph: Graph, rootId: string): DefinitionNames {
  const shortId = shortIds(graph, [rootId]);
  const taken = new Set<string>();
  const claim = (wanted: string): string => claimName(taken, fitName(wanted));
  const places = placesOfNameless(graph, rootId);
  const ids = Object.keys(graph)
    .filter((id) => !places.has(id))
    .sort();
  const fit = ids.filter((id) => isFit(shortId(id)));
  const wanted = (id: string): string => {
    const plainName = graph[id]?.plainName;
    return plainName === undefined || plainName === NAMELESS ? shortId(id) : plainName;
  };
  const names = new Map([...new Set([...fit, ...ids])].map((id) => [id, claim(wanted(id))]));
  const isInPlace = (id: string): boolean => places.get(id)?.isInPlace === true;
  for (const [id, { owner, key }] of places) {
    const name = `${names.get(owner)}.${key}`;
    names.set(id, isInPlace(id) ? name : claim(name));
  }
  return { of: (id) => names.get(id) ?? id, another: claim, isInPlace };
}

/** The name, or the name with a number, that is not yet taken. It is taken afterwards. */
export function claimName(taken: Set<string>, wanted: string): string {
  let name = wanted;
  for (let count = 2; taken.has(name); count++) name = `${wanted}_${count}`;
  taken.add(name);
  return name;
}

function isFit(name: string): boolean {
  return /^[\w.-]+$/.test(name);
}

/** `Page<User[] | null>` is `Page_UserArray_or_null`. */
export function fitName(name: string): string {
  if (isFit(name)) return name;
  const spelled = name
    .replaceAll("[]", "Array")
    .replaceAll("|", " or ")
    .replaceAll("&", " and ")
    .normalize("NFKD")
    .replace(/\p{Mark}/gu, "")
    .replace(/(?!\w)[\p{Letter}\p{Number}]/gu, (letter) => `u${letter.codePointAt(0)?.toString(16)}`);
  const words = spelled.match(/[\w.-]+/g) ?? ["Type"];
  return words.join("_").slice(0, LONGEST_NAME);
}
