import type { JsonValue, Type as Node } from "../../../templates/graph/nodes.js";
import { type AnySchema, expectSchema, isObject, misuse } from "../core/any-schema.js";
import { BuiltSchema, rethrowing } from "../core/built.js";
import { compiledFor } from "../core/compiled.js";
import { describeBuilt, type NodeWriter } from "../core/describe.js";
import { type BuiltField, type Fields, readFields } from "../core/fields.js";
import { isLiteralValue, type LiteralValue, widen } from "../core/nodes.js";
import { BareSchema, type TypeSpec } from "./bare-schema.js";
import { type DefaultCondition, type DefaultRule, defaultRule } from "./default-rule.js";
import { type SchemaParts, unboxingError } from "./explain.js";
import { fieldsMap, literalDataType, type TypedMetadata, withMetadata } from "./metadata.js";
import type * as Static from "./types.js";

type Presence = "nullable" | "notNull" | "optional";

type Unbox = (input: unknown) => unknown;

const readNull: Unbox = (raw) => (raw === "null" ? null : raw);
const readUndefined: Unbox = (raw) => (raw === "undefined" ? undefined : raw);
const readBoth: Unbox = (raw) => readNull(readUndefined(raw));

/** A schema in Typizator's vocabulary. */
export class TypeSchema extends BuiltSchema<unknown> {
  readonly "~parts": SchemaParts;
  readonly #presence: Presence;
  readonly #facades: Partial<Record<Presence, TypeSchema>> = {};
  #metadata: TypedMetadata | undefined;

  constructor(bare: BareSchema, presence: Presence = "nullable", rule?: DefaultRule) {
    super();
    this["~parts"] = { bare, rule };
    this.#presence = presence;
  }

  get notNullFlag(): boolean {
    return this.#presence === "notNull";
  }

  get optionalFlag(): boolean {
    return this.#presence === "optional";
  }

  get notNull(): TypeSchema {
    if (this["~parts"].rule) throw new TypeError("notNull cannot follow byDefault");
    return this.#facade("notNull");
  }

  get optional(): TypeSchema {
    return this.#facade("optional");
  }

