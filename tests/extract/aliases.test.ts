import { beforeAll, expect, test } from "vitest";
import { generated } from "../support/generate.js";

const DECLARATIONS = `
import type { Imported, Renamed } from "../lib/reexport.js";
import type * as lib from "../lib/code.js";
/** @minLength 2 */ type Code = string;
/** @maxLength 9 */ type Brief = string;
/** @minLength 2 */ type MaybeCode = string | null;
/** @pattern ^o */ type Starts = string;
/** @pattern k$ */ type Both = Starts;
/** @minItems 1 */ type Filled<T> = T[];
type Again = Code;
interface Box<T> { v: T }
interface Defaulted<T = Code> { v: T }
interface Holder { v: Code; other?: number }
interface Own { /** @minLength 2 */ v: string; other?: number }
interface Heir extends Box<Code> {}
interface Middle<T> extends Box<T[]> {}
interface Trimmed extends Omit<Holder, "other"> {}
interface Keyed { [key: string]: Code }
interface KeyedHeir extends Keyed {}
class Parcel<T> { constructor(public v: T) {} }
class Sealed extends Parcel<Code> {}
type Id<T> = T;
type Nullable<T> = T | null;
type Item<T> = T extends readonly (infer U)[] ? U : never;
type Content<T> = T extends Box<infer U> ? U : never;
type Flat<T> = { [K in keyof T]: T[K] } & {};
type Deep<T> = T extends (infer U)[] ? Deep<U>[] : T extends object ? { [K in keyof T]?: Deep<T[K]> } : T;
type Prefixed<T> = { [K in keyof T as \`x\${K & string}\`]: T[K] };
type Without<T, K extends PropertyKey> = T extends unknown ? Omit<T, K> : never;
type Tree<T> = { v: T; kids?: Tree<T>[] };
type Head<T> = T extends [infer H, ...unknown[]] ? H : never;
type Tail<T> = T extends [unknown, ...infer R] ? R : never;
type At<T, P> = P extends \`\${infer K extends string & keyof T}.\${infer R}\` ? At<T[K], R> : T[P & keyof T];
declare function send(code: Code, /** @minLength 2 */ note?: string): Promise<Code>;
declare const current: Code;
const settings = { v: "" as Code };
declare function box<T>(value: T): Box<T>;
`;

const same = (text) => text;
const inList = (text) => [text];
const inBox = (text) => ({ v: text });

