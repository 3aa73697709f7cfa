import type { Type as Node } from "../../../templates/graph/nodes.js";
import { misuse } from "../core/any-schema.js";
import type { NodeWriter } from "../core/describe.js";
import { BaseType } from "./base-type.js";

export type UnknownFunction = (...args: unknown[]) => unknown;

interface SimpleValues {
  unknown: unknown;
  boolean: boolean;
  bigint: bigint;
  date: Date;
  symbol: symbol;
  function: UnknownFunction;
  null: null;
  undefined: undefined;
}

const SIMPLE_NODES: Record<keyof SimpleValues, Node> = {
  unknown: { typeName: "Unknown" },
  boolean: { typeName: "Boolean" },
  bigint: { typeName: "BigInteger" },
  date: { typeName: "Date" },
  symbol: { typeName: "Symbol" },
  function: { typeName: "Function", signatures: [] },
  null: { typeName: "Null" },
  undefined: { typeName: "Undefined" },
};

/** A type with no parts and no refinements. */
export class SimpleType<Name extends keyof SimpleValues> extends BaseType<SimpleValues[Name]> {
  readonly kind = "simple";
  readonly simpleType: Name;

  constructor(simpleType: Name) {
    super();
    this.simpleType = simpleType;
  }

  protected node(writer: NodeWriter): Node {
    const isSeenByCallbacks = ["function", "symbol", "undefined"].includes(this.simpleType);
    return { ...SIMPLE_NODES[this.simpleType], ...(isSeenByCallbacks && { builtBy: writer.value(this).id }) };
  }

  protected label(): string {
    return this.simpleType === "unknown" ? "UnknownSchema[]" : primitiveLabel(this.simpleType);
  }
}

export type UnknownType = SimpleType<"unknown">;
export type BooleanType = SimpleType<"boolean">;
export type BigIntType = SimpleType<"bigint">;
export type DateType = SimpleType<"date">;
export type SymbolType = SimpleType<"symbol">;
export type FunctionType = SimpleType<"function">;
export type NullType = SimpleType<"null">;
export type UndefinedType = SimpleType<"undefined">;

/** Both ends are inclusive. */
export interface Range {
  readonly min: number | null;
  readonly max: number | null;
}

export const UNBOUNDED: Range = { min: null, max: null };

export class NumericType<Name extends "number" | "integer"> extends BaseType<number> {
  readonly kind = "simple";
  readonly simpleType: Name;
  readonly options: Range;

  constructor(simpleType: Name, options = UNBOUNDED) {
    super();
    this.simpleType = simpleType;
    this.options = options;
  }

  min(min: number): NumericType<Name> {
    return this.#bounded("min", min);
  }

  max(max: number): NumericType<Name> {
    return this.#bounded("max", max);
  }

  #bounded(end: keyof Range, bound: number): NumericType<Name> {
    const isOpen = bound === (end === "min" ? -Infinity : Infinity);
    if (!isOpen && !Number.isFinite(bound)) throw misuse(end, "a finite number", bound);
    const range = orderedRange(end, { ...this.options, [end]: isOpen ? null : bound });
    return new NumericType(this.simpleType, range)["~annotate"](this.meta.get());
  }

  protected node(): Node {
    const { min, max } = this.options;
    const constraints = {
      ...(this.simpleType === "integer" && { integer: true as const }),
      ...(min !== null && { minimum: min }),
      ...(max !== null && { maximum: max }),
    };
    return { typeName: "Number", ...(Object.keys(constraints).length > 0 && { constraints }) };
  }

  protected label(): string {
    return primitiveLabel(this.simpleType === "integer" ? "int" : "number", this.options !== UNBOUNDED && this.options);
  }
}

export type NumberType = NumericType<"number">;
export type IntegerType = NumericType<"integer">;

export function orderedRange(place: string, range: Range): Range {
  const { min, max } = range;
  if (min !== null && max !== null && min > max) throw new TypeError(`${place}: min ${min} is above max ${max}`);
  return range;
}

export function primitiveLabel(name: string, options: object | false = false): string {
  return `PrimitiveSchema[ ${name}${options ? ` ${JSON.stringify(options)}` : ""} ]`;
}
