/** The declaration graph: plain JSON that every back end reads. */

import type { Casing, Hole } from "../text/template.js";
import type { Constraints } from "./constraints.js";

export type { Casing, Hole } from "../text/template.js";
export type { Bound, Constraints } from "./constraints.js";

/** Any value that JSON can hold. */
export type JsonValue = string | number | boolean | null | JsonValue[] | { [key: string]: JsonValue };

export type Graph = Record<string, Declaration>;

/** A named type in the graph. */
export type Declaration = Type & {
  id: string;
  /** As a person writes it: `User`, `Page<User>`, `Stripe.Event`. */
  name: string;
  /** The name without the helper types of packages, where it has any: `UserTable` for `Selectable<UserTable>`. */
  plainName?: string;
  fileName: string;
  declare:
    | "namespace"
    | "enumeration"
    | "class"
    | "interface"
    | "type"
    | "variable"
    | "function"
    | "default"
    | "transited";
  exportedAs: string[];
  typeParameters?: TypeParameter[];
};

/** A node of the graph, told by its `typeName`. */
export type Type = Annotations & Kind;

export type TypeOf<Name extends Kind["typeName"]> = Extract<Type, { typeName: Name }>;

type Kind =
  | { typeName: "Unknown" }
  | { typeName: "Any" }
  | { typeName: "Never" }
  | { typeName: "Void" }
  | { typeName: "Null" }
  | { typeName: "Undefined" }
  | { typeName: "Boolean" }
  | { typeName: "Number" }
  | { typeName: "BigInteger" }
  | { typeName: "String"; casing?: Casing[] }
  /** `value` is there for a unique symbol that a program can reach. */
  | { typeName: "Symbol"; value?: ValueReference }
  | { typeName: "RegularExpression" }
  | { typeName: "Date" }
  | { typeName: "ArrayBuffer" }
  | { typeName: "TypedArray"; className: string }
  /** A platform class such as `URL`, or any class that is only known as a value. It is never walked. */
  | { typeName: "Instance"; instanceOf: ValueReference }
  | { typeName: "StringLiteral"; value: string }
  | { typeName: "NumberLiteral"; value: number }
  | { typeName: "BigIntegerLiteral"; value: string }
  | { typeName: "BooleanLiteral"; value: boolean }
  /** `casings` runs parallel to `types`, and is there when some hole has one. */
  | { typeName: "TemplateLiteral"; texts: string[]; types: Hole[]; casings?: Casing[][] }
  /** With no members it is `{}`, which takes all but null and undefined; with `nonPrimitive` it is `object`. */
  | {
      typeName: "Object";
      properties: Properties;
      indexSignatures?: IndexSignature[];
      nonPrimitive?: true;
      toJson?: Type;
    }
  | { typeName: "Namespace"; properties: Properties }
  /** An instance of the class. With `instanceOf` it is told by `instanceof` and its `publicData`, else by its properties. */
  | {
      typeName: "Class";
      staticProperties: Properties;
      properties: Properties;
      indexSignatures?: IndexSignature[];
      signature?: Constructor;
      instanceOf?: ValueReference;
      /** It has private members but cannot be imported: told by its public ones, and never copied or encoded. */
      opaque?: true;
      /** The public properties that hold data, in a class of the user's that is more than its data. */
      publicData?: Record<string, "field" | "accessor" | "getter">;
      /** The class, where it is read from JSON by `new` and then its public data. */
      construct?: ValueReference;
      /** What its `toJSON()` returns. An `Object` may have it too. */
      toJson?: Type;
    }
  /** Literal keys are properties, required unless `items` is optional; any other key type is an index signature. */
  | { typeName: "Record"; keys: Type; items: Type & { optional?: true } }
  /** With `iterable` it also takes a Set of the items, and any other iterable object unseen. */
  | { typeName: "Array"; items: Type; readonly?: true; iterable?: true }
  | { typeName: "Tuple"; items: TupleItem[]; readonly?: true }
  | { typeName: "Set"; items: Type; readonly?: true }
  | { typeName: "Map"; keys: Type; items: Type; readonly?: true }
  | { typeName: "Promise"; item: Type }
  /** An `item` in memory and a `wire` in JSON. The codec's `decode` and `encode` lead from one to the other. */
  | { typeName: "Codec"; item: Type; wire: Type; codec: ValueReference }
  | { typeName: "Union"; items: Type[] }
  /** Parts that do not merge into one node: `T & { id: string }`, `string[] & { index: number }`. */
  | { typeName: "Intersection"; items: Type[] }
  /** With `flags` it also takes any combination of its members' bits. */
  | { typeName: "Enumeration"; items: Record<string, Type>; flags?: true }
  /** Anything callable or constructible, `typeof SomeClass` too. */
  | {
      typeName: "Function";
      signatures: Signature[];
      constructors?: Signature[];
      properties?: Properties;
      /** Generated metadata has left its signatures out. */
      abridged?: true;
    }
  /**
   * An instantiation is a declaration of its own; only a signature may point at a generic with `typeArguments`.
   * No declaration is itself a reference: `type Admin = User` repeats the node of `User`, or is a union of one.
   */
  | { typeName: "Reference"; id: string; typeArguments?: Type[] }
  | { typeName: "CircularReference"; level: number }
  /** A type parameter with no constraint. */
  | { typeName: "Unresolved"; uniqueId: number }
  /** A type with no run-time meaning, such as `keyof T` for an open `T`; or one that metadata keeps by its `text`. */
  | { typeName: "Unsupported"; reason: string; text?: string };

