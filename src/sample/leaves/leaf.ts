import type { Dice } from "./dice.js";

/** The values of a type with no parts. All are primitives, or else never change. */
export interface Primitives<T = unknown> {
  simplest: T;
  /** There is no other value. */
  isConstant?: true;
  /** `key` is the name of the nearest property, which hints at what is plausible. */
  draw(dice: Dice, key: string): T;
  /** Values of the type that are nearer to the simplest, the boldest step first. */
  smaller(value: T): Iterable<T>;
}

export function constant<T>(value: T): Primitives<T> {
  return { simplest: value, isConstant: true, draw: () => value, smaller: () => [] };
}

/** The first is the simplest. */
export function anyOf<T>(values: [T, ...T[]]): Primitives<T> {
  return {
    simplest: values[0],
    draw: (dice) => dice.pick(values),
    smaller: (value) => values.slice(0, values.indexOf(value)),
  };
}

/** The first of so many tries that fits. */
export function firstFit<T>(tries: number, make: () => T | undefined, fits: (value: T) => boolean): T | undefined {
  for (let tried = 0; tried < tries; tried++) {
    const value = make();
    if (value !== undefined && fits(value)) return value;
  }
  return undefined;
}

/** The ranges to cut out of a list when it shrinks: each half, each quarter, and so on to each item. */
export function* cuts(length: number): Generator<[start: number, end: number]> {
  for (let size = Math.ceil(length / 2); size > 0; size = size > 1 ? Math.ceil(size / 2) : 0) {
    for (let start = 0; start < length; start += size) yield [start, start + size];
  }
}
