import type { Type as Node } from "../../../templates/graph/nodes.js";
import { isObject, misuse } from "../core/any-schema.js";
import { BaseType } from "./base-type.js";
import { UnionType } from "./containers.js";
import { orderedRange, primitiveLabel, type Range, UNBOUNDED } from "./primitives.js";

export class StringType extends BaseType<string> {
  readonly kind = "simple";
  readonly simpleType = "string";
  readonly options: Range;

  constructor(options = UNBOUNDED) {
    super();
    this.options = options;
  }

  /** Digits, after an optional minus. */
  get Int(): StringIntegerType {
    return this.#refined("Int", new NumeralType("stringinteger", "any"));
  }

  /** Digits with at most one point, after an optional minus. */
  get Float(): StringNumeralType {
    return this.#refined("Float", new NumeralType("stringnumeral", "any"));
  }

  matching<T extends string = string>(pattern: RegExp): StringMatchingType<T> {
    return this.#refined("matching", new StringMatchingType<T>(pattern));
  }

  /** Bounds the length, counted in code points. */
  len(bounds: { min?: number | null; max?: number | null }): StringType {
    if (!isObject(bounds)) throw misuse("len", "{ min, max }", bounds);
    const { min = this.options.min, max = this.options.max, ...others } = bounds;
    for (const key of Object.keys(others)) throw misuse("len", '"min" or "max"', key);
    const range = { min, max: max === Infinity ? null : max };
    for (const bound of Object.values(range)) {
      if (bound !== null && !(Number.isInteger(bound) && bound >= 0)) throw misuse("len", "a whole number", bound);
    }
    return new StringType(orderedRange("len", range))["~annotate"](this.meta.get());
  }

  #refined<Refined extends BaseType>(name: string, type: Refined): Refined {
    if (this.options !== UNBOUNDED)
      throw new TypeError(`${name} would lose the bounds of len: join them by Type.AllOf`);
    return type["~annotate"](this.meta.get());
  }

  protected node(): Node {
    const { min, max } = this.options;
    if (min === null && max === null) return { typeName: "String" };
    const constraints = { ...(min !== null && { minLength: min }), ...(max !== null && { maxLength: max }) };
    return { typeName: "String", constraints };
  }

  protected label(): string {
    return primitiveLabel("string", this.options !== UNBOUNDED && this.options);
  }
}

export class StringMatchingType<T extends string = string> extends BaseType<T> {
  readonly kind = "stringMatching";
  readonly pattern: RegExp;

  constructor(pattern: RegExp) {
    super();
    if (Object.prototype.toString.call(pattern) !== "[object RegExp]") throw misuse("matching", "a RegExp", pattern);
    this.pattern = pattern;
  }

  setTsPattern(tsPattern: string): this {
    return this.meta.tsPattern(tsPattern);
  }

  protected node(): Node {
    // With `g` or `y` a pattern would remember where its last test ended.
    const { source, flags, sticky } = this.pattern;
    const pattern = sticky ? `(?<![\\s\\S])(?:${source})` : source;
    return { typeName: "String", constraints: { pattern, patternFlags: flags.replace(/[dgy]/g, "") } };
  }

  protected label(): string {
    return primitiveLabel(`string (${this.pattern})`);
  }
}

export type Numeral = "stringinteger" | "stringnumeral";
export type Sign = "any" | "positive" | "negative" | "zero";

export const NUMERAL_PATTERNS: Record<Numeral, Record<Sign, string>> = {
  stringinteger: {
    any: "^-?[0-9]+$",
    positive: "^0*[1-9][0-9]*$",
    negative: "^-0*[1-9][0-9]*$",
    zero: "^-?0+$",
  },
  stringnumeral: {
    any: "^-?(?:[0-9]+(?:\\.[0-9]*)?|\\.[0-9]+)$",
    positive: "^(?=[0.]*[1-9])[0-9]*(?:\\.[0-9]*)?$",
    negative: "^-(?=[0.]*[1-9])[0-9]*(?:\\.[0-9]*)?$",
    zero: "^-?(?:0+(?:\\.0*)?|\\.0+)$",
  },
};

type Either<Name extends Numeral> = UnionType<[NumeralType<Name, Sign>, NumeralType<Name, Sign>]>;

/** A number written as a string. */
export class NumeralType<Name extends Numeral, S extends Sign> extends BaseType<`${number}`> {
  readonly kind = "simple";
  readonly simpleType: Name;
  readonly sign: S;

  constructor(simpleType: Name, sign: S) {
    super();
    this.simpleType = simpleType;
    this.sign = sign;
  }

  get options(): Record<Exclude<Sign, "any">, boolean> {
    const takes = (sign: Sign): boolean => this.sign === "any" || this.sign === sign;
    return { positive: takes("positive"), negative: takes("negative"), zero: takes("zero") };
  }

  positive(this: NumeralType<Name, "any">): NumeralType<Name, "positive"> {
    return this.#signed("positive");
  }

  negative(this: NumeralType<Name, "any">): NumeralType<Name, "negative"> {
    return this.#signed("negative");
  }

  zero(this: NumeralType<Name, "any">): NumeralType<Name, "zero"> {
    return this.#signed("zero");
  }

  orPositive(this: NumeralType<Name, "zero">): Either<Name> {
    return this.#or("positive");
  }

  orNegative(this: NumeralType<Name, "zero">): Either<Name> {
    return this.#or("negative");
  }

  orZero(this: NumeralType<Name, "positive" | "negative">): Either<Name> {
    return this.#or("zero");
  }

  #signed<Next extends Sign>(sign: Next): NumeralType<Name, Next> {
    if (this.sign !== "any") throw new TypeError(`${sign}: the type is already limited to ${this.sign}`);
    return new NumeralType(this.simpleType, sign)["~annotate"](this.meta.get());
  }

  #or(sign: Sign): Either<Name> {
    return new UnionType([this, new NumeralType(this.simpleType, sign)]);
  }

  protected node(): Node {
    return { typeName: "String", constraints: { pattern: NUMERAL_PATTERNS[this.simpleType][this.sign] } };
  }

  protected label(): string {
    const name = this.simpleType === "stringinteger" ? "string (int)" : "string (float)";
    return primitiveLabel(name, this.sign !== "any" && this.options);
  }
}

export type StringIntegerType = NumeralType<"stringinteger", "any">;
export type StringNumeralType = NumeralType<"stringnumeral", "any">;
