import { runInNewContext } from "node:vm";
import { describe, expect, test } from "vitest";
import { generateIn, temporaryProject } from "../support/generate.js";
import { inEveryPlace, printedBy, READERS } from "./support.js";

const SOURCE = `/// <reference types="node" />
export interface Tagged {
  /** @maxItems 2 */
  tags: Set<string>;
}
export interface Priced { prices: ReadonlyMap<string, bigint> }
export type Either = Set<number> | Map<string, number> | { size: string };
/** @minimum 1 */
export type Level = number;
export type Word = "on" | "off" | null;
export interface Log { detail: unknown }

export interface Post { attachment?: Blob | { size: number; url: string } }
export interface Named { attachment?: File | { size: number; name: string } }
export interface Album { photos: (File | { size: number; name: string })[] }
export interface Upload { file?: File }

export interface Party {
  /**
   * @minItems 2
   * @maxItems 3
   */
  guests: { name: string }[];
}
/** @minItems 2 */
export type Pair = number[];
export type Pairs = Pair[] | null;
/** @maxItems 1 */
export type Single = Set<number>;

/** @default "" */
type Label = string;
/** @default 0 */
type Count = number;
/** @minLength 1 */
type Filled = Label;
/** @default [] */
type Words = string[];
export interface Unfit {
  /** @minLength 1 */
  label?: Label;
  /** @minimum 1 */
  count?: Count;
  filled?: Filled;
  /** @minItems 1 */
  words?: Words;
}
export interface Fit {
  /** @maxLength 1 */
  label?: Label;
  count?: Count;
}
export interface Needed {
  /** @minLength 1 */
  label: Label;
}
`;

/** As a store such as Vue's wraps a collection. */
function reactive(collection) {
  return new Proxy(collection, {
    get(target, key) {
      const member = Reflect.get(target, key, target);
      return typeof member === "function" && key !== "constructor" ? member.bind(target) : member;
    },
  });
}

inEveryPlace(SOURCE, (at) => {
  describe("a working proxy of a collection is one", () => {
    test.each([
      ["Tagged", "tags", new Set(["a"]), ["a"]],
      ["Priced", "prices", new Map([["a", 1n]]), [["a", "1"]]],
    ])("in %s", (name, key, collection, json) => {
      const value = { [key]: reactive(collection) };
      expect(at(name).is(value)).toBe(true);
      expect(at(name).issues("validate", value)).toEqual([]);
      for (const read of ["parse", "unbox"]) expect(at(name)[read](value)).toEqual({ value: { [key]: collection } });
      for (const write of ["encode", "stringify"]) expect(at(name)[write](value)).toEqual({ value: { [key]: json } });
      expect(at("Log").encode({ detail: value[key] })).toEqual({ value: { detail: json } });
    });

    test.each(["validate", "parse", "unbox", "encode"])("%s checks its items and its count", (operation) => {
      expect(at("Tagged")[operation]({ tags: reactive(new Set(["a", {}])) })).toEqual(["tags.1 type"]);
      expect(at("Tagged")[operation]({ tags: reactive(new Set("abc")) })).toEqual(["tags maxItems"]);
      expect(at("Priced")[operation]({ prices: reactive(new Map([["a", {}]])) })).toEqual(["prices.a type"]);
    });

    test("a union tells which it is", () => {
      for (const value of [new Set([1]), new Map([["a", 1]])])
        expect(at("Either").parse(reactive(value))).toEqual({ value });
    });

    test("what only looks like one is refused, and nothing throws", () => {
      for (const tags of [new Proxy(new Set(["a"]), {}), Object.create(Set.prototype), reactive(new Map())]) {
        expect(at("Tagged").is({ tags })).toBe(false);
        for (const operation of ["validate", "parse", "encode"])
          expect(at("Tagged")[operation]({ tags })).toEqual(["tags type"]);
      }
    });
  });

  test.each([
    'new Error("boom")',
    'new RangeError("boom")',
    'Object.assign(new Error("boom"), { status: 404 })',
    'new (class Late extends Error { name = "Late" })("boom")',
    '({ all: [new Error("boom")], byName: new Map([["a", new TypeError("boom")]]) })',
  ])("%s from another realm is written as one of ours", (expression) => {
    const own = at("Log").encode({ detail: new Function(`return ${expression}`)() });
    expect(JSON.stringify(own.value)).toContain("boom");
    for (const write of ["encode", "stringify"])
      expect(at("Log")[write]({ detail: runInNewContext(expression) })).toEqual(own);
  });

  test.each(["encode", "stringify"])("%s checks a value that is its own JSON form", (operation) => {
    expect([1, 0, "1", {}].map(at("Level")[operation])).toEqual([{ value: 1 }, [" minimum"], [" type"], [" type"]]);
    expect([null, "ON"].map(at("Word")[operation])).toEqual([{ value: null }, [" type"]]);
  });

  describe("only a real file can be an unused file input", () => {
    const unused = new File([], "");
    const lookalike = { size: 0, name: "" };

    test("a plain object of no size is kept", () => {
      for (const [name, value] of [
        ["Post", { attachment: { size: 0, url: "/empty.txt" } }],
        ["Named", { attachment: lookalike }],
        ["Named", { attachment: { size: 0, name: "undefined" } }],
        ["Album", { photos: [lookalike, { size: 1, name: "a" }] }],
      ])
        expect(at(name).unbox(value)).toEqual({ value });
    });

    test("or is an issue, where only a file will do", () => {
      expect(at("Upload").unbox({ file: lookalike })).toEqual(["file type"]);
    });

    test("a file with no name and no bytes is still missing", () => {
      for (const name of ["Post", "Named"]) expect(at(name).unbox({ attachment: unused })).toStrictEqual({ value: {} });
      expect(at("Album").unbox({ photos: [unused, lookalike] })).toEqual({ value: { photos: [lookalike] } });
      expect(at("Upload").unbox({ file: new File([], "empty.txt") }).value.file.name).toBe("empty.txt");
    });
  });

  describe("a list's count is told beside its bad items, as validate tells it", () => {
    const guest = { name: "a" };
    test.each([
      ["Party", { guests: [{}] }, ["guests minItems", "guests.0.name missing"]],
      ["Party", { guests: [guest, {}, guest, guest] }, ["guests maxItems", "guests.1.name missing"]],
      ["Party", { guests: [guest, {}] }, ["guests.1.name missing"]],
      ["Pair", ["x"], [" minItems", "0 type"]],
      ["Pairs", [[1, 2], ["x"]], ["1 minItems", "1.0 type"]],
    ])("%s, %j", (name, input, issues) => {
      expect(at(name).validate(input).sort()).toEqual(issues);
      for (const read of READERS) expect(at(name)[read](input), read).toEqual(at(name).validate(input));
    });

    test("of a Set", () => {
      for (const operation of ["validate", "parse", "unbox"])
        expect(
          at("Single")
            [operation](new Set([1, "x"]))
            .sort(),
          operation,
        ).toEqual([" maxItems", "1 type"]);
    });

    test("of a list that unbox makes of a lone item, or of a form's fields", () => {
      expect(at("Pair").unbox("x").sort()).toEqual([" minItems", "0 type"]);
      const issues = at("Party").unbox(new URLSearchParams("guests[0].name.first=a"));
      expect(issues.sort()).toEqual(["guests minItems", "guests.0.name type"]);
    });
  });

  describe.each(READERS)("to %s, a default that does not fit the tags of its place", (operation) => {
    test("is documentation there", () => {
      expect(at("Unfit").is({})).toBe(true);
      expect(at("Unfit")[operation]({})).toStrictEqual({ value: {} });
      expect(at("Needed")[operation]({})).toEqual(["label missing"]);
    });

    test("leaves the tags in force, and is filled in where it fits", () => {
      expect(at("Unfit")[operation]({ count: 0 })).toEqual(["count minimum"]);
      expect(at("Fit")[operation]({})).toEqual({ value: { label: "", count: 0 } });
    });
  });

  test("nor does such a default stand in for a blank", () => {
    expect(at("Unfit").unbox({ label: "", count: "", filled: null })).toStrictEqual({ value: {} });
  });
});

