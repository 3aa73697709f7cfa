import { expect, test } from "vitest";
import { Type } from "../../src/builder/index.js";
import { forBothKinds, refusalOf } from "./support.js";

const SOURCE = `
export type Contact = { name: string } & ({ email: string } | { phone: string });
export type Inside = { at: { x: number } } | { at: { y: Date } };
export type Lists = { x: number }[] | { y: number }[];
export type Maps = Map<string, { x: number }> | Map<string, { y: number }>;
export type Narrower = { a: 1; b: 2; at: { x: number } } | { at: { y: number } };
export type Filled = { email: string } | { phone: string; /** @default "+1" */ prefix: string };
/** @maxProperties 1 */ type One = { a?: number; b?: number };
/** @maxProperties 1 */ type Other = { c?: number };
export type Bounded = One | Other;

interface Guest { name: string }
interface Member extends Guest { born: Date }
interface Staff extends Guest { role: "admin" | "editor"; rights: string[] }
export type Person = Guest | Member | Staff;
export type Reply = { rows: { id: number }[] } | { error?: string };
export type Tagged = { ok: true; rows: number[] } | { error?: string };
export type Versioned = { v: 2n; rows: number[] } | { error?: string };
export type Huge = { v: 9007199254740992; rows: number[] } | { v: 1; error: string };
export type Deep = { list: Guest[] } | { list: Member[] };
export type Either = { a: number; b?: never } | { b: number; a?: never } | { note?: string };
export type Counts = Record<string, number> | { error: string };
export type OneOrMany = { id: number } | { name?: string }[];
export type Open<T> = T | { error?: string };
export type Rows = { rows: number[] };
type Plain = { next?: Plain };
type Dated = { next?: Dated; on?: Date };
export type Chain = Plain | Dated;

export type Payment =
  | { pay: "cash"; amount: number; till: string }
  | { pay: "card"; network: "visa"; amount: number; digits: string; expiry: string; holder: string }
  | { pay: "card"; network: "amex"; amount: number; code: string }
  | { pay: "card"; network: "jcb"; amount: number; token: string };

type Step<T> = { child: T; a?: number } | { child: T; b?: string };
type Four<T> = Step<Step<Step<Step<T>>>>;
export type Nested = Four<Four<Four<Four<Step<Step<{ leaf: number }>>>>>>;
type Row<T> = [T, number?] | [T, string?];
export type NestedRows = Row<Row<Row<Row<Row<Row<Row<Row<Row<Row<Row<Row<{ leaf: number }>>>>>>>>>>>>;
export type OpenStep<T> = { child: T; a?: number } | { child: T; b?: string };
export type Leaf = { leaf: number };

export class Circle { radius!: number; area() { return this.radius; } }
export type Drawn = Circle | { label?: string };
export type Text = string;
export type Nullable<T> = { value: T | null };
export type Further = { by: Guest } | { by: Staff };
export type Kinded = { kind: string } | { kind: "a"; d: number };
export type Flag = boolean;
export type Field<T> = { value: T | T[] };
interface ToolCall { name: string; arguments: string; caller?: string }
export type Call = ToolCall | (() => ToolCall);
export type Calls = { arguments: "a"; x: 1 } | { arguments: "b" } | { caller: string } | (() => void);

export type Count = number;
export type Some<T> = T | T[];
export type Blanks = { a: 1; note?: number } | { note: string };
export type Sparse = { at: { x?: number } } | { at: number[] };
export type Bag = { at: { x?: Date } } | { at: Set<number> };
export type Unwritable = { a: number; b: number } | { a: unknown; b: number };
export type RowOrRows = { id: number; on: Date } | { id: number; on: Date }[];
type Json = number | Json[];
export type Documents = { one?: Json; all?: Json[] };
/** @minimum 0 */ type Level = number | boolean;
export type Levels = Level | number[];
type Tree = number | Tree[] | { [key: string]: Tree };
export type Renamed = Tree;
/** @uniqueItems */ type Ids = number[] | null;
/** @minLength 1 */ type Name = string | null;
export type IdsOrName = Ids | Name;
export type Invoked = { arguments: { a: 1 }[] } | { arguments: { b: 1 }[] };
export type Called = { name: string; caller?: string };

export type Account =
  | { id: number }
  | { id: number; closed: Date | null; note: string; /** @maxLength 3 */ code: string; born: Date };
export type Mailed = { id: number } | { id: number; /** @format email */ email: string; born: Date };
/** @minProperties 1 */ type Lookup = { href: string };
export type Source = { size?: number } | { at: Date } | Lookup | Map<string, number>;
export type Unwritables = { a: string } | { a: unknown; c?: string } | { c?: number };
export type Unset = { /** @default 1 */ page: number } | { page?: string };
export type One64 = 1 | 1n;
export type Samples = Int16Array | { [key: string]: Samples } | { unit: "mV"; of: Samples };
export type Closed = { closed: Date | null } | { closed: Date; by: string };
export type Noted = { size?: number; /** @default 1 */ page: number } | { size?: number; note: string };
/** @minimum 0 */ type Score = number | null;
export type CodeOrScore = Short | Score;
/** @maxLength 3 */ type Short = string;
export type Pages = { /** @default 1 */ page: number } | Set<number>;
export type Texts = { a: number } | string[];
`;

