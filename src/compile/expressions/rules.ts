/** The code that checks a constraint, and its issue. */

import type { AppliedRule, Rule, ValueKind } from "../../../templates/graph/constraints.js";
import { appliedRules, FORMATS, isFormatName } from "../../../templates/graph/constraints.js";
import type { ValueReference } from "../../../templates/graph/nodes.js";
import { readIsoTime } from "../../../templates/text/date.js";
import { type Code, call, js, type Literal, local, member, raw } from "../code/code.js";
import { ALWAYS, all, any, type Condition, compares, equals, holds, NEVER, not, typeIs } from "../code/condition.js";
import { admits, cores, isLeaf, memoized, type Refined, type Shape } from "../shapes/shape.js";
import { referenced } from "./calls.js";
import { constant } from "./constants.js";
import { countOf, shorten } from "./expected.js";

/** The kinds that code tells apart: an array and a set are both lists, but are measured in different ways. */
type Kind = Exclude<ValueKind, "list"> | "array" | "set";

const COUNTED: Partial<Record<ValueKind, string>> = { string: "character", list: "item", object: "property" };

function kindsBoundBy({ name, binds, value }: AppliedRule): Kind[] {
  if (name === "format" && value === "date") return ["string", "date"];
  // A bigint is an integer already.
  return name === "integer" ? ["number"] : binds.flatMap((kind) => (kind === "list" ? ["array", "set"] : kind));
}

function expectedBy({ argument, binds, value, expected }: AppliedRule, kinds: Set<string> | undefined): string {
  if (argument === "format" && kinds?.has("date") && !kinds.has("string")) return "a date at midnight UTC";
  const shown = argument === "count" ? countOf(Number(value), COUNTED[binds[0]] ?? "") : String(value);
  return expected.replace("$", () => (argument === "pattern" ? shorten(shown) : shown));
}

function passes(shape: Refined, rule: AppliedRule, value: Code, kind: Kind): Condition {
  const text = String(rule.value);
  if (rule.name === "integer") return holds(js`Number.isSafeInteger(${value})`);
  if (rule.argument === "pattern") return holds(js`${patternOf(shape)}.test(${value})`);
  if (rule.argument === "format") {
    const check = kind === "date" ? "isMidnight" : isFormatName(text) && FORMATS[text];
    return check ? holds(call(check, value)) : ALWAYS;
  }
  if (rule.argument === "date") return holds(call(rule.helper, value, Number(readIsoTime(text, true))));
  const limit = typeof rule.value === "string" ? BigInt(text) : Number(text);
  if (!rule.operator) return holds(call(rule.helper, value, ...(rule.argument === "none" ? [] : [limit])));
  if (kind === "string") return hasLength(value, rule.operator, Number(limit));
  const size = kind === "object" ? call("countKeys", value) : member(value, kind === "set" ? "size" : "length");
  return compares(rule.argument === "count" ? size : value, rule.operator, limit);
}

/** A code point is one or two units, so the count of units decides most cases. */
function hasLength(value: Code, operator: NonNullable<Rule["operator"]>, limit: number): Condition {
  const exactly = compares(call("codePoints", value), operator, limit);
  if (operator === "<=") return any(compares(js`${value}.length`, operator, limit), exactly);
  const surely = compares(js`${value}.length`, operator, Math.max(2 * limit - 1, 0));
  return limit < 2 ? surely : any(surely, exactly);
}

const patternOf = memoized(({ hint, constraints: { pattern = "", patternFlags = "u" } }: Refined) =>
  constant(hint, "pattern", regexCode(pattern, patternFlags.replace(/[gy]/g, ""))),
);

