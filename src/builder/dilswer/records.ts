/** TypeScript's utility types, for schemas of objects. */

import { declarationOf, mapValues } from "../../../templates/graph/traverse.js";
import { type AnySchema, expectSchema, type Infer, misuse } from "../core/any-schema.js";
import type { BuiltField, FieldDescriptor, Flatten, OptionalField, SchemaOf } from "../core/fields.js";
import { nodeWithoutUndefined } from "../core/nodes.js";
import { type OtherKeys, RecordType } from "./containers.js";
import { isNullish, Type } from "./type.js";
import { viewAt, viewOf } from "./view.js";

type ObjectSchema = AnySchema<object | null | undefined>;

/** The fields of a `Type.Record` as they were given; of any other schema, as its values tell. */
export type FieldsOf<S extends ObjectSchema> = S extends { recordOf: infer F }
  ? F
  : FieldsOfValue<NonNullable<Infer<S>>>;

type FieldsOfValue<T> = {
  [K in keyof T]-?: object extends Picked<T, K> ? OptionalField<AnySchema<Defined<T[K]>>> : AnySchema<T[K]>;
};

type Defined<T> = T extends undefined ? never : T;
type Picked<T, Keys> = { [K in keyof T as K extends Keys ? K : never]: T[K] };
type Omitted<T, Keys> = { [K in keyof T as K extends Keys ? never : K]: T[K] };

type RequiredField<F> = F extends { optionalFlag: true }
  ? AnySchema<Defined<Infer<SchemaOf<F>>>>
  : FieldDescriptor<SchemaOf<F>>;

interface Parts extends OtherKeys {
  fields: Record<string, BuiltField>;
}

/** Joins two objects. Where both have a key, the second wins. */
export function And<A extends ObjectSchema, B extends ObjectSchema>(
  first: A,
  second: B,
): RecordType<Flatten<Omitted<FieldsOf<A>, keyof FieldsOf<B>> & FieldsOf<B>>> {
  return recordFrom(joined(partsOf("And, argument 1", first), partsOf("And, argument 2", second)));
}

export function Pick<S extends ObjectSchema, Key extends keyof FieldsOf<S>>(
  type: S,
  ...keys: readonly Key[]
): RecordType<Picked<FieldsOf<S>, Key>> {
  const parts = partsOf("Pick", type);
  return recordFrom({ ...parts, fields: selected("Pick", parts, keys, true), indexSignatures: [] });
}

export function Omit<S extends ObjectSchema, Key extends keyof FieldsOf<S>>(
  type: S,
  ...keys: readonly Key[]
): RecordType<Omitted<FieldsOf<S>, Key>> {
  const parts = partsOf("Omit", type);
  return recordFrom({ ...parts, fields: selected("Omit", parts, keys, false) });
}

export function Partial<S extends ObjectSchema>(
  type: S,
): RecordType<{ [K in keyof FieldsOf<S>]: OptionalField<SchemaOf<FieldsOf<S>[K]>> }> {
  const parts = partsOf("Partial", type);
  return recordFrom({
    ...parts,
    fields: mapValues(parts.fields, (field) => ({ ...field, required: false, withoutDefault: true })),
  });
}

export function Required<S extends ObjectSchema>(
  type: S,
): RecordType<{ [K in keyof FieldsOf<S>]: RequiredField<FieldsOf<S>[K]> }> {
  const parts = partsOf("Required", type);
  const required = ({ type: field }: BuiltField): BuiltField => ({ type: definedPart(field), required: true });
  return recordFrom({ ...parts, fields: mapValues(parts.fields, required) });
}

/** Typizator's `.optional` has undefined in the schema itself. */
function definedPart(schema: AnySchema): AnySchema {
  if (!("optionalFlag" in schema && schema.optionalFlag)) return schema;
  const description = schema["~describe"]();
  return viewAt(description, nodeWithoutUndefined(description.graph, declarationOf(description.graph, description.id)));
}

function recordFrom<F>({ fields, ...otherKeys }: Parts): RecordType<F> {
  const given = mapValues(fields, (field) => (field.required && !("optionalFlag" in field.type) ? field.type : field));
  return new RecordType(given, otherKeys) as RecordType<never>;
}

function selected(place: string, { fields }: Parts, keys: readonly PropertyKey[], keep: boolean): Parts["fields"] {
  const unknown = keys.find((key) => !Object.hasOwn(fields, key));
  if (unknown !== undefined) throw misuse(place, `one of the keys ${Object.keys(fields).join(", ")}`, unknown);
  const named = new Set(keys.map(String));
  return Object.fromEntries(Object.entries(fields).filter(([key]) => named.has(key) === keep));
}

/** The fields of a record, also through recursion, an intersection, or the null of an `objectS`. */
function partsOf(place: string, schema: AnySchema): Parts {
  const type = viewOf(expectSchema(place, schema));
  if (type.kind === "record") return { fields: Object.fromEntries(type["~fields"]), ...type["~otherKeys"] };
  if (type.kind === "circular" || type.kind === "circularRef") return partsOf(place, type.type);
  if (type.kind === "intersection") {
    return type.allOf.map((part) => partsOf(place, part)).reduce(intersected, { fields: {} });
  }
  const [only, ...others] = type.kind === "union" ? type.oneOf.filter((member) => !isNullish(viewOf(member))) : [];
  if (!only || others.length > 0) throw misuse(place, "the schema of one object type with named keys", schema);
  return partsOf(place, only);
}

function joined(first: Parts, second: Parts): Parts {
  return {
    fields: { ...first.fields, ...second.fields },
    strict: Boolean(first.strict || second.strict),
    indexSignatures: [...(first.indexSignatures ?? []), ...(second.indexSignatures ?? [])],
  };
}

function intersected(first: Parts, second: Parts): Parts {
  const fields = Object.entries(second.fields).map(([key, field]): [string, BuiltField] => {
    const other = Object.hasOwn(first.fields, key) ? first.fields[key] : undefined;
    if (!other) return [key, field];
    return [key, { type: Type.AllOf(other.type, field.type), required: other.required || field.required }];
  });
  return joined(first, { ...second, fields: Object.fromEntries(fields) });
}
