import { beforeAll, expect, test } from "vitest";
import { generateIn, load, temporaryProject } from "../support/generate.js";
import { typeErrors } from "../support/tsc.js";

const SOURCE = `
type Pretty<T> = { [K in keyof T]: T[K] } & {};
export type Frozen<T> = Readonly<T>;
export interface Box<T> { one: Readonly<T>; many: Readonly<T[]>; shown?: Pretty<T & { id: number }> }
export type Dict<K extends string, V> = Readonly<Record<K, V>>;
export type Some<K extends string | number, V> = Partial<Record<K, V>>;
export interface Own<K extends "a" | "b" | "c", V> { by: { [P in K]?: V[] } }
export type Tally<K extends string> = Record<K, number>;
export type Echo<K extends string> = { [P in K]: P };
export type Flags<T> = { [P in keyof T]: boolean };
export type Full<K extends string> = Required<Some<K, 1>>;
export type Side = "a" | "b";
export type Count = number;`;

/** The type, its guard's name and arguments, values that the compiler takes, and values that it refuses. */
const CASES = [
  ["Frozen<number>", "isFrozen", "isCount", ["1"], ['"1"']],
  ["Box<number>", "isBox", "isCount", ["{ one: 1, many: [2] }"], ['{ one: "1", many: [] }', '{ one: 1, many: [""] }']],
  [
    "Box<object>",
    "isBox",
    "isObject",
    ["{ one: {}, many: [], shown: { id: 1 } }"],
    ["{ one: {}, many: [], shown: {} }"],
  ],
  ["Dict<string, number>", "isDict", "isText, isCount", ["{}", "{ a: 1 }"], ['{ a: "1" }', "null"]],
  ["Some<Side, number>", "isSome", "isSide, isCount", ["{}", "{ a: 1, b: undefined }"], ['{ b: "1" }']],
  ["Some<number, Side>", "isSome", "isCount, isSide", ['{ 1: "a" }'], ['{ 1: "c" }']],
  ["Own<Side, number>", "isOwn", "isSide, isCount", ["{ by: {} }", "{ by: { a: [1] } }"], ["{ by: { a: null } }"]],
];

const MAIN = `
import type { Box, Dict, Frozen, Own, Side, Some } from "./src/types.js";
import { isBox, isCount, isDict, isFrozen, isOwn, isSide, isSome } from "./gen/types.schema.js";
export * from "./gen/types.schema.js";
const isText = (value: unknown): value is string => typeof value === "string";
const isObject = (value: unknown): value is object => typeof value === "object" && value !== null;
export const verdicts = [${CASES.map(([type, guard, guards, valid, invalid]) => {
  const call = (value) => `${guard}(((value: ${type}) => value)(${value}), ${guards}),\n`;
  return `[\n${valid.map(call).join("")}${invalid.map((value) => `// @ts-expect-error\n${call(value)}`).join("")}]`;
})}];`;

let folder;
let diagnostics;
let main;
beforeAll(async () => {
  folder = temporaryProject({ "src/types.ts": SOURCE, "main.ts": MAIN });
  ({ diagnostics } = await generateIn(folder));
  main = await load(folder, "main.ts");
});

test("the verdicts are the compiler's", () => {
  const compilerOptions = { exactOptionalPropertyTypes: false };
  expect(typeErrors(folder, { include: ["src", "gen", "main.ts"], compilerOptions })).toEqual([]);
  expect(main.verdicts).toEqual(
    CASES.map(([, , , valid, invalid]) => [...valid.map(() => true), ...invalid.map(() => false)]),
  );
});

test("keys that cannot be required are a warning, and what a guard cannot tell is skipped", () => {
  expect(diagnostics.map(({ message }) => message).sort()).toEqual(
    [
      /record over the type parameter K requires no key/,
      /record over the type parameter K requires no key/,
      /^Echo is skipped/,
      /^Flags is skipped/,
      /^Full is skipped/,
    ].map((pattern) => expect.stringMatching(pattern)),
  );
});

test("a partial record parses, and requires no key in JSON Schema", () => {
  const schema = main.SomeSchema(main.SideSchema, main.CountSchema);
  expect(schema.parse({ a: 1, other: "" })).toEqual({ a: 1 });
  const jsonSchema = schema["~standard"].jsonSchema.input({ target: "draft-2020-12" });
  expect(Object.keys(jsonSchema.properties)).toEqual(["a", "b"]);
  expect(jsonSchema.required ?? []).toEqual([]);
});
