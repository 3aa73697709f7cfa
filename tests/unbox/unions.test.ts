import { inspect } from "node:util";
import { beforeAll, expect, test } from "vitest";
import { generated } from "../support/generate.js";
import { outcome } from "./support.js";

const ISO = "2024-01-31T00:00:00.000Z";
const DAY = new Date(ISO);
const BIG = 123456789012345678901234567890n;
const same = (value) => [value, value];

/** The members of a union, then inputs beside what unbox makes of them, in whichever order the members come. */
// biome-ignore format: a table reads best with few line breaks
const UNIONS = [
  [["string", "number"], same("42"), same(42), [true, "true"]],
  [["string", "Date"], same(ISO), same(DAY)],
  [["string", "null"], same("null"), same(""), same(null)],
  [["string", "boolean"], same("true"), same(true)],
  [["string", "string[]"], same('["a"]'), same("[draft"), same(["a"]), [5, "5"]],
  [["string", "{ a: number }"], same('{"a":1}'), [{ a: "1" }, { a: 1 }]],
  [["number", "bigint"], same(1), same(1n), ["1", 1n], ["1.5", 1.5], [String(BIG), BIG]],
  [["number", "boolean"], same(1), same(true), ["yes", true], ["2", 2]],
  [["number", "Date"], same(1706659200000), [ISO, DAY], ["42", 42]],
  [["number", "number[]"], ["1", 1], [["1"], [1]], ["[1]", [1]]],
  [["number", '"auto"'], ["AUTO", "auto"], ["5", 5]],
  [['"null"', "null"], same("null"), same(null)],
  [['"all"', "number[]"], same("all"), ["3", [3]]],
  [["Set<number>", "number[]"], same([1, 1]), same(new Set([1]))],
  [["string[]", "number[]"], same(["1"]), same([1])],
  [["Map<string, number>", "{ a: number }"], same({ a: 1 }), [[["a", 1]], new Map([["a", 1]])]],
  [["{ v: string }", "{ v: Date }"], same({ v: ISO }), same({ v: DAY })],
  [["{ v: number }", "{ v: bigint }"], [{ v: "1" }, { v: 1n }], [`{"v":${BIG}}`, { v: BIG }]],
  [["{ a: number }", "{ a: number; b: number }"], same({ a: 1, b: 2 }), [{ a: 1, b: "2" }, { a: 1, b: 2 }], [{ a: 1, c: 3 }, { a: 1 }]],
  [["{ a?: number }", "{ b?: number }"], same({ b: 1 }), [new URLSearchParams("b=1"), { b: 1 }], ['{"a":"1"}', { a: 1 }]],
  [["{ n: { a: 1 } }", "{ n: { a: 1; b: Date } }"], [{ n: { a: 1, b: ISO } }, { n: { a: 1, b: DAY } }], [{ n: `{"a":1,"b":"${ISO}"}` }, { n: { a: 1, b: DAY } }]],
  [["{ a: 1 }[]", "{ a: 1; b: 2 }[]"], same([{ a: 1, b: 2 }]), [{ a: 1, b: 2 }, [{ a: 1, b: 2 }]]],
  [["{ kind: 1; a: string }", "{ kind: 2; b: Date }"], [new URLSearchParams("kind=2&b=2024-01-31"), { kind: 2, b: DAY }]],
  [['{ kind: "cat"; a?: string }', '{ kind: "dog"; b: number }'], ['{"kind":"DOG","b":"1"}', { kind: "dog", b: 1 }]],
  [["{ ok: true; a: number }", "{ ok: false }"], [{ ok: "yes", a: "1" }, { ok: true, a: 1 }]],
  [["{ v: 1; a: number }", '{ v: "1"; a: number }'], [{ v: "1", a: "2" }, { v: "1", a: 2 }], [{ v: 1, a: "2" }, { v: 1, a: 2 }]],
];

const rows = UNIONS.flatMap(([members, ...pairs]) =>
  [members, members.toReversed()].map((order) => ({ type: order.join(" | "), pairs })),
).map((row, index) => ({ ...row, index }));

let module;
beforeAll(async () => {
  module = await generated(rows.map(({ type, index }) => `export type U${index} = { v: ${type} };`).join("\n"));
});

test.each(rows)("$type", ({ index, pairs }) => {
  const { safeUnbox } = module[`U${index}Schema`];
  for (const [input, v] of pairs) {
    expect.soft(outcome(safeUnbox({ v: input })), inspect(input)).toStrictEqual({ value: { v } });
    expect.soft(outcome(safeUnbox({ v })), `again: ${inspect(v)}`).toStrictEqual({ value: { v } });
  }
});
