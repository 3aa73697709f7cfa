import { expect, test } from "vitest";
import { toTsType } from "../../src/builder/index.js";
import { compileDraft } from "../json-schema/judges.js";
import { forBothKinds, refusalOf } from "./support.js";

const SOURCE = `
type User = { id: string; name?: string } & { __brand: "User" };
type Brand<T, Name> = T & { readonly _brand: Name };
export type Frozen = Readonly<User>;
export type Trimmed = Omit<Readonly<User>, "name">;
export interface Admin extends User { level?: number }
export type Generic = Readonly<Brand<{ id: string }, "a" | "b">>;
export type Single = { id: string } & { _brand: "User" };
export type Flavored = { id: string } & { _flavor: string };
export type Listed = { id: string } & { _flavor: "mint" | "lime" };
export type Car = { id: string } & { __carBrand: string };
export type Owned = Readonly<{ id: string; __brand: "User" }>;

interface Author { id: string; name: string }
interface Post { author: string | Author; editors?: (string | Author)[] }
type Loaded<T> = T & Author;
export type Narrowed = Post & { author: Author };
export type Disjoint = { author: string } & { author: Author };
export type Written = { author: (string | Author) & Author };
export type ByGeneric = { author: Loaded<string | Author> };
export type Twice = Readonly<Narrowed & { author: string | Author }>;
export type Optional = Partial<Narrowed>;
export type Editors = Post & { editors: Author[] };
type Id = string & { kind: "id" };
export type Branded = { author: Id } & { author: string | number };
export type BrandedUnion = { author: (string | number) & { kind: "id" } };
export type BrandedLater = { author: string } & { author: { __brand: "id" } };

export enum Right { None = 0, Read = 1 << 0, Write = 1 << 1, Share = 1 << 3 }
export enum Joined { A = 1, B = 2, C = 4, Both = A | B }
export enum Plain { A = 1, B = 2, C = 4 }
export enum Wide { A = 1 << 0, B = 1 << 1, C = 1 << 2, D = 1 << 3, E = 1 << 4, F = 1 << 5, G = 1 << 6, H = 1 << 7, I = 1 << 8, J = 1 << 20, Sign = 1 << 31 }
export type Held = { rights?: Right | null; byRight?: Record<Right, string>; one?: Right.Read | Right.Write };

interface Element { type: string }
type Node = Element | string | number | Iterable<Node> | null | undefined;
export interface Props { children?: Node }
export type Dates = Iterable<Date>;
export type Texts = Iterable<string>;
export type Numbers = ArrayLike<number>;
export type Letters = ArrayLike<string>;
export type Many<T> = { items: Iterable<T> };
export type Count = number;

/** @format ipv4 */ type V4 = string;
/** @format ipv6 */ type V6 = string;
/** @maximum 9 */ type Low = number;
/** @minimum 100 */ type High = number;
export type Hosts = Record<V4 | V6, string>;
export type Indexed = { [host: V4 | V6]: string };
export type Ends = Record<Low | High, string>;
`;

const ANN = { id: "1", name: "Ann" };
const DAY = new Date("2024-01-31");

