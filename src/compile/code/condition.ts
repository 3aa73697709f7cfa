import type { Literal } from "../../../templates/shapes/shape.js";
import { type Code, GAP, join, js, occurrences, raw } from "./code.js";

/** A boolean expression that can be negated the way a person would, with no `!( … )`. */
export type Condition = { yes: Code; no: Code } | { operator: "&&" | "||"; terms: Condition[] };

export const ALWAYS: Condition = { operator: "&&", terms: [] };
export const NEVER: Condition = { operator: "||", terms: [] };

/** The expression must bind as tightly as a call does. */
export function holds(expression: Code): Condition {
  return { yes: expression, no: js`!${expression}` };
}

export function equals(left: Code, right: Code | Literal): Condition {
  return { yes: js`${left} === ${right}`, no: js`${left} !== ${right}` };
}

export function typeIs(value: Code, type: string): Condition {
  return equals(js`typeof ${value}`, type);
}

const OPPOSITE = { "<": ">=", "<=": ">", ">": "<=", ">=": "<" } as const;

/** Neither side may be NaN. */
export function compares(left: Code, operator: keyof typeof OPPOSITE, right: Code | Literal): Condition {
  return { yes: js`${left} ${raw(operator)} ${right}`, no: js`${left} ${raw(OPPOSITE[operator])} ${right}` };
}

/** For `in` and `instanceof`, which have no opposite. */
export function relation(expression: Code): Condition {
  return { yes: expression, no: js`!(${expression})` };
}

export function not(condition: Condition): Condition {
  if ("yes" in condition) return { yes: condition.no, no: condition.yes };
  return combine(condition.operator === "&&" ? "||" : "&&", condition.terms.map(not));
}

export function all(...terms: Condition[]): Condition {
  return combine("&&", terms);
}

export function any(...terms: Condition[]): Condition {
  return combine("||", terms);
}

function combine(operator: "&&" | "||", given: Condition[]): Condition {
  const [neutral, decisive] = operator === "&&" ? [ALWAYS, NEVER] : [NEVER, ALWAYS];
  const terms = given.flatMap((term) => ("operator" in term && term.operator === operator ? term.terms : [term]));
  if (terms.includes(decisive)) return decisive;
  return terms.length > 1 ? { operator, terms } : (terms[0] ?? neutral);
}

export function expression(condition: Condition, gap = " "): Code {
  if ("yes" in condition) return condition.yes;
  if (condition.terms.length === 0) return js`${condition === ALWAYS}`;
  const terms = condition.terms.map((term) => ("yes" in term ? term.yes : js`(${expression(term)})`));
  return join(terms, ` ${condition.operator}${gap}`);
}

/** `if (condition) statement`, or nothing when the condition never holds. */
export function when(condition: Condition, statement: Code): Code | undefined {
  // The compiler objects to code after a bare return, and with `allowUnreachableCode` off, after `if (true)` too.
  const test = condition === ALWAYS ? js`1` : expression(condition);
  return condition === NEVER ? undefined : js`if (${test})${GAP}${statement}`;
}

/** The same, with a term on each line when there are many. */
export function whenAny(condition: Condition, statement: Code): Code | undefined {
  if ("yes" in condition || condition.terms.length < 3) return when(condition, statement);
  return js`if (\n  ${expression(condition, "\n  ")}\n) ${statement}`;
}

/** The statement, skipped where the condition holds. */
export function unless(condition: Condition, statement: Code): Code | undefined {
  return condition === NEVER ? statement : when(not(condition), statement);
}

/** A return statement, with a term on each line when there are many. */
export function returns(condition: Condition): Code {
  if ("yes" in condition || condition.terms.length < 4) return js`return ${expression(condition)};`;
  return js`return (\n  ${expression(condition, "\n  ")}\n);`;
}

/** The same condition, in which the first use of the variable assigns it this value. That use must always be reached. */
export function assigning(condition: Condition, variable: Code, value: Code): Condition {
  if ("yes" in condition) {
    const assignment = js`(${variable} = ${value})`;
    return { yes: withFirst(condition.yes, variable, assignment), no: withFirst(condition.no, variable, assignment) };
  }
  const at = condition.terms.findIndex((term) => occurrences(expression(term), variable) > 0);
  return {
    ...condition,
    terms: condition.terms.map((term, index) => (index === at ? assigning(term, variable, value) : term)),
  };
}

function withFirst(code: Code, variable: Code, replacement: Code): Code {
  if (code === variable) return replacement;
  if (code.kind !== "sequence") return code;
  const at = code.parts.findIndex((part) => occurrences(part, variable) > 0);
  return {
    ...code,
    parts: code.parts.map((part, index) => (index === at ? withFirst(part, variable, replacement) : part)),
  };
}