export interface Annotations {
  description?: string;
  title?: string;
  examples?: JsonValue[];
  /** The text after the tag, or true. */
  deprecated?: string | true;
  /** Who sets the value: only the server, or only the client. No operation enforces either. */
  readOnly?: true;
  writeOnly?: true;
  /** A remark for those who keep the schema, and not for its users. */
  comment?: string;
  contentMediaType?: string;
  /** The JSON form of what parse and unbox put in for a missing value. */
  default?: JsonValue;
  /** The default of the alias that it names is not put in: a mapped type made this key optional, or its tags refuse that. */
  withoutDefault?: true;
  /** A default that is documentation only. */
  defaultText?: string;
  constraints?: Constraints;
  /** This node is the constraint of the type parameter with this id, and stands for that parameter. */
  uniqueId?: number;
  /** The id, in a table of values, of the built type that knows more than this node says. Back ends ignore it. */
  builtBy?: string;
}

/** A run-time value that JSON cannot hold: a function, a class or a symbol. */
export interface ValueReference {
  /** Equal for equal values; the key in a table of values. */
  id: string;
  /** The export and its members (`["Shop", "Cart"]`), from the global object when no module is given. */
  path: string[];
  /** The source file that exports it. */
  fileName?: string;
  /** The import specifier, when a package exports it. */
  module?: string;
  /** Only a declaration file says that the module has this class or symbol. */
  mayBeAbsent?: true;
}

export type Properties = Record<string, Property>;

/** An optional property holds `Undefined` in a union, unless `exactOptionalPropertyTypes` forbids that value. */
export type Property = Type & {
  optional?: true;
  modifiers?: string[];
  /** The real key of a property that is listed under a name like `[stamp]`. */
  symbol?: ValueReference;
  /** `encode` leaves it out: it is the stack of an error. */
  unwritten?: true;
};

export interface IndexSignature {
  keys: Type;
  items: Type;
  readonly?: true;
}

/** A rest item is the type of one element. A tuple has at most one, at any position. */
export type TupleItem = Type & { optional?: true; rest?: true; label?: string };

export type Parameter = Type & { parameterName?: string; optional?: true };

export interface Constructor {
  minimumParameters: number;
  parameters: Parameter[];
  /** The type of one rest argument. */
  restParameters?: Parameter;
  /** Arguments that follow the rest, as in `(...args: [...string[], number])`. */
  trailingParameters?: Parameter[];
  typeParameters?: TypeParameter[];
  description?: string;
}

export interface Signature extends Constructor {
  returnType: Type;
}

export interface TypeParameter {
  name: string;
  uniqueId: number;
  constraint?: Type;
  default?: Type;
}
