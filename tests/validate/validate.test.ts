import { beforeAll, describe, expect, test } from "vitest";
import { findDeclaration, findManyDeclarations } from "../../src/index.js";
import { validateSignature, validateType } from "../../src/validate/index.js";
import { load, temporaryProject } from "../support/generate.js";

const SOURCE = `
const answer = 42;
export type Place = { floor: number; city: string };
export interface Person { name: string; home?: Place; visited: Place[]; pair: [string, number?]; scores: Record<string, number> }
export enum Colour { Red = "red", Blue = "blue" }
export type Kinds = { date: Date; pattern: RegExp; bytes: ArrayBuffer; set: Set<number>; map: Map<string, number>; url: URL };
export interface Self { me: Self }
export interface Tree { label: string; children: Tree[]; meta?: { parent: Tree | null } }
export type Json = string | number | Json[] | { [key: string]: Json };
export type Tagged = { k: "a"; v: number } | { k: "b"; v: string };
export type TaggedList = Tagged[];
export type Numbers = number[];
export type Sparse = [string, number?, ...boolean[]];
export type ByNumber = Record<number, string>;
export type Both = Record<"a" | "b", number>;
export type Later = Promise<string>;
export type File = \`(\${string}).ts\`;
export type Callable = Function;
/** @strict */
export interface Adult { /** @minimum 18 */ age: number; /** @minLength 2 Too short */ name?: string }
export namespace Shop { export const open = true; export function buy(count: number): void {} }

export class Vault { #code = 1; open(code: number): boolean { return code === this.#code } static make(size: number) { return new Vault() } }
export class BigVault extends Vault {}
export interface Bank { vault: Vault; audit(vault: Vault, even: Even): void }
export const stamp = Symbol("not its name");
export interface Stamped { [stamp]?: number }
export interface Walkable { [Symbol.iterator]: () => unknown }
export function isEven(value: number) { return value % 2 === 0 || "An odd number" }
export function double(value: number) { return value * 2 }
/** @check isEven */
export type Even = number;
/** @transform double */
export type Doubled = number;

function repeat(count: number, text: string): string { return text.repeat(count) }
export function pick(key: string): string;
export function pick(index: number, fallback?: boolean): number;
export function pick(...args: unknown[]): unknown { return args }
export function greet(name: string, loud = false, ...others: Place[]): Tree { throw name + loud + others }
export function ending(...args: [...string[], number]): void {}
export function same<T>(a: T, b: T): T { return a ?? b }
export function longest<T extends { length: number }>(a: T): T { return a }
export interface Visitor { visit(next: Visitor, tree: Tree): Visitor; done?: (count: number) => void }
`;

let folder;
let source;
beforeAll(async () => {
  const tsconfig = {
    compilerOptions: { strict: true, target: "es2022", module: "nodenext", lib: ["es2022", "dom"], types: [] },
  };
  folder = temporaryProject({ "src/sample.ts": SOURCE, "tsconfig.json": JSON.stringify(tsconfig) });
  source = await load(folder, "src/sample.ts");
});

