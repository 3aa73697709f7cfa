/** The calling convention of compiled functions, and the constants that they share. */

import type { ValueReference } from "../../../templates/graph/nodes.js";
import { memoized } from "../../../templates/objects/memo.js";
import { needsOf } from "../../../templates/shapes/recursion.js";
import { type Shape, unnamed } from "../../../templates/shapes/shape.js";
import type { Statements } from "../code/code.js";
import { block, type Code, call, type Definition, helper, helperType, join, js, local, ts } from "../code/code.js";

/**
 * - `check` is the guard: it says whether a value is valid, and allocates nothing.
 * - `explain` returns the fault of a value of a plain type, if it has one.
 * - `convert` and `encode` are shortcuts: they return the interpreter's result, or give up with undefined.
 * - `table` returns what the interpreter reads.
 */
export const FAMILIES = ["check", "explain", "convert", "encode", "table"] as const;
export type Family = (typeof FAMILIES)[number];

/** What a definition stands for: a function of a shape, or a statement that is simply written out. */
export type Subject =
  | { family: Family; shape: Shape }
  /** A variable that `caches` something is equal to another only if that is. */
  | { family?: Family; write: (self: Code) => Code; caches?: Code };

export const VALUE = local("value");
export const WALK = local("walk");
export const DEPTH = local("depth");
export const FORM = local("form");
export const TYPE_ARGUMENTS = local("typeArguments");
export const FAULT = local("fault");
export const RESULT = local("result");
export const INDEX = local("index");
export const KEY = local("key");
export const ITEM = local("item");

export function definition(hint: string, subject: Subject): Definition {
  return { kind: "definition", hint, subject };
}

const functionsOf = memoized((shape: Shape) =>
  FAMILIES.map((family) => definition(nameOf(family, shape.hint), { family, shape })),
);

export function nameOf(family: Family, hint: string): string {
  if (family === "table")
    return `${hint.replace(/^[A-Z]+/, (start) => start.toLowerCase()).replace(/^(?=\d|$)/, "the")}Table`;
  // `encodeUser` is a public name.
  return (family === "encode" ? "write" : family) + hint;
}

export function functionOf(family: Family, shape: Shape): Definition {
  // A nameless handle and its target are one function.
  const owner =
    shape.kind === "named" && shape.id === undefined && shape.target.kind === "named" ? shape.target : shape;
  return functionsOf(owner)[FAMILIES.indexOf(family)] as Definition;
}

/** What follows the value in a call of the shape's function. */
export function contextOf(family: Family, shape: Shape, form: Code = FORM): Code[] {
  const { walk, typeArguments } = needsOf(unnamed(shape));
  const tracking = walk ? [WALK, DEPTH] : [];
  if (family === "check") return [...tracking, ...(typeArguments ? [TYPE_ARGUMENTS] : [])];
  return family === "convert" || walk ? [form, ...tracking] : [];
}

export function invoke(family: Family, shape: Shape, value: Code, form?: Code): Code {
  return call(functionOf(family, shape), value, ...contextOf(family, shape, form));
}

export function referenced(reference: ValueReference): Code {
  return { kind: "value", reference };
}

/** `OrderStatus` and `values` give `ORDER_STATUS_VALUES`. */
export function constantName(hint: string, role: string): string {
  return `${hint.replace(/(?<=[a-z0-9])(?=[A-Z])/g, "_").replace(/^(?=\d|$)/, "THE")}_${role}`.toUpperCase();
}

export const REFUSE: Code = js`return false;`;
export const GIVE_UP: Code = js`return;`;

/** The annotation of a value that is still being examined. */
export const UNCHECKED: Code = ts`: ${helperType("Unchecked")}`;

export function returned(value: Code): Code {
  return js`return ${value};`;
}

/** Adds a fault at the value itself. */
export function addFault(fault: Code): Code {
  return js`${FAULT} = ${call("at", FAULT, undefined, fault)};`;
}

const ANY = helperType("Unchecked");

const RETURN_TYPES: Record<Family, Code> = {
  check: js`boolean`,
  explain: js`${helper("Fault")} | undefined`,
  convert: ANY,
  encode: ANY,
  table: helperType("Table"),
};

const PARAMETER_TYPES = new Map<Code, Code>([
  [VALUE, ANY],
  [WALK, helperType("Walk")],
  [DEPTH, js`number`],
  [FORM, helperType("Form")],
  [TYPE_ARGUMENTS, helperType("TypeArguments")],
]);

export function declareFunction(
  family: Family,
  name: Code,
  parameters: Code[],
  body: Statements,
  type: Code = RETURN_TYPES[family],
): Code {
  const typed = parameters.map((parameter) => js`${parameter}${ts`: ${PARAMETER_TYPES.get(parameter)}`}`);
  return block(js`function ${name}(${join(typed, ", ")})${ts`: ${type}`}`, body);
}

/** The shape behind the handles that only cycles and intersections need. An alias of another declaration stays a name. */
export function writtenShape(owner: Shape): Shape {
  const behindHandles = (shape: Shape): Shape =>
    shape.kind === "named" && shape.id === undefined ? behindHandles(shape.target) : shape;
  return behindHandles(owner.kind === "named" ? owner.target : owner);
}
