/**
 * A shape is a type as the back ends see it. The graph says how a type was declared; a shape says only which values
 * it takes, so that one object shape serves interfaces, classes, records and namespaces alike.
 */

import type { JsonForm } from "../graph/json-forms.js";
import type { KeySignature } from "../graph/keys.js";
import type { Casing, Constraints, Hole, JsonValue, ValueReference } from "../graph/nodes.js";

import { memoized } from "../objects/memo.js";
import { pascalCase } from "./names.js";

export type Literal = string | number | bigint | boolean | null | undefined;

export type Shape =
  | Leaf
  | Literals
  | Template
  | Instance
  | ObjectShape
  | List
  | Tuple
  | MapShape
  | Union
  | Intersection
  | Refined
  | Coded
  | ParameterShape
  | Named;

interface Base<Kind> {
  kind: Kind;
  /** What to call its functions: `OrderCustomer` gives `checkOrderCustomer`. */
  hint: string;
}

/** The values with no parts that have no JSON form of their own. */
export type PlainLeaf =
  | "unknown"
  | "never"
  | "nonNull"
  | "nonPrimitive"
  | "string"
  | "number"
  | "boolean"
  | "symbol"
  | "function"
  | "promise";

export interface Leaf extends Base<"leaf"> {
  /** A `PlainLeaf`, or the name of its JSON form. */
  leaf: string;
  json?: JsonForm;
}

/** Null and undefined are literals too. */
export interface Literals extends Base<"literals"> {
  values: Literal[];
}

/** A string of some pattern. With no holes it is any string of that casing. */
export interface Template extends Base<"template"> {
  texts: string[];
  holes: Hole[];
  casings: Casing[][] | undefined;
  /** The texts of all the templates that it stands for, where several differ in nothing else. */
  variants?: string[][];
}

/** An instance of the class, or the very symbol, that the reference names. */
export interface Instance extends Base<"instance"> {
  of: ValueReference;
  isSymbol: boolean;
  /** The public data of a user's class, which is all that `encode` writes. */
  publicKeys?: string[];
}

/** A place that holds a value. */
export interface Slot {
  shape: Shape;
  default?: JsonValue | undefined;
  /** Nothing is put in for a missing value, not even by a `preprocess`. */
  withoutDefault?: true | undefined;
  listsUndefined?: boolean;
  /** Null is the JSON form of undefined, unless there is a key to leave out. */
  undefinedAsNull?: boolean;
}

export interface Field extends Slot {
  key: string;
  symbol?: ValueReference | undefined;
  optional: boolean;
  /** The key may hold undefined, though `shape` does not say so. */
  orUndefined: boolean;
  unwritten?: true | undefined;
  /** The class gives it, so input may lack it. */
  isFromClass?: boolean;
  /** Its owner may be a primitive. */
  onAnyValue?: boolean;
}

export interface Index extends Slot {
  keys: Shape;
  covers: KeySignature["covers"];
  /** What a value is copied by: other signatures may cover the same keys, and declare more. */
  whole: Shape;
  /** `Record<string, any>`, to which the compiler assigns every object. */
  takesAnyObject?: boolean;
}

export interface ObjectShape extends Base<"object"> {
  fields: Field[];
  indexes: Index[];
  /** Unknown keys are faults; a string is their message. */
  strict: boolean | string;
  /** The keys belong to a value whose kind is checked elsewhere, such as an array with extra properties. */
  attached: boolean;
  /** It has private state, which a copy would lose. */
  opaque?: boolean | undefined;
  /** It is more than its keys, which are then only what is checked of it in memory. */
  class?: ClassRules;
  /** It is a class that only its keys tell. */
  className?: string;
  /** It is the `data` of a class, and so no level of nesting of its own. */
  isClassData?: true;
  /** It is some keys of another object, which calls its functions. */
  isPart?: true;
}

export interface ClassRules {
  name: string;
  instanceOf: ValueReference | undefined;
  /** What is read and written of an instance. With none, its `toJSON` writes it. */
  data: ObjectShape | undefined;
  construct: ValueReference | undefined;
  getters: string[];
}

