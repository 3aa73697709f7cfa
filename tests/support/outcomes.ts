/** What a call gave, and how two such outcomes differ. */
import { inspect, isDeepStrictEqual } from "node:util";
import type { Issue } from "../../templates/index.js";

export interface Outcome {
  value?: unknown;
  /** Of a refusal, whether it was returned or thrown. */
  issues?: readonly Issue[];
  /** What was thrown. */
  error?: Error;
}

/** From the gravest. `copying` means that one result shares a part with the input, and the other has a copy. */
export const KINDS = [
  "exception",
  "verdict",
  "value",
  "copying",
  "key order",
  "issue paths",
  "issue order",
  "issue codes",
  "messages",
] as const;

export type Kind = (typeof KINDS)[number];

/** The call returns a `Result`, or a result of Standard Schema. */
export function outcomeOf(call: () => Outcome): Outcome {
  try {
    const { value, issues } = call();
    return issues ? { issues } : { value };
  } catch (error) {
    return error?.issues ? { issues: error.issues, error } : { error };
  }
}

export function differenceOf(a: Outcome, b: Outcome): Kind | undefined {
  if ((a.error && !a.issues) || (b.error && !b.issues))
    return String(a.error) === String(b.error) ? undefined : "exception";
  if (!a.issues !== !b.issues) return "verdict";
  if (!a.issues) return valueDifference(a.value, b.value)?.kind;
  if (JSON.stringify(a.issues) === JSON.stringify(b.issues))
    return a.error?.message === b.error?.message ? undefined : "messages";
  const agree = (part: (issue: Issue) => unknown, arrange = (texts: string[]) => texts): boolean => {
    const [first, second] = [a, b].map(({ issues }) => arrange(issues.map((it) => JSON.stringify(part(it)))));
    return isDeepStrictEqual(first, second);
  };
  const pathOf = ({ path }: Issue) => path;
  if (!agree(pathOf, (texts) => texts.sort())) return "issue paths";
  if (!agree(pathOf)) return "issue order";
  if (!agree(({ code }) => code)) return "issue codes";
  return isDeepStrictEqual(a.issues, b.issues) ? "key order" : "messages";
}

export interface ValueDifference {
  kind: Kind;
  path: string[];
  parts: [unknown, unknown];
}

/** The gravest difference, and where it first shows. Inputs are frozen, which tells their parts from copies. */
export function valueDifference(a: unknown, b: unknown): ValueDifference | undefined {
  if (Object.is(a, b)) return undefined;
  // Each instance of a class may make its own.
  if (typeof a === "function" && typeof b === "function" && String(a) === String(b)) return undefined;
  const here = (kind: Kind): ValueDifference => ({ kind, path: [], parts: [a, b] });
  if (typeof a !== "object" || typeof b !== "object" || !a || !b) return here("value");
  if (Object.getPrototypeOf(a) !== Object.getPrototypeOf(b)) return here("value");
  const [first, second] = [partsOf(a), partsOf(b)];
  const [keys, others] = [Reflect.ownKeys(first), Reflect.ownKeys(second)];
  if (keys.length !== others.length || !keys.every((key) => Object.hasOwn(second, key))) return here("value");
  let found = keys.some((key, at) => key !== others[at]) ? here("key order") : undefined;
  if (Object.isFrozen(a) !== Object.isFrozen(b)) found = here("copying");
  for (const key of keys) {
    const inner = valueDifference(first[key], second[key]);
    if (inner && (!found || KINDS.indexOf(inner.kind) < KINDS.indexOf(found.kind)))
      found = { ...inner, path: [String(key), ...inner.path] };
  }
  return found;
}

function partsOf(value: object): object {
  if (value instanceof Set || value instanceof Map) return [...value];
  const isOpaque = [Date, RegExp, URL, ArrayBuffer, Blob].some((kind) => value instanceof kind);
  if (isOpaque) return [show(value)];
  return value instanceof Error ? { ...value, message: value.message } : value;
}

/** On one line, with the keys in their order. */
export function show(value: unknown): string {
  if (value instanceof FormData) return `FormData ${show([...value])}`;
  const whole = { depth: 30, maxArrayLength: null, maxStringLength: null, breakLength: Infinity, compact: true };
  return inspect(revealed(value, whole.depth), whole).replace(/\n\s*/g, " ");
}

/** A copy in which the keys that `inspect` would pass over, inherited or not enumerable, are there and marked. */
function revealed(value: unknown, depth: number): unknown {
  if (depth === 0) return value;
  if (Array.isArray(value) && Object.keys(value).length === value.length)
    return value.map((item) => revealed(item, depth - 1));
  if (Object.prototype.toString.call(value) !== "[object Object]") return value;
  const copy = Object.create(Object.getPrototypeOf(value));
  for (let owner = value; owner && owner !== Object.prototype; owner = Object.getPrototypeOf(owner)) {
    for (const [key, { enumerable, value: held }] of Object.entries(Object.getOwnPropertyDescriptors(owner))) {
      if (owner !== value && typeof held === "function") continue;
      const mark = owner !== value ? "inherited " : enumerable ? "" : "hidden ";
      Object.defineProperty(copy, mark + key, {
        value: revealed(value[key], depth - 1),
        enumerable: true,
        configurable: true,
      });
    }
  }
  return copy;
}

export function showOutcome({ value, issues, error }: Outcome): string {
  if (issues) return `refuses ${issues.map((it) => JSON.stringify(it)).join("\n        ")}`;
  return error
    ? `throws ${String(error.stack ?? error)
        .split("\n", 5)
        .join("\n")}`
    : `gives ${show(value)}`;
}
