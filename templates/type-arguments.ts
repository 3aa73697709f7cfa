import { toObject } from "./convert/containers.js";
import { encodeUntyped } from "./convert/encode.js";
import { EXACT, type Form, LOOSE } from "./convert/form.js";
import { at, Fault, issuesOf, mismatch } from "./issues/fault.js";
import type { Result } from "./issues/result.js";
import { withoutDigits } from "./text/json.js";
import type { Guard, Schema } from "./types.js";
import { isRecord } from "./values/kinds.js";
import type { Unchecked } from "./values/unchecked.js";

/** What stands for a type parameter at run time. A bare guard can judge a value, but not convert it. */
export type TypeArgument<T> = Schema<T> | Guard<T>;

/** Only public members are used, so a schema from the builder or from another output folder serves too. */
export type TypeArguments = readonly Unchecked[];

export function checkArgument(argument: TypeArgument<unknown>, value: unknown): boolean {
  return typeof argument === "function" ? argument(value) : argument.is(value);
}

export function explainArgument(argument: TypeArgument<unknown>, value: unknown): Fault | undefined {
  if (typeof argument !== "function") return faultOf(argument.validate(value));
  return argument(value) ? undefined : mismatch(value, `a value that passes ${argument.name || "the guard"}`);
}

export function convertArgument(argument: TypeArgument<unknown>, value: unknown, form: Form): Unchecked {
  if (typeof argument === "function") {
    const plain = withoutDigits(value);
    return explainArgument(argument, plain) ?? plain;
  }
  const fault = form === EXACT ? explainArgument(argument, value) : undefined;
  if (fault) return fault;
  const result = form === LOOSE ? argument.safeUnbox(value) : argument.safeParse(value);
  return result.success ? result.value : faultOf(result);
}

export function encodeArgument(argument: TypeArgument<unknown>, value: unknown): Unchecked {
  if (typeof argument === "function" || value === undefined) return encodeUntyped(value);
  try {
    return argument.encode(value);
  } catch (error) {
    const { issues } = Object(error);
    if (!Array.isArray(issues) || issues.length === 0) throw error;
    return faultOf({ success: false, issues });
  }
}

function faultOf(result: Result<unknown>): Fault | undefined {
  if (result.success === true) return undefined;
  const faults = result.issues.map(({ path, ...problem }) =>
    path.reduceRight((inner, key) => at(undefined, key, inner), new Fault(problem, problem.code === "type")),
  );
  return faults.reduce((all, fault) => at(all, undefined, fault));
}

/**
 * What a strict argument is shown of a value of `T & Others`: all but the keys that only the others declare.
 * Those are the keys in `declared` (every key, if it is true), and those that the other arguments know.
 */
export function shareOf(
  argument: Unchecked,
  value: Unchecked,
  declared: readonly string[] | true,
  ...others: Unchecked[]
): unknown {
  if (!argument || !isRecord(value) || checkArgument(argument, value)) return value;
  const strange = others.map((other) => (other ? unknownKeysOf(other, value) : undefined));
  const isOthers = (key: string): boolean =>
    declared === true || declared.includes(key) || strange.some((keys) => keys && !keys.includes(key));
  // A bare guard cannot say which keys it does not know.
  const unknown = unknownKeysOf(argument, value) ?? Object.keys(value);
  const hidden = unknown.filter(isOthers);
  return hidden.length > 0 ? Object.fromEntries(Object.entries(value).filter(([key]) => !hidden.includes(key))) : value;
}

/** The keys of JSON text or of a form are shared out like those of an object. */
export function fieldsOrItself(input: unknown, form: Form): unknown {
  const object = toObject(input, form);
  return object instanceof Fault ? input : object;
}

function unknownKeysOf(argument: TypeArgument<unknown>, value: unknown): string[] | undefined {
  if (typeof argument === "function") return undefined;
  const issues = issuesOf(explainArgument(argument, value));
  return issues.flatMap(({ code, path }) => (code === "unknown_key" && path.length === 1 ? [String(path[0])] : []));
}
