/** The values that are judged, and the type that the compiler is told each has. */
import fc from "fast-check";
import { arbitrary } from "../../../src/sample/index.js";
import type { Schema } from "../../../templates/types.js";
import { seeded } from "../../../tests/support/random-numbers.js";
import { isPlain, randomJson, spoil } from "../../../tests/support/random-values.js";

export interface Trial {
  value: unknown;
  /** Its narrowest type. */
  type: string;
  isSpoiled: boolean;
}

export const PRELUDE = "type Callable = { (...parameters: any[]): any; new (...parameters: any[]): any };";

/** Undefined for a value that is not like JSON: one with an instance, a promise or a symbol in it. */
function typeOf(value: unknown): string | undefined {
  const all = (parts: unknown[], join: (types: string[]) => string): string | undefined => {
    const types = parts.map(typeOf);
    return types.includes(undefined) ? undefined : join(types as string[]);
  };
  const union = (items: Iterable<unknown>) => all([...items], (types) => types.join(" | ") || "never");
  if (typeof value === "string") return JSON.stringify(value);
  if (typeof value === "bigint") return `${value}n`;
  if (typeof value === "function") return "Callable";
  if (typeof value === "symbol") return undefined;
  if (typeof value !== "object" || value === null) return String(value);
  if (Array.isArray(value)) return all(value, (types) => `[${types.join(", ")}]`);
  if (value instanceof Set) return union(value) && `Set<${union(value)}>`;
  if (value instanceof Map)
    return all([...value].flat(), () => `Map<${union(value.keys())}, ${union(value.values())}>`);
  if (ArrayBuffer.isView(value)) return `${value.constructor.name}<ArrayBuffer>`;
  if ([Date, RegExp, URL, ArrayBuffer].some((kind) => value instanceof kind)) return value.constructor.name;
  if (!isPlain(value) || Object.getOwnPropertySymbols(value).length > 0) return undefined;
  const keys = Object.keys(value).map((key) => JSON.stringify(key));
  return all(Object.values(value), (types) => `{ ${types.map((type, at) => `${keys[at]}: ${type}`).join("; ")} }`);
}

export const holdsFunction = ({ type }: Trial): boolean => type.includes("Callable");

function partsOf(value: unknown): unknown[] {
  if (typeof value === "function") return [null];
  return [value, ...(Array.isArray(value) || isPlain(value) ? Object.values(value).flatMap(partsOf) : [])];
}

/** Up to `count` different values, half of them spoiled. None, for a type whose values all hold a function or the like. */
export function trialsOf(schema: Schema<unknown>, count: number, seed: number): Trial[] {
  const trials = new Map<string, Trial>();
  const add = (value: unknown, isSpoiled: boolean): void => {
    const type = typeOf(value);
    if (type !== undefined && !trials.has(type)) trials.set(type, { value, type, isSpoiled });
  };
  for (const value of fc.sample(arbitrary(schema), { seed, numRuns: count / 2 })) add(value, false);
  if ([...trials.values()].every(holdsFunction)) return [];

  const random = seeded(seed);
  const valid = [...trials.values()].map(({ value }) => value);
  // A part of another valid value is a nearer miss than any JSON is.
  const stranger = (): unknown => (random.chance(0.3) ? random.pick(partsOf(random.pick(valid))) : randomJson(random));
  for (let tried = 0; tried < count && trials.size < count; tried++)
    add(spoil(random, random.pick(valid), stranger), true);
  return [...trials.values()];
}
