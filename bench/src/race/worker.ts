/** One contender on one cell, in a process of its own: no other code shapes what V8 learns here. */
import { isDeepStrictEqual } from "node:util";
import { getHeapSpaceStatistics } from "node:v8";
import { cpuNanoseconds } from "../clock.js";
import { CONTENDERS, type ContenderName } from "./contenders.js";
import type { Pool } from "./pools.js";
import { listsIssues, type Run, type Task } from "./task.js";

export type Request = { contender: ContenderName; task: Task; pool: Pool } | { milliseconds: number };

/** A number is the nanoseconds of CPU time that one value took. */
export type Reply = "ready" | "unsupported" | { failure: string } | number;

/** Each member of a union sees only its share of the values, so it gets hot much later. */
const WARM_UP = { milliseconds: 15, quietSteps: 5, quietStepsOfUnion: 25, mostSteps: 100 };

let run: Run;
let inputs: unknown[];
let cursor = 0;
let runsPerReading = 1;
/** Every result is stored, so that no work can be left out. */
const results: unknown[] = [];

/** Goes on round the pool from where it last stopped. */
function runMany(count: number): void {
  const [work, pool] = [run, inputs];
  let index = cursor;
  for (let done = 0; done < count; done++) {
    results[done & 7] = work(pool[index]);
    if (++index === pool.length) index = 0;
  }
  cursor = index;
}

function time(milliseconds: number): number {
  const start = cpuNanoseconds();
  let runs = 0;
  let spent: number;
  do {
    runMany(runsPerReading);
    runs += runsPerReading;
    spent = cpuNanoseconds() - start;
  } while (spent < milliseconds * 1e6);
  // The clock is read about once a millisecond.
  runsPerReading = Math.ceil((runs * 1e6) / spent);
  return spent / runs;
}

/** Runs until V8 has stopped compiling. */
function warmUp(quietSteps: number): void {
  const codeSize = (): number =>
    getHeapSpaceStatistics().find(({ space_name }) => space_name === "code_space")?.space_used_size ?? 0;
  for (let steps = 0, quiet = 0; quiet < quietSteps && steps < WARM_UP.mostSteps; steps++) {
    const before = codeSize();
    time(WARM_UP.milliseconds);
    quiet = codeSize() > before ? 0 : quiet + 1;
  }
}

/** V8 joins the pieces of a concatenated string only when it is read, as any text that is sent will be. */
function flattened(text: string): number {
  return text.charCodeAt(text.length >> 1);
}

async function setUp(contender: ContenderName, task: Task, pool: Pool): Promise<Reply> {
  const prepared = await (await CONTENDERS[contender].load()).prepare(task);
  if (!prepared) return "unsupported";
  const inputOf = (text: string): unknown => (task.operation === "parseJson" ? text : JSON.parse(text));
  const leastIssues = task.operation === "invalid" && task.model && !CONTENDERS[contender].firstIssueOnly ? 2 : 1;

  const accepts = (text: string, index: number): boolean => {
    const input = inputOf(text);
    const result = prepared(input);
    if (task.operation === "unbox" && JSON.stringify(input) !== text) throw new Error("changes its input");
    if (listsIssues(task.operation)) return result === undefined;
    if (task.operation === "unbox") return isDeepStrictEqual(result, pool.unboxed?.[index]);
    if (task.operation === "is" || task.operation === "strict") return result === true;
    const value = task.operation === "stringify" ? JSON.parse(String(result)) : result;
    // Real payloads have undeclared keys, which typegen drops.
    return task.model ? isDeepStrictEqual(value, JSON.parse(text)) : !!value;
  };
  const refuses = (text: string): boolean => {
    if (listsIssues(task.operation))
      return ((prepared(inputOf(text)) as unknown[] | undefined)?.length ?? 0) >= leastIssues;
    try {
      return !prepared(inputOf(text));
    } catch {
      return task.operation !== "is" && task.operation !== "strict";
    }
  };
  const wrong =
    pool.valid.filter((text, index) => !accepts(text, index)).length +
    pool.invalid.filter((text) => !refuses(text)).length;
  if (wrong > 0) return { failure: `wrong on ${wrong} of ${pool.valid.length + pool.invalid.length} values` };
  run = task.operation === "stringify" ? (value) => flattened(prepared(value) as string) : prepared;
  inputs = (task.operation === "invalid" ? pool.invalid : pool.valid).map(inputOf);
  warmUp(!task.model || task.model.kind === "union" ? WARM_UP.quietStepsOfUnion : WARM_UP.quietSteps);
  return "ready";
}

process.on("message", async (request: Request) => {
  try {
    process.send?.(
      "pool" in request ? await setUp(request.contender, request.task, request.pool) : time(request.milliseconds),
    );
  } catch (error) {
    process.send?.({ failure: String(error).split("\n")[0]?.slice(0, 120) });
  }
});
