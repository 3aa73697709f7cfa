/**
 * A shortcut copies plain input in straight lines. It gives exactly the interpreter's result, or gives up with undefined
 * and leaves the input as it was. It runs no transform and no codec, which the interpreter would then run again.
 */
import { isObjectMember, planOf } from "../../../templates/shapes/discriminants.js";
import { alternativesOf, convertiblesOf, soleTakers } from "../../../templates/shapes/members.js";
import { isLevel } from "../../../templates/shapes/recursion.js";
import {
  cores,
  isLeaf,
  type List,
  membersOf,
  type Refined,
  type Shape,
  type Slot,
  type Tuple,
  type Union,
} from "../../../templates/shapes/shape.js";
import { block, type Code, call, GAP, helperType, js, list, local, type Statements, ts } from "../code/code.js";
import { all, any, type Condition, equals, expression, holds, NEVER, not, when, whenAny } from "../code/condition.js";
import { DEPTH, GIVE_UP, INDEX, RESULT, returned, VALUE, WALK } from "../expressions/calls.js";
import { satisfies } from "../expressions/rules.js";
import { seen, test } from "../expressions/tests.js";
import { eachPosition, hasLength, IS_ARRAY, isFixed, LENGTH, loop } from "../guards/lists.js";
import { dispatch } from "../guards/union.js";
import { copyObject, IS_PLAIN } from "./objects.js";
import { mayPass } from "./plain.js";
import { type Copying, copyCall, copyFails, copyOf, itemFails, staysAsItIs } from "./values.js";

const NEW_RESULT = js`const ${RESULT}${ts`: ${helperType("Unchecked")}[]`} = new Array(${LENGTH});`;

/** Deep, cyclic and heavily shared values are the interpreter's. */
const COUNT_LEVEL = [
  js`if (${DEPTH} >= ${WALK}.shallow || (--${WALK}.fuel < 0 && !${call("refuel", VALUE, WALK, DEPTH)}))${GAP}${GIVE_UP}`,
  js`${DEPTH}++;`,
];

export function shortcutBody(family: Copying, shape: Shape): Statements {
  return mayPass(shape) ? [isLevel(shape) && COUNT_LEVEL, statementsOf(family, shape)] : GIVE_UP;
}

function statementsOf(family: Copying, shape: Shape): Statements {
  switch (shape.kind) {
    case "object":
      return copyObject(family, shape);
    case "array":
    case "set":
      return copyList(family, shape);
    case "tuple":
      return copyTuple(family, shape);
    case "union":
      return membersOf(shape).every(isObjectMember) ? copyTagged(family, shape) : copyUnion(family, shape);
    case "refined":
      return copyRefined(family, shape);
    case "literals":
      return [
        when(not(test(shape, VALUE)), GIVE_UP),
        returned(family === "encode" ? call("encodeUntyped", VALUE) : VALUE),
      ];
    default:
      return copyAs(family, shape);
  }
}

function copyAs(family: Copying, shape: Shape): Statements {
  if (!mayPass(shape)) return GIVE_UP;
  if (seen(shape).kind !== "leaf" && !staysAsItIs(family, shape)) return returned(copyCall(family, shape, VALUE));
  return [when(copyFails(family, shape, VALUE), GIVE_UP), returned(copyOf(family, shape, VALUE))];
}

/** No fault is ever stored in a list: after one, V8 would box the numbers of every later list. */
function copyAt(family: Copying, position: Code, slot: Slot, item: Code = local("item")): Statements {
  return [js`let ${item} = ${VALUE}[${position}];`, when(itemFails(family, slot, item), GIVE_UP)];
}

function storeAt(family: Copying): (position: Code, slot: Slot) => Statements {
  return (position, slot) => {
    const item = local("item");
    return [copyAt(family, position, slot, item), js`${RESULT}[${position}] = ${copyOf(family, slot.shape, item)};`];
  };
}

function copyList(family: Copying, { kind, item }: List): Statements {
  // The JSON form of a Set is an array.
  const otherwise = kind === "set" && family === "encode" ? GIVE_UP : when(not(IS_ARRAY), GIVE_UP);
  return [
    kind === "set" ? js`if (${call("isSet", VALUE)}) ${VALUE} = [...${VALUE}];\nelse ${otherwise}` : otherwise,
    NEW_RESULT,
    loop(0, LENGTH, storeAt(family)(INDEX, item)),
    returned(kind === "set" && family === "convert" ? js`new Set(${RESULT})` : RESULT),
  ];
}

function copyTuple(family: Copying, tuple: Tuple): Statements {
  const refusal = when(not(all(IS_ARRAY, hasLength(tuple))), GIVE_UP);
  if (!isFixed(tuple)) return [refusal, NEW_RESULT, eachPosition(tuple, storeAt(family)), returned(RESULT)];
  // A literal is several times quicker to make than an array that is filled in.
  const items = tuple.head.map(() => local("item"));
  return [
    refusal,
    tuple.head.map((slot, index) => copyAt(family, js`${index}`, slot, items[index])),
    returned(
      list(
        "[]",
        tuple.head.map((slot, index) => copyOf(family, slot.shape, items[index] as Code)),
        8,
      ),
    ),
  ];
}

/** Only where the discriminants leave one member. */
function copyTagged(family: Copying, union: Union): Statements {
  const among = ([only, other]: Shape[], open: Shape[]): Statements =>
    !!only && !other && open.length === 0 && mayPass(only) && copyAs(family, only);
  return [when(not(IS_PLAIN), GIVE_UP), dispatch(planOf(union), among, () => GIVE_UP)];
}

/** Only where the members do not compete. */
function copyUnion(family: Copying, union: Union): Statements {
  const unchanged = alternativesOf(union).filter((it) => staysAsItIs(family, it));
  const members = convertiblesOf(union);
  const to = (condition: Condition, only: Shape | undefined): Statements =>
    only && mayPass(only) && block(js`if (${expression(condition)})`, copyAs(family, only));
  const { ofArray, ofObject } = soleTakers(members);
  // Text such as "null" is the interpreter's, and a reader of bytes or the like would take it.
  const mayTakeAnyText = (it: Shape): boolean =>
    it.kind === "leaf" && !isLeaf(it, "string", "number", "boolean", "bigint", "Date");
  const [only] = members.length === 1 && !cores(union).some(mayTakeAnyText) ? members : [];
  return [
    when(any(...unchanged.map((it) => test(it, VALUE))), returned(VALUE)),
    only
      ? copyAs(family, only)
      : [to(IS_ARRAY, ofArray), to(all(IS_PLAIN, equals(js`${VALUE}[0]`, undefined)), ofObject), GIVE_UP],
  ];
}

/** The tags of `parse` bind the result, and those of `encode` the value. */
function copyRefined(family: Copying, shape: Refined): Statements {
  const hidesFraction =
    family === "convert" && shape.constraints.integer ? holds(call("hidesFraction", VALUE, RESULT)) : NEVER;
  const fails = any(
    copyFails(family, shape.base, RESULT),
    hidesFraction,
    not(satisfies(shape, family === "convert" ? RESULT : VALUE)),
  );
  return [js`let ${RESULT} = ${VALUE};`, whenAny(fails, GIVE_UP), returned(copyOf(family, shape.base, RESULT))];
}
