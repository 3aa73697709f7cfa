/** What the guard of a generic type does with its type arguments. */
import { isRecord } from "./kinds.js";
import type { Unchecked } from "./unchecked.js";

/** For each type parameter a guard or a schema, or undefined for its default. */
export type TypeArguments = readonly Unchecked[];

export function checkArgument(argument: Unchecked, value: unknown): boolean {
  return typeof argument === "function" ? argument(value) : argument.is(value);
}

/** What a strict argument is shown of a value of `T & Others`: all but the keys that the others declare, which may be all. */
export function withoutKeys(value: Unchecked, declared: readonly string[] | true): unknown {
  if (!isRecord(value)) return value;
  return Object.fromEntries(Object.entries(value).filter(([key]) => declared !== true && !declared.includes(key)));
}