const DAY = new Date("2024-01-31");

forBothKinds(SOURCE, (schemaOf) => {
  // biome-ignore format: a table reads best with few line breaks
  test.each([
    ["Contact", { name: "Ann", email: "a@example.com", phone: "555" }],
    ["Inside", { at: { x: 1, y: DAY } }],
    ["Lists", [{ x: 1, y: 2 }, { x: 3, y: 4 }]],
    ["Maps", new Map([["k", { x: 1, y: 2 }]])],
    ["Narrower", { a: 1, b: 2, at: { x: 1, y: 2 } }],
    ["Person", { name: "Ann", born: DAY, role: "admin", rights: [] }],
    ["Chain", { next: { next: { on: DAY } } }],
  ])("%s keeps the keys of every member that fits", (name, value) => {
    const schema = schemaOf(name);
    const padded = value.constructor === Object ? { ...value, stray: 1 } : value;
    expect(schema.parse(padded)).toEqual(value);
    expect(schema.unbox(schema.stringify(padded))).toEqual(value);
    expect(schema.parseJson(schema.stringify(padded))).toEqual(value);
  });

  test("a discriminant past the safe integers picks its member in JSON text too", () => {
    const value = { v: 2 ** 53, rows: [1] };
    expect(schemaOf("Huge").parseJson(JSON.stringify(value))).toEqual(value);
    expect(refusalOf(() => schemaOf("Huge").parseJson('{"v":9007199254740993,"rows":[]}'))).toEqual(["v"]);
  });

  test("a member brings its defaults only along with a key of the input", () => {
    const { parse } = schemaOf("Filled");
    expect(parse({ email: "a" })).toEqual({ email: "a" });
    expect(parse({ email: "a", phone: "5" })).toEqual({ email: "a", phone: "5", prefix: "+1" });
  });

  test("a blank that a member takes as it is stays", () => {
    expect(schemaOf("Contact").unbox({ name: "Ann", email: "a", phone: "" })).toEqual({
      name: "Ann",
      email: "a",
      phone: "",
    });
  });

  test("members that cannot be one valid value are refused", () => {
    expect(refusalOf(() => schemaOf("Bounded").parse({ a: 1, c: 2 }))).toEqual([""]);
  });

  test.each([
    ["Person", { name: "Ann", born: "1990-02-30" }, "born"],
    ["Person", { name: "Ann", role: "root", rights: [] }, "role"],
    ["Reply", { rows: [{ id: 1 }, { id: "x" }] }, "rows.1.id"],
    ["Reply", { rows: [{}] }, "rows.0.id"],
    ["Tagged", { ok: true, rows: ["x"] }, "rows.0"],
    ["Deep", { list: [{ name: "Ann", born: "never" }] }, "list.0.born"],
    ["Either", { a: "x" }, "a"],
    ["Counts", { error: "x", tries: 2 }, "error"],
    ["Chain", { next: { next: { on: "never" } } }, "next.next.on"],
  ])("%s reports a bad value that a poorer member would drop: %j", (name, value, path) => {
    const schema = schemaOf(name);
    expect(schema.is(value)).toBe(true);
    for (const run of [schema.parse, schema.unbox, schema.encode]) expect(refusalOf(() => run(value))).toEqual([path]);
    expect(refusalOf(() => schema.unbox(JSON.stringify(value)))).toEqual([path]);
  });

  test("a discriminant counts in its JSON form too", () => {
    expect(refusalOf(() => schemaOf("Versioned").parse({ v: "2", rows: ["x"] }))).toEqual(["rows.0"]);
  });

  test("a type argument reports it too, and so does an object that might be the lone item of a list", () => {
    expect(refusalOf(() => schemaOf("Open", "Rows").parse({ rows: ["x"] }))).toEqual(["rows.0"]);
    expect(schemaOf("Open", "Rows").parse({ error: "x", stray: 1 })).toEqual({ error: "x" });
    expect(refusalOf(() => schemaOf("OneOrMany").unbox({ id: "x" }))).toEqual(["id"]);
  });

  test.each([
    ["Person", { name: "Ann", role: "admin" }, { name: "Ann" }],
    ["Person", { name: "Ann", born: "" }, { name: "Ann" }],
    ["Tagged", { ok: false, rows: ["x"], error: "no" }, { error: "no" }],
    ["Deep", { list: [{ name: "Ann" }] }, { list: [{ name: "Ann" }] }],
    ["Further", { by: { name: "Ann", role: "admin" } }, { by: { name: "Ann" } }],
    ["Kinded", { kind: "", d: 1 }, { kind: "" }],
    ["Either", { a: 1, b: 2, note: "x" }, { note: "x" }],
  ])("%s falls back when a required key or a discriminant is not there: %j", (name, input, value) => {
    expect(schemaOf(name).unbox(input)).toEqual(value);
  });

  test("a class takes part by its data, and is not cut down to fit", () => {
    const { parse } = schemaOf("Drawn");
    expect(parse({ radius: 2 }).area()).toBe(2);
    expect(refusalOf(() => parse({ radius: "x" }))).toEqual(["radius"]);
    expect(parse({ radius: 2, label: "a" })).toEqual({ radius: 2, label: "a" });
  });

  test("keys behind getters count", () => {
    const row = { name: "Ann", role: "admin", rights: ["edit"] };
    const model = Object.create(
      Object.defineProperties({}, Object.fromEntries(Object.keys(row).map((key) => [key, { get: () => row[key] }]))),
    );
    const proxy = new Proxy({}, { get: (_, key) => row[key] });
    for (const value of [model, proxy]) {
      expect(schemaOf("Person").encode(value)).toEqual(row);
      expect(schemaOf("Person").parse(value)).toEqual(row);
    }
    expect(schemaOf("Deep").encode({ list: [Object.create({ name: "Ann", born: DAY })] }).list[0].born).toBe(
      DAY.toJSON(),
    );
  });

  test.each([
    [{ pay: "card", network: "visa", amount: 5 }, ["digits", "expiry", "holder"]],
    [{ pay: "card", network: "other", amount: 5 }, ["network"]],
    [{ pay: "card", amount: 5, till: "a" }, ["network"]],
    [{ pay: "cash", network: "amex", amount: 5 }, ["till"]],
    [{ pay: "gift", network: "amex", amount: 5, code: "a" }, ["pay"]],
  ])("every discriminant has its say in the issues of %j", (value, paths) => {
    const { assert, parse } = schemaOf("Payment");
    for (const run of [assert, parse]) expect(refusalOf(() => run(value))).toEqual(paths);
  });

  test.each([
    ["Nested", 18, (child) => ({ child })],
    ["NestedRows", 12, (child) => [child]],
  ])("%s takes no exponential time", (name, depth, wrap) => {
    for (const leaf of [1, "x"]) {
      for (const operation of ["is", "validate", "safeParse", "safeUnbox", ...(leaf === 1 ? ["encode"] : [])]) {
        let reads = 0;
        let value = Object.defineProperty({}, "leaf", { enumerable: true, get: () => ++reads && leaf });
        for (let level = 0; level < depth; level++) value = wrap(value);
        const result = schemaOf(name)[operation](value);
        expect(result.success ?? Boolean(result)).toBe(leaf === 1);
        expect(reads, operation).toBeLessThan(200);
      }
    }
  });

  test("what one call remembers, the next does not", () => {
    const leaf = { leaf: 1 };
    const value = Array.from({ length: 18 }).reduce((child) => ({ child }), leaf);
    expect(schemaOf("Nested").is(value)).toBe(true);
    leaf.leaf = "x";
    expect(schemaOf("Nested").is(value)).toBe(false);
  });

  test("the text null stays text for a type argument that takes it", () => {
    expect(schemaOf("Nullable", "Text").unbox({ value: "null" })).toEqual({ value: "null" });
    expect(schemaOf("Nullable", "Flag").unbox({ value: "null" })).toEqual({ value: null });
  });

  test("false is written like any other value", () => {
    expect(schemaOf("Field", "Flag").stringify({ value: false })).toBe('{"value":false}');
  });

  test("a value that a member reads is not made the lone item of a list", () => {
    expect(schemaOf("Some", "Count").unbox("7")).toBe(7);
    expect(schemaOf("Levels").unbox("7")).toBe(7);
    expect(schemaOf("IdsOrName").unbox(7)).toBe("7");
  });

  test("a list of a type that holds lists of itself takes a lone item", () => {
    expect(schemaOf("Documents").unbox({ one: ["1"], all: "7" })).toEqual({ one: [1], all: [7] });
  });

  test("a blank that one member drops is kept by another that takes it", () => {
    expect(schemaOf("Blanks").unbox({ a: "1", note: "" })).toEqual({ a: 1, note: "" });
  });

  test("an object that requires no key does not swallow the items of another member's list", () => {
    expect(refusalOf(() => schemaOf("Sparse").unbox({ at: { 0: "1", 1: "x" } }))).toEqual(["at.1"]);
    expect(refusalOf(() => schemaOf("Pages").parse(new Set([1, "x"])))).toEqual(["1"]);
    expect(schemaOf("Bag").encode({ at: new Set([1]) })).toEqual({ at: [1] });
    expect(refusalOf(() => schemaOf("Bag").encode({ at: new Set(["x"]) }))).toEqual(["at.0"]);
  });

  test("encode blames what the valid member cannot write, and not a member that the value is not of", () => {
    expect(refusalOf(() => schemaOf("Unwritable").encode({ a: { n: Number.NaN }, b: 1 }))).toEqual(["a.n"]);
  });

  test("an issue has a path of the input, and not that of a lone item", () => {
    expect(refusalOf(() => schemaOf("RowOrRows").unbox({ id: 1, on: "never" }))).toEqual(["on"]);
    expect(refusalOf(() => schemaOf("Renamed").unbox({ 0: "x", b: "1" }))).toEqual(["0"]);
  });

  test("a required key that takes its blank is there, so a bad value beside it is reported", () => {
    const account = { id: 1, closed: null, note: "", code: " ", born: "never" };
    expect(refusalOf(() => schemaOf("Account").unbox(account))).toEqual(["born"]);
    expect(refusalOf(() => schemaOf("Account").unbox({ ...account, closed: "" }))).toEqual(["born"]);
    expect(schemaOf("Account").unbox({ ...account, note: null })).toEqual({ id: 1 });
    expect(schemaOf("Mailed").unbox({ id: 1, email: "", born: "never" })).toEqual({ id: 1 });
  });

  test("the member that the input is meant for is blamed, and not one that lacks its keys", () => {
    expect(refusalOf(() => schemaOf("Source").parse({ at: "never" }))).toEqual(["at"]);
    expect(refusalOf(() => schemaOf("Unwritables").encode({ a: { n: Number.NaN } }))).toEqual(["a.n"]);
  });

  test("a key that holds undefined goes to the member that takes it unchanged", () => {
    expect(schemaOf("Unset").parse({ page: undefined })).toStrictEqual({});
  });

  test("bad JSON text for an object is not the lone item of another member", () => {
    expect(schemaOf("Texts").safeUnbox('{"a":').issues).toMatchObject([{ code: "json" }]);
    expect(refusalOf(() => schemaOf("Texts").unbox('{"a":"x"}'))).toEqual(["a"]);
  });

  test("a blank is missing to a member that cannot take it, though another does", () => {
    expect(schemaOf("Closed").unbox({ closed: null, by: "a" })).toEqual({ closed: null });
  });

  test("a member that adds no key brings no default, though it has dropped a blank", () => {
    expect(schemaOf("Noted").unbox({ size: "", note: "a" })).toEqual({ note: "a" });
  });

  test("among literals too, the JSON form goes before a loose one", () => {
    expect(["1", 1, "1.0"].map((it) => schemaOf("One64").unbox(it))).toEqual([1n, 1, 1]);
  });

  test("the items of a typed array are not keys that a record has lost", () => {
    expect(schemaOf("Samples").encode({ unit: "mV", of: Int16Array.of(1, 2) })).toEqual({ unit: "mV", of: [1, 2] });
  });

  test("beside a string the text null is not null, even for an alias that has its own", () => {
    expect(refusalOf(() => schemaOf("CodeOrScore").unbox("null"))).toEqual([""]);
  });

  test("a function has no keys named arguments and caller", () => {
    const call = () => ({ name: "a", arguments: "{}" });
    for (const schema of [schemaOf("Call"), schemaOf("Calls")]) {
      expect([schema.is(call), schema.validate(call).success, schema.parse(call)]).toEqual([true, true, call]);
    }
    expect(schemaOf("Call").parse(call())).toEqual(call());
    expect(refusalOf(() => schemaOf("Invoked").unbox(call))).toEqual(["arguments"]);
    expect(schemaOf("Called").unbox(call)).toEqual({ name: "call" });
  });
});

test("a union from the builder keeps and reports the same", () => {
  const contact = Type.OneOf(Type.Record({ email: Type.String }), Type.Record({ phone: Type.Int }));
  expect(contact.unbox({ email: "a", phone: "5", stray: 1 })).toEqual({ email: "a", phone: 5 });
  expect(refusalOf(() => contact.unbox({ email: "a", phone: "five" }))).toEqual(["phone"]);
  const call = Type.Record({ arguments: Type.String });
  expect([call.is(() => {}), call.validate(() => {}).success, call.safeParse(() => {}).success]).toEqual([
    false,
    false,
    false,
  ]);
});
