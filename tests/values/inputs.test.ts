import { expect, test } from "vitest";
import { hasUniqueItems } from "../../templates/text/unique.js";
import { generated } from "../support/generate.js";
import { forBothKinds, refusalOf } from "./support.js";

const SOURCE = `
type Row = { name?: string };
export type Rows = { list?: Row[]; set?: Set<Row>; pair?: [Row, Row]; either?: Row | Row[]; floats?: Float32Array; record?: Record<string, Row> | Row[] };
export type Table = { rows: Row[]; more?: [Row, ...Row[]] };
export type Point = { x?: number } | [number, number];
export type ById = Map<number, string>;
export type Seen = Date;
export type Stats = { count: number };
export type Meta = { meta: Record<string, any> };
export type Detail = unknown;
export type Log<T> = { events: T[] };
export interface Events {
  events?: { detail: unknown }[];
  byName?: Record<string, [number, unknown]>;
  map?: Map<string, Set<object>>;
  either?: { a: unknown } | { b: unknown } | string;
  calls?: (number | (() => void))[];
  next?: Events;
}
export interface Tree { /** @uniqueItems */ children: Tree[] }
`;

forBothKinds(SOURCE, (schemaOf) => {
  test("an object with the keys 0, 1, ... is a list, never its lone item", () => {
    const { unbox, parse } = schemaOf("Rows");
    const list = Array.from({ length: 22 }, (_, index) => ({ name: `p${index}` }));
    const [a, b] = list;
    expect(unbox({ list: { ...list }, set: { ...list }, either: { ...list } })).toEqual({
      list,
      set: new Set(list),
      either: list,
    });
    expect(unbox({ pair: { 0: a, 1: b }, floats: { 0: "1.5" } })).toEqual({
      pair: [a, b],
      floats: Float32Array.of(1.5),
    });
    expect(unbox({ list: JSON.stringify({ ...list }) })).toEqual({ list });
    expect(unbox({ list: { 25: b, 3: a } })).toEqual({ list: [a, b] });
    expect(unbox({ list: a, record: { 0: a } })).toEqual({ list: [a], record: { 0: a } });
    expect(schemaOf("Point").unbox({ 0: "1", 1: "2" })).toEqual([1, 2]);
    expect(refusalOf(() => schemaOf("Point").unbox({ 0: "1", 1: "x" }))).toEqual(["1"]);
    expect(refusalOf(() => unbox({ pair: { 1: a, 2: b } }))).toEqual(["pair"]);
    expect(refusalOf(() => parse({ list: { 0: a } }))).toEqual(["list"]);
  });

  test("rows that have names for indexes are refused, and not read as one empty row", () => {
    const { unbox } = schemaOf("Table");
    const named = { k1: { name: "a" } };
    for (const input of [new URLSearchParams("rows[k1][name]=a"), { rows: named }, { rows: JSON.stringify(named) }])
      expect(refusalOf(() => unbox(input))).toEqual(["rows"]);
    expect(refusalOf(() => unbox({ rows: [], more: named }))).toEqual(["more"]);
    expect(refusalOf(() => schemaOf("Rows").unbox({ set: named }))).toEqual(["set"]);
    expect(refusalOf(() => schemaOf("Log", "Rows").unbox({ events: named }))).toEqual(["events"]);
    expect(unbox({ rows: { name: "a", ...named } })).toEqual({ rows: [{ name: "a" }] });
  });

  test.each([
    1706696430000000, 1706696430000000000, 253402300800000, -1706696430000000, 20240131102030, 19991231235959,
  ])("%d is too doubtful for a Date", (count) => {
    for (const input of [count, String(count)])
      expect(schemaOf("Seen").safeUnbox(input).issues[0].message).toMatch(/microseconds|yyyyMMddHHmmss|out of range/);
  });

  test.each([1706696430000, 253402300799999, 20241331102030, -1706696430000])("%d is epoch milliseconds", (count) => {
    expect(schemaOf("Seen").unbox(count)).toEqual(new Date(count));
  });

  test.each([
    ['{"count": 0, "mean": NaN}', 21],
    ['{"count": 1,}', 12],
    ["{'count': 1}", 1],
    ['{"count": 1', 11],
    ['{"a": [1, 2}', 11],
    ['{"a": "at position 3"} x', 23],
    ['{"a": "b\nc"}', 8],
    ['{"a": 12345678901234567890, "b": None}', 33],
  ])("malformed JSON says where: %s", (text, position) => {
    const { parseJson, unbox } = schemaOf("Stats");
    for (const run of [parseJson, unbox]) expect(() => run(text)).toThrow(new RegExp(`JSON at position ${position}$`));
  });

  test("what the compiler lets stand for Record<string, any> is written whole, or refused", () => {
    const write = (meta) => refusalOf(() => schemaOf("Meta").encode({ meta }).meta);
    expect(write(new Map([["a", 1n]]))).toEqual({ value: { a: "1" } });
    expect(write(new Map([[1, 2]]))).toEqual({ value: [[1, 2]] });
    expect(write(new Set([1]))).toEqual({ value: [1] });
    expect(write(new Date(0))).toEqual({ value: "1970-01-01T00:00:00.000Z" });
    expect([write(new WeakMap()), write(() => 1)]).toEqual([["meta"], ["meta"]]);
  });

  test.each([
    [{ events: [{ detail: 1 }, { detail: { n: Number.NaN } }] }, "events.1.detail.n"],
    [{ byName: { k: [1, [Symbol.iterator]] } }, "byName.k.1.0"],
    [{ map: new Map([["k", new Set([{}, new WeakSet()])]]) }, "map.k.1"],
    [{ either: { b: Number.NaN } }, "either.b"],
    [{ calls: [1, () => {}] }, "calls.1"],
    [{ next: { next: { events: [{ detail: new Date(Number.NaN) }] } } }, "next.next.events.0.detail"],
  ])("what has no JSON form is reported at its whole path: %#", (value, path) => {
    expect(refusalOf(() => schemaOf("Events").stringify(value))).toEqual([path]);
  });

  test("keys of a Map that read as one are refused", () => {
    expect(refusalOf(() => schemaOf("ById").unbox({ 1: "a", "01": "b" }))).toEqual([""]);
  });

  test("an object whose content is behind getters does not become an empty Map", () => {
    class Row {
      get 1() {
        return "a";
      }
    }
    expect(refusalOf(() => schemaOf("ById").unbox(new (class extends Row {})()))).toEqual([""]);
    expect(schemaOf("ById").unbox(Object.assign(new (class {})(), { 1: "a" }))).toEqual(new Map([[1, "a"]]));
  });

  test("a type argument reports the whole path too", () => {
    expect(refusalOf(() => schemaOf("Log", "Detail").encode({ events: [0, [Number.NaN]] }))).toEqual(["events.1.0"]);
  });

  test("a recursive @uniqueItems reads each part a few times, however deep it lies", () => {
    let reads = 0;
    const counted = (children) =>
      Object.defineProperty({}, "children", { enumerable: true, get: () => ++reads && children });
    const tree = Array.from({ length: 400 }).reduce(
      (node) => counted([node, { children: [] }]),
      counted([{ children: [] }]),
    );
    expect(schemaOf("Tree").is(tree)).toBe(true);
    expect(reads).toBeLessThan(400 * 10);
  });
});

