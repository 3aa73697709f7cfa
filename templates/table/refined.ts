/** The table of a type with tags. */
import type { Table } from "../engine/reader.js";
import {
  changed,
  type HookTable,
  preprocessed,
  type Refinement,
  type RuleTable,
  refined,
  split,
  worded,
} from "../engine/refined.js";
import { comparesSize, FORMATS } from "../graph/constraints.js";
import { expectedOf } from "../shapes/expected.js";
import { type BindingRule, type BoundKind, FLAGS_EXPECTED, regExpOf, rulesOf, unseenBy } from "../shapes/rules.js";
import { admits, cores, isLeaf, membersOf, type Refined, type Shape, unnamed } from "../shapes/shape.js";
import { readIsoTime } from "../text/date.js";
import { isMidnight } from "../values/kinds.js";
import {
  dateIn,
  hasOnlyBits,
  isAbove,
  isAtLeast,
  isAtMost,
  isBelow,
  isInteger,
  itemCount,
  keyCount,
  lengthOf,
  listIn,
  matches,
  numberIn,
  textIn,
} from "../values/measures.js";
import { helperNamed } from "./named-helpers.js";
import type { TableWriter } from "./writer.js";

const COMPARISONS = { ">=": isAtLeast, "<=": isAtMost, ">": isAbove, "<": isBelow };

/** For each kind of value, what a rule looks at; and what one that counts does. */
const SUBJECTS: Record<BoundKind, [itself: RuleTable["of"], size?: RuleTable["of"]]> = {
  number: [numberIn],
  bigint: [numberIn],
  string: [textIn, lengthOf],
  date: [dateIn],
  array: [listIn, itemCount],
  set: [listIn, itemCount],
  object: [keyCount, keyCount],
};

export function refinedTable(shape: Refined, writer: TableWriter): Table {
  const { call, part } = writer;
  const { message, separator, preprocess } = shape.constraints;
  if (message !== undefined) return call(worded, part(shape.base), message);
  if (separator !== undefined) return takesString(shape) ? part(shape.base) : call(split, part(shape.base), separator);
  const table = boundTable(shape, writer);
  return preprocess
    ? call(
        preprocessed,
        table,
        preprocess.map((hook) => writer.value(hook)),
      )
    : table;
}

/** A member of a union that takes text unchanged wins. */
function takesString(shape: Shape): boolean {
  return cores(shape).some((it) => isLeaf(it, "string"));
}

function boundTable(shape: Refined, writer: TableWriter): Table {
  const { call, part } = writer;
  const { base, constraints, mayVanish } = shape;
  const { check, transform, round, integer } = constraints;
  const hooks = (name: "check" | "transform"): HookTable[] | undefined =>
    constraints[name]?.map((hook): HookTable => {
      const [own, message] = [hook.path.at(-1) ?? name, constraints.messages?.[name]];
      return message ? [writer.value(hook, true), own, message] : [writer.value(hook, true), own];
    });
  const [rules, unseen] = [ruleTables(shape), check || transform ? unseenBy(shape) : []];
  const judging: Refinement = {
    rules: rules.length > 0 ? rules : undefined,
    checks: hooks("check"),
    unseen: unseen.length > 0 ? unseen : undefined,
  };
  const orNull = (transform || check) && admits(shape, null) && takesString(shape) ? expectedOf(shape) : undefined;
  const converting = { orNull, isInteger: integer && !round, mayVanish };
  const refine = (more: Refinement): Table =>
    rules.length > 0 || check || integer ? call(refined, part(base), { ...judging, ...more }) : part(base);
  if (transform || round) {
    const change = { transforms: hooks("transform"), rounds: round, unseen: judging.unseen, ...converting };
    return call(changed, refine({}), part(unconstrained(base, round === true)), change);
  }
  const bound = distributed(shape);
  return refine({ ...converting, converting: bound === base ? undefined : part(bound) });
}

function ruleTables(shape: Refined): RuleTable[] {
  const { bits } = shape.constraints;
  if (bits !== undefined)
    return [{ code: "type", of: numberIn, test: hasOnlyBits, argument: bits, expected: FLAGS_EXPECTED }];
  return rulesOf(shape).flatMap((binding) => {
    const { rule, kinds, expected, limit, message } = binding;
    const isCount = comparesSize(rule);
    const subjects = new Set(kinds.map((kind) => SUBJECTS[kind][Number(isCount)] as RuleTable["of"]));
    return [...subjects].map((of) => ({
      code: rule.name,
      of,
      ...testOf(binding, of, shape),
      expected,
      limit,
      message,
      counts: isCount && of !== lengthOf,
    }));
  });
}

function testOf({ rule }: BindingRule, of: RuleTable["of"], shape: Refined): Pick<RuleTable, "test" | "argument"> {
  const { value } = rule;
  if (rule.name === "integer") return { test: isInteger };
  if (rule.argument === "pattern") return { test: matches, argument: regExpOf(shape) };
  if (rule.argument === "format")
    return { test: of === dateIn ? isMidnight : helperNamed(FORMATS[value as keyof typeof FORMATS]) };
  const test = rule.operator ? COMPARISONS[rule.operator] : helperNamed(rule.helper);
  if (typeof value !== "string") return { test };
  return { test, argument: rule.argument === "date" ? Number(readIsoTime(value, true)) : BigInt(value) };
}

/** The shape without the constraints of the aliases it names, which must wait until the value has been changed. */
function unconstrained(shape: Shape, rounds: boolean): Shape {
  const target = unnamed(shape);
  if (rounds && target.kind === "leaf" && target.json?.name === "bigint") {
    return { ...target, hint: "RoundedBigint", json: { ...target.json, read: "toRoundedBigint" } };
  }
  if (target.kind === "refined") {
    const { message, separator, transform, preprocess, round } = target.constraints;
    if (message !== undefined || separator !== undefined)
      return { ...target, base: unconstrained(target.base, rounds) };
    return transform || preprocess || round ? shape : unconstrained(target.base, rounds);
  }
  if (target.kind !== "union") return shape;
  const members = target.members.map((member) => unconstrained(member, rounds));
  return members.some((member, index) => member !== target.members[index]) ? { ...target, members } : shape;
}

/** The constraints of a union bind each member before one is chosen: a string too long may still be a Date. */
function distributed(shape: Refined): Shape {
  const { check: _check, preprocess: _preprocess, ...constraints } = shape.constraints;
  const members = membersOf(shape.base);
  if (members.length < 2) return shape.base;
  const bound = members.map((base): Shape => {
    const member: Refined = { kind: "refined", hint: shape.hint + base.hint, base, constraints };
    return ruleTables(member).length > 0 ? member : base;
  });
  return bound.some((member, index) => member !== members[index])
    ? { kind: "union", hint: `${shape.hint}Member`, members: bound }
    : shape.base;
}
