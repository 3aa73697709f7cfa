/** The issues of a plain type, compiled so that `validate` bundles no interpreter. They are exactly the interpreter's. */
import {
  type Dispatch,
  isObjectMember,
  objectOf,
  planOf,
  type Switch,
} from "../../../templates/shapes/discriminants.js";
import { expectedLength, expectedLiterals, expectedOf, messageOf } from "../../../templates/shapes/expected.js";
import { alternativesOf } from "../../../templates/shapes/members.js";
import { needsOf, throughout } from "../../../templates/shapes/recursion.js";
import {
  type Field,
  membersOf,
  type ObjectShape,
  type Refined,
  type Shape,
  type Slot,
  type Union,
  unnamed,
} from "../../../templates/shapes/shape.js";
import { type Code, call, helper, js, local, member, occurrences, type Statements, ts } from "../code/code.js";
import { any, type Condition, not, unless, when } from "../code/condition.js";
import { variableName } from "../code/names.js";
import { addFault, FAULT, INDEX, invoke, KEY, returned, VALUE } from "../expressions/calls.js";
import { hookCode, ruleTests, skipsHooks, violations } from "../expressions/rules.js";
import { test } from "../expressions/tests.js";
import { isMissing, isRightlyEmpty, read } from "../guards/fields.js";
import { eachPosition, hasLength, IS_ARRAY, LENGTH, loop } from "../guards/lists.js";
import { HOLDS_KEYS, isOfKind } from "../guards/object.js";
import { eachOtherKey, READ_ITEM } from "../guards/other-keys.js";
import { dispatch } from "../guards/union.js";
import { hasPlainKeys } from "./plain.js";

const isPlainThroughout = throughout((shape) => {
  switch (shape.kind) {
    case "object":
      return hasPlainKeys(shape);
    case "array":
      return !shape.iterable;
    case "union":
      return isOfObjects(shape)
        ? isDecided(planOf(shape))
        : deepMembersOf(shape).length < 2 && deepMembersOf(shape).every(isPlainGroup);
    default:
      return isFlat(shape) || ["tuple", "refined", "named"].includes(shape.kind);
  }
});

export function hasCompiledIssues(shape: Shape): boolean {
  return !needsOf(shape).walk && isPlainThroughout(shape);
}

function isOfObjects(union: Shape): boolean {
  return membersOf(union).every(isObjectMember);
}

function isPlainGroup(member: Shape): boolean {
  return member.kind !== "union" || isDecided(planOf(member));
}

/** Whether the discriminants always leave one member or none. */
function isDecided(plan: Dispatch): boolean {
  return "key" in plan
    ? plan.open.length === 0 && plan.cases.every(({ next }) => isDecided(next))
    : plan.members.length === 1;
}

/** Whether all that can be wrong with a value is that it is not of the shape. */
function isFlat(shape: Shape): boolean {
  const target = unnamed(shape);
  return target.kind === "union"
    ? target.members.every(isFlat)
    : ["leaf", "literals", "template", "instance"].includes(target.kind);
}

function deepMembersOf(union: Union): Shape[] {
  return alternativesOf(union).filter((it) => !isFlat(it));
}

const DECLARE_FAULT = js`let ${FAULT}${ts`: ${helper("Fault")} | undefined`}`;

function mismatch(shape: Shape, value: Code): Code {
  return call("mismatch", value, expectedOf(shape));
}

/** The fault of a value that the guard has refused. */
function faultOf(shape: Shape, value: Code): Code {
  return isFlat(shape) ? mismatch(shape, value) : invoke("explain", shape, value);
}

/** Adds an item's fault, if it has one. Most items have none, and the guard says so soonest. */
function collect({ shape }: Slot, value: Code, key: Code): Code | undefined {
  return when(not(test(shape, value)), js`${FAULT} = ${call("at", FAULT, key, faultOf(shape, value))};`);
}

/** Stops once the fault is full. */
function collectingLoop(from: number, to: Code, ...statements: Statements[]): Code {
  return loop(from, js`${to} && !${call("isFull", FAULT)}`, statements);
}