test("items that are alike at every level may still differ, and a cycle ends", () => {
  const crossed = (a, b) => ({ x: { v: a }, y: { v: b } });
  expect([hasUniqueItems([crossed(1, 2), crossed(2, 1)]), hasUniqueItems([crossed(1, 2), 0, crossed(1, 2)])]).toEqual([
    true,
    false,
  ]);
  const ring = (value) => {
    const node = { value };
    return Object.assign(node, { left: node, right: node });
  };
  expect([hasUniqueItems([ring(1), ring(2)]), hasUniqueItems([ring(1), ring(1)])]).toEqual([true, false]);
});

test("a strict type argument lets the other parts of an intersection have their keys", async () => {
  const module = await generated(
    `export interface User { name: string }
     export interface Stamped { id: string; at: Date }
     export type WithId<T> = T & { id: string };
     export type Both<A, B> = A & B;`,
    { strictKeys: true },
  );
  const { WithIdSchema, BothSchema, UserSchema, StampedSchema, isWithId, isUser } = module;
  const at = new Date(0);
  for (const [schema, value] of [
    [WithIdSchema(UserSchema), { id: "1", name: "a" }],
    [WithIdSchema(StampedSchema), { id: "1", at }],
    [BothSchema(UserSchema, StampedSchema), { id: "1", at, name: "a" }],
  ]) {
    expect([schema.is(value), schema.validate(value).success]).toEqual([true, true]);
    expect(schema.unbox(schema.stringify(value))).toEqual(value);
    expect(schema.is({ ...value, stray: 1 })).toBe(false);
    for (const run of [schema.assert, schema.parse])
      expect([...new Set(refusalOf(() => run({ ...value, stray: 1 })))]).toEqual(["stray"]);
  }
  expect([isWithId({ id: "1", name: "a" }, isUser), isWithId({ id: "1", name: "a", stray: 1 }, isUser)]).toEqual([
    true,
    false,
  ]);
});
