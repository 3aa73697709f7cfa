import type { Type, TypeParameter } from "../graph/nodes.js";
import type { GraphView } from "../graph/queries.js";
import type { Named, ObjectShape, Shape } from "./shape.js";
import { named } from "./shape.js";

/** What is known of one graph while it is turned into shapes. */
export interface Lowering extends GraphView {
  isOpen: NonNullable<GraphView["isOpen"]>;
  /** The arguments of a generic that a signature points at. */
  bound: Map<number, Shape>;
  parameters: () => Map<number, [TypeParameter, position: number]>;
  shared: Map<string, Shape>;
  /** A merged intersection is made of its parts' nodes, which keep the shapes that they have there. */
  lowered: WeakMap<Type, Shape>;
}

/** Where a node stands. */
export interface Place {
  lowering: Lowering;
  hint: string;
  /** A `@strict` further up still binds this position. */
  strict: ObjectShape["strict"];
  /** The nodes around it, for a `CircularReference` to point at. */
  parent?: Ancestor | undefined;
}

export interface Ancestor {
  parent: Ancestor | undefined;
  /** Set once something points here. */
  handle?: Named;
  shape?: Shape;
  hint: string;
}

export const MAX_HINT = 64;

/** The place of a value inside this one. */
export function inside(place: Place, label: string): Place {
  return { ...place, hint: extend(place.hint, label), strict: false };
}

/** The end of a long name says more than its middle. */
export function extend(hint: string, label: string): string {
  const whole = hint + label;
  return whole.length <= MAX_HINT ? whole : whole.slice(-MAX_HINT).replace(/^[^A-Z]+/, "");
}

export function ancestor({ parent, hint }: Place, level: number): Shape {
  let found = parent;
  for (let step = 0; step < level; step++) found = found?.parent;
  const target = found;
  if (!target || level < 1) throw new TypeError(`${hint} is a CircularReference with no parent at level ${level}`);
  target.handle ??= named(target.hint, undefined, () => target.shape as Shape);
  return target.handle;
}

/** One shape for each key, so that equal types share their functions. */
export function share({ lowering: { shared } }: Place, key: string, create: () => Shape): Shape {
  const shape = shared.get(key) ?? create();
  shared.set(key, shape);
  return shape;
}
