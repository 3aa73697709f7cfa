/** Measures one case at two sizes. Its arguments: the library's URL, the case, the number of rounds. */
import { GCProfiler, getHeapStatistics } from "node:v8";
import { cpuNanoseconds } from "../clock.js";
import { median } from "../statistics.js";
import { SCALING_CASES } from "./cases.js";

export interface Load {
  /** CPU time, in the median round. */
  nanoseconds: number;
  /** All that one run allocates, whether or not it is collected meanwhile. */
  bytes: number;
}

export interface Loads {
  /** One value of the usual size, again and again: the processor caches it, and learns each of its branches. */
  repeated: Load;
  /** One of ten distinct values of the usual size, taken in turn: together they are as much to remember as the large one. */
  usual: Load;
  large: Load;
}

/** The nanoseconds for one of these works. */
function time(works: (() => boolean)[]): number {
  const start = cpuNanoseconds();
  let runs = 0;
  for (let passes = 1; cpuNanoseconds() - start < 15e6; passes *= 2) {
    for (let pass = 0; pass < passes; pass++)
      for (const work of works) if (!work()) throw new Error("The outcome is wrong");
    runs += passes * works.length;
  }
  return (cpuNanoseconds() - start) / runs;
}

function allocation(work: () => boolean): number {
  const profiler = new GCProfiler();
  profiler.start();
  const before = getHeapStatistics().used_heap_size;
  work();
  const grown = getHeapStatistics().used_heap_size - before;
  const collected = profiler
    .stop()
    .statistics.map(
      ({ beforeGC, afterGC }) => beforeGC.heapStatistics.usedHeapSize - afterGC.heapStatistics.usedHeapSize,
    );
  return collected.reduce((sum, bytes) => sum + bytes, grown);
}

const [url = "", name = "", rounds] = process.argv.slice(2);
const scalingCase = SCALING_CASES[name];
if (!scalingCase) throw new Error(`There is no case named "${name}"`);
const library = await import(url);
const prepare = (factor: number): (() => boolean) => scalingCase.prepare(scalingCase.size * factor, library);
const sets = Object.entries({
  repeated: [prepare(1)],
  usual: Array.from({ length: 10 }, () => prepare(1)),
  large: [prepare(10)],
}).map(([name, works]) => ({ name, works, times: [] as number[] }));
for (const { works } of [...sets, ...sets]) time(works);
for (let round = 0; round < Number(rounds); round++) for (const { works, times } of sets) times.push(time(works));
const loads = sets.map(({ name, works, times }): [string, Load] => [
  name,
  { nanoseconds: median(times), bytes: allocation(works[0] as () => boolean) },
]);
console.log(JSON.stringify(Object.fromEntries(loads)));
