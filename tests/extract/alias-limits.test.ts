import { expect, test } from "vitest";
import { generated } from "../support/generate.js";
import { extracted } from "./support.js";

const times = (count, line) => Array.from({ length: count }, (_, index) => line(index)).join("\n");

test("an alias whose body leads back to itself is read once", async () => {
  const { isUser, isStored } = await generated(`
    type Drain<T> = [T] extends [unknown] ? T : never;
    export type Row<T> = Drain<{ [K in keyof T]: T[K] }>;
    export type Twice<T> = Drain<Drain<{ row: T }>>;
    /** @minLength 2 */ type Code = string;
    export interface User { name: Code }
    export type Stored = Twice<Row<User>>;`);
  expect([isUser({ name: "ok" }), isUser({})]).toEqual([true, false]);
  expect([isStored({ row: { name: "ok" } }), isStored({ row: { name: "x" } })]).toEqual([true, false]);
});

test("a transform that reaches a value by two ways runs once, and the tags of both ways hold", async () => {
  const ways = [
    ["Price & Cents", (n) => n],
    ["Cents & Price", (n) => n],
    ["{ v: Price } & { v: Cents }", (v) => ({ v })],
    ["{ v: Picked } & Own", (v) => ({ v })],
    ["Price[] & Cents[]", (n) => [n]],
    ["[Cents] & [Price]", (n) => [n]],
    ["Box<Cents> & Box<Price>", (v) => ({ v })],
    ["Record<string, Cents> & Record<string, Price>", (v) => ({ v })],
    ["(Price | null) & (Cents | null)", (n) => n],
  ];
  const schemas = await generated(`
    export const toCents = (n: number) => n * 100;
    /** @transform toCents */ type Cents = number;
    /** @minimum 0 */ type Price = Cents;
    interface Box<T> { v: T }
    interface Own { /** @transform toCents @minimum 0 */ v: number }
    type Picked = Own["v"];
    ${ways.map(([type], index) => `export interface Way${index} { at: ${type} }`).join("\n")}`);
  for (const [index, [type, make]] of ways.entries()) {
    expect(schemas[`parseWay${index}`]({ at: make(2) }), type).toEqual({ at: make(200) });
    expect(schemas[`isWay${index}`]({ at: make(-1) }), type).toBe(false);
  }
});

test("giving up warns when a tag is at stake, and leaves the structure whole", () => {
  const { diagnostics, named } = extracted(`
    /** @format email */ type Email = string;
    type Plain = string;
    type Carry<T, C extends 0[] = []> = C["length"] extends 300 ? T : Carry<T, [...C, 0]>;
    type Made<T> = T extends new () => infer Instance ? Instance : never;
    export interface Deep { to: Carry<Email[]>[number] }
    export interface Inferred { to: Made<new () => Email> }
    export interface Untagged { to: Carry<Plain[]>[number]; from: Made<new () => Plain> }`);
  expect(diagnostics.map(({ severity, message, trail }) => [severity, message.split(":")[0], trail])).toEqual([
    ["warning", "The tags of Email may be lost here", ["Deep"]],
    ["warning", "The tags of Email may be lost here", ["Inferred"]],
  ]);
  expect(["Deep", "Inferred"].map((name) => named(name).properties.to.typeName)).toEqual(["String", "String"]);
});

test("a long chain of computed aliases takes no stack", () => {
  const { diagnostics, names } = extracted(`
    export type Root = A0["v"]; ${times(1500, (i) => `type A${i} = [A${i + 1}][0] | never;`)} type A1500 = { v: 1 };`);
  expect([diagnostics, names]).toEqual([[], ["Root"]]);
});
