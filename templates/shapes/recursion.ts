import { overlapOf } from "./overlap.js";
import { type Shape, slotsOf } from "./shape.js";

/** What a shape's functions must be handed, which depends on all that the shape reaches. */
export interface Needs {
  /** It reaches a recursive shape, or a union that remembers its verdicts. */
  walk: boolean;
  /** It reaches a type parameter. */
  typeArguments: boolean;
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

interface Component extends Needs {
  cyclic: boolean;
}

/** What holds of shapes that all reach each other, given what holds of those that they reach beside. */
type Summarize<Summary> = (members: Shape[], below: Summary[], cyclic: boolean) => Summary;

/** Finds strongly connected components by Tarjan's method, with no recursion: chains of types can be long. */
function summarizer<Summary extends object>(
  edgesOf: (shape: Shape) => Shape[],
  summarize: Summarize<Summary>,
): (shape: Shape) => Summary {
  const components = new WeakMap<Shape, Summary>();

  function close(members: Shape[]): void {
    const edges = members.flatMap(edgesOf);
    const below = edges.flatMap((edge): Summary[] => (components.has(edge) ? [components.get(edge) as Summary] : []));
    const summary = summarize(members, below, below.length < edges.length);
    for (const member of members) components.set(member, summary);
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
    return components.get(root) as Summary;
  };
}

const componentOf = /* @__PURE__ */ summarizer<Component>(childrenOf, (members, below, cyclic) => {
  const typeArguments = members.some((it) => it.kind === "parameter") || below.some((it) => it.typeArguments);
  const overlaps = members.flatMap((it) => (it.kind === "union" ? [overlapOf(it)] : []));
  const deepest = (count: (needs: Needs) => number): number =>
    below.reduce((most, it) => Math.max(most, count(it)), typeArguments ? MANY_RETRIES : 0);
  const triesAgain = overlaps.some((it) => it.retries);
  const retries = deepest((it) => it.retries) + Number(triesAgain);
  const looseRetries = deepest((it) => it.looseRetries) + Number(overlaps.some((it) => it.retriesLoosely));
  const walk = cyclic || below.some((it) => it.walk) || (triesAgain && retries >= MANY_RETRIES);
  return { cyclic, walk, typeArguments, retries, looseRetries };
});

const componentBetweenObjects = /* @__PURE__ */ summarizer<{ cyclic: boolean }>(
  (shape) => (shape.kind === "object" ? [] : childrenOf(shape)),
  (_members, _below, cyclic) => ({ cyclic }),
);

/** Makes the test that a shape passes, and all that it reaches. */
export function throughout(passes: (shape: Shape) => boolean): (shape: Shape) => boolean {
  const summaryOf = summarizer<{ holds: boolean }>(childrenOf, (members, below) => ({
    holds: below.every(({ holds }) => holds) && members.every(passes),
  }));
  return (shape) => summaryOf(shape).holds;
}

export function isRecursive(shape: Shape): boolean {
  return componentOf(shape).cyclic;
}

export function needsOf(shape: Shape): Needs {
  return componentOf(shape);
}

/** Whether the union must remember its results. For a verdict alone, the levels of a recursive one do that. */
export function remembers(shape: Shape, isConversion: boolean): boolean {
  if (shape.kind !== "union") return false;
  const { cyclic, retries, looseRetries } = componentOf(shape);
  const overlap = overlapOf(shape);
  return isConversion
    ? overlap.retriesLoosely && (cyclic || looseRetries >= MANY_RETRIES)
    : overlap.retries && !cyclic && retries >= MANY_RETRIES;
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
