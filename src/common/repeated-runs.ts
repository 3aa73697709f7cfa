/** Finds the stretches that several lists have in common, so that they can be written once. */

export interface Run {
  start: number;
  end: number;
}

/** All in one unit, such as bytes. */
export interface RunCosts {
  ofItem: (item: string) => number;
  /** What it takes to write a run apart, beside its items. */
  ofRun: number;
  ofUse: number;
}

/** The equal stretches of `length` items that begin at `starts`. */
interface Repeat {
  starts: number[];
  length: number;
  gain: number;
}

/** For each list, the runs worth sharing, in order. No two overlap. An item must not be twice in one list. */
export function repeatedRuns(lists: string[][], costs: RunCosts, longest = Infinity): Run[][] {
  // One row of all the lists, in which undefined ends a list or stands for an item that a run has taken.
  const items = lists.flatMap((list) => [...list, undefined]);
  const totals = [0];
  for (const item of items) totals.push((totals.at(-1) as number) + (item === undefined ? 0 : costs.ofItem(item)));
  const repeatOf = (starts: number[], length: number): Repeat => {
    const [start = 0] = starts;
    const weight = (totals[start + length] as number) - (totals[start] as number);
    return { starts, length, gain: (starts.length - 1) * weight - starts.length * costs.ofUse - costs.ofRun };
  };

  const lengths = new Map<number, number>();
  for (let isDone = false; !isDone; ) {
    const repeats = findRepeats(items, longest, repeatOf).sort((a, b) => b.gain - a.gain);
    isDone = repeats.length === 0;
    for (const { starts, length, gain } of repeats) {
      const free = starts.filter((start) => !items.slice(start, start + length).includes(undefined));
      // One that has lost much to better runs competes anew in the next round.
      if (repeatOf(free, length).gain < gain / 2) continue;
      for (const start of free) {
        items.fill(undefined, start, start + length);
        lengths.set(start, length);
      }
    }
  }

  let position = 0;
  return lists.map((list) => {
    const runs = list.flatMap((_, start) => {
      const length = lengths.get(position + start);
      return length ? [{ start, end: start + length }] : [];
    });
    position += list.length + 1;
    return runs;
  });
}

/** The repeats with a gain that cannot grow at either end and keep all their places. */
function findRepeats(
  items: (string | undefined)[],
  longest: number,
  repeatOf: (starts: number[], length: number) => Repeat,
): Repeat[] {
  const repeats: Repeat[] = [];
  const pending: [starts: number[], length: number][] = [[[...items.keys()], 0]];
  for (const [starts, length] of pending) {
    const before = items[(starts[0] as number) - 1];
    if (before !== undefined && starts.every((start) => items[start - 1] === before)) continue;
    const groups = length < longest ? splitBy(starts, (start) => items[start + length]) : [];
    const repeat = repeatOf(starts, length);
    if (repeat.gain > 0 && groups[0]?.length !== starts.length) repeats.push(repeat);
    for (const group of groups) if (group.length > 1) pending.push([group, length + 1]);
  }
  return repeats;
}

function splitBy(starts: number[], itemAt: (start: number) => string | undefined): number[][] {
  const groups = new Map<string, number[]>();
  for (const start of starts) {
    const item = itemAt(start);
    if (item !== undefined && !groups.get(item)?.push(start)) groups.set(item, [start]);
  }
  return [...groups.values()];
}

/** The list with each run made into one item. */
export function withRuns<Item, Whole>(list: Item[], runs: Run[], whole: (items: Item[]) => Whole): (Item | Whole)[] {
  const before = runs.flatMap(({ start, end }, index) => [
    ...list.slice(runs[index - 1]?.end ?? 0, start),
    whole(list.slice(start, end)),
  ]);
  return [...before, ...list.slice(runs.at(-1)?.end ?? 0)];
}

/** The list with the items that stand next to each other in lists of their own, and each whole as it is. */
export function groupedBy<Item, Whole>(
  list: (Item | Whole)[],
  isItem: (it: Item | Whole) => it is Item,
): (Item[] | Whole)[] {
  const groups: (Item[] | Whole)[] = [];
  let open: Item[] | undefined;
  for (const it of list) {
    if (isItem(it) && open) open.push(it);
    else {
      open = isItem(it) ? [it] : undefined;
      groups.push(open ?? (it as Whole));
    }
  }
  return groups;
}
