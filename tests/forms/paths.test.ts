import { runInNewContext } from "node:vm";
import fc from "fast-check";
import qs from "qs";
import { describe, expect, test } from "vitest";
import { Type } from "../../src/builder/index.js";
import { outcome } from "../unbox/support.js";
import { forBothKinds } from "../values/support.js";
import { CARRIERS, flat } from "./support.js";

const SOURCE = `
export interface Order {
  buyer: string;
  address?: { city: string; floor?: number };
  lines?: { sku: string; qty: number }[];
  ids?: number[];
}
export interface Search { filter?: { state?: string; price?: { min?: number } }; page?: number }
export interface Kinds {
  set?: Set<number>; map?: Map<number, boolean>; pair?: [string, number]; grid?: number[][]; floats?: Float32Array;
  stock?: Record<number, number>; labels?: Record<string, string>; either?: string | { id: number };
}
export interface Dotted { ""?: { a?: string }; "user.name"?: string; user?: { name?: string; "a.b"?: number } }
export interface Scalars { state?: string; page?: number }
export interface Required { a: string }
export type Labels = Record<string, string>;
export interface Open { name?: string; filter?: { min: number }; [key: string]: unknown }
/** @strict */
export interface Closed { filter?: { min: number } }
export type Payment = { kind: "card"; card: { number: string } } | { kind: "bank"; bank: { iban: string } };
export type Contact = { email: { to: string } } | { phone: { to: number } };
export interface Request { query: Search; contact?: Contact; rows?: Order[] }
export interface Tree { name?: string; children?: Tree[] }
export interface Page<T> { body: T }
export type WithId<T> = T & { id: number };
export interface Anything { a?: unknown; b?: unknown }
`;

const numRuns = 300 * Number(process.env.TYPEGEN_FUZZ_SCALE ?? 1);