export function issuesBody(shape: Shape): Statements {
  const refuseUnless = (condition: Condition, fault = mismatch(shape, VALUE)): Statements =>
    when(not(condition), returned(fault));
  const collectAt = (position: Code, slot: Slot): Statements => collect(slot, js`${VALUE}[${position}]`, position);
  const collecting = (...statements: Statements[]): Statements => [js`${DECLARE_FAULT};`, statements, returned(FAULT)];
  if (isFlat(shape)) return [refuseUnless(test(shape, VALUE)), js`return undefined;`];
  switch (shape.kind) {
    case "object":
      return [refuseUnless(isOfKind(shape)), collecting(shape.fields.map(explainField), explainOtherKeys(shape))];
    case "array": {
      const report = collectAt(INDEX, shape.item);
      return [refuseUnless(IS_ARRAY), collecting(report && collectingLoop(0, LENGTH, report))];
    }
    case "tuple":
      return [
        refuseUnless(IS_ARRAY),
        refuseUnless(hasLength(shape), call("violation", VALUE, "type", expectedLength(shape))),
        collecting(eachPosition(shape, collectAt, collectingLoop)),
      ];
    case "refined":
      return explainRefined(shape);
    case "union": {
      if (isOfObjects(shape))
        return [
          refuseUnless(HOLDS_KEYS),
          dispatch(planOf(shape), ([only]) => returned(faultOf(only as Shape, VALUE)), unknownTag),
        ];
      const isOfFlat = any(
        ...alternativesOf(shape)
          .filter(isFlat)
          .map((it) => test(it, VALUE)),
      );
      const fault = faultOf(deepMembersOf(shape)[0] as Shape, VALUE);
      return [when(isOfFlat, js`return undefined;`), returned(call("widened", fault, VALUE, expectedOf(shape)))];
    }
    default:
      return returned(faultOf(shape, VALUE));
  }
}

function explainField(field: Field): Statements {
  const { key, shape } = field;
  const add = (fault: Code): Code => js`${FAULT} = ${call("atField", FAULT, VALUE, key, fault)};`;
  const statement = (value: Code): Code | undefined => {
    const isEmpty = isRightlyEmpty(field, value);
    const whenMissing = when(isMissing(field), add(call("missing", expectedOf(shape), ...messageOf(shape))));
    const whenWrong = unless(isFlat(shape) ? any(isEmpty, test(shape, value)) : isEmpty, add(faultOf(shape, value)));
    return whenMissing && whenWrong ? js`${whenMissing}\nelse ${whenWrong}` : (whenMissing ?? whenWrong);
  };
  // The key is read into a variable only if it would otherwise be read twice.
  const variable = local(variableName(key));
  const code = statement(variable);
  return !code || occurrences(code, variable) < 2
    ? statement(read(field))
    : [js`const ${variable} = ${read(field)};`, code];
}

function explainOtherKeys(object: ObjectShape): Statements {
  const {
    indexes: [index],
    strict,
  } = object;
  const unknown = call("unknownKey", READ_ITEM, ...(typeof strict === "string" ? [strict] : []));
  const report = index ? collect(index, READ_ITEM, KEY) : strict && js`${FAULT} = ${call("at", FAULT, KEY, unknown)};`;
  return report ? eachOtherKey(object, report, js`if (${call("isFull", FAULT)}) break;`) : undefined;
}

function explainRefined(shape: Refined): Statements {
  const { base, constraints } = shape;
  const flat = isFlat(base);
  const { check = [], messages, message } = constraints;
  if (message !== undefined)
    return [
      flat && when(test(base, VALUE), js`return undefined;`),
      returned(call("withMessage", faultOf(base, VALUE), message)),
    ];
  const checks = check.map((hook) => {
    const run = call(
      "runCheck",
      hookCode(hook),
      VALUE,
      hook.path.at(-1) ?? "check",
      ...(messages?.["check"] ? [messages["check"]] : []),
    );
    // The user's function is promised a value that is otherwise valid.
    return unless(skipsHooks(shape, VALUE), js`${FAULT} ??= ${run};`);
  });
  return [
    flat
      ? [when(not(test(base, VALUE)), returned(mismatch(shape, VALUE))), js`${DECLARE_FAULT};`]
      : [js`${DECLARE_FAULT} = ${faultOf(base, VALUE)};`, js`if (${FAULT}?.vague) return ${FAULT};`],
    ruleTests(shape, VALUE, flat).map((passes, at) =>
      when(not(passes), addFault(violations(shape, VALUE)[at] as Code)),
    ),
    checks,
    returned(FAULT),
  ];
}

function unknownTag({ key, cases, members }: Switch): Code {
  const allowed = expectedLiterals(cases.flatMap(({ values }) => values).filter((tag) => tag !== undefined));
  const fault = call("mismatch", member(VALUE, key), allowed);
  const fields = members.flatMap((shape) => objectOf(shape).fields.filter((field) => field.key === key));
  const [message] = fields.flatMap(({ shape }) => messageOf(shape));
  return returned(call("atField", undefined, VALUE, key, message ? call("withMessage", fault, message) : fault));
}
