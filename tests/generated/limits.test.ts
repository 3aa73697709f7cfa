import { runInNewContext } from "node:vm";
import { beforeAll, describe, expect, test } from "vitest";
import { compileSchema } from "../../src/compile/index.js";
import { generated } from "../support/generate.js";

const SOURCE = `
export interface Chain { next?: Chain; n: number }
export interface Tree { name: string; children: Tree[]; parent?: Tree }
export type Json = string | number | boolean | null | Json[] | { [key: string]: Json };
export type Fork = { next?: Fork; a: string } | { next?: Fork; b: string } | { next?: Fork; a: string; b: string };
export interface Diamond { left?: Diamond; right?: Diamond; n: number }
export interface Looped { self: Looped; via: { back: Looped } | { other: number }; n: number }
export type Twice = { first: Looped } | { second: { back: Looped } };
export type Numbers = number[];
export type Scores = Record<string, number>;
export type Path = \`\${string}/\${string}/\${string}/\${string}!\`;
/** @uniqueItems */
export type Distinct = { id: number }[];
export interface Inherited { constructor?: string; toString?: string; ["__proto__"]?: { admin: boolean } }
export interface Realm { at: Date; map: Map<string, number>; set: Set<number>; re: RegExp; bytes: Uint8Array }
export interface Anything { value: unknown }
export type Big = bigint;
`;

const nest = (levels, wrap, bottom) => Array.from({ length: levels - 1 }).reduce(wrap, bottom);
const chain = (levels, bottom = { n: 0 }) => nest(levels, (next) => ({ next, n: 0 }), bottom);
const tree = (levels) => nest(levels, (child) => ({ name: "", children: [child] }), { name: "", children: [] });
const codes = (result) => result.issues?.map(({ code }) => code);
const thrownCodes = (action) => {
  try {
    action();
  } catch (error) {
    return codes(error) ?? error;
  }
};

let module;
beforeAll(async () => {
  module = await generated(SOURCE);
});

const schemas = {
  generated: (name) => module[`${name}Schema`],
  "compiled at run time": (name) => compileSchema(name, module[`${name}Schema`]["~describe"]),
};