forBothKinds(SOURCE, (schemaOf) => {
  const verdicts = (name, ...values) => values.map((value) => schemaOf(name).is(value));

  test.each(["Frozen", "Trimmed", "Admin", "Generic", "Single"])("the brand of %s is no key", (name) => {
    expect(schemaOf(name).parse({ id: "1" })).toEqual({ id: "1" });
  });

  test.each([
    ["Flavored", { _flavor: "mint" }],
    ["Listed", { _flavor: "mint" }],
    ["Car", { __carBrand: "Fiat" }],
    ["Owned", { __brand: "User" }],
  ])("%s has a key that only sounds like a brand", (name, more) => {
    expect(schemaOf(name).parse({ id: "1", ...more })).toEqual({ id: "1", ...more });
    expect(verdicts(name, { id: "1" })).toEqual([false]);
  });

  test.each(["Narrowed", "Written", "ByGeneric", "Twice", "Optional"])(
    "what narrowing leaves in %s takes no string",
    (name) => {
      expect(verdicts(name, { author: ANN }, { author: "1" })).toEqual([true, false]);
      expect(refusalOf(() => schemaOf(name).parse({ author: "1" }))).toEqual(["author"]);
    },
  );

  test("nor does it alone or in a list, while a written brand still does", () => {
    expect(verdicts("Disjoint", { author: "1" }, { author: ANN })).toEqual([false, false]);
    expect(verdicts("Editors", { author: "1", editors: [ANN] }, { author: "1", editors: ["1"] })).toEqual([
      true,
      false,
    ]);
    for (const name of ["Branded", "BrandedUnion", "BrandedLater"])
      expect(verdicts(name, { author: "1" })).toEqual([true]);
  });

  test("an enum of flags takes any combination of its bits", () => {
    expect(verdicts("Right", 0, 3, 11, 4, 16, -1, 1.5, "3")).toEqual([
      true,
      true,
      true,
      false,
      false,
      false,
      false,
      false,
    ]);
    expect(verdicts("Joined", 0, 7, 8)).toEqual([true, true, false]);
    expect(verdicts("Plain", 3, 0)).toEqual([false, false]);
    expect(verdicts("Wide", 511, (1 << 20) | 1, (1 << 31) | 1, 512, 2 ** 32 + 1, 0.5)).toEqual([
      true,
      true,
      true,
      false,
      false,
      false,
    ]);
    expect([schemaOf("Right").unbox("9"), schemaOf("Wide").unbox("9")]).toEqual([9, 9]);
    const byRight = { 0: "a", 1: "b", 2: "c", 8: "d" };
    expect(verdicts("Held", { rights: 9, byRight }, { one: 3 })).toEqual([true, false]);
    const accepts = compileDraft(schemaOf("Right").jsonSchema());
    expect([0, 9, 4].map((value) => accepts(value))).toEqual([true, true, false]);
    expect(compileDraft(schemaOf("Wide").jsonSchema())(511)).toBe(true);
    expect(toTsType(schemaOf("Right"))).toContain("0 | 1 | 2 | 8 | 3 | 9 | 10 | 11");
  });

  test("an Iterable takes what the compiler takes, and the items of an array or a Set are checked", () => {
    const children = ["one", { type: "b" }, new Set([2])];
    expect(verdicts("Props", { children }, { children: [true] }, { children: { other: 1 } })).toEqual([
      true,
      false,
      false,
    ]);
    expect(schemaOf("Props").stringify({ children })).toBe('{"children":["one",{"type":"b"},[2]]}');
    expect(verdicts("Dates", [DAY], new Set([DAY]), [1], new Set([1]), "text", {})).toEqual([
      true,
      true,
      false,
      false,
      false,
      false,
    ]);
    expect(verdicts("Texts", "text")).toEqual([true]);
    expect(schemaOf("Dates").parse([DAY.toJSON(), DAY])).toEqual([DAY, DAY]);
    expect(schemaOf("Dates").parse(new Set([DAY.toJSON()]))).toEqual(new Set([DAY]));
    expect(schemaOf("Many", "Count").unbox({ items: ["1"] })).toEqual({ items: [1] });
    expect(schemaOf("Dates").jsonSchema()).toMatchObject({ type: "array", items: { format: "date-time" } });
  });

  test("no other iterator is consumed, or written as if it were empty", () => {
    const iterator = [DAY].values();
    const custom = { [Symbol.iterator]: () => iterator };
    for (const value of [iterator, custom]) {
      expect(schemaOf("Dates").parse(value)).toBe(value);
      expect(refusalOf(() => schemaOf("Props").encode({ children: value }))).toEqual(["children"]);
    }
    expect([...iterator]).toEqual([DAY]);
  });

  test("an ArrayLike takes an array, and what has a length and items", () => {
    const values = [[1], { length: 1, 0: 1 }, new Uint8Array(1), ["x"], { length: 1, 0: "x" }, "text"];
    expect(verdicts("Numbers", ...values)).toEqual([true, true, true, false, false, false]);
    expect(verdicts("Letters", "text")).toEqual([true]);
    expect(schemaOf("Numbers").parseJson(schemaOf("Numbers").stringify([1, 2]))).toEqual([1, 2]);
  });

  test.each([
    ["Hosts", { "10.0.0.1": "a", "::1": "b" }, "nope"],
    ["Indexed", { "10.0.0.1": "a", "::1": "b" }, "nope"],
    ["Ends", { 1: "a", 200: "b" }, "50"],
  ])("a key of %s may keep to either alias", (name, value, stray) => {
    const schema = schemaOf(name);
    expect([schema.is(value), schema.parse(value)]).toEqual([true, value]);
    for (const run of [schema.assert, schema.parse]) expect(refusalOf(() => run({ [stray]: "a" }))).toEqual([stray]);
    if (name !== "Ends")
      expect([value, { [stray]: "a" }].map((it) => compileDraft(schema.jsonSchema())(it))).toEqual([true, false]);
  });
});
