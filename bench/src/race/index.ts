/** Times every contender on every cell, in interleaved rounds. */
import { type ChildProcess, fork } from "node:child_process";
import { join } from "node:path";
import { progress, type Settings } from "../report.js";
import { BENCH, bundle, createProject } from "../workspace.js";
import { CONTENDERS, type ContenderName } from "./contenders.js";
import { type Heat, prepareHeats } from "./prepare.js";
import { SHAPES, type ShapeName } from "./shapes.js";
import { OPERATIONS, type Operation } from "./task.js";
import type { Reply, Request } from "./worker.js";

export interface Cell {
  shape: ShapeName;
  operation: Operation;
  /** Nanoseconds per value, one figure per round. */
  times: Map<ContenderName, number[]>;
  /** Why a contender that took the task was not timed. */
  failures: Map<ContenderName, string>;
}

interface Pace {
  /** In milliseconds. */
  round: number;
  rounds: number;
}

const FULL: Pace = { round: 25, rounds: 11 };
const QUICK: Pace = { round: 15, rounds: 5 };
const PATIENCE_SECONDS = 60;

export async function race({ quick, selects }: Settings): Promise<Cell[]> {
  const chosen = <Name extends string>(kind: "shape" | "operation" | "contender", all: Record<Name, unknown>): Name[] =>
    (Object.keys(all) as Name[]).filter((name) => selects(kind, name));
  progress("Generating the validators");
  const heats = await prepareHeats(chosen("shape", SHAPES), chosen("operation", OPERATIONS));
  const outdir = createProject("worker", {});
  bundle({ entryPoints: [join(BENCH, "src/race/worker.ts")], outdir, splitting: true });

  const cells: Cell[] = [];
  for (const heat of heats) {
    progress(`[${cells.length + 1}/${heats.length}] ${OPERATIONS[heat.task.operation]}: ${heat.task.shape}`);
    const start = (): ChildProcess => fork(join(outdir, "worker.js"), { execArgv: [], serialization: "advanced" });
    const workers = new Map(chosen("contender", CONTENDERS).map((name) => [name, start()]));
    try {
      cells.push(await runHeat(heat, workers, quick ? QUICK : FULL));
    } finally {
      for (const worker of workers.values()) worker.kill();
    }
  }
  return cells;
}

async function runHeat({ task, pool }: Heat, workers: Map<ContenderName, ChildProcess>, pace: Pace): Promise<Cell> {
  const cell: Cell = { shape: task.shape, operation: task.operation, times: new Map(), failures: new Map() };
  const runners: { worker: ChildProcess; times: number[] }[] = [];
  const replies = await Promise.all([...workers].map(([contender, worker]) => ask(worker, { contender, task, pool })));
  for (const [index, [name, worker]] of [...workers].entries()) {
    const reply = replies[index];
    if (reply === "ready") {
      const times: number[] = [];
      cell.times.set(name, times);
      runners.push({ worker, times });
    } else if (typeof reply === "object") {
      if (CONTENDERS[name].role !== "peer") throw new Error(`${name} failed: ${reply.failure}`);
      cell.failures.set(name, reply.failure);
    }
  }

  // The real payloads are large and unlike each other, so a round must be long enough to meet them all.
  const milliseconds = pace.round * (task.model ? 1 : 4);
  for (const { worker } of runners) await warmUp(worker, milliseconds);
  for (let round = 0; round < pace.rounds; round++) {
    for (const { worker, times } of runners) times.push(await time(worker, milliseconds));
    // Nobody always goes first.
    runners.push(...runners.splice(0, 1));
  }
  return cell;
}

/** Runs until four rounds in a row bring no gain: a large validator takes V8 longer to optimize. */
async function warmUp(worker: ChildProcess, milliseconds: number): Promise<void> {
  let best = Number.POSITIVE_INFINITY;
  for (let steady = 0; steady < 4; ) {
    const nanoseconds = await time(worker, milliseconds);
    steady = nanoseconds < best * 0.97 ? 0 : steady + 1;
    best = Math.min(best, nanoseconds);
  }
}

async function time(worker: ChildProcess, milliseconds: number): Promise<number> {
  const reply = await ask(worker, { milliseconds });
  if (typeof reply !== "number") throw new Error(`A contender failed while it was timed: ${JSON.stringify(reply)}`);
  return reply;
}

function ask(worker: ChildProcess, request: Request): Promise<Reply> {
  return new Promise((resolve) => {
    const settle = (reply: Reply): void => {
      clearTimeout(timer);
      worker.off("message", settle).off("exit", crashed);
      resolve(reply);
    };
    const crashed = (): void => settle({ failure: "its process crashed" });
    const timer = setTimeout(() => {
      settle({ failure: `no answer in ${PATIENCE_SECONDS} s` });
      worker.kill();
    }, PATIENCE_SECONDS * 1000);
    worker.on("message", settle).on("exit", crashed).send(request);
  });
}
