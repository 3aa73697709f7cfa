/**
 * A term is one of the checker's types, together with what the checker erased from it: the aliases, tags and order
 * that it was written with. Its key tells it from every other term, and depends on nothing but the term.
 */
import type { ts } from "ts-morph";
import type { SourceError } from "../errors/syntax.js";

export type Term = TermContent & {
  type: ts.Type;
  key: string;
  /** How many terms it is made of, and how deeply they nest. Members do not count: they are read on demand. */
  size: number;
  depth: number;
  /** It mentions a type parameter. */
  isOpen: boolean;
};

export type TermContent =
  /** A primitive, a literal, or an operator that waits for a type parameter. */
  | { kind: "plain" }
  | { kind: "parameter" }
  /** An alias, an interface, a class or an enum. An array is the interface `Array`. */
  | { kind: "named"; symbol: ts.Symbol; items: Term[] }
  | { kind: "tuple" | "union" | "intersection"; items: Term[] }
  /** An object or a function with no name, and the type arguments in force where it stands. */
  | { kind: "anonymous"; node: ts.Node | undefined; scope: TypeScope; items: Term[] }
  | ({ kind: "tagged"; inner: Term } & Layer)
  /** It does not resolve. With no errors listed, the cause is not known. */
  | { kind: "broken"; errors: SourceError[] };

/** The JSDoc tags of a declaration, as they reach a type. */
export interface Layer {
  source: ts.Node;
  /** 0 for its tags on the value, 1 for those on the items, and so on. */
  level: number;
  /** The type is the one that they describe, extends that one, or is a mapped copy of it. */
  via: "itself" | "base" | "copy";
}

export type TermOf<Kind extends Term["kind"]> = Term & { kind: Kind };

/** What each type parameter stands for. */
export type TypeScope = ReadonlyMap<ts.Type, Term>;