/** The compiler second-guesses regex literals, so only a plain one is written as such. */
function regexCode(pattern: string, flags: string): Code {
  const { source } = new RegExp(pattern, flags);
  const isPlain = flags === "u" && /^[ -~]*$/.test(source) && !/\\[1-9kpP]|\(\?[^:=!]/.test(source);
  return isPlain ? raw(`/${source}/u`) : js`/* @__PURE__ */ new RegExp(${pattern}, ${flags})`;
}

/** The kinds of value that a shape takes. Undefined stands for any kind. */
function kindsTakenBy(shape: Shape): Set<string> | undefined {
  const kinds = cores(shape).flatMap((member) => {
    if (member.kind === "literals") return member.values.map((value) => (value === null ? "null" : typeof value));
    if (member.kind === "template") return "string";
    if (member.kind === "tuple") return "array";
    if (member.kind === "coded") return [...(kindsTakenBy(member.memory) ?? [undefined])];
    if (isLeaf(member, "Date")) return "date";
    if (member.kind === "parameter" || member.kind === "intersection" || "iterable" in member) return undefined;
    if (isLeaf(member, "unknown", "nonNull", "nonPrimitive")) return undefined;
    return member.kind === "leaf" ? member.leaf : member.kind;
  });
  return kinds.includes(undefined) ? undefined : new Set(kinds as string[]);
}

function isOfKind(value: Code, kind: Kind): Condition {
  if (kind === "array") return holds(js`Array.isArray(${value})`);
  if (kind === "number") return holds(js`Number.isFinite(${value})`);
  if (kind === "string" || kind === "bigint") return typeIs(value, kind);
  return holds(call(({ set: "isSet", date: "isDate", object: "isRecord" } as const)[kind], value));
}

/** The custom message and the limit of the rule's issue, as far as it has them. */
function detailsOf({ constraints }: Refined, { name, argument, value }: AppliedRule): Literal[] {
  const message = constraints.messages?.[name];
  if (/^(number|step|count|date)$/.test(argument)) return [message, value];
  return message === undefined ? [] : [message];
}

export interface RuleCheck {
  passes: Condition;
  violation: Code;
}

/** `isOfBase` says that the value has passed the base type, which may settle its kind. */
export function ruleChecks(shape: Refined, value: Code, isOfBase: boolean): RuleCheck[] {
  const kinds = kindsTakenBy(shape.base);
  const isSettled = isOfBase && kinds?.size === 1;
  const { bits } = shape.constraints;
  // Those of an enum say all that its range does.
  if (bits !== undefined) {
    const passes = equals(js`(${value} & ${bits})`, value);
    return [{ passes, violation: call("violation", value, "type", "a combination of the enum's flags") }];
  }
  return appliedRules(shape.constraints).flatMap((rule) => {
    const terms = kindsBoundBy(rule)
      .filter((kind) => !kinds || kinds.has(kind))
      .map((kind) => any(isSettled ? NEVER : not(isOfKind(value, kind)), passes(shape, rule, value, kind)));
    const violation = call("violation", value, rule.name, expectedBy(rule, kinds), ...detailsOf(shape, rule));
    return all(...terms) === ALWAYS ? [] : [{ passes: all(...terms), violation }];
  });
}

/** The user's functions are not shown the null or undefined that a union adds to their type. */
export function skipsHooks({ base }: Refined, value: Code): Condition {
  if (cores(base).some((member) => isLeaf(member, "unknown"))) return NEVER;
  const empties = [null, undefined].filter((empty) => admits(base, empty));
  return any(...empties.map((empty) => equals(value, empty)));
}

/** A method is called on its owner. */
function hookCode(hook: ValueReference): Code {
  const given = local("given");
  return hook.path.length > 1 ? js`(${given}) => ${call(referenced(hook), given)}` : referenced(hook);
}

export function hookCalls(shape: Refined, name: "check" | "transform", value: Code): Code[] {
  const message = shape.constraints.messages?.[name];
  const describe = (hook: ValueReference): string[] => [hook.path.at(-1) ?? name, ...(message ? [message] : [])];
  const run = name === "check" ? "runCheck" : "runTransform";
  return (shape.constraints[name] ?? []).map((hook) => call(run, hookCode(hook), value, ...describe(hook)));
}

/** All that a value of the base type must also satisfy. */
export function satisfies(shape: Refined, value: Code): Condition {
  const checks = (shape.constraints.check ?? []).map((hook) => holds(call("passesCheck", hookCode(hook), value)));
  const hooks = checks.length > 0 ? any(skipsHooks(shape, value), all(...checks)) : ALWAYS;
  return all(...ruleChecks(shape, value, true).map(({ passes }) => passes), hooks);
}
