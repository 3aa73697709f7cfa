/** Times every contender on every cell, in interleaved rounds. */
import { type ChildProcess, fork } from "node:child_process";
import { join } from "node:path";
import { STEADY_COMPILER } from "../clock.js";
import { progress, type Settings } from "../report.js";
import { BENCH, bundle, createProject } from "../workspace.js";
import { CONTENDERS, type ContenderName, isRival } from "./contenders.js";
import { leadersOf } from "./leaders.js";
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
  /** In milliseconds of CPU time. Short rounds put rivals under the same load from the rest of the machine. */
  round: number;
  rounds: number;
}

const FULL: Pace = { round: 8, rounds: 21 };
const QUICK: Pace = { round: 8, rounds: 9 };
const PATIENCE_SECONDS = 120;
/** A peer that takes this many times as long as the fastest sets no ratio, so a few rounds of it are enough. */
const FAR_BEHIND = { factor: 2, rounds: 3 };

export async function race({ quick, leadersOnly, selects }: Settings): Promise<Cell[]> {
  const chosen = <Name extends string>(kind: "shape" | "operation" | "contender", all: Record<Name, unknown>): Name[] =>
    (Object.keys(all) as Name[]).filter((name) => selects(kind, name));
  progress("Generating the validators");
  const heats = await prepareHeats(
    chosen("shape", SHAPES),
    chosen("operation", OPERATIONS),
    selects("contender", "release"),
  );
  const outdir = createProject("worker", {});
  bundle({ entryPoints: [join(BENCH, "src/race/worker.ts")], outdir, splitting: true });
  const start = (): ChildProcess =>
    fork(join(outdir, "worker.js"), { execArgv: [STEADY_COMPILER], serialization: "advanced" });

  const cells: Cell[] = [];
  for (const heat of heats) {
    const { operation, shape } = heat.task;
    progress(`[${cells.length + 1}/${heats.length}] ${OPERATIONS[operation]}: ${shape}`);
    const names = chosen("contender", CONTENDERS)
      .filter((name) => CONTENDERS[name].operations.includes(operation))
      .filter((name) => !leadersOnly || name === "typegen" || leadersOf(operation, shape).includes(name));
    const workers = new Map(names.map((name) => [name, start()]));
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
  // The real payloads are large and unlike each other, so a round must be long enough to meet them all.
  const milliseconds = pace.round * (task.model ? 1 : 5);
  const replies = await Promise.all([...workers].map(([contender, worker]) => ask(worker, { contender, task, pool })));
  let runners: { name: ContenderName; worker: ChildProcess; times: number[] }[] = [];
  for (const [index, [name, worker]] of [...workers].entries()) {
    const reply = replies[index];
    if (reply === "ready") {
      const times: number[] = [];
      cell.times.set(name, times);
      runners.push({ name, worker, times });
    } else if (typeof reply === "object") {
      if (CONTENDERS[name].role !== "peer") throw new Error(`${name} failed: ${reply.failure}`);
      cell.failures.set(name, reply.failure);
    }
  }

  for (let round = 1; round <= pace.rounds; round++) {
    for (const { worker, times } of runners) times.push(await time(worker, milliseconds));
    // Nobody always goes first.
    runners.push(...runners.splice(0, 1));
    if (round === FAR_BEHIND.rounds) runners = runners.filter(({ name }) => !isFarBehind(name, cell));
  }
  return cell;
}

function isFarBehind(name: ContenderName, { times, operation }: Cell): boolean {
  const best = (contender: ContenderName): number => Math.min(...(times.get(contender) ?? []));
  const peers = [...times.keys()].filter((contender) => isRival(contender, operation));
  return peers.includes(name) && best(name) > FAR_BEHIND.factor * Math.min(...peers.map(best));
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