describe.each([{}, { references: "inline" }])("a graph that went through JSON, found with %j", (options) => {
  let graph;
  beforeAll(() => {
    graph = JSON.parse(JSON.stringify(findManyDeclarations({ files: [`${folder}/src/sample.ts`], ...options })));
  });
  const errors = (type, value, values?) => validateType(graph, type, value, values);
  const call = (type, ...args) => validateSignature(graph, type, args);
  const place = { floor: 1, city: "Oslo" };
  const leaf = { label: "leaf", children: [] };

  test("a name, a path or a node says which type", () => {
    expect(errors("answer", 42)).toEqual([]);
    expect(errors("answer", 7)).toEqual(["Expected 42 but received 7"]);
    expect(errors("Place", place)).toEqual([]);
    expect(errors(["Place", "floor"], 3)).toEqual([]);
    expect(errors(["Place", "city"], 3)).toEqual(["Expected a string but received 3"]);
    expect(errors(graph.Place, place)).toEqual([]);
    expect(errors({ typeName: "Array", items: { typeName: "Reference", id: "Place" } }, [place, 1])).toEqual([
      "Expected an object but received 1 at '1'",
    ]);
  });

  test.each([
    [["Person", "home", "city"], "Oslo", 1],
    [["Person", "home"], undefined, null],
    [["Person", "visited", 3, "floor"], 1, "1"],
    [["Person", "pair", "0"], "a", 1],
    [["Person", "scores", "anything"], 1, "1"],
    [["Sparse", 5], true, 1],
    [["Tagged", "v"], "a", true],
    [["Colour", "Red"], "red", "blue"],
    [["Shop", "open"], true, false],
    [["Adult", "age"], 18, 17],
    [
      ["Tree", "children"],
      [{ label: "a", children: [leaf] }],
      [{ label: "a", children: [{ label: 1, children: [] }] }],
    ],
    [["Tree", "children", 0, "children", 0, "label"], "a", 1],
    [["Tree", "meta", "parent"], { ...leaf, meta: { parent: leaf } }, { ...leaf, meta: { parent: 1 } }],
  ])("the path %j", (path, good, bad) => {
    expect(errors(path, good)).toEqual([]);
    expect(errors(path, bad)).toHaveLength(1);
  });

  test("a node from the middle of a recursive type", () => {
    expect(errors(graph.Tree.properties.children, [leaf, { ...leaf, label: 1 }])).toEqual([
      "Expected a string but received 1 at '1.label'",
    ]);
  });

  test("a path that leads nowhere throws", () => {
    expect(() => errors(["Place", "street"], 1)).toThrow("Invalid path 'Place,street': 'Place' has no member 'street'");
    for (const path of ["Nowhere", ["constructor"], ["Place", "toString"], ["ByNumber", "x"], ["Both", "c"], []]) {
      expect(() => errors(path, 1)).toThrow("Invalid path");
    }
    expect(() => errors(7, 1)).toThrow("a name, a path or a node");
  });

  test("every error says what was expected, what came, and where", () => {
    const person = {
      home: { floor: "2", city: null },
      visited: [place, { floor: 1n, city: {} }],
      pair: 1,
      scores: { a: [] },
    };
    expect(errors("Person", person)).toEqual([
      "Expected a string but received undefined at 'name'",
      "Expected a number but received \"2\" at 'home.floor'",
      "Expected a string but received null at 'home.city'",
      "Expected a number but received 1n at 'visited.1.floor'",
      "Expected a string but received an object at 'visited.1.city'",
      "Expected an array but received 1 at 'pair'",
      "Expected a number but received an array at 'scores.a'",
    ]);
    expect(errors("Kinds", { date: 1, pattern: 1, bytes: 1, set: 1, map: 1, url: new URL("a:b") })).toEqual([
      "Expected a date but received 1 at 'date'",
      "Expected a regular expression but received 1 at 'pattern'",
      "Expected an array buffer but received 1 at 'bytes'",
      "Expected a set but received 1 at 'set'",
      "Expected a map but received 1 at 'map'",
    ]);
    expect(errors(["Kinds", "set"], new Set([1, "x"]))).toEqual(["Expected a number but received \"x\" at '1'"]);
    expect(errors(["Kinds", "map"], new Map([["k", true]]))).toEqual(["Expected a number but received true at 'k'"]);
    expect(errors(["Kinds", "map"], new Map([["k", "x"]]))).toEqual(["Expected a number but received \"x\" at 'k'"]);
    expect(errors("Colour", "green")).toEqual(['Expected "red" | "blue" but received "green"']);
    expect(errors("Adult", { age: 3, name: "A", extra: 1 })).toEqual([
      expect.stringMatching(/^Expected .*18 but received 3 at 'age'$/),
      "Too short at 'name'",
      "Unexpected key at 'extra'",
    ]);
    expect(errors("Numbers", ["x".repeat(1e6)])[0].length).toBeLessThan(120);
  });

  test.each([
    ["Tree", { label: "a", children: [leaf] }, { label: "a", children: [[]] }],
    ["Json", { a: [1, { b: "c" }] }, { a: [1, { b: true }] }],
    [
      "TaggedList",
      [{ k: "a", v: 1 }],
      [
        { k: "a", v: 1 },
        { k: "b", v: 1 },
      ],
    ],
    ["Sparse", ["a"], ["a", 1, 2]],
    ["ByNumber", { 1: "a" }, { 1: 1 }],
    ["Both", { a: 1, b: 2 }, { a: 1 }],
    ["Later", Promise.resolve("a"), "a"],
    ["File", "(a).ts", "(a)-ts"],
    ["Callable", () => {}, {}],
    ["Numbers", [1], [Number.NaN]],
    ["Walkable", new Set(), {}],
    [["Kinds", "url"], new URL("a:b"), { href: "a:b" }],
  ])("%j has the compiler's verdicts", (type, good, bad) => {
    expect(errors(type, good)).toEqual([]);
    expect(errors(type, bad)).toHaveLength(1);
  });

  test("cycles end, and a repeated value is an error each time", () => {
    const self = {};
    self.me = self;
    expect(errors("Self", self)).toEqual([]);
    expect(errors("Self", { me: 1 })).toEqual(["Expected an object but received 1 at 'me'"]);
    expect(errors("Numbers", ["a", "a", "b"])).toHaveLength(3);
  });

  test("a class is told by its name, or by itself when it is given", () => {
    const namesake = new (class Vault {})();
    for (const vault of [new source.Vault(), new source.BigVault(), namesake])
      expect(errors("Vault", vault)).toEqual([]);
    for (const fake of [{ open() {} }, { constructor: source.Vault }, source.Vault, null])
      expect(errors("Vault", fake)).toHaveLength(1);
    expect(errors("Vault", new source.BigVault(), source)).toEqual([]);
    expect(errors("Vault", namesake, { Vault: source.Vault })).toHaveLength(1);
  });

  test("a check or a symbol must be given", () => {
    expect(() => errors("Even", 2)).toThrow(/needs the function isEven of .*sample.ts/);
    expect(() => errors("Even", 2, { isEven: true })).toThrow("needs the function isEven");
    expect(errors("Even", 2, source)).toEqual([]);
    expect(errors("Even", 3, source)).toEqual(["An odd number"]);
    expect(errors("Even", 3, { isEven: () => true })).toEqual([]);
    expect(() => errors("Stamped", {})).toThrow("needs the symbol stamp");
    expect(errors("Stamped", { [source.stamp]: 1 }, source)).toEqual([]);
    expect(errors("Stamped", { [source.stamp]: "x" }, source)).toEqual([
      "Expected a number but received a string at '[stamp]'",
    ]);
  });

  test("what a check never runs is not asked for", () => {
    expect(errors("Doubled", 1)).toEqual([]);
    expect(errors("Bank", { vault: new source.Vault(), audit() {} })).toEqual([]);
  });

  test("a type is compiled once", () => {
    errors("Even", 2, { isEven: source.isEven });
    const { Function: original } = globalThis;
    globalThis.Function = undefined;
    try {
      expect(errors(["Even"], 4, { isEven: source.isEven })).toEqual([]);
      expect(() => errors({ typeName: "Number" }, 4)).toThrow();
    } finally {
      globalThis.Function = original;
    }
  });

  test("a call that fits gives the return type", () => {
    expect(call("repeat", 3, "ab")).toEqual({ errors: [], returnType: { typeName: "String" } });
    expect(call("repeat", "3", 1)).toEqual({
      errors: ["Expected a number but received \"3\" at 'count'", "Expected a string but received 1 at 'text'"],
    });
    expect(call("repeat", 3).errors).toEqual(["Expected minimum 2 parameters but received 1 parameters"]);
    expect(call("repeat", 3, "a", 1).errors).toEqual(["Expected maximum 2 parameters but received 3 parameters"]);
  });

  test("the first overload that fits is the one", () => {
    expect(call("pick", "a").returnType).toEqual({ typeName: "String" });
    expect(call("pick", 1, true).returnType).toEqual({ typeName: "Number" });
    expect(call("pick", null).errors).toEqual([
      "Expected a string but received null at 'key'",
      "Expected a number but received null at 'index'",
    ]);
  });

  test("optional, rest and trailing parameters", () => {
    for (const args of [[], [undefined], [true, place, place]])
      expect(call("greet", "Ann", ...args).errors).toEqual([]);
    expect(call("greet", "Ann", true, place, { floor: 1 }).errors).toEqual([
      "Expected a string but received undefined at 'others.1.city'",
    ]);
    expect(call("ending", "a", "b", 1).errors).toEqual([]);
    expect(call("ending", 1).errors).toEqual([]);
    expect(call("ending", "a").errors).toHaveLength(1);
    expect(call("ending").errors).toHaveLength(1);
  });

  test("type parameters", () => {
    expect(call("same", 1, 2).errors).toEqual([]);
    expect(call("same", 1, null).errors).toEqual([]);
    expect(call("same", 1, "a").errors).toEqual(["Expected a number but received \"a\" at 'b'"]);
    expect(call("longest", { length: 1 }).errors).toEqual([]);
    expect(call("longest", {}).errors).toHaveLength(1);
  });

  test("methods, and a return type that can be checked in turn", () => {
    expect(call(["Vault", "open"], 1).returnType).toEqual({ typeName: "Boolean" });
    expect(call(["Vault", "make"], "big").errors).toHaveLength(1);
    expect(call(["Shop", "buy"], 1).errors).toEqual([]);
    expect(call(["Visitor", "done"], 1).errors).toEqual([]);
    const visitor = { visit() {} };
    const { returnType } = call(["Visitor", "visit"], visitor, leaf);
    expect(errors(returnType, visitor)).toEqual([]);
    expect(errors(returnType, {})).toHaveLength(1);
    expect(call(["Visitor", "visit"], {}, leaf).errors).toHaveLength(1);
    expect(call("Callable", 1, "a")).toEqual({ errors: [], returnType: { typeName: "Any" } });
    expect(call("Place").errors).toEqual(["Type 'Place' is not a function"]);
  });
});

test("findDeclaration's schema and declaration go together", () => {
  const found = findDeclaration("Person", { files: [`${folder}/src/sample.ts`] });
  expect(validateType(found.schema, found.declaration, {})).toHaveLength(4);
  expect(() => validateType(found, "Person", {})).toThrow("must be a record of declarations");
});
