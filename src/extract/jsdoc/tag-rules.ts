/** How the text of each constraint tag is read. */

import type { Rule, ValueKind } from "../../../templates/graph/constraints.js";
import { RULES } from "../../../templates/graph/constraints.js";
import type { Bound, Constraints, JsonValue } from "../../../templates/graph/nodes.js";

/** A string is what the tag needed, and did not get. */
export type Reading = { constraints: Constraints; message?: string | undefined } | string;

export interface TagReader {
  binds: readonly ValueKind[];
  /** `flags` is the text of a `@patternFlags` tag in the same comment. */
  read(text: string, flags?: string): Reading;
}

const NUMERIC: ValueKind[] = ["number", "bigint"];
const DECIMAL = /^[+-]?(?:\d+(?:_\d+)*(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;

/** A tag's value is its first word. The rest of the paragraph is its message. */
export function splitValue(text: string): [string, string | undefined] {
  const [value = "", ...words] = (text.split(/\n\s*\n/)[0] ?? "").split(/\s+/);
  return [value, words.join(" ").replace(/^- /, "") || undefined];
}

function readBound(word: string): Bound | undefined {
  const text = word.replace(/^([+-]?[\d_]+)n$/, "$1");
  if (!DECIMAL.test(text)) return undefined;
  const digits = text.replaceAll("_", "");
  const value = Number(digits);
  if (/^[+-]?\d+$/.test(digits) && !Number.isSafeInteger(value)) return BigInt(digits).toString();
  return Number.isFinite(value) ? value + 0 || 0 : undefined;
}

const NUMBERS = {
  number: { needs: "a number", accepts: () => true },
  step: { needs: "a number above zero", accepts: (value: Bound) => Number(value) > 0 },
  count: {
    needs: "a whole number that is not negative",
    accepts: (value: Bound) => Number.isSafeInteger(value) && Number(value) >= 0,
  },
};

function readerOf({ name, binds, argument }: Omit<Rule, "expected">): TagReader {
  if (argument === "pattern") return { binds, read: readPattern };
  if (argument === "format") return { binds, read: readFormat };
  const read = (text: string): Reading => {
    const [word, message] = splitValue(text);
    if (argument === "none") {
      // Other tools write `@uniqueItems true` and `@uniqueItems false`.
      if (word === "false") return { constraints: {} };
      return { constraints: { [name]: true }, message: word === "true" ? message : splitValue(`_ ${text}`)[1] };
    }
    const value = readBound(word);
    const { needs, accepts } = NUMBERS[argument];
    return value !== undefined && accepts(value) ? { constraints: { [name]: value }, message } : needs;
  };
  return { binds, read };
}

/** Another tool's tag, of which one value means something here. */
function spelling(value: string, constraints: Constraints, binds: ValueKind[]): TagReader {
  const read = (text: string): Reading => {
    const [word, message] = splitValue(text);
    return word === value ? { constraints, message } : { constraints: {} };
  };
  return { binds, read };
}

function readPattern(text: string, flags?: string): Reading {
  const line = text.split("\n")[0]?.trim() ?? "";
  if (line === "") return "a regular expression";
  // Only anchors tell `/^a$/i` from a pattern that looks for slashes.
  const [, literal, given = ""] = /^\/(\^.*|.*\$)\/([imsu]*)$/.exec(line) ?? [];
  const pattern = literal ?? line;
  const bare = given.replace("u", "");
  let needs = "";
  if (flags !== undefined && !/^[imsuv]*$/.test(flags)) return "a @patternFlags made of i, m, s, u and v";
  for (const patternFlags of flags === undefined ? [`${bare}u`, bare] : [flags]) {
    try {
      new RegExp(pattern, patternFlags);
      return { constraints: patternFlags === "u" ? { pattern } : { pattern, patternFlags } };
    } catch (error) {
      needs = `a valid regular expression (${(error as Error).message.split(": ").at(-1)?.toLowerCase()})`;
    }
  }
  return needs;
}

function readFormat(text: string): Reading {
  const [format, message] = splitValue(text);
  return { constraints: format === "" ? {} : { format: format.replace(/^(["'`])(.+)\1$/, "$2") }, message };
}

export const TAG_READERS: ReadonlyMap<string, TagReader> = new Map([
  ...RULES.map((rule): [string, TagReader] => [rule.name, readerOf(rule)]),
  ["round", readerOf({ name: "round", binds: NUMERIC, argument: "none" })],
  ["strict", readerOf({ name: "strict", binds: ["object"], argument: "none" })],
  ["isInt", readerOf({ name: "integer", binds: NUMERIC, argument: "none" })],
  ["asType", spelling("integer", { integer: true }, NUMERIC)],
  ["TJS-type", spelling("integer", { integer: true }, NUMERIC)],
  ["additionalProperties", spelling("false", { strict: true }, ["object"])],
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
