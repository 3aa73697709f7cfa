/** Multiplies the size of every property test. */
export const FUZZ_SCALE = Number(process.env.TYPEGEN_FUZZ_SCALE ?? 1);

export interface Random {
  /** From `min` to `max`, both included. */
  int(min: number, max: number): number;
  chance(probability: number): boolean;
  pick<T>(choices: readonly T[]): T;
  /** Different choices, in random order. */
  some<T>(choices: readonly T[], min: number, max: number): T[];
  list<T>(min: number, max: number, make: (index: number) => T): T[];
  weighted<T>(choices: readonly (readonly [weight: number, choice: T])[]): T;
}

/** The same seed gives the same choices on every machine. */
export function seeded(seed: number): Random {
  let counter = Math.imul(seed, 0x2c1b3c6d);
  const next = () => {
    counter = (counter + 0x9e3779b9) | 0;
    const mixed = Math.imul(counter ^ (counter >>> 16), 0x85ebca6b);
    const twice = Math.imul(mixed ^ (mixed >>> 13), 0xc2b2ae35);
    return ((twice ^ (twice >>> 16)) >>> 0) / 2 ** 32;
  };
  const int = (min, max) => min + Math.floor(next() * (max - min + 1));
  const list = (min, max, make) => Array.from({ length: int(min, max) }, (_, index) => make(index));
  return {
    int,
    list,
    chance: (probability) => next() < probability,
    pick: (choices) => choices[int(0, choices.length - 1)],
    some(choices, min, max) {
      const left = [...choices];
      return list(min, Math.min(max, left.length), () => left.splice(int(0, left.length - 1), 1)[0]);
    },
    weighted(choices) {
      let at = next() * choices.reduce((total, [weight]) => total + weight, 0);
      for (const [weight, choice] of choices) {
        at -= weight;
        if (at < 0) return choice;
      }
      return choices[0][1];
    },
  };
}
