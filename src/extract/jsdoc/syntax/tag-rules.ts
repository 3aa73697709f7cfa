/** How the text of each constraint tag is read. */

import type { Rule, ValueKind } from "../../../../templates/graph/constraints.js";
import { RULES } from "../../../../templates/graph/constraints.js";
import type { Bound, Constraints, JsonValue } from "../../../../templates/graph/nodes.js";
import { readIsoTime } from "../../../../templates/text/date.js";
import { readPattern } from "./patterns.js";
import type { Problem } from "./tag.js";

/** A string is what the tag needed, and did not get. A `doubt` says that it may not mean what its author meant. */
export type TagReading = { constraints: Constraints; message?: string | undefined; doubt?: Problem } | string;

export interface TagReader {
  binds: readonly ValueKind[];
  argument: Rule["argument"];
  /** `flags` is the text of a `@patternFlags` tag in the same comment. */
  read(text: string, flags?: string): TagReading;
}

const DECIMAL = /^[+-]?(?:\d+(?:_\d+)*(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;

/** A tag's value is its first word. The rest of the paragraph is its message. */
export function splitValue(text: string): [string, string | undefined] {
  const [value = "", ...words] = (text.split(/\n\s*\n/)[0] ?? "").split(/\s+/);
  return [value, words.join(" ").replace(/^- /, "") || undefined];
}

export function unquoted(word: string): string {
  return word.replace(/^(["'`])(.+)\1$/, "$2");
}

export function readBound(word: string): Bound | undefined {
  const text = word.replace(/^([+-]?[\d_]+)n$/, "$1");
  if (!DECIMAL.test(text)) return undefined;
  const digits = text.replaceAll("_", "");
  const value = Number(digits);
  if (/^[+-]?\d+$/.test(digits) && !Number.isSafeInteger(value)) return BigInt(digits).toString();
  return Number.isFinite(value) ? value + 0 || 0 : undefined;
}

function boundWhere(accepts: (value: Bound) => boolean): (word: string) => Bound | undefined {
  return (word) => {
    const value = readBound(word);
    return value !== undefined && accepts(value) ? value : undefined;
  };
}

/** The arguments that are one word. */
const WORDS = {
  number: { needs: "a number", read: readBound },
  step: { needs: "a number above zero", read: boundWhere((value) => Number(value) > 0) },
  count: {
    needs: "a whole number that is not negative",
    read: boundWhere((value) => Number.isSafeInteger(value) && Number(value) >= 0),
  },
  date: {
    needs: "an ISO date, such as 2024-01-31 or 2024-01-31T10:00:00Z",
    read: (word: string) => (typeof readIsoTime(unquoted(word), true) === "number" ? unquoted(word) : undefined),
  },
};

function readerOf({ name, binds, argument }: Omit<Rule, "expected">): [string, TagReader] {
  const read = (text: string, flags?: string): TagReading => {
    if (argument === "pattern") return readPattern(text, flags);
    const [word, message] = splitValue(text);
    if (argument === "format") return { constraints: word === "" ? {} : { format: unquoted(word) }, message };
    if (argument === "none") {
      // Other tools write `@uniqueItems true` and `@uniqueItems false`.
      if (word === "false") return { constraints: {} };
      return { constraints: { [name]: true }, message: word === "true" ? message : splitValue(`_ ${text}`)[1] };
    }
    const value = WORDS[argument].read(word);
    return value === undefined ? WORDS[argument].needs : { constraints: { [name]: value }, message };
  };
  return [name, { binds, argument, read }];
}

export const TAG_READERS: ReadonlyMap<string, TagReader> = new Map([
  ...RULES.map(readerOf),
  readerOf({ name: "round", binds: ["number", "bigint"], argument: "none" }),
  readerOf({ name: "strict", binds: ["object"], argument: "none" }),
]);

/** JSON, also inside a code span or a fence, or text in single quotes. */
export function readJson(text: string): JsonValue | undefined {
  const code = /^```\w*\n([\s\S]*)\n\s*```$/.exec(text)?.[1] ?? /^`([^`]*)`$/.exec(text)?.[1] ?? text;
  const quoted = /^'([^'\\]*)'$/.exec(code)?.[1];
  if (quoted !== undefined) return quoted;
  // The JSON form of a bigint is its digits, and no number holds them all.
  const [, digits, suffix] = /^(-?\d+)(n?)$/.exec(code) ?? [];
  if (digits !== undefined && (suffix || !Number.isSafeInteger(Number(digits)))) return digits;
  if (!/^\s*(?:["[{]|(?:-?\d[\d.eE+-]*|true|false|null)\s*$)/.test(code)) return undefined;
  try {
    return JSON.parse(code, (_key, value) => {
      if (typeof value === "number" && !Number.isFinite(value)) throw new RangeError("No JSON holds it");
      return value;
    });
  } catch {
    return undefined;
  }
}