describe.each(Object.entries(schemas))("%s", (_, schemaOf) => {
  test.each([
    ["Chain", chain],
    ["Tree", tree],
    ["Fork", (levels) => nest(levels, (next) => ({ next, a: "", b: "" }), { b: "" })],
    ["Json", (levels) => nest(levels, (inner) => [inner], [])],
    ["Json", (levels) => nest(levels, (inner) => ({ inner }), {})],
  ])("%s takes 1,000 levels, and 1,001 or 200,000 are too deep", (name, make) => {
    const schema = schemaOf(name);
    const fine = make(1000);
    expect(schema.is(fine)).toBe(true);
    expect(schema.stringify(schema.unbox(fine))).toBe(JSON.stringify(schema.parseJson(JSON.stringify(fine))));
    for (const deep of [make(1001), make(200_000)]) {
      expect(schema.is(deep)).toBe(false);
      for (const run of [schema.validate, schema.safeParse, schema.safeUnbox])
        expect(codes(run(deep))).toEqual(["too_deep"]);
      expect(thrownCodes(() => schema.encode(deep))).toEqual(["too_deep"]);
    }
  });

  test("deep JSON text is too deep, in a short message", () => {
    const text = `${"[".repeat(200_000)}${"]".repeat(200_000)}`;
    expect(thrownCodes(() => schemaOf("Json").parseJson(text))).toEqual(["too_deep"]);
    expect(() => schemaOf("Json").parseJson(text)).toThrow(/^.{10,200}$/);
    const chained = `${'{"n":0,"next":'.repeat(200_000)}{"n":0}${"}".repeat(200_000)}`;
    expect(codes(schemaOf("Chain").safeUnbox(chained))).toEqual(["too_deep"]);
    expect(thrownCodes(() => schemaOf("Anything").stringify({ value: JSON.parse(text) }))).toEqual(["too_deep"]);
  });

  test("a cycle is judged once, and refused where a copy is made", () => {
    const schema = schemaOf("Tree");
    const parent = { name: "", children: [] };
    for (let index = 0; index < 50; index++) parent.children.push({ name: "", children: [], parent });
    expect(schema.is(parent)).toBe(true);
    expect(schema.validate(parent)).toEqual({ success: true, value: parent });
    expect(schema.safeParse(parent).issues[0]).toMatchObject({ code: "too_deep", path: ["children", 0, "parent"] });
    expect(thrownCodes(() => schema.encode(parent))).toEqual(["too_deep"]);
    parent.children[49].name = 7;
    expect(schema.is(parent)).toBe(false);
    expect(schema.validate(parent).issues.map(({ path }) => path)).toEqual([["children", 49, "name"]]);
  });

  test("what was assumed of a cycle is forgotten when the cycle turns out invalid", () => {
    const looped = { n: "wrong" };
    const via = { back: looped };
    Object.assign(looped, { self: looped, via });
    expect(schemaOf("Twice").is({ first: looped, second: via })).toBe(false);
    looped.n = 1;
    expect(schemaOf("Twice").is({ second: via })).toBe(true);
  });

  test("backtracking and shared parts take no exponential time", () => {
    const fork = (bottom) => nest(40, (next) => ({ next, a: "", b: "" }), bottom);
    const schema = schemaOf("Fork");
    expect(schema.is(fork({ a: 1, b: [] }))).toBe(false);
    expect(schema.validate(fork({ a: 1 })).issues[0].path).toEqual([...Array(39).fill("next"), "a"]);
    expect(schema.safeUnbox(fork({ a: [] })).success).toBe(false);
    expect(schema.unbox(fork({ b: 1 }))).toEqual(fork({ b: "1" }));
    expect(schema.encode(fork({ b: "" }))).toEqual(fork({ b: "" }));
    const diamond = (bottom) => nest(40, (side) => ({ left: side, right: side, n: 0 }), bottom);
    expect(schemaOf("Diamond").is(diamond({ n: 0 }))).toBe(true);
    expect(schemaOf("Diamond").validate(diamond({ n: "" })).issues).toHaveLength(100);
    expect(schemaOf("Diamond").safeParse(diamond({ n: 0 })).success).toBe(true);
  });

  test("a million faults give a hundred issues, and long keys a short message", () => {
    const wrong = Array(1_000_000).fill("x");
    expect(schemaOf("Numbers").validate(wrong).issues).toHaveLength(100);
    expect(schemaOf("Numbers").safeUnbox(wrong).issues).toHaveLength(100);
    const key = "k".repeat(100_000);
    expect(schemaOf("Scores").validate({ [key]: "" }).issues[0].path).toEqual([key]);
    expect(() => schemaOf("Scores").assert({ [key]: "" })).toThrow(/^.{10,200}$/);
  });

  test("long near misses, large unique lists and endless digits end", () => {
    expect(schemaOf("Path").is("/".repeat(500_000))).toBe(false);
    const items = Array.from({ length: 50_000 }, (_, id) => ({ id }));
    expect(schemaOf("Distinct").is(items)).toBe(true);
    expect(codes(schemaOf("Distinct").validate([...items, { id: 7 }]))).toEqual(["uniqueItems"]);
    expect(schemaOf("Big").unbox("9".repeat(4096))).toBe(10n ** 4096n - 1n);
    expect(schemaOf("Big").safeUnbox("9".repeat(5_000_000)).issues[0].message).toMatch(/4096/);
  });

  test("inherited and prototype keys are not data", () => {
    const schema = schemaOf("Inherited");
    expect(schema.is({})).toBe(true);
    expect(schema.is({ constructor: 1 })).toBe(false);
    expect(Object.keys(schema.parse({}))).toEqual([]);
    const parsed = schema.unbox('{"__proto__":{"admin":true},"constructor":"c"}');
    expect(Object.entries(parsed)).toEqual([
      ["constructor", "c"],
      ["__proto__", { admin: true }],
    ]);
    expect(parsed.admin).toBeUndefined();
    expect(schemaOf("Scores").stringify(schemaOf("Scores").unbox('{"__proto__":"1"}'))).toBe('{"__proto__":1}');
    expect(schemaOf("Scores").parse(Object.assign(Object.create(null), { a: 1 }))).toEqual({ a: 1 });
    expect(schemaOf("Scores").is(Object.create({ inherited: "text" }))).toBe(true);
    expect(schemaOf("Scores").is(new Map())).toBe(false);
    expect(schemaOf("Numbers").validate(Object.assign([1], { 2: 3 })).issues[0].path).toEqual([1]);
  });

  test("built-ins from another realm pass, and fakes do not", () => {
    const foreign = runInNewContext(
      "({ at: new Date(0), map: new Map([['a', 1]]), set: new Set([1]), re: /a/g, bytes: new Uint8Array(1) })",
    );
    const schema = schemaOf("Realm");
    expect(schema.is(foreign)).toBe(true);
    expect(schema.parseJson(schema.stringify(foreign))).toEqual(schema.parse(foreign));
    const fakes = { at: Date, map: Map, set: Set, re: RegExp, bytes: Uint8Array };
    for (const [key, { prototype, name }] of Object.entries(fakes)) {
      expect(schema.is({ ...foreign, [key]: Object.create(prototype) })).toBe(false);
      expect(schema.is({ ...foreign, [key]: { [Symbol.toStringTag]: name } })).toBe(false);
    }
  });
});

test("--max-depth moves the limit, past the end of the call stack too", async () => {
  const source = "export interface Chain { next?: Chain; n: number }";
  const low = await generated(source, { maxDepth: 3 });
  expect([low.isChain(chain(3)), low.isChain(chain(4))]).toEqual([true, false]);
  const { ChainSchema: high } = await generated(source, { maxDepth: 50_000 });
  expect([high.is(chain(50_000)), high.is(chain(50_001))]).toEqual([true, false]);
  expect(high.is(high.unbox(chain(50_000)))).toBe(true);
  expect(high.validate(chain(50_000, { n: "" })).issues[0].path).toHaveLength(50_000);
  // JSON.stringify is recursive on Node 20, and no longer so on a current one.
  const overflows = thrownCodes(() => JSON.stringify(chain(50_000))) instanceof RangeError;
  expect(thrownCodes(() => high.stringify(chain(50_000)))).toEqual(overflows ? ["too_deep"] : undefined);
});