/** Each type, and how to make a value of it around a string. "ok" passes each, and "x" breaks its tag. */
const PLACES = [
  ["Again", same],
  ["Both", same],
  ["Imported", same],
  ["Renamed", same],
  ["lib.Code", same],
  ['import("../lib/code.js").Code', same],
  ["Code[]", inList],
  ["readonly Code[]", inList],
  ["ReadonlyArray<Code | null>", inList],
  ["Filled<Code>", inList],
  ["Code | null | number", same],
  ['Code | "a"', same],
  ["Code & Brief", same],
  ["Brief & Code", same],
  ['Code & ("ok" | "x")', same],
  ['Code & { __brand: "Code" }', same],
  ["[number, ...Code[]]", (text) => [1, text]],
  ["[Code?]", inList],
  ["[...[Code], ...[]]", inList],
  ["[/** @minLength 2 */ first: string]", inList],
  ["Set<Code>", (text) => new Set([text])],
  ["Map<Code, 1>", (text) => new Map([[text, 1]])],
  ["Record<string, Code>", inBox],
  ["Record<Code, 1>", (text) => ({ [text]: 1 })],
  ["Partial<Record<Code, 1>>", (text) => ({ [text]: 1 })],
  ["{ [key: Code]: 1 }", (text) => ({ [text]: 1 })],
  ["{ /** @minLength 2 */ [key: string]: string }", inBox],
  ["KeyedHeir", inBox],
  ["Readonly<Keyed>", inBox],
  ["Keyed[string]", same],
  ["Box<Code>", inBox],
  ["Box<Box<Code>>", (text) => inBox(inBox(text))],
  ["Defaulted", inBox],
  ["Tree<Code>", (text) => ({ v: "ok", kids: [inBox(text)] })],
  ["Heir", inBox],
  ["Middle<Code>", (text) => inBox([text])],
  ["Trimmed", inBox],
  ["Sealed", inBox],
  ["Holder & { more?: 1 }", inBox],
  ["{ v: string } & Holder", inBox],
  ["{ v: Brief } & Own", inBox],
  ["(Holder | null) & { more?: 1 }", inBox],
  ...["Holder", "Own"].flatMap((name) => [
    [`Partial<${name}>`, inBox],
    [`Required<Pick<${name}, "v">>`, inBox],
    [`Readonly<Omit<${name}, "other">>`, inBox],
    [`Partial<${name} | null>`, inBox],
    [`Flat<${name} & { more?: 1 }>`, inBox],
    [`Deep<{ list: ${name}[] }>`, (text) => ({ list: [inBox(text)] })],
    [`Prefixed<${name}>`, (text) => ({ xv: text })],
    [`Without<${name} | { w: 1 }, "other">`, inBox],
    [`${name}["v"]`, same],
    [`${name}[keyof ${name}]`, same],
    [`NonNullable<Partial<${name}>["v"]>`, same],
  ]),
  ["NonNullable<MaybeCode>", same],
  ["Exclude<MaybeCode, null>", same],
  ["Extract<Code | number, string>", same],
  ["Required<{ v?: Code }>", inBox],
  ["Readonly<Code[]>", inList],
  ["Partial<[Code]>", inList],
  ["Id<Code>", same],
  ["NoInfer<Code>", same],
  ["Nullable<Code>", same],
  ["Item<Code[]>", same],
  ["Code[][number]", same],
  ["[1, Code][1]", same],
  ["Content<Box<Code>>", same],
  ["Content<Heir>", same],
  ["Head<[Code, 1]>", same],
  ["Tail<[1, Code]>", inList],
  ['At<{ a: { b: Own } }, "a.b.v">', same],
  ["Parameters<typeof send>", inList],
  ["Parameters<typeof send>[1]", same],
  ["Awaited<ReturnType<typeof send>>", same],
  ["typeof current", same],
  ["typeof settings", inBox],
];

let schemas;
beforeAll(async () => {
  const places = PLACES.map(
    ([type], index) => `export type Root${index} = ${type};\nexport interface Inner${index} { at?: ${type} }`,
  );
  const others = `
    export interface Boxes { plain: Box<string>; coded: Box<Code> }
    export type Either = Code | Starts | "a";
    export type Errors = { [K in keyof Own]?: string };
    export interface Redeclared extends Own { v: string }
    export type Lists = Deep<{ /** @minItems 1 */ list: Holder[] }>;`;
  schemas = await generated(
    [DECLARATIONS, ...places, others].join("\n"),
    { only: ["is"] },
    {
      "lib/code.ts":
        "/** @minLength 2 */ export type Code = string;\n/** @minLength 2 */ export type Imported = string;",
      "lib/reexport.ts": 'export * from "./code.js"; export type { Code as Renamed } from "./code.js";',
    },
  );
});

test.each(PLACES.map((place, index) => [...place, index]))("a tag holds in %s", (_type, make, index) => {
  const [isRoot, isInner] = [schemas[`isRoot${index}`], schemas[`isInner${index}`]];
  expect([isRoot(make("ok")), isRoot(make("x"))]).toEqual([true, false]);
  expect([isInner({ at: make("ok") }), isInner({ at: make("x") })]).toEqual([true, false]);
});

test("an alias of an alias keeps both tags of one name", () => {
  expect(["ok", "ox", "xk"].map(schemas.isRoot1)).toEqual([true, false, false]);
});

test("each member of a union of strings counts", () => {
  expect(["long", "o", "a", "x"].map((text) => schemas.isEither(text))).toEqual([true, true, true, false]);
});

test("a tag does not leak to the type that the checker takes for the same", () => {
  expect(schemas.isBoxes({ plain: inBox("x"), coded: inBox("ok") })).toBe(true);
  expect(schemas.isErrors(inBox("x"))).toBe(true);
  expect(schemas.isRedeclared(inBox("x"))).toBe(true);
});

test("a list keeps its bounds when its items are mapped", () => {
  expect([schemas.isLists({ list: [{}] }), schemas.isLists({ list: [] })]).toEqual([true, false]);
});
