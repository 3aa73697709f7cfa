import type { AnySchema } from "../core/any-schema.js";
import { type Fields, OptionalField } from "../core/fields.js";
import type { LiteralValue } from "../core/nodes.js";
import {
  ArrayType,
  DictType,
  IntersectionType,
  MapType,
  RecordType,
  type Schemas,
  SetType,
  TupleType,
  UnionType,
} from "./containers.js";
import {
  type BigIntType,
  type BooleanType,
  type DateType,
  type FunctionType,
  type IntegerType,
  type NullType,
  type NumberType,
  NumericType,
  SimpleType,
  type SymbolType,
  type UndefinedType,
  type UnknownType,
} from "./primitives.js";
import { RecursiveType, type RecursiveTypeReference } from "./recursive.js";
import {
  type NumeralType,
  type Sign,
  type StringIntegerType,
  StringMatchingType,
  type StringNumeralType,
  StringType,
} from "./strings.js";
import type { Codec } from "./values.js";
import {
  type Class,
  CodecType,
  type CustomGuard,
  CustomType,
  EnumMemberType,
  EnumType,
  type EnumValue,
  InstanceOfType,
  LiteralType,
} from "./values.js";

export type BasicType =
  | UnknownType
  | StringType
  | NumeralType<"stringinteger", Sign>
  | NumeralType<"stringnumeral", Sign>
  | NumberType
  | IntegerType
  | BigIntType
  | BooleanType
  | DateType
  | SymbolType
  | FunctionType
  | NullType
  | UndefinedType;

export type ComplexType =
  | RecordType
  | DictType
  | ArrayType
  | TupleType
  | SetType
  | MapType
  | UnionType
  | IntersectionType
  | LiteralType
  | EnumType
  | EnumMemberType
  | InstanceOfType
  | CustomType
  | StringMatchingType
  | RecursiveType
  | RecursiveTypeReference;

/** Any type of this vocabulary; `kind` tells which. */
export type AnyType = BasicType | ComplexType;

const record = <F extends Fields>(fields: F): RecordType<F> => new RecordType<F>(fields);
const array = <Items extends Schemas>(...items: Items): ArrayType<Items> => new ArrayType(items);
const set = <Items extends Schemas>(...items: Items): SetType<Items> => new SetType(items);
const recursive = <Body extends AnySchema>(define: (self: RecursiveTypeReference) => Body): RecursiveType<Body> =>
  new RecursiveType(define);

function literal<const Value extends LiteralValue>(value: Value): LiteralType<Value>;
function literal<const Values extends LiteralValue[]>(...values: Values): UnionType<LiteralType<Values[number]>[]>;
function literal(...values: LiteralValue[]): AnySchema {
  const types = values.map((value) => new LiteralType(value));
  return types.length === 1 ? (types[0] as LiteralType) : new UnionType(types);
}

/** Each getter makes a new type, so that metadata set on one is not seen on another. */
export const Type = {
  get Unknown(): UnknownType {
    return new SimpleType("unknown");
  },
  get String(): StringType {
    return new StringType();
  },
  get Number(): NumberType {
    return new NumericType("number");
  },
  get Int(): IntegerType {
    return new NumericType("integer");
  },
  get BigInt(): BigIntType {
    return new SimpleType("bigint");
  },
  get Boolean(): BooleanType {
    return new SimpleType("boolean");
  },
  get Date(): DateType {
    return new SimpleType("date");
  },
  get Symbol(): SymbolType {
    return new SimpleType("symbol");
  },
  get Function(): FunctionType {
    return new SimpleType("function");
  },
  get Null(): NullType {
    return new SimpleType("null");
  },
  get Undefined(): UndefinedType {
    return new SimpleType("undefined");
  },
  Record: record,
  Option: OptionalField,
  Array: array,
  Set: set,
  Dict: <Items extends Schemas>(...items: Items): DictType<Items> => new DictType(items),
  Map: <Key extends AnySchema, Value extends AnySchema>(key: Key, value: Value): MapType<Key, Value> =>
    new MapType(key, value),
  Tuple: <Items extends Schemas>(...items: Items): TupleType<Items> => new TupleType(items),
  OneOf: <Items extends Schemas>(...items: Items): UnionType<Items> => new UnionType(items),
  AllOf: <Items extends Schemas>(...items: Items): IntersectionType<Items> => new IntersectionType(items),
  Literal: literal,
  Enum: <Name extends string, Value extends EnumValue>(enumInstance: { [N in Name]: Value }): EnumType<Value> =>
    new EnumType(enumInstance),
  EnumMember: <const Member extends EnumValue>(member: Member): EnumMemberType<Member> => new EnumMemberType(member),
  InstanceOf: <Instance>(instanceOf: Class<Instance>): InstanceOfType<Instance> => new InstanceOfType(instanceOf),
  Custom: <G extends CustomGuard>(guard: G): CustomType<G> => new CustomType(guard),
  Codec: <Json, T>(json: AnySchema<Json>, guard: CustomGuard<T>, codec: Codec<Json, NoInfer<T>>): CodecType<Json, T> =>
    new CodecType(json, guard, codec),
  Recursive: recursive,

  // Names from earlier versions of Dilswer.
  RecordOf: record,
  ArrayOf: array,
  SetOf: set,
  Circular: recursive,
  StringMatching: <T extends string = string>(pattern: RegExp): StringMatchingType<T> =>
    new StringMatchingType(pattern),
  get StringInt(): StringIntegerType {
    return new StringType().Int;
  },
  get StringNumeral(): StringNumeralType {
    return new StringType().Float;
  },
};

/** The values of a literal, an enum or an enum member. Any other type has none. */
export function literalsOf(type: AnyType): LiteralValue[] {
  if (type.kind === "literal") return [type.literal];
  if (type.kind === "enumMember") return [type.enumMember];
  return type.kind === "enumUnion" ? Object.values(type["~members"]) : [];
}

export function isNullish(type: AnyType): boolean {
  return type.kind === "simple" && (type.simpleType === "null" || type.simpleType === "undefined");
}
