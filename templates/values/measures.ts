/** What the rule of a tag looks at, and how it tests that. Each measure is undefined for a value of another kind. */
import { codePoints } from "../text/measure.js";
import { countKeys, isDate, isRecord, isSet } from "./kinds.js";
import type { Unchecked } from "./unchecked.js";

export function numberIn(value: unknown): unknown {
  return Number.isFinite(value) || typeof value === "bigint" ? value : undefined;
}

export function textIn(value: unknown): unknown {
  return typeof value === "string" ? value : undefined;
}

export function dateIn(value: unknown): unknown {
  return isDate(value) ? value : undefined;
}

export function listIn(value: unknown): unknown {
  return Array.isArray(value) || isSet(value) ? value : undefined;
}

export function lengthOf(value: unknown): number | undefined {
  return typeof value === "string" ? codePoints(value) : undefined;
}

export function itemCount(value: Unchecked): number | undefined {
  return Array.isArray(value) ? value.length : isSet(value) ? value.size : undefined;
}

export function keyCount(value: Unchecked): number | undefined {
  return isRecord(value) ? countKeys(value) : undefined;
}

type Amount = number | bigint;

export function isAtLeast(amount: Amount, limit: Amount): boolean {
  return amount >= limit;
}

export function isAtMost(amount: Amount, limit: Amount): boolean {
  return amount <= limit;
}

export function isAbove(amount: Amount, limit: Amount): boolean {
  return amount > limit;
}

export function isBelow(amount: Amount, limit: Amount): boolean {
  return amount < limit;
}

export function isInteger(amount: Amount): boolean {
  return typeof amount === "bigint" || Number.isSafeInteger(amount);
}

export function hasOnlyBits(flags: number, bits: number): boolean {
  return (flags & bits) === flags;
}

export function matches(text: string, pattern: RegExp): boolean {
  return pattern.test(text);
}
