/** The code that checks a constraint, and its issue. */

import { type AppliedRule, comparesSize, FORMATS, type Rule } from "../../../templates/graph/constraints.js";
import type { ValueReference } from "../../../templates/graph/nodes.js";
import { memoized } from "../../../templates/objects/memo.js";
import {
  type BoundKind,
  FLAGS_EXPECTED,
  kindsTakenBy,
  regExpOf,
  rulesOf,
  unseenBy,
} from "../../../templates/shapes/rules.js";
import type { Refined } from "../../../templates/shapes/shape.js";
import { readIsoTime } from "../../../templates/text/date.js";
import { type Code, call, type HelperName, js, local, member, raw } from "../code/code.js";
import { ALWAYS, all, any, type Condition, compares, equals, holds, NEVER, not, typeIs } from "../code/condition.js";
import { referenced } from "./calls.js";
import { constant } from "./constants.js";

function passes(shape: Refined, rule: AppliedRule, value: Code, kind: BoundKind): Condition {
  const text = String(rule.value);
  if (rule.name === "integer") return holds(js`Number.isSafeInteger(${value})`);
  if (rule.argument === "pattern") return holds(js`${patternOf(shape)}.test(${value})`);
  if (rule.argument === "format") {
    return holds(call(kind === "date" ? "isMidnight" : (FORMATS[text as keyof typeof FORMATS] as HelperName), value));
  }
  if (rule.argument === "date") return holds(call(rule.helper, value, Number(readIsoTime(text, true))));
  const limit = typeof rule.value === "string" ? BigInt(text) : Number(text);
  if (!rule.operator) return holds(call(rule.helper, value, ...(rule.argument === "none" ? [] : [limit])));
  if (kind === "string") return hasLength(value, rule.operator, Number(limit));
  const size = kind === "object" ? call("countKeys", value) : member(value, kind === "set" ? "size" : "length");
  return compares(comparesSize(rule) ? size : value, rule.operator, limit);
}

/** A code point is one or two units, so the count of units decides most cases. */
function hasLength(value: Code, operator: NonNullable<Rule["operator"]>, limit: number): Condition {
  const exactly = compares(call("codePoints", value), operator, limit);
  if (operator === "<=") return any(compares(js`${value}.length`, operator, limit), exactly);
  const surely = compares(js`${value}.length`, operator, Math.max(2 * limit - 1, 0));
  return limit < 2 ? surely : any(surely, exactly);
}

const patternOf = memoized((shape: Refined) => constant(shape.hint, "pattern", regexCode(regExpOf(shape))));

/** The compiler second-guesses regex literals, so only a plain one is written as such. */
export function regexCode({ source, flags }: RegExp): Code {
  const isPlain = flags === "u" && /^[ -~]*$/.test(source) && !/\\[1-9kpP]|\(\?[^:=!]/.test(source);
  return isPlain ? raw(`/${source}/u`) : js`/* @__PURE__ */ new RegExp(${source}, ${flags})`;
}

function isOfKind(value: Code, kind: BoundKind): Condition {
  if (kind === "array") return holds(js`Array.isArray(${value})`);
  if (kind === "number") return holds(js`Number.isFinite(${value})`);
  if (kind === "string" || kind === "bigint") return typeIs(value, kind);
  return holds(call(({ set: "isSet", date: "isDate", object: "isRecord" } as const)[kind], value));
}

/** One for each of the shape's rules. `isOfBase` says that the value has passed the base type, which may settle its kind. */
export function ruleTests(shape: Refined, value: Code, isOfBase: boolean): Condition[] {
  const isSettled = isOfBase && kindsTakenBy(shape.base)?.size === 1;
  const { bits } = shape.constraints;
  if (bits !== undefined) return [equals(js`(${value} & ${bits})`, value)];
  return rulesOf(shape).map(({ rule, kinds }) =>
    all(...kinds.map((kind) => any(isSettled ? NEVER : not(isOfKind(value, kind)), passes(shape, rule, value, kind)))),
  );
}

/** The issues of those rules, in the same order. */
export function violations(shape: Refined, value: Code): Code[] {
  if (shape.constraints.bits !== undefined) return [call("violation", value, "type", FLAGS_EXPECTED)];
  return rulesOf(shape).map(({ rule, expected, limit, message }) => {
    const details = limit !== undefined ? [message, limit] : message !== undefined ? [message] : [];
    return call("violation", value, rule.name, expected, ...details);
  });
}

export function skipsHooks(shape: Refined, value: Code): Condition {
  return any(...unseenBy(shape).map((empty) => equals(value, empty)));
}

/** A method is called on its owner. */
export function hookCode(hook: ValueReference): Code {
  const given = local("given");
  return hook.path.length > 1 ? js`(${given}) => ${call(referenced(hook), given)}` : referenced(hook);
}

/** All that a value of the base type must also satisfy. */
export function satisfies(shape: Refined, value: Code): Condition {
  const checks = (shape.constraints.check ?? []).map((hook) => holds(call("passesCheck", hookCode(hook), value)));
  const hooks = checks.length > 0 ? any(skipsHooks(shape, value), all(...checks)) : ALWAYS;
  return all(...ruleTests(shape, value, true), hooks);
}
