/**
 * Keeps recursive types safe from deep, cyclic and heavily shared values.
 *
 * Remembering every object visited costs more than the checks do, so a walk starts by only counting. It begins to
 * remember once the value turns out deep, or once a sample of the visits shows one object twice.
 */

import { LEND } from "../values/lending.js";
import type { Unchecked } from "../values/unchecked.js";
import { type Answers, createMemory, type Memory, recall, type Step } from "./visits.js";

export const DEFAULT_MAX_DEPTH = 1000;
const SHALLOW = 48;
const VISITS_PER_SAMPLE = 512;

export interface Walk {
  /** Visits left until the next call of `track`. */
  fuel: number;
  /** The depth from which every visit calls it. */
  shallow: number;
  readonly maxDepth: number;
  samples: Set<unknown> | undefined;
  memory: Memory | undefined;
  /** Those of nested unions: by step, then by mode, then by value. */
  answers: Map<unknown, Map<unknown, unknown>[]> | undefined;
}

export const CHECKING: Answers = { cycle: () => true, refusal: () => false };

export function startWalk(maxDepth: number = DEFAULT_MAX_DEPTH): Walk {
  const shallow = Math.min(SHALLOW, maxDepth);
  return { fuel: VISITS_PER_SAMPLE, shallow, maxDepth, samples: undefined, memory: undefined, answers: undefined };
}

/** From now on each visit is remembered, and none from before. */
export function remember(walk: Walk): Memory {
  walk.fuel = 0;
  walk.shallow = Number.POSITIVE_INFINITY;
  walk.memory = createMemory(walk);
  return walk.memory;
}

/** Called by `step` in place of its body. `first` and `second` are the rest of its arguments. */
export function track(
  answers: Answers,
  step: Step,
  value: unknown,
  walk: Walk,
  depth: number,
  first?: unknown,
  second?: unknown,
): Unchecked {
  if (!walk.memory && refuel(value, walk, depth)) return step(value, walk, depth, first, second);
  return recall(walk.memory ?? remember(walk), { answers, step, value, depth, first, second });
}

/** Whether the walk may go on without remembering: the value is neither deep nor known to be met twice. */
export function refuel(value: unknown, walk: Walk, depth: number): boolean {
  if (depth >= walk.shallow || walk.samples?.has(value)) return false;
  walk.samples = (walk.samples ?? new Set()).add(value);
  walk.fuel = VISITS_PER_SAMPLE;
  return true;
}

/** The guard of a recursive type. */
export function checkWhole(value: unknown, check: Step, maxDepth?: number): Unchecked {
  return value === LEND ? check : check(value, startWalk(maxDepth), 0);
}
