/** The constraints of contract tags. Each one's check and its message sit together. */

import type { Bound, Constraints, ValueReference } from "../../templates/graph/nodes.js";
import type * as runtime from "../../templates/runtime.js";
import { type FormatName, isFormatName } from "../common/formats.js";
import { referenced } from "./calls.js";
import { type Code, call, js, raw } from "./code/code.js";
import { ALWAYS, all, any, type Condition, compares, equals, holds, NEVER, not, typeIs } from "./code/condition.js";
import { constant } from "./constants.js";
import { countOf, shorten } from "./expected.js";
import { admits, cores, isLeaf, memoized, type Refined, type Shape } from "./shapes/shape.js";

type Subject = "number" | "bigint" | "string" | "array" | "set" | "object";

interface Rule {
  /** The code of its issue. */
  name: string;
  subjects: Subject[];
  expected: string;
  passes: (value: Code, subject: Subject) => Condition;
}

const FORMATS: Record<FormatName, keyof typeof runtime> = {
  email: "isEmail",
  uuid: "isUuid",
  uri: "isUri",
  url: "isUrl",
  "uri-reference": "isUriReference",
  date: "isFullDate",
  time: "isTime",
  "date-time": "isDateTime",
  duration: "isDuration",
  hostname: "isHostname",
  ipv4: "isIpv4",
  ipv6: "isIpv6",
  byte: "isBase64",
  regex: "isRegex",
  "json-pointer": "isJsonPointer",
};

const BOUNDS = [
  ["minimum", ">=", "at least"],
  ["maximum", "<=", "at most"],
  ["exclusiveMinimum", ">", "more than"],
  ["exclusiveMaximum", "<", "less than"],
] as const;

function numeric(bound: Bound): number | bigint {
  return typeof bound === "string" ? BigInt(bound) : bound;
}

function numberRules(constraints: Constraints): Rule[] {
  const rules: Rule[] = [];
  const subjects: Subject[] = ["number", "bigint"];
  if (constraints.integer || constraints.round) {
    const passes = (value: Code): Condition => holds(js`Number.isSafeInteger(${value})`);
    rules.push({ name: "integer", subjects: ["number"], expected: "an integer (no fraction, not past 2^53)", passes });
  }
  for (const [name, operator, words] of BOUNDS) {
    const bound = constraints[name];
    if (bound === undefined) continue;
    rules.push({
      name,
      subjects,
      expected: `${words} ${bound}`,
      passes: (it) => compares(it, operator, numeric(bound)),
    });
  }
  const { multipleOf } = constraints;
  if (multipleOf !== undefined) {
    const passes = (value: Code): Condition => holds(call("isMultipleOf", value, numeric(multipleOf)));
    rules.push({ name: "multipleOf", subjects, expected: `a multiple of ${multipleOf}`, passes });
  }
  return rules;
}

function stringRules({ minLength, maxLength, pattern, patternFlags = "u", format }: Constraints, hint: string): Rule[] {
  const rules: Rule[] = [];
  const add = (name: string, expected: string, passes: Rule["passes"]): number =>
    rules.push({ name, subjects: ["string"], expected, passes });
  // A code point is one or two units, so the length alone decides most cases.
  const units = (value: Code): Code => js`${value}.length`;
  if (minLength !== undefined) {
    add("minLength", `at least ${countOf(minLength, "character")}`, (value) => {
      const surely = compares(units(value), ">=", Math.max(2 * minLength - 1, 0));
      return minLength < 2 ? surely : any(surely, compares(call("codePoints", value), ">=", minLength));
    });
  }
  if (maxLength !== undefined) {
    add("maxLength", `at most ${countOf(maxLength, "character")}`, (value) =>
      any(compares(units(value), "<=", maxLength), compares(call("codePoints", value), "<=", maxLength)),
    );
  }
  if (pattern !== undefined) {
    const regex = constant(hint, "pattern", regexCode(pattern, patternFlags.replace(/[gy]/g, "")));
    add("pattern", `text that matches ${shorten(pattern)}`, (value) => holds(js`${regex}.test(${value})`));
  }
  if (format !== undefined && isFormatName(format)) {
    add("format", `text in ${format} format`, (value) => holds(call(FORMATS[format], value)));
  }
  return rules;
}

