/** The static side of Typizator's vocabulary. At run time each of these is a `TypeSchema`. */

import type { AnySchema, Infer } from "../core/any-schema.js";
import type { Fields, Flatten, SchemaOf, Shaped } from "../core/fields.js";
import type { ArrayMetadata, Described, DictionaryMetadata, ObjectMetadata, TypedMetadata } from "./metadata.js";

export interface UnboxingProperties {
  /** `false` reads the text "null" as null even where a string is allowed. */
  keepNullString?: boolean;
  /** `false` reads the text "undefined" as a missing value. */
  keepUndefinedString?: boolean;
}

/** `unbox` takes any input, but a null that is sure to be refused is a type error. */
type NoStrayNull<Input, Source> = unknown extends Input | Source
  ? unknown
  : [Input] extends [null]
    ? Extract<Source, null>
    : [Input] extends [Record<string, unknown>]
      ? { [K in keyof Input]: NoStrayNull<Input[K], MemberOf<Extract<Source, object>, K>> }
      : unknown;

type MemberOf<Source, K> = [K] extends [keyof Source] ? ([Source] extends [never] ? unknown : Source[K]) : unknown;

export interface Facade<Target, Source, M = TypedMetadata> extends Described<Target, M> {
  readonly unbox: <Input>(source: Input & NoStrayNull<Input, Source>, properties?: UnboxingProperties) => Target;
  /** For inference only. */
  readonly "~source"?: [Source];
}

export interface NotNullFacade<Target, Source, M = TypedMetadata> extends Facade<Target, Source, M> {
  readonly notNullFlag: true;
}

export interface OptionalFacade<Target, Source, M = TypedMetadata>
  extends Facade<Target | null | undefined, Source | null | undefined, M> {
  readonly optionalFlag: true;
}

export interface ByDefaultFacade<Target, Source, M = TypedMetadata> extends Facade<Target | null, Source | null, M> {
  /** A missing value stays missing, and the rule sees all others. */
  readonly optional: OptionalFacade<Target, Source, M>;
}

/** Nullable, and required as a field. */
export interface ExtendedSchema<Target, Source, M = TypedMetadata> extends Facade<Target | null, Source | null, M> {
  readonly notNull: NotNullFacade<Target, Source, M>;
  readonly optional: OptionalFacade<Target, Source, M>;
  /** Where the raw input meets the condition (by default, where it is null or missing), replaces it or throws. */
  byDefault(
    target: Target | Error | ((source: Source) => Target),
    condition?: (source: Source) => boolean,
  ): ByDefaultFacade<Target, Source, M>;
}

export type IntS = ExtendedSchema<number, bigint | number | string>;
export type FloatS = ExtendedSchema<number, bigint | number | string>;
export type BigintS = ExtendedSchema<bigint, bigint | number | string>;
export type StringS = ExtendedSchema<string, string | bigint | number>;
export type DateS = ExtendedSchema<Date, Date | string>;
export type BoolS = ExtendedSchema<boolean, boolean | string | number>;
export type LiteralS<Value> = ExtendedSchema<Value, Value>;

export type SchemaDefinition = Fields;

export interface ObjectS<D> extends ExtendedSchema<SchemaTarget<D>, SchemaSource<D>, ObjectMetadata> {
  readonly notNull: NotNullObjectS<D>;
  readonly optional: OptionalObjectS<D>;
  /** A new schema with more fields. A later field wins. */
  extend<More extends Fields>(fields: More): ObjectS<WithFields<D, More>>;
}

export interface NotNullObjectS<D> extends NotNullFacade<SchemaTarget<D>, SchemaSource<D>, ObjectMetadata> {
  /** A new schema with more fields, which refuses null too. */
  extend<More extends Fields>(fields: More): NotNullObjectS<WithFields<D, More>>;
}

export interface OptionalObjectS<D> extends OptionalFacade<SchemaTarget<D>, SchemaSource<D>, ObjectMetadata> {
  /** A new schema with more fields, which is optional too. */
  extend<More extends Fields>(fields: More): OptionalObjectS<WithFields<D, More>>;
}

type WithFields<D, More> = Flatten<Omit<D, keyof More> & More>;

export type ObjectOrFacadeS<D> = ObjectS<D> | NotNullFacade<SchemaTarget<D>, SchemaSource<D>, ObjectMetadata>;

export type ArrayS<S extends AnySchema> = ExtendedSchema<
  Infer<S>[],
  InferSourceFromSchema<S>[] | string,
  ArrayMetadata & SelfFlag<S>
>;

export type DictionaryS<S extends AnySchema> = ExtendedSchema<
  { [key: string]: Infer<S> },
  { [key: string]: InferSourceFromSchema<S> } | string,
  DictionaryMetadata & SelfFlag<S>
>;

/** Stands for the enclosing object until `objectS` knows it. */
export interface Self {
  readonly "~self": true;
}

export interface RecursiveS extends Facade<Self, Self | object | null, TypedMetadata & Partial<Self>> {
  readonly optionalFlag: true;
}

type SelfFlag<S> = S extends { metadata: infer M } ? ("~self" extends keyof M ? Partial<Self> : unknown) : unknown;

type Bound<F, T, Whole> = unknown extends SelfFlag<SchemaOf<F>> ? T : Replaced<T, Whole>;

type Replaced<T, Whole> = T extends Self
  ? Whole
  : T extends (infer Item)[]
    ? Replaced<Item, Whole>[]
    : T extends { [key: string]: infer Item }
      ? { [key: string]: Replaced<Item, Whole> }
      : T;

export type SchemaTarget<D> = Shaped<D, { [K in keyof D]: Bound<D[K], Infer<SchemaOf<D[K]>>, SchemaTarget<D>> }>;

export type SchemaSource<D> =
  Shaped<D, { [K in keyof D]: Bound<D[K], InferSourceFromSchema<SchemaOf<D[K]>>, SchemaSource<D>> }> | string;

// biome-ignore lint/suspicious/noConfusingVoidType: it is the result of an API function that has no `retVal`
export type InferTargetFromSchema<S> = S extends AnySchema ? Infer<S> : void;

/** The input that Typizator documents for a schema. For a schema of another origin it is the value itself. */
export type InferSourceFromSchema<S> = S extends { metadata: unknown; "~source"?: [infer Source] }
  ? Source
  : InferTargetFromSchema<S>;
