import type { Type as Node, Property } from "../../../templates/graph/nodes.js";
import { type AnySchema, expectSchema, type Infer, isObject, isSchema, misuse } from "./any-schema.js";
import type { NodeWriter } from "./describe.js";
import { widen } from "./nodes.js";

export interface FieldDescriptor<S extends AnySchema = AnySchema> {
  readonly type: S;
  /** True when absent. */
  readonly required?: boolean;
  /** The key may be absent, but may not hold undefined. */
  readonly exact?: true;
  /** `Partial` made the key optional, so nothing is put in when it is absent. */
  readonly withoutDefault?: true;
}

export interface OptionalField<S extends AnySchema = AnySchema> extends FieldDescriptor<S> {
  readonly required: false;
}

export function OptionalField<S extends AnySchema>(type: S): OptionalField<S> {
  return { type: expectSchema("Type.Option", type), required: false };
}

/** The argument of `Type.Record` and of `objectS`. */
export type Fields = { readonly [key: string]: AnySchema | FieldDescriptor };

export type SchemaOf<F> = F extends AnySchema ? F : F extends FieldDescriptor<infer S> ? S : never;

export type IsOptional<F> = F extends { required: false } | { optionalFlag: true } ? true : false;

export type Flatten<T> = { [K in keyof T]: T[K] } & {};

/** An object with the keys of the fields, optional where they are, and the values of `Values`. */
export type Shaped<F, Values extends Record<keyof F, unknown>> = Flatten<
  { -readonly [K in keyof F as IsOptional<F[K]> extends true ? never : K]: Values[K] } & {
    -readonly [K in keyof F as IsOptional<F[K]> extends true ? K : never]?: Values[K] | undefined;
  }
>;

export type InferFields<F> = Shaped<F, { [K in keyof F]: Infer<SchemaOf<F[K]>> }>;

export interface BuiltField extends FieldDescriptor {
  readonly required: boolean;
}

export function readFields(place: string, fields: Fields): Map<string, BuiltField> {
  if (!isObject(fields) || isSchema(fields)) throw misuse(place, "an object with a schema for each key", fields);
  if (Object.getOwnPropertySymbols(fields).length > 0) throw new TypeError(`${place}: a key cannot be a symbol`);
  return new Map(Object.entries(fields).map(([key, field]) => [key, readField(`${place}, field "${key}"`, field)]));
}

function readField(place: string, field: AnySchema | FieldDescriptor): BuiltField {
  if (isSchema(field)) return { type: field, required: !("optionalFlag" in field && field.optionalFlag) };
  if (!isObject(field) || !isSchema(field.type)) expectSchema(place, field);
  const { type, required = true, exact, withoutDefault, ...others } = field;
  const [stray] = Object.keys(others);
  if (stray !== undefined) throw misuse(place, 'a schema, or only the keys "type" and "required"', stray);
  if (typeof required !== "boolean") throw misuse(place, 'true or false for "required"', required);
  return { type, required, ...(exact && { exact }), ...(withoutDefault && { withoutDefault }) };
}

export function objectNode(writer: NodeWriter, fields: Map<string, BuiltField>): Node {
  // An object type with no members would take primitives too, and parse would keep all its keys.
  if (fields.size === 0) return { typeName: "Record", keys: { typeName: "Never" }, items: { typeName: "Unknown" } };
  const properties = Object.fromEntries([...fields].map(([key, field]) => [key, propertyNode(writer, field)]));
  return { typeName: "Object", properties };
}

function propertyNode(writer: NodeWriter, { type, required, exact, withoutDefault }: BuiltField): Property {
  const whole: Property = writer.node(type);
  if (required) return whole;
  const { default: _default, ...rest } = whole;
  const node = withoutDefault ? rest : whole;
  const { symbol, modifiers } = node;
  const value = exact ? node : widen(node, "Undefined");
  return {
    ...value,
    optional: true,
    ...(withoutDefault && { withoutDefault }),
    ...(symbol && { symbol }),
    ...(modifiers && { modifiers }),
  };
}