/** The compiler second-guesses regex literals, so only a plain one is written as such. */
function regexCode(pattern: string, flags: string): Code {
  const { source } = new RegExp(pattern, flags);
  const isPlain = flags === "u" && /^[ -~]*$/.test(source) && !/\\[1-9kpP]|\(\?[^:=!]/.test(source);
  return isPlain ? raw(`/${source}/u`) : js`/* @__PURE__ */ new RegExp(${pattern}, ${flags})`;
}

function sizeRules(constraints: Constraints): Rule[] {
  const size = (value: Code, subject: Subject): Code =>
    subject === "object" ? call("countKeys", value) : js`${value}.${raw(subject === "set" ? "size" : "length")}`;
  const limits = [
    ["minItems", ">=", "item"],
    ["maxItems", "<=", "item"],
    ["minProperties", ">=", "property"],
    ["maxProperties", "<=", "property"],
  ] as const;
  const rules = limits.flatMap(([name, operator, noun]): Rule[] => {
    const limit = constraints[name];
    if (limit === undefined) return [];
    const expected = `at ${operator === ">=" ? "least" : "most"} ${countOf(limit, noun)}`;
    const subjects: Subject[] = noun === "item" ? ["array", "set"] : ["object"];
    return [{ name, subjects, expected, passes: (value, subject) => compares(size(value, subject), operator, limit) }];
  });
  if (!constraints.uniqueItems) return rules;
  const passes = (value: Code): Condition => holds(call("hasUniqueItems", value));
  return [...rules, { name: "uniqueItems", subjects: ["array", "set"], expected: "items that all differ", passes }];
}

const rulesOf = memoized(({ constraints, hint }: Refined) => [
  ...numberRules(constraints),
  ...stringRules(constraints, hint),
  ...sizeRules(constraints),
]);

/** The kinds of value that a shape takes. Undefined stands for any kind. */
function subjectsOf(shape: Shape): Set<string> | undefined {
  const kinds = cores(shape).flatMap((member) => {
    if (member.kind === "literals") return member.values.map((value) => (value === null ? "null" : typeof value));
    if (member.kind === "template") return "string";
    if (member.kind === "tuple") return "array";
    if (member.kind === "parameter" || member.kind === "intersection") return undefined;
    if (isLeaf(member, "unknown", "nonNull", "nonPrimitive")) return undefined;
    return member.kind === "leaf" ? member.leaf : member.kind;
  });
  return kinds.includes(undefined) ? undefined : new Set(kinds as string[]);
}

function isSubject(value: Code, subject: Subject): Condition {
  if (subject === "array") return holds(js`Array.isArray(${value})`);
  if (subject === "number") return holds(js`Number.isFinite(${value})`);
  if (subject === "set" || subject === "object") return holds(call(subject === "set" ? "isSet" : "isRecord", value));
  return typeIs(value, subject);
}

export interface RuleCheck {
  passes: Condition;
  violation: Code;
}

/** `isOfBase` says that the value has passed the base type, which may settle its kind. */
export function ruleChecks(shape: Refined, value: Code, isOfBase: boolean): RuleCheck[] {
  const kinds = subjectsOf(shape.base);
  const isSettled = isOfBase && kinds?.size === 1;
  return rulesOf(shape).flatMap(({ name, subjects, expected, passes }) => {
    const terms = subjects
      .filter((subject) => !kinds || kinds.has(subject))
      .map((subject) => any(isSettled ? NEVER : not(isSubject(value, subject)), passes(value, subject)));
    const message = shape.constraints.messages?.[name];
    const violation = call("violation", value, name, expected, ...(message === undefined ? [] : [message]));
    return terms.length > 0 ? [{ passes: all(...terms), violation }] : [];
  });
}

/** The user's functions are not shown the null or undefined that a union adds to their type. */
export function skipsHooks({ base }: Refined, value: Code): Condition {
  if (cores(base).some((member) => isLeaf(member, "unknown"))) return NEVER;
  const empties = [null, undefined].filter((empty) => admits(base, empty));
  return any(...empties.map((empty) => equals(value, empty)));
}

export function hookCalls(shape: Refined, name: "check" | "transform", value: Code): Code[] {
  const message = shape.constraints.messages?.[name];
  const describe = (hook: ValueReference): string[] => [hook.path.at(-1) ?? name, ...(message ? [message] : [])];
  const run = name === "check" ? "runCheck" : "runTransform";
  return (shape.constraints[name] ?? []).map((hook) => call(run, referenced(hook), value, ...describe(hook)));
}

/** All that a value of the base type must also satisfy. */
export function satisfies(shape: Refined, value: Code): Condition {
  const checks = hookCalls(shape, "check", value).map((check) => equals(check, undefined));
  const hooks = checks.length > 0 ? any(skipsHooks(shape, value), all(...checks)) : ALWAYS;
  return all(...ruleChecks(shape, value, true).map(({ passes }) => passes), hooks);
}