/** A type whose JSON form the user's codec reads and writes. */
export interface Coded extends Base<"coded"> {
  memory: Shape;
  wire: Slot;
  codec: ValueReference;
  json: JsonForm;
}

export interface List extends Base<"array" | "set"> {
  item: Slot;
  /** That of a set. */
  json: JsonForm | undefined;
  /** It takes a Set too, and any other iterable unseen. */
  iterable?: true;
}

export interface Tuple extends Base<"tuple"> {
  head: Slot[];
  /** How many of the head must be there. */
  required: number;
  rest: Slot | undefined;
  tail: Slot[];
}

export interface MapShape extends Base<"map"> {
  key: Slot;
  item: Slot;
  json: JsonForm;
}

export interface Union extends Base<"union"> {
  members: Shape[];
}

export interface Intersection extends Base<"intersection"> {
  parts: Shape[];
}

export interface Refined extends Base<"refined"> {
  base: Shape;
  constraints: Constraints;
  /** It stands at a key that may be left out, so a transform may answer undefined. */
  mayVanish?: true;
}

export interface ParameterShape extends Base<"parameter"> {
  index: number;
  uniqueId: number;
  /** Stands in when the caller gives no argument. */
  fallback: Shape;
}

/** A shape that is worked out on demand, which is what lets shapes refer to themselves. */
export interface Named extends Base<"named"> {
  /** The declaration that it is, if it is one. */
  id: string | undefined;
  readonly target: Shape;
}

export function named(hint: string, id: string | undefined, compute: () => Shape): Named {
  let target: Shape | undefined;
  return {
    kind: "named",
    hint,
    id,
    get target(): Shape {
      target ??= compute();
      return target;
    },
  };
}

const leaves = /* @__PURE__ */ new Map<string, Leaf>();

/** There is one leaf of each kind, so that equal leaves are the same object. */
export function leaf(kind: PlainLeaf | JsonForm): Leaf {
  const [name, json] = typeof kind === "string" ? [kind] : [kind.name, kind];
  const key = `${name} ${json?.read}`;
  const shape = leaves.get(key) ?? { kind: "leaf", hint: pascalCase(name), leaf: name, ...(json && { json }) };
  leaves.set(key, shape);
  return shape;
}

export function slotsOf({ head, rest, tail }: Tuple): Slot[] {
  return [...head, ...(rest ? [rest] : []), ...tail];
}

export function isLeaf(shape: Shape, ...names: (PlainLeaf | "bigint" | "Date")[]): boolean {
  return shape.kind === "leaf" && names.some((name) => name === shape.leaf);
}

export function takesAnyText(shape: Shape): boolean {
  return isLeaf(shape, "string", "nonNull");
}

/** The shape behind its names. */
export function unnamed(shape: Shape): Exclude<Shape, Named> {
  return shape.kind === "named" ? unnamed(shape.target) : shape;
}

/** The shape behind its names and constraints. */
export function core(shape: Shape): Exclude<Shape, Named | Refined> {
  const target = unnamed(shape);
  return target.kind === "refined" ? core(target.base) : target;
}

/** The cores of a union's members, at any depth; any other core alone. */
export function cores(shape: Shape): Exclude<Shape, Named | Refined | Union>[] {
  const target = core(shape);
  return target.kind === "union" ? target.members.flatMap(cores) : [target];
}

/** The members of a union and of the plain unions in it. A member keeps its name and constraints. */
export function membersOf(shape: Shape): Shape[] {
  const target = unnamed(shape);
  return target.kind === "union" ? [...new Set(target.members.flatMap(membersOf))] : [shape];
}

/** Whether the type itself says that it takes null, or undefined. */
export function admits(shape: Shape, value: null | undefined): boolean {
  return cores(shape).some((it) => (it.kind === "literals" ? it.values.includes(value) : isLeaf(it, "unknown")));
}

let serials = 0;

/** A number for each shape, to make keys of. It never reaches the output. */
export const serialOf: (shape: Shape) => number = /* @__PURE__ */ memoized(() => serials++);
