import { overlapOf } from "./overlap.js";
import type { Field, Slot } from "./shape.js";
import { isLeaf, type Shape, slotsOf } from "./shape.js";

/** What a shape's functions must be handed, which depends on all that the shape reaches. */
export interface Needs {
  /** It reaches a recursive shape. */
  walk: boolean;
  /** It reaches a type parameter. */
  typeArguments: boolean;
  /** A valid value may hold something that has no JSON form, so its `encode` may return a fault. */
  mayLackJson: boolean;
  /** Its values are their own JSON form, and converting one exactly only checks and copies it. So that is its `encode`. */
  isPlain: boolean;
  /** How many unions, each inside the last, may go through one part several times; and how many in loose form. */
  retries: number;
  looseRetries: number;
}

/** From this many on, unions remember their results. */
const MANY_RETRIES = 3;

export function childrenOf(shape: Shape): Shape[] {
  switch (shape.kind) {
    case "object":
      return [
        ...shape.fields.map((field) => field.shape),
        ...shape.indexes.flatMap((it) => [it.keys, it.shape, it.whole]),
        ...(shape.class?.data ? [shape.class.data] : []),
      ];
    case "array":
    case "set":
      return [shape.item.shape];
    case "tuple":
      return slotsOf(shape).map((slot) => slot.shape);
    case "map":
      return [shape.key.shape, shape.item.shape];
    case "union":
      return shape.members;
    case "intersection":
      return shape.parts;
    case "refined":
      return [shape.base];
    case "coded":
      return [shape.memory, shape.wire.shape];
    case "parameter":
      return [shape.fallback];
    case "named":
      return [shape.target];
    default:
      return [];
  }
}

/** Whether some value of the shape itself has no JSON form, or is not known until it is written. */
function isPlainItself(shape: Shape): boolean {
  const isOrdinary = (slot: Slot): boolean => slot.default === undefined && !slot.listsUndefined;
  switch (shape.kind) {
    case "leaf":
      return isLeaf(shape, "string", "number", "boolean", "never");
    case "literals":
      return shape.values.every((value) => value !== undefined && typeof value !== "bigint");
    case "object": {
      // Converting is laxer than checking where a key may hold undefined but not be absent, or the other way round.
      const isData = (it: Field): boolean =>
        it.default === undefined && it.optional === it.orUndefined && !it.symbol && !it.unwritten;
      const isKeys = !shape.class && !shape.opaque;
      return (
        isKeys && shape.fields.every(isData) && shape.indexes.every((it) => isOrdinary(it) && it.covers !== "symbol")
      );
    }
    case "array":
      return isOrdinary(shape.item) && !shape.iterable;
    case "tuple":
      return slotsOf(shape).every(isOrdinary);
    case "refined":
      // These would judge the copy, or change it.
      return !Object.keys(shape.constraints).some((name) =>
        /^(check|transform|preprocess|uniqueItems|m..Properties)$/.test(name),
      );
    default:
      return shape.kind === "template" || shape.kind === "union" || shape.kind === "named";
  }
}

function lacksJson(shape: Shape): boolean {
  if (shape.kind === "object")
    return shape.opaque || (!!shape.class && !shape.class.data) || shape.indexes.some((index) => index.takesAnyObject);
  if (shape.kind === "coded") return true;
  if (shape.kind !== "leaf") return shape.kind === "instance" || shape.kind === "parameter" || "iterable" in shape;
  return shape.json ? shape.json.write === "encodeUntyped" : !isLeaf(shape, "string", "number", "boolean", "never");
}

interface Component extends Needs {
  cyclic: boolean;
}

/** Finds strongly connected components by Tarjan's method, with no recursion: chains of types can be long. */
function componentFinder(edgesOf: (shape: Shape) => Shape[]): (shape: Shape) => Component {
  const components = new WeakMap<Shape, Component>();

  function close(members: Shape[]): void {
    const edges = members.flatMap(edgesOf);
    const below = edges.flatMap((edge) => components.get(edge) ?? []);
    const cyclic = below.length < edges.length;
    const walk = cyclic || below.some((it) => it.walk);
    const typeArguments = members.some((it) => it.kind === "parameter") || below.some((it) => it.typeArguments);
    const overlaps = members.flatMap((it) => (it.kind === "union" ? [overlapOf(it)] : []));
    const isPlain = members.every(isPlainItself) && below.every((it) => it.isPlain);
    // Converting refuses a Map for an object that requires no key, though the check takes it.
    const mayLackJson =
      (isPlain && members.some((it) => it.kind === "object")) ||
      cyclic ||
      members.some(lacksJson) ||
      overlaps.some((it) => it.isAmbiguous) ||
      below.some((it) => it.mayLackJson);
    const deepest = (count: (needs: Needs) => number): number =>
      below.reduce((most, it) => Math.max(most, count(it)), typeArguments ? MANY_RETRIES : 0);
    const retries = deepest((it) => it.retries) + Number(overlaps.some((it) => it.retries));
    const looseRetries = deepest((it) => it.looseRetries) + Number(overlaps.some((it) => it.retriesLoosely));
    const component = { cyclic, walk, typeArguments, mayLackJson, isPlain, retries, looseRetries };
    for (const member of members) components.set(member, component);
  }

  return (root) => {
    const open: Shape[] = [];
    const positions = new Map<Shape, number>();
    const frames: { edges: Shape[]; next: number; position: number; lowest: number }[] = [];
    const enter = (shape: Shape): void => {
      positions.set(shape, open.length);
      frames.push({ edges: edgesOf(shape), next: 0, position: open.length, lowest: open.length });
      open.push(shape);
    };
    if (!components.has(root)) enter(root);
    for (let frame = frames.at(-1); frame; frame = frames.at(-1)) {
      const edge = frame.edges[frame.next++];
      if (!edge) {
        frames.pop();
        const parent = frames.at(-1);
        if (frame.lowest === frame.position) close(open.splice(frame.position));
        else if (parent) parent.lowest = Math.min(parent.lowest, frame.lowest);
      } else if (!components.has(edge)) {
        const position = positions.get(edge);
        if (position === undefined) enter(edge);
        else frame.lowest = Math.min(frame.lowest, position);
      }
    }
    return components.get(root) as Component;
  };
}

const componentOf = componentFinder(childrenOf);
const componentBetweenObjects = componentFinder((shape) => (shape.kind === "object" ? [] : childrenOf(shape)));

export function needsOf(shape: Shape): Needs {
  return componentOf(shape);
}

/** Whether the union must remember its results. A recursive one has its walk for that. */
export function remembers(shape: Shape, isConversion: boolean): boolean {
  if (shape.kind !== "union") return false;
  const { cyclic, retries, looseRetries } = componentOf(shape);
  const overlap = overlapOf(shape);
  if (cyclic) return false;
  return isConversion
    ? overlap.retriesLoosely && looseRetries >= MANY_RETRIES
    : overlap.retries && retries >= MANY_RETRIES;
}

/**
 * Whether entering the shape counts as a level of nesting. A recursive object does. A list does only when it can hold
 * itself with no object between, so that a node and its array of children are one level.
 */
export function isLevel(shape: Shape): boolean {
  if (shape.kind === "object") return !shape.isClassData && componentOf(shape).cyclic;
  const isList = shape.kind === "array" || shape.kind === "set" || shape.kind === "tuple" || shape.kind === "map";
  return isList && componentBetweenObjects(shape).cyclic;
}
