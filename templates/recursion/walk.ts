/**
 * Keeps recursive types safe from deep, cyclic and heavily shared values.
 *
 * Remembering every object visited costs more than the checks do, so a walk starts by only counting. It begins to
 * remember once the value turns out deep, or once a sample of the visits shows one object twice.
 */

import { Fault } from "../issues/fault.js";
import type { Unchecked } from "../values/unchecked.js";
import { type Answers, type CompiledStep, createMemory, cycle, type Memory, recall } from "./visits.js";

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
}

export const CHECKING: Answers = { cycle: () => true, refusal: () => false };
export const EXPLAINING: Answers = { cycle: () => undefined, refusal: (fault) => fault };
export const CONVERTING: Answers = { cycle, refusal: (fault) => fault };

export function startWalk(maxDepth: number): Walk {
  const shallow = Math.min(SHALLOW, maxDepth);
  return { fuel: VISITS_PER_SAMPLE, shallow, maxDepth, samples: undefined, memory: undefined };
}

function remember(walk: Walk): Memory {
  walk.fuel = 0;
  walk.shallow = Number.POSITIVE_INFINITY;
  walk.memory = createMemory(walk);
  return walk.memory;
}

/** Runs a function that reports faults. In a cyclic value it runs again, remembering, so as to report each once. */
export function walking(
  step: CompiledStep,
  value: unknown,
  maxDepth: number,
  first?: unknown,
  second?: unknown,
): Unchecked {
  const walk = startWalk(maxDepth);
  const result = step(value, walk, 0, first, second);
  if (!walk.memory?.sawCycle || !(result instanceof Fault)) return result;
  remember(walk);
  return step(value, walk, 0, first, second);
}

/** Called by `step` in place of its body. `first` and `second` are the rest of its arguments. */
export function track(
  answers: Answers,
  step: CompiledStep,
  value: unknown,
  walk: Walk,
  depth: number,
  first?: unknown,
  second?: unknown,
): Unchecked {
  if (walk.memory || depth >= walk.shallow || walk.samples?.has(value)) {
    return recall(walk.memory ?? remember(walk), { answers, step, value, depth, first, second });
  }
  walk.samples = (walk.samples ?? new Set()).add(value);
  walk.fuel = VISITS_PER_SAMPLE;
  return step(value, walk, depth, first, second);
}
