import { beforeAll, describe, expect, test, vi } from "vitest";
import { generated } from "../support/generate.js";
import { outcome, thrownIssues } from "./support.js";

const BIG = "123456789012345678901234567890";

let m;
beforeAll(async () => {
  const source = `
    export interface Query {
      q?: string;
      /** @default 1 */ page: number;
      tags?: string[];
      ids?: Set<number>;
      since?: Date;
      until: Date | null;
      /** @default false */ exact: boolean;
    }
    export interface Upload { title: string; file?: Blob; attachments?: Blob[] }
    export interface Environment {
      /** @default 3000 */ SHOP_PORT: number;
      SHOP_DEBUG?: boolean;
      SHOP_LIMITS: { rate: bigint };
    }
    export interface Blanks {
      /** @default 5 */ filled?: number | null;
      optional?: number;
      optionalNull?: number | null;
      nullable: number | null;
      loose: number | undefined;
      /** @default "x" */ text: string;
    }
    export interface Numbers { big?: bigint; text?: string; number?: number; any?: unknown; either?: number | bigint }
    export interface Inherited { toString?: string; constructor?: string; valueOf?: number }
    export interface Proto { __proto__: { admin: boolean } }
    export type Dictionary = Record<string, { admin: boolean }>;
    export type ById = Map<number, string>;
    export interface Order { id: bigint; at: Date; items: { sku: string; qty: number }[]; notes?: Set<string> }
    export type Count = number;
    export type Name = string;
    export type Id = bigint;
    export type When = Date;
    export type Names = string[];
  `;
  const tsconfig = JSON.stringify({ compilerOptions: { strict: true, lib: ["es2022", "dom"], types: [] } });
  m = await generated(source, {}, { "tsconfig.json": tsconfig });
});

function formOf(entries) {
  const form = new FormData();
  for (const [key, value] of entries) form.append(key, value);
  return form;
}

describe.each([
  ["URLSearchParams", (text) => new URLSearchParams(text)],
  ["FormData", (text) => formOf(new URLSearchParams(text))],
])("%s", (_, fields) => {
  const rest = { page: 1, until: null, exact: false };

  test.each([
    ["q=&page=&tags=&ids=&since=&until=&exact=", { q: "" }],
    ["until=null&q=null&other=1", { q: "null" }],
    ["until=&tags=a&ids=1", { tags: ["a"], ids: new Set([1]) }],
    ["until=&tags=a&tags=b&tags=c&ids=1&ids=2", { tags: ["a", "b", "c"], ids: new Set([1, 2]) }],
    ["until=&page=2&exact=on&since=2024-01-31", { page: 2, exact: true, since: new Date("2024-01-31") }],
    ["until=&__proto__=a&__proto__=b&constructor=c", {}],
  ])("%s", (text, value) => {
    expect(outcome(m.QuerySchema.safeUnbox(fields(text)))).toStrictEqual({ value: { ...rest, ...value } });
  });

  test("a repeated key does not fit a single value", () => {
    expect(outcome(m.QuerySchema.safeUnbox(fields("until=&page=1&page=2")))).toEqual(["page type"]);
  });

  test("text that is no JSON is one item of a list of strings", () => {
    expect(m.QuerySchema.unbox(fields("until=&tags=[a, b]")).tags).toEqual(["[a, b]"]);
  });

  test("parse does not read it as an empty object", () => {
    expect(m.NumbersSchema.safeParse(fields("text=a")).success).toBe(false);
  });
});

test("files pass through a form, and an empty file input is missing", () => {
  const file = new File(["a"], "a.txt");
  const full = m.unboxUpload(formOf(Object.entries({ title: "t", file, attachments: file })));
  expect([full.file.name, full.attachments[0].name]).toEqual(["a.txt", "a.txt"]);
  expect(m.unboxUpload(formOf(Object.entries({ title: "t", file: new File([], "") })))).toStrictEqual({ title: "t" });
});

test("process.env", () => {
  vi.stubEnv("SHOP_PORT", "");
  vi.stubEnv("SHOP_DEBUG", "Yes");
  vi.stubEnv("SHOP_LIMITS", `{"rate":${BIG}}`);
  const result = outcome(m.EnvironmentSchema.safeUnbox(process.env));
  vi.unstubAllEnvs();
  expect(result).toStrictEqual({ value: { SHOP_PORT: 3000, SHOP_DEBUG: true, SHOP_LIMITS: { rate: BigInt(BIG) } } });
});

