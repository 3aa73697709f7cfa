/** Measures one case at two sizes. Its arguments: the library's URL, the case, the number of rounds. */
import { GCProfiler, getHeapStatistics } from "node:v8";
import { median } from "../statistics.js";
import { SCALING_CASES } from "./cases.js";

export interface Load {
  /** The best round: a disturbance only ever adds time. */
  nanoseconds: number;
  /** All that one run allocates, whether or not it is collected meanwhile. */
  bytes: number;
}

function time(work: () => boolean): number {
  const start = performance.now();
  let runs = 0;
  do {
    if (!work()) throw new Error("The outcome is wrong");
    runs++;
  } while (performance.now() - start < 30);
  return ((performance.now() - start) * 1e6) / runs;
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
const sizes = [1, 10].map((factor) => ({
  work: scalingCase.prepare(scalingCase.size * factor, library),
  times: [] as number[],
  allocations: [] as number[],
}));
for (const { work } of [...sizes, ...sizes]) time(work);
for (let round = 0; round < Number(rounds); round++) {
  for (const { work, times, allocations } of sizes) {
    times.push(time(work));
    allocations.push(allocation(work));
  }
}
const loads: Load[] = sizes.map(({ times, allocations }) => ({
  nanoseconds: Math.min(...times),
  bytes: median(allocations),
}));
console.log(JSON.stringify(loads));