test("keys that Object.prototype has are keys like any other when it is frozen", async () => {
  const folder = temporaryProject({
    "src/types.ts": `
      export interface Query { page: number; filter?: { state?: string } }
      export type Counts = Record<string, number>;
      export interface Nested { by: Record<string, Record<string, number>> }
      export interface Declared { page: number; valueOf: number; toString?: string }
      export type Joined = { page: number } | { toString: number };
      export interface Open { detail: unknown }`,
  });
  await generateIn(folder);
  const program = `
    import { Type } from "typegen/builder";
    import { fieldErrors } from "./gen/_typegen/index.js";
    import * as m from "./gen/types.schema.js";
    const query = (text) => new URLSearchParams(text);
    const form = new FormData();
    for (const [name, text] of query("page=1&hasOwnProperty=1&hasOwnProperty=2")) form.append(name, text);
    Object.freeze(Object.prototype);
    const calls = {
      query: () => m.unboxQuery(query("page=1&toString=1")),
      form: () => m.unboxQuery(form),
      path: () => m.unboxQuery(query("page=1&filter.valueOf=1&filter[constructor]=1")),
      flat: () => m.unboxQuery({ page: 1, "filter.state": "a", toString: 1 }),
      record: () => m.unboxCounts(query("toString=1&constructor=2")),
      parsed: () => m.parseCounts({ toString: 1 }),
      exact: () => m.CountsSchema.unbox('{"toString":1,"valueOf":1.00000000000000000001}'),
      encoded: () => m.CountsSchema.encode({ toString: 1 }),
      nested: () => m.unboxNested(query("by[toString][valueOf]=1")),
      declared: () => m.unboxDeclared({ page: "1", valueOf: "2", toString: "a" }),
      joined: () => m.parseJoined({ page: 1, toString: 2 }),
      open: () => m.OpenSchema.encode({ detail: { toString: 1 } }),
      errors: () => Object.keys(fieldErrors(m.CountsSchema.validate({ toString: "x" }).issues)),
      described: () => Object.keys(m.DeclaredSchema.jsonSchema().properties),
      built: () => Type.Record({ valueOf: Type.Int }).unbox(query("valueOf=1&toString=1")),
    };
    const attempt = (call) => { try { return call(); } catch (error) { return String(error); } };
    console.log(JSON.stringify(Object.fromEntries(Object.entries(calls).map(([name, call]) => [name, attempt(call)]))));`;
  expect(printedBy(folder, program)).toEqual({
    query: { page: 1 },
    form: { page: 1 },
    path: { page: 1, filter: {} },
    flat: { page: 1, filter: { state: "a" } },
    record: { toString: 1, constructor: 2 },
    parsed: { toString: 1 },
    exact: { toString: 1, valueOf: 1 },
    encoded: { toString: 1 },
    nested: { by: { toString: { valueOf: 1 } } },
    declared: { page: 1, valueOf: 2, toString: "a" },
    joined: { page: 1, toString: 2 },
    open: { detail: { toString: 1 } },
    errors: ["toString"],
    described: ["page", "valueOf", "toString"],
    built: { valueOf: 1 },
  });
});