describe("blanks", () => {
  const everyKey = (blank) =>
    Object.fromEntries(["filled", "optional", "optionalNull", "nullable", "loose", "text"].map((key) => [key, blank]));

  test("an empty string is the default, else left out, else null", () => {
    expect(m.unboxBlanks(everyKey(""))).toStrictEqual({ filled: 5, nullable: null, loose: undefined, text: "" });
  });

  test("null stays where the type takes it", () => {
    const value = { filled: null, optionalNull: null, nullable: null, loose: undefined, text: "x" };
    expect(m.unboxBlanks(everyKey(null))).toStrictEqual(value);
  });

  test("parse fills in what is absent, and nothing else", () => {
    expect(m.parseBlanks({ nullable: 1 })).toStrictEqual({ filled: 5, nullable: 1, loose: undefined, text: "x" });
    expect(outcome(m.BlanksSchema.safeParse({ nullable: "", optional: null, text: null }))).toEqual([
      "optional type",
      "nullable type",
      "text type",
    ]);
  });

  test("an absent key is not null", () => expect(outcome(m.BlanksSchema.safeUnbox({}))).toEqual(["nullable missing"]));
});

describe("JSON text", () => {
  test("a 30-digit integer arrives exactly", () => {
    const text = `\ufeff{"big":${BIG},"any":[${BIG}],"either":${BIG}}`;
    const value = { big: BigInt(BIG), any: [BigInt(BIG)], either: BigInt(BIG) };
    expect(m.NumbersSchema.parseJson(text)).toStrictEqual(value);
    expect(m.unboxNumbers(text)).toStrictEqual(value);
    expect(m.unboxNumbers(`{"text":${BIG}}`)).toEqual({ text: BIG });
    expect(m.unboxNumbers('{"text":0.12345678901234567890}')).toEqual({ text: "0.12345678901234567890" });
  });

  test("a number takes all that JSON.stringify writes, and no integer that it would round", () => {
    expect(m.NumbersSchema.parseJson(JSON.stringify({ number: 2 ** 64 }))).toEqual({ number: 2 ** 64 });
    expect(m.unboxNumbers('{"number":3.14159265358979323846}')).toEqual({ number: Math.PI });
    const [issue] = thrownIssues(() => m.NumbersSchema.parseJson('{"number":9007199254740993}'));
    expect(issue).toMatchObject({
      path: ["number"],
      received: "number",
      message: expect.stringMatching(/lose digits/),
    });
  });

  test("a fraction that a double rounds away is still a fraction", () => {
    expect(outcome(m.NumbersSchema.safeUnbox('{"big":1.00000000000000000001}'))).toEqual(["big type"]);
    expect(thrownIssues(() => m.NumbersSchema.parseJson('{"big":9007199254740990.9}'))).toMatchObject([
      { path: ["big"] },
    ]);
  });

  test("a body that is still bytes is refused", () => {
    expect(m.OrderSchema.safeUnbox(Buffer.from('{"id":1,"at":0,"items":[]}')).success).toBe(false);
    expect(outcome(m.NumbersSchema.safeUnbox(Buffer.from("{}")))).toEqual([" type"]);
  });

  test.each(["{", '{"text":"a",}', "{'text':1}", '{"number":01}'])("%s is a json issue", (text) => {
    expect(outcome(m.NumbersSchema.safeUnbox(text))).toEqual([" json"]);
    expect(thrownIssues(() => m.NumbersSchema.parseJson(text))).toMatchObject([{ code: "json", path: [] }]);
  });

  test("parseJson takes no loose form, and no value but text", () => {
    expect(thrownIssues(() => m.NumbersSchema.parseJson('{"number":"1"}'))).toMatchObject([{ path: ["number"] }]);
    expect(thrownIssues(() => m.NumbersSchema.parseJson({}))).toHaveLength(1);
    expect(thrownIssues(() => m.NumbersSchema.parseJson(""))).toMatchObject([{ code: "json" }]);
  });

  test("at the root, a string stays as it is and other types read the text", () => {
    expect([m.unboxName('"a"'), m.unboxName(" 1 "), m.NameSchema.parseJson('"a"')]).toEqual(['"a"', " 1 ", "a"]);
    expect([m.unboxCount(" 1 "), m.unboxId(BIG), m.unboxId(`"${BIG}"`)]).toEqual([1, BigInt(BIG), BigInt(BIG)]);
    expect(m.unboxWhen(m.WhenSchema.stringify(new Date(5)))).toEqual(new Date(5));
    expect(m.unboxNames("a")).toEqual(["a"]);
  });
});

