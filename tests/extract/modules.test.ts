import { expect, test } from "vitest";
import { extracted, extractFrom, projectFolder } from "./support.js";

const typesOf = ({ modules }, name) => modules.find(({ fileName }) => fileName.endsWith(name)).types;
const pathsOf = (types) =>
  Object.fromEntries(types.map(({ name, path, global }) => [name, `${global ? "global " : ""}${path.join(".")}`]));

const cwd = projectFolder({
  "src/own.ts": `
    export type Alias = 1; export interface Shape { a: 1 } export enum Color { Red } type Private = 1;
    export class Data { a = 1 } export class Service { run() {} } export const value = 1; export function run() {}
    /** @typegen-ignore */ export type Ignored = 1;
    interface Local { a: 1 } export type { Local as Renamed, Local as "not a name" };
    export namespace Api { export interface User { a: 1 } export namespace V2 { export type Id = 1 } type Hidden = 1 }
    export type ApiUser = 2;
    export default interface Config { a: 1 }`,
  "src/barrel.ts": `
    export * from "./own.js"; export * from "../lib/shared.js";
    export type { Token as Key } from "tokens"; export * as Lib from "../lib/shared.js";`,
  "src/order-line.ts": "export default class { qty = 1 }",
  "src/globals.d.ts":
    "interface Session { id: string } declare namespace App { type Locals = 1 } declare module 'x' { type Y = 1 }",
  "src/augments.ts": "export {}; declare global { interface Flags { a: 1 } interface Array<T> { extra?: T } }",
  "src/user.ts": 'import type { Shape } from "./own.js"; export interface Drawing { shape: Shape }',
  "lib/shared.ts": "export interface Shared { a: 1 } export const other = 1;",
  "node_modules/tokens/package.json": '{ "name": "tokens", "version": "1.2.3" }',
  "node_modules/tokens/index.d.ts": "export interface Token { a: 1 }",
});

test("each form of export gets a name and a path", () => {
  const result = extractFrom(cwd);
  expect(result.diagnostics).toEqual([]);
  expect(pathsOf(typesOf(result, "own.ts"))).toEqual({
    Alias: "Alias",
    Shape: "Shape",
    Color: "Color",
    Data: "Data",
    Renamed: "Renamed",
    notAName: "not a name",
    ApiUser: "ApiUser",
    ApiUser2: "Api.User",
    ApiV2Id: "Api.V2.Id",
    Config: "default",
  });
  expect(pathsOf(typesOf(result, "barrel.ts"))).toEqual({ Shared: "Shared", Key: "Key", LibShared: "Lib.Shared" });
  expect(pathsOf(typesOf(result, "order-line.ts"))).toEqual({ OrderLine: "default" });
  expect(pathsOf(typesOf(result, "globals.d.ts"))).toEqual({
    Session: "global Session",
    AppLocals: "global App.Locals",
  });
  expect(pathsOf(typesOf(result, "augments.ts"))).toEqual({ Flags: "global Flags" });
  expect(result.named("Token").id).toBe("node_modules/tokens/index.d.ts#Token");
});

test("globs choose and exclude, and can name a class with methods", () => {
  expect(extractFrom(cwd, { symbols: ["S*", "Api.V2.*", "!Sha*", "!Session"] }).names).toEqual(["Service", "ApiV2Id"]);
  expect(extractFrom(cwd, { files: ["src/own.ts"], symbols: ["!A*", "!*e*"] }).names).toEqual([
    "Color",
    "Data",
    "Config",
  ]);
});

test("some modules bring in full the others that they reach", () => {
  const some = extractFrom(cwd, { modules: [`${cwd}/src/user.ts`] });
  expect(some.modules.map(({ fileName }) => fileName)).toEqual([`${cwd}/src/own.ts`, `${cwd}/src/user.ts`]);
  expect(typesOf(some, "own.ts")).toEqual(typesOf(extractFrom(cwd), "own.ts"));
});

test("a value is found where it can be imported from", () => {
  const { named, cwd, diagnostics } = extracted({
    "src/types.ts": `
      import { Money, type Decimal } from "money"; import { isEven as even } from "./rules.js"; import * as rules from "./rules.js";
      export namespace Shop { export class Cart { private id = 1 } }
      export default class Till { #open = true }
      /** @instanceof */ export class Point { x = 1 }
      export interface All { money: Money; cart: Shop.Cart; till: Till; decimal: Decimal;
        /** @check even */ a: number;
        /** @check rules.more.isOdd */ b: number;
        /** @check Number.isInteger */ c: number }`,
    "src/rules.ts":
      "export const isEven = (n: number) => n % 2 === 0; export const more = { isOdd: (n: number) => n % 2 > 0 };",
    "node_modules/money/package.json": "{}",
    "node_modules/money/index.js": "",
    "node_modules/money/index.d.ts": 'export * from "./dist/money";',
    "node_modules/money/dist/money.d.ts": `
      export declare class Money { private cents }
      declare class Hidden { private digits; round(): number } export type Decimal = Hidden; export {};`,
  });
  expect(diagnostics).toEqual([]);
  expect(named("Money").instanceOf).toMatchObject({ module: "money", path: ["Money"] });
  expect(named("Shop.Cart").instanceOf).toMatchObject({ fileName: `${cwd}/src/types.ts`, path: ["Shop", "Cart"] });
  expect(named("Till").instanceOf.path).toEqual(["default"]);
  expect(named("Point").instanceOf.path).toEqual(["Point"]);
  expect([named("Decimal").opaque, Object.keys(named("Decimal").properties)]).toEqual([true, ["round"]]);
  const { a, b, c } = named("All").properties;
  expect(
    [a, b, c].map(
      ({
        constraints: {
          check: [{ path, fileName }],
        },
      }) => [path.join("."), fileName],
    ),
  ).toEqual([
    ["isEven", `${cwd}/src/rules.ts`],
    ["more.isOdd", `${cwd}/src/rules.ts`],
    ["Number.isInteger", undefined],
  ]);
});