  byDefault(target: unknown, condition?: DefaultCondition): TypeSchema {
    const { bare, rule } = this["~parts"];
    if (rule || this.#presence !== "nullable") throw new TypeError("byDefault comes once, and before optional");
    const takesText = bare.spec.kind === "string" || (bare.spec.kind === "literal" && bare.spec.values.includes(""));
    return new TypeSchema(bare, "nullable", defaultRule(target, condition, takesText));
  }

  extend(fields: Fields): TypeSchema {
    const { bare, rule } = this["~parts"];
    if (bare.spec.kind !== "object") throw new TypeError("Cannot extend non-object schema");
    readFields("extend", fields);
    return new TypeSchema(bareObject({ ...bare.spec.definition, ...fields }), this.#presence, rule);
  }

  get metadata(): TypedMetadata {
    const { bare, rule } = this["~parts"];
    const flags = { notNull: this.notNullFlag, optional: this.optionalFlag, ...(rule && { hasDefaultRule: true }) };
    this.#metadata ??= { ...structureOf(bare.spec), ...flags };
    return this.#metadata;
  }

  override get unbox(): (input: unknown, properties?: Static.UnboxingProperties) => unknown {
    const byReader = new Map<Unbox | undefined, Unbox>();
    const unboxWith = (reader: Unbox | undefined): Unbox => {
      const compile = (): Unbox => compiledFor(describeBuilt(this, reader)).schema.unbox;
      const unbox =
        byReader.get(reader) ?? rethrowing(compile(), (issues, input) => unboxingError(this, issues, input));
      byReader.set(reader, unbox);
      return unbox;
    };
    let plain: Unbox | undefined;
    return this.keep("unbox", (input: unknown, properties?: Static.UnboxingProperties) => {
      if (isObject(properties)) return unboxWith(readerFor(properties))(input);
      plain ??= unboxWith(undefined);
      return plain(input);
    });
  }

  "~node"(writer: NodeWriter): Node {
    const { bare, rule } = this["~parts"];
    let node = writer.node(bare);
    if (!this.notNullFlag && bare.spec.kind !== "recursive") node = widen(node, "Null");
    if (this.optionalFlag) node = widen(node, "Undefined");
    const hooks = [writer.rawReader, this.optionalFlag ? rule?.applyToPresent : rule?.apply];
    const preprocess = hooks.flatMap((hook) => (hook ? [writer.value(hook, ["byDefault"])] : []));
    if (preprocess.length === 0) return node;
    const fallback = rule?.constant && !this.optionalFlag ? jsonFormOf(rule.constant[0]) : undefined;
    return {
      ...node,
      constraints: { ...node.constraints, preprocess },
      ...(fallback !== undefined && { default: fallback }),
    };
  }

  /** The schema for a field of `target`, with each `recursiveS` in it pointing there. */
  "~boundTo"(target: BareSchema, isField: boolean): TypeSchema {
    const { bare, rule } = this["~parts"];
    const { spec } = bare;
    if (spec.kind === "recursive" && !spec.target) {
      return new TypeSchema(new BareSchema({ kind: "recursive", target }), isField ? "optional" : "notNull");
    }
    if (!("item" in spec) || !(spec.item instanceof TypeSchema)) return this;
    const item = spec.item["~boundTo"](target, false);
    return item === spec.item ? this : new TypeSchema(new BareSchema({ ...spec, item }), this.#presence, rule);
  }

  #facade(presence: Presence): TypeSchema {
    if (this.#presence !== "nullable") throw new TypeError(`${presence} cannot follow ${this.#presence}`);
    this.#facades[presence] ??= new TypeSchema(this["~parts"].bare, presence, this["~parts"].rule);
    return this.#facades[presence];
  }
}

function readerFor({ keepNullString, keepUndefinedString }: Static.UnboxingProperties): Unbox | undefined {
  if (keepNullString === false) return keepUndefinedString === false ? readBoth : readNull;
  return keepUndefinedString === false ? readUndefined : undefined;
}

function structureOf(spec: TypeSpec): Pick<TypedMetadata, "dataType"> & Record<string, unknown> {
  switch (spec.kind) {
    case "object":
      return { dataType: "object", fields: fieldsMap(spec.fields) };
    case "array":
      return { dataType: "array", elements: withMetadata(spec.item) };
    case "dictionary":
      return { dataType: "dictionary", values: withMetadata(spec.item) };
    default:
      return { dataType: spec.kind === "literal" ? literalDataType(spec.values) : spec.kind };
  }
}

/** Not by `encode`: a recursive schema would be asked for its code while it is being described. */
function jsonFormOf(value: unknown): JsonValue | undefined {
  const text = JSON.stringify(value, (_key, part: unknown) => {
    if (part instanceof Set || part instanceof Map) return [...part];
    return typeof part === "bigint" ? String(part) : part;
  });
  return text && JSON.parse(text);
}

function bareObject(definition: Fields): BareSchema {
  const fields = new Map<string, BuiltField>();
  const bare = new BareSchema({ kind: "object", definition: { ...definition }, fields });
  for (const [key, field] of readFields("objectS", definition)) {
    fields.set(key, field.type instanceof TypeSchema ? { ...field, type: field.type["~boundTo"](bare, true) } : field);
  }
  return bare;
}

function schemaOf<S>(bare: BareSchema, presence?: Presence): S {
  return new TypeSchema(bare, presence) as S;
}

/** A safe integer. `unbox` rounds a fraction. */
export const intS: Static.IntS = schemaOf(new BareSchema({ kind: "int" }));
export const floatS: Static.FloatS = schemaOf(new BareSchema({ kind: "float" }));
export const bigintS: Static.BigintS = schemaOf(new BareSchema({ kind: "bigint" }));
export const stringS: Static.StringS = schemaOf(new BareSchema({ kind: "string" }));
export const dateS: Static.DateS = schemaOf(new BareSchema({ kind: "date" }));
export const boolS: Static.BoolS = schemaOf(new BareSchema({ kind: "bool" }));

/** The nearest `objectS` around it. As a field it is optional. */
export const recursiveS: Static.RecursiveS = schemaOf(new BareSchema({ kind: "recursive" }), "optional");

export function objectS<D extends Fields>(definition: D): Static.ObjectS<D> {
  return schemaOf(bareObject(definition));
}

export function arrayS<S extends AnySchema>(elements: S): Static.ArrayS<S> {
  return schemaOf(new BareSchema({ kind: "array", item: expectSchema("arrayS", elements) }));
}

export function dictionaryS<S extends AnySchema>(values: S): Static.DictionaryS<S> {
  return schemaOf(new BareSchema({ kind: "dictionary", item: expectSchema("dictionaryS", values) }));
}

export function literalS<const Values extends LiteralValue[]>(...values: Values): Static.LiteralS<Values[number]> {
  for (const value of values.length > 0 ? values : [undefined]) {
    if (!isLiteralValue(value)) throw misuse("literalS", "strings, finite numbers, bigints or booleans", value);
  }
  return schemaOf(new BareSchema({ kind: "literal", values }));
}
