import { beforeAll, describe, expect, test } from "vitest";
import { extracted, underlined } from "./support.js";

/** Each source is an input of its own. Returns the diagnostics that lie in one. */
function diagnosticsByFile(sources, files = {}, options = {}) {
  let diagnostics;
  beforeAll(() => {
    const inputs = Object.fromEntries(sources.map((source, index) => [`src/case${index}.ts`, source]));
    ({ diagnostics } = extracted({ ...inputs, "lib/real.ts": "export type Real = 1;", ...files }, options));
  });
  return (source) => {
    const name = `/case${sources.indexOf(source)}.ts`;
    return underlined(diagnostics.filter(({ position, input }) => (input ?? position.fileName).endsWith(name)));
  };
}

describe("errors", () => {
  const ERRORS = [
    ["export interface A { a: Missing }", "Missing", /Cannot find the name "Missing"/],
    ["export interface A { a: string | Missing[] }", "Missing", /Cannot find the name/],
    ["export interface A extends Missing { a: 1 }", "Missing", /Cannot find the name/],
    ["interface B extends Missing {} export type A = B & { a: 1 }", "Missing", /Cannot find the name/],
    ["export class A extends Missing { a = 1 }", "Missing", /Cannot find the name/],
    ["export type A = Partial<Missing>", "Missing", /Cannot find the name/],
    ["export type A = keyof Missing", "Missing", /Cannot find the name/],
    ["interface B extends Missing { b: 1 } export type A = keyof B", "Missing", /Cannot find the name/],
    ["export type A = { [K in Missing]: 1 }", "Missing", /Cannot find the name/],
    ["export type A = Record<string, Missing>", "Missing", /Cannot find the name/],
    ["export type A = `a${Missing}`", "Missing", /Cannot find the name/],
    ["export type A = Missing extends string ? 1 : 2", "Missing", /Cannot find the name/],
    ["type B = { b: Missing }; export type A = keyof B['b']", "Missing", /Cannot find the name/],
    ["type B = { b: Missing }; export type A = Partial<B>", "Missing", /Cannot find the name/],
    ["type B<T> = T extends 1 ? Missing : 2; export type A = { a: B<1> }", "Missing", /Cannot find the name/],
    ["interface B<T = Missing> { b: T } export type A = B", "Missing", /Cannot find the name/],
    ["export interface A<T extends Missing> { a: T }", "Missing", /Cannot find the name/],
    ["export interface A { [missing]: 1 }", "missing", /Cannot find the name/],
    ["export interface A { run(a: Missing): void }", "Missing", /Cannot find the name/],
    ["export type A = typeof missing", "missing", /Cannot find the name/],
    ["const b = missing(); export type A = typeof b", "typeof b", /does not resolve/],
    ["const b = { c: missing }; export type A = typeof b", "c", /cannot work out/],
    ["const b = 1; export type A = b", "b", /is not a type/],
    ["export type A = A", "A", /circular/],
    ["export type A = { a: B }; type B = C | 1; type C = B", "B", /circular/],
    ["export interface A extends B { a: 1 } interface B extends A { b: 1 }", "B", /extends itself/],
    ["type B = { b: 1 } | { c: 1 }; export interface A extends B {}", "A", /not an object/],
    ["export type A = Array", "Array", /takes 1 type argument, but has 0/],
    ['export type A = { a: 1 }["b"]', '"b"', /has no key "b"/],
    ['import type { B } from "./gone.js"; export type A = B[]', '"./gone.js"', /Cannot find the module/],
    ['import type * as b from "gone"; export type A = b.B', '"gone"', /Cannot find the module/],
    ['import type { B } from "../lib/real.js"; export type A = B', "B", /has no export "B"/],
    ['export type A = import("./gone.js").B', '"./gone.js"', /Cannot find the module/],
    ['export * from "./gone.js"', '"./gone.js"', /Cannot find the module/],
    ['export type { B } from "../lib/real.js"', "B", /has no export/],
    ["export interface A { a: ; b: 1 }", ";", /Syntax error: Type expected/],
    ["export interface A { a: string b: 1 }", "b", /Syntax error/],
    ["export type A = 1 | ;", ";", /Syntax error/],
    ["export enum A { B C }", "C", /Syntax error/],
    ["export interface A { a: 1", "", /Syntax error: '}' expected/],
    ["export interfase A { a: 1 }", "export", /Syntax error/],
    ["/** @minimum ten */ export type A = number", "@minimum", /needs a number, but has "ten"/],
    ["/** @minimum */ export type A = number", "@minimum", /has no value/],
    ["/** @multipleOf 0 */ export type A = number", "@multipleOf", /above zero/],
    ["/** @minLength -1 */ export type A = string", "@minLength", /whole number/],
    ["/** @pattern ( */ export type A = string", "@pattern", /valid regular expression/],
    ["/** @minimum 1 @minimum 2 */ export type A = number", "@minimum", /twice/],
    [
      "export interface A { /** @minLength 1 */ a: number[] }",
      "@minLength",
      /applies to a string, but the type is number\[\]/,
    ],
    ["/** @minimum 1 */ type B = string; export type A = Pick<{ a: B }, 'a'>", "@minimum", /applies to a number/],
    ["/** @strict */ export type A = string & { __brand: 1 }", "@strict", /applies to an object/],
    ["/** @check gone */ export type A = 1", "@check", /not in scope/],
    ["const ok = () => true;\n/** @check ok */ export type A = 1", "@check", /not exported/],
    ["export const ok = 1;\n/** @transform ok */ export type A = 1", "@transform", /not a function/],
  ];
  const of = diagnosticsByFile(ERRORS.map(([source]) => source));
  test.each(ERRORS)("%s", (source, text, message) => {
    expect(of(source)[0]).toMatchObject({ severity: "error", text, message: expect.stringMatching(message) });
  });
});

