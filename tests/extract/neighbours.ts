/** Types near those of fixtures/cases: the source, then values that the compiler takes, then values that it refuses. */
export const NEIGHBOURS = {
  "brand on an object": [
    `declare const mark: unique symbol;
     export type Subject = { id: number } & { readonly [mark]: "Row" } & { __brand: "Row" };`,
    ["{ id: 1 } as Subject"],
    ['{ id: "1" }', "{}"],
  ],
  "a real key in an intersection": [
    'export type Subject = { id: number } & { __typename: "Row" } & { _tag: "A" };',
    ['{ id: 1, __typename: "Row", _tag: "A" }'],
    ['{ id: 1, _tag: "A" }', '{ id: 1, __typename: "Row" }'],
  ],
  "brands on a boolean, a date and a tuple": [
    `type Brand<T> = T & { __kind: "B" };
     export interface Subject { on: Brand<boolean>; at: Brand<Date>; pair: Brand<[1, 2]> }`,
    ["{ on: false, at: new Date(0), pair: [1, 2] } as Subject"],
    ["{ on: 0, at: new Date(0), pair: [1, 2] }", "{ on: true, at: 0, pair: [1, 2] }"],
  ],
  "the user's own Array, Map and Record": [
    `interface Array<T> { only: T } interface Map<K, V> { from: K; to: V } type Record<K, V> = [K, V];
     export interface Subject { a: Array<1>; m: Map<1, 2>; r: Record<"k", 3>; real: 4[] }`,
    ['{ a: { only: 1 }, m: { from: 1, to: 2 }, r: ["k", 3], real: [4] }'],
    [
      '{ a: [1], m: { from: 1, to: 2 }, r: ["k", 3], real: [] }',
      "{ a: { only: 1 }, m: { from: 1, to: 2 }, r: { k: 3 }, real: [] }",
    ],
  ],
  "an interface that extends an array": [
    "interface Filled<T> extends Array<T> { 0: T } export type Subject = Filled<number>;",
    ["[1]", "[1, 2]"],
    ["[]", '[1, "2"]', "{ 0: 1, length: 1 }"],
  ],
  "a class that extends a map": [
    "export class Stock extends Map<string, number> { site = 1 } export type Subject = { stock: Stock };",
    ['{ stock: new Stock([["a", 1]]) }'],
    ["{ stock: new Map() }", "{ stock: { site: 1 } }"],
  ],
  "a class with private members, and an interface that extends it": [
    `export class Vault { #code = 1; size = 1; code() { return this.#code } }
     export interface Subject extends Vault { label?: string }`,
    ["new Vault()"],
    ["{ size: 1, code: () => 1 }", "Object.assign(new Vault(), { label: 1 })"],
  ],
  "an error with a code": [
    "export interface Subject extends Error { code: number }",
    ["Object.assign(new Error(), { code: 1 })", '{ name: "a", message: "b", code: 1 }'],
    ["new Error()"],
  ],
  "a deep readonly date and set": [
    `type Frozen<T> = T extends Function ? T : { readonly [K in keyof T]: Frozen<T[K]> };
     export type Subject = Frozen<{ at: Date; list: Date[] }> & { seen: Readonly<Set<number>> };`,
    ["{ at: new Date(0), list: [new Date(1)], seen: new Set([1]) }"],
    ["{ at: {}, list: [], seen: new Set([1]) }", '{ at: new Date(0), list: [], seen: new Set(["1"]) }'],
  ],
  "a conditional with infer": [
    `type Unwrap<T> = T extends Promise<infer U> ? Unwrap<U> : T extends readonly (infer V)[] ? { item: V } : T;
     export type Subject = Unwrap<Promise<Promise<number[]>> | "none">;`,
    ["{ item: 1 }", '"none"'],
    ["[1]", '{ item: "1" }'],
  ],
  "a conditional that does not distribute": [
    'type Whole<T> = [T] extends [string] ? { a: T; b: T } : never; export type Subject = Whole<"x" | "y">;',
    ['{ a: "x", b: "y" }'],
    ['{ a: "x", b: "z" }'],
  ],
  "an infer that matches by name only": [
    `interface ReadonlyBox<T> { get: T } interface Box<T> { get: T[] }
     type Inside<T> = T extends ReadonlyBox<infer U> ? { value: U } : never; export type Subject = Inside<Box<1>>;`,
    ["{ value: [1] }"],
    ["{ value: 1 }"],
  ],
  "a parser of route text": [
    `type Names<S> = S extends \`\${string}:\${infer N}/\${infer R}\` ? N | Names<R> : S extends \`\${string}:\${infer N}\` ? N : never;
     export type Subject = Record<Names<"/shop/:shop/item/:item">, string>;`,
    ['{ shop: "a", item: "b" }'],
    ['{ shop: "a" }'],
  ],
  "a tuple that counts to fifty": [
    `type Nest<N extends number, C extends 0[] = []> = C["length"] extends N ? "end" : { next?: Nest<N, [...C, 0]> };
     export type Subject = Nest<50>;`,
    ["{ next: { next: {} } }"],
    ['{ next: { next: "end" } }'],
  ],
  "a mapped tuple and a spread": [
    `type Boxed<T> = { [K in keyof T]: { box: T[K] } };
     export type Subject = [...Boxed<[1, 2]>, ...Partial<[3, 4]>];`,
    ["[{ box: 1 }, { box: 2 }]", "[{ box: 1 }, { box: 2 }, 3, 4]"],
    ["[{ box: 2 }, { box: 1 }]", "[{ box: 1 }, { box: 2 }, 4]"],
  ],
  "literal keys beside an alias of string": [
    'type Id = string; export type Subject = Record<"main" | Id, number>;',
    ["{}", "{ other: 1 }"],
    ['{ main: "1" }'],
  ],
  "a record over an enum and over numbers": [
    "enum Side { Left, Right } export interface Subject { sides: Record<Side, 1>; few: Partial<Record<1 | 2, true>> }",
    ["{ sides: { 0: 1, 1: 1 }, few: { 2: true } }"],
    ["{ sides: { 0: 1 }, few: {} }", "{ sides: { 0: 1, 1: 1 }, few: { 1: false } }"],
  ],
  "template keys beside properties": [
    "export interface Subject { id: number; [key: `data-${string}`]: string; [key: number]: boolean }",
    ['{ id: 1, "data-a": "x", 7: true }'],
    ['{ id: 1, "data-a": 1 }', '{ id: 1, 7: "x" }'],
  ],
  "string mappings": [
    "export interface Subject { code: Uppercase<string>; tag: `#${Lowercase<string>}`; name: Capitalize<`a${string}`> }",
    ['{ code: "AB", tag: "#ab", name: "Ab" }'],
    [
      '{ code: "Ab", tag: "#ab", name: "Ab" }',
      '{ code: "AB", tag: "#aB", name: "Ab" }',
      '{ code: "AB", tag: "#", name: "ab" }',
    ],
  ],
  "an intersection whose tags conflict": [
    'type Pet = { is: "cat"; lives: number } | { is: "dog" }; export type Subject = Pet & { is: "cat" };',
    ['{ is: "cat", lives: 9 }'],
    ['{ is: "dog" }', '{ is: "cat" }'],
  ],
  "a property in both parts of an intersection": [
    "export type Subject = { n: 1 | 2; o: { a: 1 }; q?: string } & { n: 2 | 3; o: { b: 2 }; q: string | null };",
    ['{ n: 2, o: { a: 1, b: 2 }, q: "" }'],
    ['{ n: 1, o: { a: 1, b: 2 }, q: "" }', '{ n: 2, o: { a: 1 }, q: "" }', "{ n: 2, o: { a: 1, b: 2 }, q: null }"],
  ],
  "a type that names a part of itself": [
    'export interface Subject { head: { value: number; next?: Subject["head"] } }',
    ["{ head: { value: 1, next: { value: 2, next: { value: 3 } } } }"],
    ["{ head: { value: 1, next: { value: 2, next: {} } } }"],
  ],
  "the this type": [
    "interface Linked { next?: this } export interface Subject extends Linked { id: number }",
    ["{ id: 1, next: { id: 2 } }"],
    ["{ id: 1, next: {} }"],
  ],
  "a mapped copy of recursive JSON": [
    `type Json = number | Json[] | { [key: string]: Json };
     type Texts<T> = T extends number ? string : T extends (infer U)[] ? Texts<U>[] : { [K in keyof T]: Texts<T[K]> };
     export type Subject = Texts<Json>;`,
    ['"1"', '[{ a: [["1"]] }]'],
    ["1", "[{ a: [[1]] }]"],
  ],
  "two spreads of one literal": [
    `const wrap = <T extends object>(inner: T) => ({ ...inner, extra: { inner } });
     const first = wrap({ a: 1 }); const second = wrap({ a: "" }); interface Box<T> { box: T }
     export type Subject = [Box<typeof first>, Box<typeof second>];`,
    ['[{ box: { a: 1, extra: { inner: { a: 1 } } } }, { box: { a: "", extra: { inner: { a: "" } } } }]'],
    ["[{ box: { a: 1, extra: { inner: { a: 1 } } } }, { box: { a: 1, extra: { inner: { a: 1 } } } }]"],
  ],
  "a constant list of objects": [
    `const ROUTES = [{ path: "/", open: true }, { path: "/admin", roles: ["root"] }] as const;
     export type Subject = (typeof ROUTES)[number];`,
    ['{ path: "/", open: true }', '{ path: "/admin", roles: ["root"] }'],
    ['{ path: "/admin", open: true }', '{ path: "/admin", roles: [] }'],
  ],
  "types that are local to a generic function": [
    `function make<T>(value: T) { type Pair = [T, T]; interface Cell { pair: Pair } return { pair: [value, value] } as Cell; }
     const [numbers, texts] = [make(1), make("")]; export type Subject = [typeof numbers, typeof texts];`,
    ['[{ pair: [1, 2] }, { pair: ["a", "b"] }]'],
    ["[{ pair: [1, 2] }, { pair: [1, 2] }]"],
  ],
  "type parameter defaults": [
    "interface Pair<A = string, B = A[]> { a: A; b: B } export type Subject = [Pair, Pair<1>];",
    ['[{ a: "", b: [""] }, { a: 1, b: [1] }]'],
    ['[{ a: "", b: [""] }, { a: 1, b: [""] }]'],
  ],
  "merged enums, and the keys of an enum": [
    `export enum Level { Low = 1 } export enum Level { High = 1 << 3 }
     export type Subject = [Level, keyof typeof Level, \`\${Level}\`];`,
    ['[Level.High, "Low", "8"]'],
    ['[2, "Low", "1"]', '[1, "Mid", "1"]'],
  ],
  "a unique symbol as a value, and a well-known one as a key": [
    `export const none: unique symbol = Symbol(); export interface Subject { value: typeof none | 1; [Symbol.toStringTag]: string }`,
    ['{ value: none, [Symbol.toStringTag]: "" }'],
    ['{ value: Symbol(), [Symbol.toStringTag]: "" }', "{ value: 1 }"],
  ],
  "literal keys beside a wide key": [
    `export interface Subject { text: Record<"a" | "b" | (string & {}), number>; rank?: Record<1 | (number & {}), number> }`,
    ["{ text: { a: 1, b: 2 } }", "{ text: { a: 1, b: 2, c: 3 }, rank: { 1: 0 } }"],
    ["{ text: {} }", "{ text: { a: 1 } }", "{ text: { a: 1, b: 2 }, rank: {} }"],
  ],
  "deep copies of branded types": [
    `import type { Tagged } from "type-fest";
     type Loose<T> = T extends object ? { [K in keyof T]?: Loose<T[K]> } : T;
     type Frozen<T> = { readonly [K in keyof T]: Frozen<T[K]> };
     type Pretty<T> = { [K in keyof T]: Pretty<T[K]> } & {};
     type Row = { id: string & { __brand: "Id" }; n: Tagged<number, "N"> | null; at: Date & { __brand: "At" }; list: 1[] & { __brand: "L" } };
     export const row = { id: "a", n: 1, at: new Date(0), list: [1] } as Row;
     export type Subject = [Loose<Row>, Frozen<Row>, Pretty<Row>];`,
    ["[row, row, row]", "[{}, { ...row, n: null }, row]"],
    [
      "[{ id: 1 }, row, row]",
      '[row, { ...row, n: "1" }, row]',
      "[row, row, { ...row, at: 1 }]",
      "[row, { ...row, list: [2] }, row]",
    ],
  ],
  "arrays in all but name": [
    `import type { FixedLengthArray } from "type-fest";
     interface Named extends Omit<Date[], "pop"> { label?: string }
     export interface Subject {
       pair?: FixedLengthArray<string, 2>; any?: FixedLengthArray<1, number>; list?: Omit<string[], "push">;
       short?: Omit<[1, 2?], "push">; filled?: Omit<[1, ...1[]], "pop">; named?: Named; size?: Pick<1[], "length">;
     }`,
    [
      '{ pair: ["a", "b"], any: [1, 1, 1], list: [], short: [1], filled: [1, 1], named: [new Date(0)], size: { length: 1 } }',
      '{ list: ["a"], short: [1, 2] }',
    ],
    [
      '{ pair: ["a"] }',
      '{ pair: ["a", "b", "c"] }',
      '{ pair: ["a", 1] }',
      "{ any: [2] }",
      "{ list: [1] }",
      "{ list: { length: 0 } }",
      "{ short: [1, 1] }",
      "{ filled: [] }",
      "{ named: Object.assign([], { label: 1 }) }",
    ],
  ],
  "brands by an enum, a wrapper and a declared class": [
    `enum IdBrand { _ = "" } type Id = string & IdBrand; enum Only { One = "one" }
     interface Name extends String { __brand: "Name" }
     declare class As<T> { private as: T }
     export interface Subject { id?: Id; ids?: (Id | null)[]; only?: Only & string; name?: Name; row?: { x: 1 } & As<"Row">; n?: number & As<"N"> }`,
    ['{ id: "a" as never, ids: ["b" as never, null], name: "b" as never, row: { x: 1 } as never, n: 1 as never }'],
    ["{ id: 1 }", '{ only: "two" }', "{ name: 1 }", "{ row: { x: 2 } }", '{ n: "1" }'],
  ],
  "a setter with no getter": [
    "export class Dial { at = 1; set to(at: number) { this.at = at } } export type Subject = { dial: Dial };",
    ["{ dial: new Dial() }", "{ dial: { at: 1, to: 2 } }"],
    ['{ dial: { at: 1, to: "2" } }', "{ dial: { at: 1 } }"],
  ],
  "binary data and platform classes": [
    "export interface Subject { bytes: Uint8Array; view: DataView; cache: WeakMap<object, 1>; big: -5n }",
    ["{ bytes: new Uint8Array(), view: new DataView(new ArrayBuffer(1)), cache: new WeakMap(), big: -5n }"],
    ["{ bytes: new Int8Array(), view: new DataView(new ArrayBuffer(1)), cache: new WeakMap(), big: -5n }"],
  ],
};
