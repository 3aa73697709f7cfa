/** What each constraint tag applies to, and how its value is read. */
import type { Bound, Constraints, JsonValue } from "../../../templates/graph/nodes.js";

export type ValueKind = "number" | "bigint" | "string" | "list" | "object" | "date";

/** A string is what the tag needed, and did not get. */
export type Reading = { constraints: Constraints; message?: string | undefined } | string;

export interface Rule {
  fits: ValueKind[];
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

function valued<Name extends keyof Constraints>(
  name: Name,
  fits: ValueKind[],
  needs: string,
  parse: (word: string) => Constraints[Name] | undefined,
): [string, Rule] {
  const read = (text: string): Reading => {
    const [word, message] = splitValue(text);
    const value = parse(word);
    return value === undefined ? needs : { constraints: { [name]: value }, message };
  };
  return [name, { fits, read }];
}

function bound(name: "minimum" | "maximum" | "exclusiveMinimum" | "exclusiveMaximum"): [string, Rule] {
  return valued(name, NUMERIC, "a number", readBound);
}

function count(name: `${"min" | "max"}${"Length" | "Items" | "Properties"}`, kind: ValueKind): [string, Rule] {
  return valued(name, [kind], "a whole number that is not negative", (word) => {
    const value = readBound(word);
    return typeof value === "number" && Number.isSafeInteger(value) && value >= 0 ? value : undefined;
  });
}

/** Other tools write `@uniqueItems true` and `@uniqueItems false`. */
function flag(name: "integer" | "round" | "uniqueItems" | "strict", fits: ValueKind[]): Rule {
  const read = (text: string): Reading => {
    const [word, rest] = splitValue(text);
    if (word === "false") return { constraints: {} };
    return { constraints: { [name]: true }, message: word === "true" ? rest : splitValue(`_ ${text}`)[1] };
  };
  return { fits, read };
}

/** Another tool's tag, of which one value means something here. */
function spelling(value: string, constraints: Constraints, fits: ValueKind[]): Rule {
  const read = (text: string): Reading => {
    const [word, message] = splitValue(text);
    return word === value ? { constraints, message } : { constraints: {} };
  };
  return { fits, read };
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

export const RULES: ReadonlyMap<string, Rule> = new Map([
  bound("minimum"),
  bound("maximum"),
  bound("exclusiveMinimum"),
  bound("exclusiveMaximum"),
  valued("multipleOf", NUMERIC, "a number above zero", (word) =>
    Number(readBound(word)) > 0 ? readBound(word) : undefined,
  ),
  ["integer", flag("integer", NUMERIC)],
  ["isInt", flag("integer", NUMERIC)],
  ["asType", spelling("integer", { integer: true }, NUMERIC)],
  ["TJS-type", spelling("integer", { integer: true }, NUMERIC)],
  ["round", flag("round", NUMERIC)],
  count("minLength", "string"),
  count("maxLength", "string"),
  ["pattern", { fits: ["string"], read: readPattern }],
  ["format", { fits: ["string"], read: readFormat }],
  count("minItems", "list"),
  count("maxItems", "list"),
  ["uniqueItems", flag("uniqueItems", ["list"])],
  ["strict", flag("strict", ["object"])],
  ["additionalProperties", spelling("false", { strict: true }, ["object"])],
  count("minProperties", "object"),
  count("maxProperties", "object"),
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
