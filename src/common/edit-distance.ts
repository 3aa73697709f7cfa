/** How many slips lie between two words: a letter added, dropped or changed, or two neighbours swapped. */
export function editDistance(from: string, to: string): number {
  let above: number[] = [];
  let row = Array.from({ length: to.length + 1 }, (_, index) => index);
  for (let i = 0; i < from.length; i++) {
    const next = [i + 1];
    for (let j = 0; j < to.length; j++) {
      const replace = (row[j] as number) + Number(from[i] !== to[j]);
      const swap = from[i] === to[j - 1] && from[i - 1] === to[j] ? (above[j - 1] as number) + 1 : replace;
      next.push(Math.min(replace, swap, (row[j + 1] as number) + 1, (next[j] as number) + 1));
    }
    [above, row] = [row, next];
  }
  return row[to.length] as number;
}