forBothKinds(SOURCE, (schemaOf) => {
  describe.each(Object.entries(CARRIERS))("from %s", (_, carry) => {
    const read = (name, query) => outcome(schemaOf(...name.split(" ")).safeUnbox(carry(query)));

    test.each([
      [
        "Order",
        "buyer=Ann&address.city=Leeds&address.floor=3&lines[0].sku=tea&lines[0].qty=2&lines[1][sku]=cup&lines.1.qty=1",
        {
          buyer: "Ann",
          address: { city: "Leeds", floor: 3 },
          lines: [
            { sku: "tea", qty: 2 },
            { sku: "cup", qty: 1 },
          ],
        },
      ],
      ["Order", "buyer=A&ids[]=4", { buyer: "A", ids: [4] }],
      ["Order", "buyer=A&ids=3&ids[]=4&ids[]=5", { buyer: "A", ids: [3, 4, 5] }],
      ["Order", "buyer=A&ids[10]=3&ids[9]=2&ids[0]=1", { buyer: "A", ids: [1, 2, 3] }],
      ["Order", "buyer=A&ids[999999999]=1", { buyer: "A", ids: [1] }],
      ["Order", "buyer=A&ids[1706696430001]=3&ids[1706696430000]=2&ids[0]=1", { buyer: "A", ids: [1, 2, 3] }],
      ["Order", "buyer=A&lines[][sku]=tea&lines[][qty]=2", { buyer: "A", lines: [{ sku: "tea", qty: 2 }] }],
      ["Order", "buyer=A&utm.source=x&utm=y&other[=1&.a=1&[b]=2&address2.city=z", { buyer: "A" }],
      [
        "Search",
        "filter[state]=open&filter[price].min=3&page=2",
        { filter: { state: "open", price: { min: 3 } }, page: 2 },
      ],
      ["Search", 'filter[price]={"min":3}', { filter: { price: { min: 3 } } }],
      [
        "Kinds",
        "set[]=1&set[]=2&map[7]=on&pair[0]=a&pair[1]=2&grid[0][]=1&grid[0][]=2&grid[1][0]=3&floats[0]=1.5",
        {
          set: new Set([1, 2]),
          map: new Map([[7, true]]),
          pair: ["a", 2],
          grid: [[1, 2], [3]],
          floats: Float32Array.of(1.5),
        },
      ],
      [
        "Kinds",
        "stock[17]=2&stock[4]=1&labels[app.io/name]=x&labels.größe=L&either.id=1",
        { stock: { 4: 1, 17: 2 }, labels: { "app.io/name": "x", größe: "L" }, either: { id: 1 } },
      ],
      ["Dotted", "user.name=a&user[name]=b&user[a.b]=1", { "user.name": "a", user: { name: "b", "a.b": 1 } }],
      ["Dotted", ".user=a&[]=b", {}],
      ["Labels", "a=1&a.b=2&c[d]=3", { a: "1", "a.b": "2", "c[d]": "3" }],
      [
        "Open",
        "filter.min=1&name=a&name.first=b&x.y=c",
        { filter: { min: 1 }, name: "a", "name.first": "b", "x.y": "c" },
      ],
      ["Closed", "filter.min=1", { filter: { min: 1 } }],
      ["Payment", "kind=bank&bank.iban=DE1&card.number=", { kind: "bank", bank: { iban: "DE1" } }],
      ["Contact", "phone.to=1", { phone: { to: 1 } }],
      ["Tree", "children[0].children[0].name=a", { children: [{ children: [{ name: "a" }] }] }],
      ["Page Search", "body.filter.state=open", { body: { filter: { state: "open" } } }],
      ["WithId Search", "id=1&filter.state=open", { id: 1, filter: { state: "open" } }],
    ])("%s: %s", (name, query, value) => {
      expect(read(name, query)).toStrictEqual({ value });
    });

    test.each([
      ["Order", "buyer=A&lines[0].sku=a&lines[0].qty=x&address.floor=1", ["address.city missing", "lines.0.qty type"]],
      ["Anything", "a=1&a.b=2", ["a name"]],
      ["Anything", "a.b=2&a=1", ["a name"]],
      ["Anything", "a.b.c=2&a[b]=1", ["a name"]],
      ["Anything", "a[]=1&a.b=2", ["a name"]],
      ["Anything", "a[0]=1&a[]=2", ["a name"]],
      ["Anything", "a=1&a=2&a[0]=3", ["a name"]],
      ["Search", "filter[state=open", ["filter name"]],
      ["Search", "filter[state]x=open", ["filter name"]],
      ["Order", "buyer=A&ids[0[]=1", ["ids name"]],
      ["Search", "filter..state=open", ["filter name"]],
      ["Search", "filter.state=a&filter[state]=b", ["filter.state type"]],
      ["Search", "page[gt]=1", ["page type"]],
      ["Scalars", "state[eq]=open", ["state name"]],
      ["Closed", "filter.min=1&other.x=1", ["other.x unknown_key"]],
      ["Order", "buyer=A&lines[][sku]=a&lines[][sku]=b&lines[][qty]=1", ["lines.0.sku type"]],
    ])("%s refuses %s", (name, query, issues) => {
      expect(read(name, query)).toEqual(issues);
    });

    test("no path reaches a prototype", () => {
      const query =
        "a.__proto__.x=1&a[constructor][prototype][x]=1&b[toString][]=1&__proto__.x=1&constructor.prototype.x=1";
      const { value } = read("Anything", query);
      expect(JSON.stringify(value)).toBe(
        '{"a":{"__proto__":{"x":"1"},"constructor":{"prototype":{"x":"1"}}},"b":{"toString":["1"]}}',
      );
      expect([{}.x, Object.getPrototypeOf(value.a)]).toEqual([undefined, Object.prototype]);
    });

    test("a name has at most 32 steps", () => {
      expect(read("Anything", `a${".b".repeat(31)}=1`)).toHaveProperty(`value.a${".b".repeat(31)}`, "1");
      for (const steps of [32, 100_000]) expect(read("Anything", `a${"[b]".repeat(steps)}=1`)).toEqual(["a name"]);
    });
  });

  test("an object has at most 20,000 paths, and past that no value is read", () => {
    const names = (count) => Array.from({ length: count }, (_, index) => `ids[${index}]`);
    const full = Object.fromEntries([["buyer", "A"], ...names(20_000).map((name) => [name, "1"])]);
    expect(schemaOf("Order").unbox(full).ids).toHaveLength(20_000);
    const unread = { enumerable: true, get: () => expect.unreachable() };
    const tooMany = Object.defineProperties({}, Object.fromEntries(names(20_001).map((name) => [name, unread])));
    expect(schemaOf("Order").safeUnbox(tooMany).issues).toMatchObject([
      { code: "name", expected: "at most 20000 names with a path" },
    ]);
  });

  test("a value beside a path to its parts is an issue, and the input is never written to", () => {
    const address = Object.freeze({ city: "Leeds" });
    const ids = Object.freeze([1]);
    const { safeUnbox } = schemaOf("Order");
    const whole = { buyer: "A", address, lines: [], ids };
    for (const rest of [whole, { buyer: "A", address }]) {
      expect(outcome(safeUnbox(Object.freeze({ ...rest, "address.floor": 3 })))).toEqual(["address name"]);
    }
    expect(safeUnbox({ ...whole, "ids[]": 2 }).value.ids).toEqual([1, 2]);
    expect(outcome(schemaOf("Required").safeUnbox(new URLSearchParams("a=1&a.b=2")))).toEqual(["a name"]);
  });

  test("paths are read in nested objects, in JSON text, and in objects of any prototype", () => {
    const { unbox } = schemaOf("Request");
    const given = {
      query: flat("filter.price[min]=3"),
      contact: { "email.to": "a" },
      rows: [{ buyer: "A", "ids[]": 1 }],
    };
    const value = {
      query: { filter: { price: { min: 3 } } },
      contact: { email: { to: "a" } },
      rows: [{ buyer: "A", ids: [1] }],
    };
    expect([unbox(given), unbox(JSON.stringify(given))]).toEqual([value, value]);
    for (const query of [
      Object.assign(Object.create(null), { "filter.state": "a" }),
      runInNewContext('({ "filter.state": "a" })'),
    ]) {
      expect(unbox({ query })).toEqual({ query: { filter: { state: "a" } } });
    }
  });

  test("parse reads no paths", () => {
    expect(schemaOf("Search").parse({ "filter.state": "open", "page[gt]": 1 })).toEqual({});
    expect(schemaOf("Scalars").parse({ "state[eq]": "open" })).toEqual({});
  });

  test("what qs writes, in any of its styles, is read as qs reads it", () => {
    const word = fc.stringMatching(/^[a-z][a-z0-9_ é&=]{0,4}$/);
    const { object } = fc.letrec((tie) => ({
      value: fc.oneof({ maxDepth: 3 }, word, fc.array(word, { minLength: 2, maxLength: 4 }), tie("object")),
      object: fc.dictionary(word, tie("value"), { minKeys: 1, maxKeys: 3 }),
    }));
    const style = fc.record({ allowDots: fc.boolean(), arrayFormat: fc.constantFrom("brackets", "repeat") });
    const property = fc.property(fc.record({ a: object, b: object }), style, (value, options) => {
      const query = qs.stringify(value, options);
      const expected = qs.parse(query, { allowDots: true, depth: 32 });
      for (const carry of Object.values(CARRIERS)) expect(schemaOf("Anything").unbox(carry(query))).toEqual(expected);
    });
    fc.assert(property, { seed: 1, numRuns });
  });

  test("indexes in any order, with gaps, give the list that qs gives", () => {
    const rows = fc.uniqueArray(fc.nat(19), { minLength: 1 });
    const property = fc.property(rows, (indexes) => {
      const query = ["buyer=A", ...indexes.map((at) => `lines[${at}].sku=s${at}&lines[${at}][qty]=${at}`)].join("&");
      const lines = qs.parse(query, { allowDots: true }).lines.map(({ sku, qty }) => ({ sku, qty: Number(qty) }));
      expect(schemaOf("Order").unbox(new URLSearchParams(query)).lines).toEqual(lines);
    });
    fc.assert(property, { seed: 2, numRuns });
  });

  test("under any names, each value is in the result or there is an issue", () => {
    const piece = fc.constantFrom(
      ..."[ ] . [] [0] [1] .a [a] .0 a [999999999] .__proto__ [constructor] .length é".split(" "),
    );
    const name = fc.tuple(fc.constantFrom("a.", "a[", "b.", "a[0]", "b[]", "b.a"), fc.array(piece, { maxLength: 4 }));
    const leavesOf = (value) => (typeof value === "string" ? [value] : Object.values(value).flatMap(leavesOf));
    const outcomes = new Set();
    const property = fc.property(fc.array(name, { minLength: 1, maxLength: 3 }), (names) => {
      const entries = names.map(([start, rest], index) => [start + rest.join(""), String(index)]);
      const result = schemaOf("Anything").safeUnbox(new URLSearchParams(entries));
      outcomes.add(result.success);
      if (result.success) expect(leavesOf(result.value).sort()).toEqual(entries.map(([, value]) => value));
      else expect(result.issues).toMatchObject([{ code: "name" }]);
    });
    const inherited = () => [Object, Array].map(({ prototype }) => Reflect.ownKeys(prototype));
    const before = inherited();
    fc.assert(property, { seed: 3, numRuns: numRuns * 10 });
    expect([outcomes.size, inherited()]).toEqual([2, before]);
  });
});

test("a schema made with the builder reads paths and boxes", () => {
  const schema = Type.Record({
    filter: Type.Record({ min: Type.Number, open: Type.Boolean }),
    ids: Type.Array(Type.Int),
  });
  expect(schema.unbox(new URLSearchParams("filter[min]=3"))).toEqual({ filter: { min: 3, open: false }, ids: [] });
});
