import { bigInt, double } from "fast-check";
import type { Bound, Constraints } from "../../../templates/graph/constraints.js";
import { memoized, once } from "../../../templates/objects/memo.js";
import type { Dice, Style } from "./dice.js";
import { bigintAt, clamp, type Grid, gridOf, indexWithin, type Limit, numberAt } from "./grid.js";
import { firstFit, type Primitives } from "./leaf.js";
import { rulesOn } from "./limits.js";

/** Where plausible numbers lie. */
export interface Usual {
  low: number;
  high: number;
  step: number;
}

type Numeric = number | bigint;

const SAFE = Number.MAX_SAFE_INTEGER;
const SAFE_LIMITS: Limit[] = [
  { operator: ">=", value: -SAFE },
  { operator: "<=", value: SAFE },
];
/** The steps to go by where the type has none, the simplest first. */
const FREE_STEPS = [1, 0.01, 0.000001];
const TRIES = 20;

/** Undefined when no number fits. */
export function numbers(
  kind: "number" | "bigint",
  constraints: Constraints[],
  fits: (value: Numeric) => boolean,
  usualFor: (key: string, style: Style) => Usual,
): Primitives<Numeric> | undefined {
  const rules = rulesOn(kind, constraints);
  const isInteger = kind === "number" && rules.some(({ name }) => name === "integer");
  const limits = rules.flatMap(({ operator, value }) => (operator && value !== true ? { operator, value } : []));
  if (isInteger) limits.push(...SAFE_LIMITS);
  const steps = rules.flatMap(({ argument, value }) => (argument === "step" ? (value as Bound) : []));
  if (isInteger || kind === "bigint") steps.push(1);

  const gridBy = (...all: Bound[]): Grid | undefined => gridOf(all, limits, kind === "bigint" ? 2n ** 80n : 10n ** 14n);
  const grids = (steps.length > 0 ? [gridBy(...steps)] : FREE_STEPS.map((it) => gridBy(it))).filter((it) => !!it);
  const mask = constraints.find(({ bits }) => bits !== undefined)?.bits;
  const flagsAt = (grid: Grid, index: bigint): number => numberAt(grid, index) & (mask ?? 0);
  const valueAt: (grid: Grid, index: bigint) => Numeric = kind === "bigint" ? bigintAt : mask ? flagsAt : numberAt;
  const range = steps.length > 0 ? undefined : rangeOf(limits);
  const offGrid = range ? [range.min / 2 + range.max / 2, range.min, range.max] : [];
  const simplest = [...grids.flatMap((it) => edgesOf(it).map((index) => valueAt(it, index))), ...offGrid].find(fits);
  if (simplest === undefined) return undefined;

  const usualGrid = memoized((usual: Usual) => {
    const [fine, ...finer] = [gridBy(...steps, usual.step), ...grids].filter((it) => !!it);
    // Two or three whole numbers are a poor choice for a ratio.
    const grid = fine && fine.high - fine.low < 3n ? (finer.find((it) => it.high - it.low > 2n) ?? fine) : fine;
    return grid && narrowed(grid, usual);
  });
  const doubles = once(() => range && double({ ...range, noNaN: true }));

  function candidate(dice: Dice, key: string): Numeric | undefined {
    if (dice.style === "plausible" || dice.chance(0.25)) {
      const grid = usualGrid(usualFor(key, dice.style));
      if (grid) return valueAt(grid, grid.low + BigInt(dice.integer(0, Number(grid.high - grid.low))));
    }
    if (range && (grids.length === 0 || dice.chance(0.2))) {
      // Adding zero turns -0, which JSON cannot write, into 0.
      const any = dice.chance(0.3) ? dice.pick([range.min, range.max, SAFE, SAFE + 1, Number.MIN_VALUE]) : undefined;
      return (any ?? doubles()?.generate(dice.random, 4).value ?? 0) + 0;
    }
    const grid = dice.chance(0.6) || grids.length === 0 ? grids[0] : dice.pick(grids);
    return grid && valueAt(grid, wideIndex(grid, dice));
  }

  function* nearer(value: Numeric): Generator<Numeric> {
    for (const grid of grids) {
      const [origin, index] = [clamp(0n, grid), indexWithin(grid, value < 0 ? ">=" : "<=", value)];
      yield valueAt(grid, index);
      for (const step of bigInt().shrink(index - origin, undefined)) yield valueAt(grid, origin + step.value);
      // A value on this grid gains no decimals from a finer one.
      if (valueAt(grid, index) === value) return;
    }
  }

  return {
    simplest,
    draw: (dice, key) => firstFit(TRIES, () => candidate(dice, key), fits) ?? simplest,
    *smaller(value) {
      if (value === simplest) return;
      yield simplest;
      const isNearer = (it: Numeric): boolean => (value < 0 ? it > value : it < value);
      for (const it of nearer(value)) if (it !== simplest && isNearer(it) && fits(it)) yield it;
    },
  };
}

function rangeOf(limits: Limit[]): { min: number; max: number } | undefined {
  const side = (sign: string): number[] =>
    limits.filter(({ operator }) => operator.startsWith(sign)).map(({ value }) => Number(value));
  const [min, max] = [Math.max(-Number.MAX_VALUE, ...side(">")), Math.min(Number.MAX_VALUE, ...side("<"))];
  return min <= max ? { min, max } : undefined;
}

/** The nearest to zero comes first. */
function edgesOf(grid: Grid): bigint[] {
  const origin = clamp(0n, grid);
  return [origin, origin + 1n, origin - 1n, grid.low, grid.high, origin * 2n].map((index) => clamp(index, grid));
}

function wideIndex(grid: Grid, dice: Dice): bigint {
  if (dice.chance(0.25)) return dice.pick(edgesOf(grid));
  if (dice.chance(0.2)) return dice.random.nextBigInt(grid.low, grid.high);
  const origin = clamp(0n, grid);
  const distance = 1n << BigInt(dice.chance(0.5) ? 4 : dice.integer(5, 64));
  return dice.random.nextBigInt(clamp(origin - distance, grid), clamp(origin + distance, grid));
}

/** The part of the grid that is usual, or else a part as wide that is nearest to it. */
function narrowed(grid: Grid, usual: Usual): Grid {
  const [from, to] = [indexWithin(grid, ">=", usual.low), indexWithin(grid, "<=", usual.high)];
  const width = to - from > 10n ? to - from : 10n;
  const [low, high] = [clamp(from, grid), clamp(to, grid)];
  if (low < high) return { ...grid, low, high };
  return to < grid.high
    ? { ...grid, low, high: clamp(low + width, grid) }
    : { ...grid, low: clamp(grid.high - width, grid), high: grid.high };
}
