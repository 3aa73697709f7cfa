/** The multiples of a step that lie within bounds, worked out in exact decimals. */

import type { Bound } from "../../../templates/graph/constraints.js";
import { toDecimal } from "../../../templates/text/measure.js";

export interface Limit {
  operator: ">=" | "<=" | ">" | "<";
  value: Bound;
}

/** Its values are `index * digits * 10 ** exponent`, for each index from `low` to `high`. */
export interface Grid extends Decimal {
  low: bigint;
  high: bigint;
}

interface Decimal {
  digits: bigint;
  exponent: number;
}

function decimalOf(value: Bound | bigint): Decimal {
  return toDecimal(typeof value === "string" ? BigInt(value) : value) ?? { digits: 0n, exponent: 0 };
}

/** The digits of both, at the exponent that comes third. */
function aligned(first: Decimal, second: Decimal): [bigint, bigint, number] {
  const exponent = Math.min(first.exponent, second.exponent);
  const scaled = (it: Decimal): bigint => it.digits * 10n ** BigInt(it.exponent - exponent);
  return [scaled(first), scaled(second), exponent];
}

function commonMultiple(first: Decimal, second: Decimal): Decimal {
  const [a, b, exponent] = aligned(first, second);
  const divisor = (x: bigint, y: bigint): bigint => (y === 0n ? x : divisor(y, x % y));
  return { digits: (a / divisor(a, b)) * b, exponent };
}

/** The index of the nearest multiple that satisfies the limit. */
export function indexWithin(step: Decimal, operator: Limit["operator"], value: Bound | bigint): bigint {
  const [dividend, divisor] = aligned(decimalOf(value), step);
  const floor = dividend / divisor - (dividend % divisor < 0n ? 1n : 0n);
  const ceiling = dividend % divisor === 0n ? floor : floor + 1n;
  return { ">=": ceiling, ">": floor + 1n, "<=": floor, "<": ceiling - 1n }[operator];
}

export function clamp(index: bigint, { low, high }: Pick<Grid, "low" | "high">): bigint {
  if (index < low) return low;
  return index > high ? high : index;
}

/** Undefined when it is empty. A side with no limit ends where a value has `reach` units of the step's last digit. */
export function gridOf(steps: Bound[], limits: Limit[], reach: bigint): Grid | undefined {
  const step = steps.map(decimalOf).reduce(commonMultiple);
  const indexes = (side: string): bigint[] =>
    limits
      .filter(({ operator }) => operator.startsWith(side))
      .map(({ operator, value }) => indexWithin(step, operator, value))
      .sort((a, b) => (a < b ? -1 : 1));
  const [lowest, highest] = [indexes(">").at(-1), indexes("<").at(0)];
  const far = reach / step.digits;
  const low = lowest ?? (highest !== undefined && highest <= -far ? highest * 2n : -far);
  const high = highest ?? (low >= far ? low * 2n : far);
  return low <= high ? { ...step, low, high } : undefined;
}

export function numberAt({ digits, exponent }: Grid, index: bigint): number {
  const units = Number(index * digits);
  // One division of two exact numbers rounds as reading the decimal would.
  const isExact = exponent <= 0 && exponent >= -15 && Number.isSafeInteger(units);
  return isExact ? units / 10 ** -exponent : Number(`${index * digits}e${exponent}`);
}

export function bigintAt({ digits, exponent }: Grid, index: bigint): bigint {
  const power = 10n ** BigInt(Math.abs(exponent));
  return exponent < 0 ? (index * digits) / power : index * digits * power;
}
