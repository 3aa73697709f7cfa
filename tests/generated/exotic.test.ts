import { beforeAll, expect, test } from "vitest";
import { generateIn, load, temporaryProject } from "../support/generate.js";
import { typeErrors } from "../support/tsc.js";

const SOURCE = `
export type Lists = { items: { id: string }[] } & { items: { at?: Date }[] };
export type Pair = [{ a: 1 }, unknown] & [{ b: 2 }, bigint] & unknown[];
export type Keyed = Record<string, { a: 1 }> & Record<\`x\${string}\`, { c: 1 }>;
export class Counter { count = 1; next(): number { return ++this.count; } }
export class Stamp extends Date { day(): number { return this.getUTCDate(); } }
export class Account { name = "a"; private pin = 1; hasPin(): boolean { return this.pin > 0; } }
export interface Live { counter?: Counter; numbers?: Iterable<number>; stamp?: Stamp; account?: Account }
export interface Upload { bytes: Buffer }
export type Bag = Record<string, any>;
export type Names = Record<string, string>;
export type Tie = { a?: string } | { b: number | undefined };
export type Column<Row extends { id: string }, Key extends keyof Row = keyof Row> = { key: Key; row: Row };
export interface Unset { /** @default null */ note?: string }
`;

let folder;
let m;
beforeAll(async () => {
  const compilerOptions = { strict: true, module: "nodenext", target: "es2022", types: ["node"] };
  folder = temporaryProject({ "src/types.ts": SOURCE, "tsconfig.json": JSON.stringify({ compilerOptions }) });
  await generateIn(folder);
  m = await load(folder, "src/types.ts", "gen/types.schema.ts");
});

test("the output compiles", () => {
  expect(typeErrors(folder, { compilerOptions: { types: ["node"] } })).toEqual([]);
});

test.each([
  ["Lists", { items: [{ id: "a", at: new Date(0) }] }],
  ["Pair", [{ a: 1, b: 2 }, 3n]],
  ["Keyed", { x: { a: 1, c: 1 }, y: { a: 1 } }],
  ["Upload", { bytes: Buffer.from("tea") }],
  ["Tie", { b: 1 }],
])("%s keeps all its data", (name, value) => {
  const schema = m[`${name}Schema`];
  expect(schema.parse(value)).toStrictEqual(value);
  expect(schema.parseJson(schema.stringify(value))).toStrictEqual(value);
});

test("an instance with methods is not taken apart", () => {
  const live = { counter: new m.Counter(), numbers: new Set([1]), stamp: new m.Stamp(0), account: new m.Account() };
  const parsed = m.parseLive(live);
  for (const key of Object.keys(live)) expect(parsed[key]).toBe(live[key]);
  expect(m.LiveSchema.encode({ account: live.account })).toEqual({ account: { name: "a" } });
});

test("only a record of any takes every object", () => {
  expect([m.isBag(new Map()), m.isBag(() => {}), m.isBag([]), m.isNames(new Map())]).toEqual([
    true,
    true,
    false,
    false,
  ]);
  expect([m.BagSchema.safeParse(new Map()).success, m.NamesSchema.safeParse(new Error()).success]).toEqual([
    false,
    false,
  ]);
});

test("parse of its own result changes nothing", () => {
  expect(m.parseTie(m.parseTie({ b: undefined }))).toStrictEqual({ b: undefined });
});

test("a default that cannot work is no default", () => {
  expect(m.parseUnset({})).toStrictEqual({});
  expect(
    m.isColumn(
      { key: "id", row: { id: "" } },
      () => true,
      (key) => key === "id",
    ),
  ).toBe(true);
  expect(
    m.isColumn(
      { key: "no", row: { id: "" } },
      () => true,
      (key) => key === "id",
    ),
  ).toBe(false);
});
