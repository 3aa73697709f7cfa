/**
 * Remembers the result of each step for each object, so that a cycle ends and a shared object is seen once.
 *
 * It also lets values nest deeper than the call stack would. When the stack runs low, an exception empties it. The calls
 * that it cut short are then made again, innermost first, and each finds the results of its inner calls remembered.
 */

import { explained, Fault, violation } from "../issues/fault.js";
import type { Unchecked } from "../values/unchecked.js";

/** How many levels of nesting pass between two tests of the free stack. */
const LEVELS_PER_PROBE = 16;
/** Stack slots that must be free: for those levels, and for the user's functions and patterns at the bottom. */
const HEADROOM = 16_384;

const UNWIND = { reason: "the call stack is low" };

/** Reads one level of a value: a compiled guard, or a reader of the interpreter. A number in the rest is its mode. */
export type Step = (value: Unchecked, walk: Unchecked, depth: number, ...rest: Unchecked[]) => Unchecked;

/** What a step returns where a value cannot be followed. */
export interface Answers {
  /** For a value that contains itself. */
  cycle: (value: unknown) => unknown;
  /** For one that is nested too deeply. */
  refusal: (fault: Fault) => unknown;
  /** The step is a union, which is no level of nesting, and is remembered only so that it is not tried twice. */
  isUnion?: boolean;
}

interface StepCall {
  answers: Answers;
  step: Step;
  value: unknown;
  depth: number;
  first: unknown;
  second: unknown;
}

interface Visit {
  call: StepCall;
  table: Map<unknown, Visit>;
  /** "assumed": a cycle led back here before it was done, and took it to succeed. */
  state: "open" | "assumed" | "done";
  result: unknown;
  /** The length of `successes` when it began. */
  earlier: number;
}

export interface Memory {
  readonly walk: { fuel: number; readonly maxDepth: number };
  /** By step, then by mode, then by value. */
  readonly tables: Map<Step, Map<unknown, Visit>[]>;
  /** The unfinished visits, outermost first. */
  readonly open: Visit[];
  /** The visits that succeeded, in order. Each is void if a visit that it assumed to succeed fails after all. */
  readonly successes: Visit[];
  /** The stack is known to have room for this many unfinished visits. */
  room: number;
  /** The visit that ended last. The one that is run again must reach it, or it has made no progress. */
  awaited: Visit | undefined;
  sawCycle: boolean;
}

export function createMemory(walk: Memory["walk"]): Memory {
  return { walk, tables: new Map(), open: [], successes: [], room: 0, awaited: undefined, sawCycle: false };
}

export function tooDeep(value: unknown, maxDepth: number): Fault {
  return violation(value, "too_deep", `at most ${maxDepth} levels of nesting`);
}

export function cycle(value: unknown): Fault {
  return explained(value, "too_deep", "a value with no cycle", "the value contains itself, so it has no end");
}

/** No regular expression here: compiling one on a full stack ends the process. */
export function isStackOverflow(error: unknown): boolean {
  if (!(error instanceof Error)) return false;
  return error.message.startsWith("Maximum call stack size") || error.message.startsWith("too much recursion");
}

/** The result of the call, from memory if it was made before. */
export function recall(memory: Memory, call: StepCall): Unchecked {
  const { open, walk } = memory;
  const table = tableOf(memory, call);
  const known = table.get(call.value);
  if (known === memory.awaited) memory.awaited = undefined;
  if (known?.state === "done") return known.result;
  if (known) {
    known.state = "assumed";
    memory.sawCycle = true;
    return call.answers.cycle(call.value);
  }
  if (call.depth >= walk.maxDepth && !call.answers.isUnion)
    return call.answers.refusal(tooDeep(call.value, walk.maxDepth));

  const visit: Visit = { call, table, state: "open", result: undefined, earlier: memory.successes.length };
  table.set(call.value, visit);
  if (open.push(visit) === 1) return runOpenVisits(memory);
  if (open.length > memory.room) makeRoom(memory);
  return finish(memory, run(memory, call));
}

function tableOf({ tables }: Memory, { step, first }: StepCall): Map<unknown, Visit> {
  const forms = tables.get(step) ?? [];
  if (forms.length === 0) tables.set(step, forms);
  const form = typeof first === "number" ? first : 0;
  forms[form] ??= new Map();
  return forms[form];
}

function run({ walk }: Memory, { step, value, depth, first, second }: StepCall): unknown {
  // With one unit of fuel the function runs its body, and each call inside it comes back to `recall`.
  walk.fuel = 1;
  return step(value, walk, depth, first, second);
}

/** Arguments are passed on the stack, so a call with these many fails where there is no room. */
let manyArguments: number[] | undefined;

function makeRoom(memory: Memory): void {
  manyArguments ??= new Array(HEADROOM).fill(0);
  try {
    Reflect.apply(Object, undefined, manyArguments);
  } catch {
    throw UNWIND;
  }
  memory.room += LEVELS_PER_PROBE;
}

/** Ends the innermost visit. If it was assumed to succeed and did not, what followed from that is forgotten. */
function finish({ open, successes }: Memory, result: unknown): unknown {
  const visit = open.pop() as Visit;
  if (result !== false && !(result instanceof Fault)) successes.push(visit);
  else if (visit.state === "assumed")
    for (const { table, call } of successes.splice(visit.earlier)) table.delete(call.value);
  visit.state = "done";
  visit.result = result;
  return result;
}

/** Runs the innermost unfinished visit from here, until none is left. */
function runOpenVisits(memory: Memory): unknown {
  const { open } = memory;
  let result: unknown;
  for (let visit = open.at(-1); visit; visit = open.at(-1)) {
    const { call } = visit;
    const length = open.length;
    memory.room = length + LEVELS_PER_PROBE;
    try {
      result = run(memory, call);
    } catch (error) {
      if (error !== UNWIND && !isStackOverflow(error)) throw error;
      if (open.length > length && !memory.awaited) continue;
      // No progress: the visit makes its parts anew each time, as from JSON text, so it cannot be resumed.
      for (const lost of open.splice(length)) lost.table.delete(lost.call.value);
      result = call.answers.refusal(tooDeep(call.value, call.depth));
    }
    finish(memory, result);
    memory.awaited = visit;
  }
  memory.awaited = undefined;
  return result;
}