describe("prototypes", () => {
  const text = '{"__proto__":{"admin":true}}';

  test.each(["Proto", "Dictionary"])("__proto__ stays an own key of %s", (name) => {
    const schema = m[`${name}Schema`];
    const value = JSON.parse(text);
    for (const result of [schema.parse(value), schema.unbox(text), schema.parseJson(text), schema.encode(value)]) {
      expect(Object.getPrototypeOf(result)).toBe(Object.prototype);
      expect(JSON.stringify(result)).toBe(text);
    }
    expect({}.admin).toBeUndefined();
  });

  test("an undeclared __proto__ is dropped", () => {
    expect(m.unboxNumbers('{"__proto__":{"text":"a"}}').text).toBeUndefined();
  });

  test("members of Object.prototype are not read as data", () => {
    expect(Object.keys(m.unboxInherited({}))).toEqual([]);
    expect(Object.entries(m.unboxInherited({ toString: 1 }))).toEqual([["toString", "1"]]);
  });
});

test("text that is no JSON is a json issue where only an object fits", () => {
  expect(outcome(m.OrderSchema.safeUnbox("<html>"))).toEqual([" json"]);
});

test("an exception from the input's own getter is passed on", () => {
  const input = {
    get id() {
      throw new Error("closed");
    },
  };
  expect(() => m.OrderSchema.safeUnbox(input)).toThrow("closed");
});

test("keys that become equal do not overwrite each other in silence", () => {
  expect(m.ByIdSchema.safeUnbox({ 1: "a", "01": "b" }).success).toBe(false);
});

describe("an order", () => {
  const order = { id: 7n, at: new Date("2024-01-31"), items: [{ sku: "a", qty: 2 }], notes: new Set(["n"]) };
  const json = { id: "7", at: "2024-01-31T00:00:00.000Z", items: [{ sku: "a", qty: 2 }], notes: ["n"] };
  const loose = () => ({ id: 7, at: "31 Jan 2024", items: [{ sku: "a", qty: "2", extra: 1 }], notes: ["n"], extra: 1 });

  test("input is never changed or shared", () => {
    const input = loose();
    expect(m.unboxOrder(input)).toStrictEqual(order);
    expect(input).toStrictEqual(loose());
    const copy = m.parseOrder(order);
    for (const key of ["at", "items", "notes"]) expect(copy[key]).not.toBe(order[key]);
    expect(copy.items[0]).not.toBe(order.items[0]);
  });

  test("encode and stringify leave out undeclared keys, and refuse an invalid value", () => {
    const { encode, stringify } = m.OrderSchema;
    const leaky = { ...order, password: "p", items: [{ ...order.items[0], cost: 1 }], toJSON: () => "p" };
    expect(encode(leaky)).toStrictEqual(json);
    expect(stringify(leaky)).toBe(JSON.stringify(json));
    expect(thrownIssues(() => stringify({ ...order, at: new Date(NaN) }))).toMatchObject([{ path: ["at"] }]);
  });

  test("loose changes parse and ~standard, and nothing else", () => {
    const schema = m.OrderSchema.loose;
    expect(schema.parse(loose())).toStrictEqual(order);
    expect(schema.safeParse(loose()).value).toStrictEqual(order);
    expect(schema["~standard"].validate(loose()).value).toStrictEqual(order);
    expect(schema.loose.parse(loose())).toStrictEqual(order);
    expect([schema.is(loose()), schema.validate(loose()).success]).toEqual([false, false]);
    expect(m.OrderSchema["~standard"].validate(loose()).issues).toHaveLength(2);
  });

  test("every fault is reported with its path, and none repeats the value", () => {
    const inputs = [
      { id: "987,654", at: "987654", items: [{ sku: ["987654"], qty: "987654x" }], notes: [{ a: 987654 }] },
      { id: 987654.5, at: "2024-02-30T00:00:00.987654Z", items: "[987654,", notes: Symbol("987654") },
      '{"id": x987654}',
    ];
    const results = inputs.map(m.OrderSchema.safeUnbox);
    expect(outcome(results[0])).toEqual(["id type", "at type", "items.0.sku type", "items.0.qty type", "notes.0 type"]);
    expect(JSON.stringify(results)).not.toMatch(/987|654/);
    for (const input of inputs) expect(() => m.unboxOrder(input)).toThrow(/^(?![\s\S]*(987|654))/);
    expect(() => m.unboxOrder(inputs[0])).toThrow("items[0].qty: ");
  });
});
