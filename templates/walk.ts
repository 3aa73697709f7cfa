/**
 * Keeps recursive types safe from deep, cyclic and heavily shared values.
 *
 * Remembering every object visited costs more than the checks do, so a walk starts by only counting. It begins to
 * remember once the value turns out deep, or once a sample of the visits shows one object twice.
 */

import { Fault, violation } from "./fault.js";
import type { Unchecked } from "./unchecked.js";

const SHALLOW = 48;
const VISITS_PER_SAMPLE = 512;

export interface Walk {
  /** Visits left until the next call of a `track` function. */
  fuel: number;
  /** The depth from which every visit calls one. */
  shallow: number;
  readonly maxDepth: number;
  samples: Set<unknown> | undefined;
  memory: Memory | undefined;
}

interface Memory {
  /** By function, then by form, then by value. */
  readonly visits: Map<Step, Map<unknown, Visit>[]>;
  /** Successes, in order; each may rest on the assumption that an unfinished visit succeeds. */
  readonly successes: [Map<unknown, Visit>, unknown][];
}

interface Visit {
  state: "open" | "assumed" | "done";
  result: unknown;
}

/** A compiled function of a recursive type. The rest is the form and the type arguments, where it has them. */
type Step = (value: Unchecked, walk: Walk, depth: number, ...rest: Unchecked[]) => Unchecked;

/** What one kind of compiled function answers. */
interface Answers {
  /** To a value that contains itself. */
  cycle: (value: unknown) => unknown;
  refusal: (fault: Fault) => unknown;
}

export function startWalk(maxDepth: number): Walk {
  const shallow = Math.min(SHALLOW, maxDepth);
  return { fuel: VISITS_PER_SAMPLE, shallow, maxDepth, samples: undefined, memory: undefined };
}

function remember(walk: Walk): Memory {
  walk.fuel = 0;
  walk.shallow = Number.POSITIVE_INFINITY;
  walk.memory = { visits: new Map(), successes: [] };
  return walk.memory;
}

/** Runs a function that reports faults. Were there some in a cycle, it runs again so as to report each once. */
export function walking(step: Step, value: unknown, maxDepth: number, ...rest: unknown[]): Unchecked {
  const walk = startWalk(maxDepth);
  const result = step(value, walk, 0, ...rest);
  if (!walk.memory || !(result instanceof Fault)) return result;
  remember(walk);
  return step(value, walk, 0, ...rest);
}

export function tooDeep(value: unknown, maxDepth: number): Fault {
  return violation(value, "too_deep", `at most ${maxDepth} levels of nesting`);
}

/** No regular expression here: compiling one on a full stack ends the process. */
export function isStackOverflow(error: unknown): boolean {
  if (!(error instanceof Error)) return false;
  return error.message.startsWith("Maximum call stack size") || error.message.startsWith("too much recursion");
}

function track(answers: Answers, step: Step, value: unknown, walk: Walk, depth: number, rest: unknown[]): Unchecked {
  if (!walk.memory && depth < walk.shallow && !walk.samples?.has(value)) {
    walk.samples = (walk.samples ?? new Set()).add(value);
    walk.fuel = VISITS_PER_SAMPLE;
    return step(value, walk, depth, rest[0], rest[1]);
  }
  const memory = walk.memory ?? remember(walk);
  const visits = visitsOf(memory, step, typeof rest[0] === "number" ? rest[0] : 0);
  const known = visits.get(value);
  if (known?.state === "done") return known.result;
  if (known) {
    known.state = "assumed";
    return answers.cycle(value);
  }
  if (depth >= walk.maxDepth) return answers.refusal(tooDeep(value, walk.maxDepth));

  const visit: Visit = { state: "open", result: undefined };
  const earlier = memory.successes.length;
  visits.set(value, visit);
  try {
    walk.fuel = 1;
    visit.result = step(value, walk, depth, rest[0], rest[1]);
  } catch (error) {
    // The stack can end before a very high limit does.
    if (!isStackOverflow(error)) throw error;
    walk.fuel = 0;
    visit.result = answers.refusal(tooDeep(value, depth));
  }
  if (visit.result !== false && !(visit.result instanceof Fault)) memory.successes.push([visits, value]);
  else if (visit.state === "assumed") for (const [table, key] of memory.successes.splice(earlier)) table.delete(key);
  visit.state = "done";
  return visit.result;
}

function visitsOf({ visits }: Memory, step: Step, form: number): Map<unknown, Visit> {
  const forms = visits.get(step) ?? [];
  if (forms.length === 0) visits.set(step, forms);
  forms[form] ??= new Map();
  return forms[form];
}

export function cycle(value: unknown): Fault {
  return violation(value, "too_deep", "a value with no cycle", "the value contains itself, so it has no end");
}

const CHECK: Answers = { cycle: () => true, refusal: () => false };
const EXPLAIN: Answers = { cycle: () => undefined, refusal: (fault) => fault };
const BUILD: Answers = { cycle, refusal: (fault) => fault };

export function trackCheck(step: Step, value: unknown, walk: Walk, depth: number, ...rest: unknown[]): boolean {
  return track(CHECK, step, value, walk, depth, rest);
}

export function trackExplain(step: Step, value: unknown, walk: Walk, depth: number, ...rest: unknown[]): Unchecked {
  return track(EXPLAIN, step, value, walk, depth, rest);
}

/** For the functions that build a new value, which cannot follow a cycle. */
export function trackBuild(step: Step, value: unknown, walk: Walk, depth: number, ...rest: unknown[]): Unchecked {
  return track(BUILD, step, value, walk, depth, rest);
}