describe("faults that nothing reaches", () => {
  const HARMLESS = [
    'import { gone } from "./gone.js"; gone(); export type A = 1',
    "type B = Missing; export type A = 1",
    'interface B { a: 1; b: Missing } export type A = Pick<B, "a">',
    "type B<T> = T extends 1 ? Missing : 2; export type A = B<2>",
    "function broken() { const = ; } export type A = 1; export type B = 2",
    "export const wrong: number = 'text'; export type A = 1",
    "export class Service { run(): Missing { return missing } } export type A = 1",
    "/** @minimum ten */ type B = number; export type A = 1",
    "/** @typegen-ignore */ export type A = Missing",
    'export { default as Logo } from "./logo.svg"; export { helper } from "./gone.js"',
    "/** @format */\n\nexport type A = 1",
    "/** Write `@minimum x`, or mail a@minimum.org.\n * ```\n * @minimum x\n * ```\n */ export type A = string",
    'import type { Sloppy } from "sloppy"; export type A = Sloppy',
  ];
  const of = diagnosticsByFile(HARMLESS, {
    "node_modules/sloppy/package.json": "{}",
    "node_modules/sloppy/index.d.ts":
      "export interface Sloppy { /** @minimum ten @format zip */ a: string; run(a: Missing): void }",
  });
  test.each(HARMLESS)("%s", (source) => expect(of(source)).toEqual([]));
});

describe("warnings", () => {
  const WARNINGS = [
    ["/** @format zip */ export type A = string", /format "zip" is unknown/],
    ["export type A<T> = { keys: keyof T }", /A is skipped.*keys of a type parameter/],
    ["export type A<T> = Partial<T>", /mapped type over a type parameter/],
    ["export type A<T> = T extends 1 ? 2 : 3", /conditional type/],
    ["export type A<T extends unknown[]> = [1, ...T]", /spreads a type parameter/],
    ["export type A<T> = { down?: A<T[]> }", /grow for ever/],
    ["type B<T> = { l?: B<[T, T]>; m?: B<Set<T>>; r?: B<{ t: T }> }; export type A = B<1>", /grow for ever/],
    ["type B<T extends 0[]> = { more?: B<[...T, 0]> }; export type A = B<[]>", /grow for ever/],
    ["type B<T extends string> = { more?: B<`${T}${T}`> }; export type A = B<'a'>", /grow for ever/],
    ["interface B<T> { c?: C<T[]> } interface C<T> { b?: B<T> } export type A = B<1>[]", /grow for ever/],
    ["class B { #b = 1 } export interface A { b: B }", /class B is told by instanceof/],
    ["class B { #b = 1 } export type { B }; export interface A { b: B }", /class B is told by instanceof/],
    ["const key = Symbol(); export interface A { [key]: 1 }", /symbol that no module exports/],
  ];
  const of = diagnosticsByFile(WARNINGS.map(([source]) => source));
  test.each(WARNINGS)("%s", (source, message) => {
    expect(of(source)).toMatchObject([
      { severity: "warning", message: expect.stringMatching(message), hint: expect.any(String) },
    ]);
  });
});

test("a diagnostic has its place and the way there, and a skipped export leaves the rest", () => {
  const { diagnostics, names, cwd } = extracted(
    "export interface Order { items: Item[] }\ninterface Item {\n  price: Mony;\n}\nexport type Keys<T> = keyof T;",
  );
  expect(diagnostics[0]).toMatchObject({
    position: { fileName: `${cwd}/src/types.ts`, line: 3, column: 10, length: 4, lineText: "  price: Mony;" },
    trail: ["Order", "items", "Item", "price"],
  });
  expect(names).toEqual(["Order"]);
});

test("without tags, a malformed one is no error", () => {
  const { diagnostics, named } = extracted("/** Age.\n@minimum ten @maximum 9 @default 1 */ export type Age = number", {
    tags: false,
  });
  expect(diagnostics).toEqual([]);
  expect(named("Age")).toMatchObject({ description: "Age.", defaultText: "1" });
  expect(named("Age")).not.toHaveProperty("constraints");
});
