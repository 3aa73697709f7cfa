/** One contender on one cell, in a process of its own: no other code shapes what V8 learns here. */
import { isDeepStrictEqual } from "node:util";
import { CONTENDERS, type ContenderName } from "./contenders.js";
import type { Pool } from "./pools.js";
import { listsIssues, type Run, type Task } from "./task.js";

export type Request = { contender: ContenderName; task: Task; pool: Pool } | { milliseconds: number };

/** A number is the nanoseconds that one value took. */
export type Reply = "ready" | "unsupported" | { failure: string } | number;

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
  const start = performance.now();
  let runs = 0;
  let elapsed: number;
  do {
    runMany(runsPerReading);
    runs += runsPerReading;
    elapsed = performance.now() - start;
  } while (elapsed < milliseconds);
  // The clock is read about once a millisecond.
  runsPerReading = Math.ceil(runs / elapsed);
  return (elapsed * 1e6) / runs;
}

async function setUp(contender: ContenderName, task: Task, pool: Pool): Promise<Reply> {
  const prepared = await (await CONTENDERS[contender].load()).prepare(task);
  if (!prepared) return "unsupported";
  run = prepared;
  const inputOf = (text: string): unknown => (task.operation === "parseJson" ? text : JSON.parse(text));
  const leastIssues = task.operation === "invalid" && task.model && !CONTENDERS[contender].firstIssueOnly ? 2 : 1;

  const accepts = (text: string, index: number): boolean => {
    const input = inputOf(text);
    const result = run(input);
    if (task.operation === "unbox" && JSON.stringify(input) !== text) throw new Error("changes its input");
    if (listsIssues(task.operation)) return result === undefined;
    if (task.operation === "unbox") return isDeepStrictEqual(result, pool.unboxed?.[index]);
    // Real payloads have undeclared keys, which typegen drops.
    if (task.operation === "parseJson") return task.model ? isDeepStrictEqual(result, JSON.parse(text)) : !!result;
    return result === true;
  };
  const refuses = (text: string): boolean => {
    if (listsIssues(task.operation)) return ((run(inputOf(text)) as unknown[] | undefined)?.length ?? 0) >= leastIssues;
    try {
      return !run(inputOf(text));
    } catch {
      return task.operation === "unbox" || task.operation === "parseJson";
    }
  };
  const wrong =
    pool.valid.filter((text, index) => !accepts(text, index)).length +
    pool.invalid.filter((text) => !refuses(text)).length;
  if (wrong > 0) return { failure: `wrong on ${wrong} of ${pool.valid.length + pool.invalid.length} values` };
  inputs = (task.operation === "invalid" ? pool.invalid : pool.valid).map(inputOf);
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
