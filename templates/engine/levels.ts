/** Where the interpreter counts nesting, and remembers results so that no part of a value is read without end. */
import { Fault } from "../issues/fault.js";
import { onceFor } from "../recursion/retries.js";
import { type Answers, cycle, type Step } from "../recursion/visits.js";
import { remember, startWalk, track } from "../recursion/walk.js";
import { Draft } from "./draft.js";
import { type Call, JUDGE, type Mode, type Read, type Reader, type Table, wrap } from "./reader.js";

/** Added to the mode of a reading that has a draft, which a reading without one cannot stand in for. */
const DRAFTED = 8;

/** A recursive object, or a list that holds itself. */
export function level(table: Table, maxDepth?: number): Reader {
  return wrap(table, (read) => tracked(read, false, maxDepth));
}

/** A recursive union whose members go through the same part of a value. It meets the same primitives often, to no harm. */
export function recursiveUnion(table: Table, maxDepth?: number): Reader {
  return wrap(table, (read) => {
    const readOnce = tracked(read, true, maxDepth);
    return (input, mode, call, draft) => (typeof input === "object" ? readOnce : read)(input, mode, call, draft);
  });
}

/** One of several such unions inside each other. */
export function nestedUnion(table: Table, maxDepth?: number): Reader {
  return wrap(table, (read) => (input, mode, call, draft) => {
    call.walk ??= startWalk(maxDepth);
    if (!draft || mode === JUDGE) return onceFor(read, input, call.walk, () => read(input, mode, call), mode);
    return draft.adopt(onceFor(read, input, call.walk, () => Draft.of(read, input, mode, call), mode + DRAFTED));
  });
}

function tracked(read: Read, isUnion: boolean, maxDepth: number | undefined): Read {
  const refusal = (fault: Fault): Fault => fault;
  const judging: Answers = { cycle: (value) => value, refusal, isUnion };
  const copying: Answers = { cycle, refusal, isUnion };
  const step: Step = (input, walk, depth, variant: number, call: Call) => {
    const mode = (variant % DRAFTED) as Mode;
    if (depth >= walk.shallow || --walk.fuel < 0)
      return track(mode === JUDGE ? judging : copying, step, input, walk, depth, variant, call);
    call.depth = isUnion ? depth : depth + 1;
    return variant < DRAFTED ? read(input, mode, call) : Draft.of(read, input, mode, call);
  };
  return (input, mode, call, draft) => {
    const { depth } = call;
    const isOutermost = depth === 0 && !call.walk?.memory;
    call.walk ??= startWalk(maxDepth);
    const variant = draft && mode !== JUDGE ? mode + DRAFTED : mode;
    const run = (): unknown => {
      const answer = step(input, call.walk, depth, variant, call);
      call.depth = depth;
      return answer instanceof Draft ? (draft as Draft).adopt(answer) : answer;
    };
    const result = run();
    if (!isOutermost || !call.walk.memory?.sawCycle || !(result instanceof Fault)) return result;
    // A cyclic value is read again, remembering from the start, so that each fault is reported once.
    remember(call.walk);
    return run();
  };
}
