import { Temporal } from "temporal-polyfill";
import { afterAll, beforeAll, expect, test, vi } from "vitest";
import { Type } from "../../src/builder/index.js";
import { arbitrary, sample } from "../../src/sample/index.js";
import { generateIn, load, temporaryProject } from "../support/generate.js";
import { counterexamples, plausible, wide } from "./support.js";

const TEMPORAL = "Instant ZonedDateTime PlainDateTime PlainDate PlainTime PlainYearMonth PlainMonthDay Duration".split(
  " ",
);

let module;
beforeAll(async () => {
  vi.stubGlobal("Temporal", Temporal);
  const folder = temporaryProject({
    "src/types.ts": `
      /// <reference lib="esnext.temporal" />
      import type { ObjectId } from "bson";
      import type { Dayjs } from "dayjs";
      import type { Decimal } from "decimal.js";
      export interface Payment { id: ObjectId; share: Decimal; due: Dayjs | null }
      export class Account {
        #opened = true;
        name = "";
        /** @minimum 18 */
        age = 18;
        friends: Account[] = [];
        get label(): string { return this.name.toUpperCase(); }
      }
      export class Secret {
        #value: string;
        constructor(value: string) { this.#value = value; }
        toJSON(): string { return "hidden"; }
      }
      export interface Bank { owner: Account; secret?: Secret }
      export interface Vault { secret: Secret }
      export interface Times { ${TEMPORAL.map((name) => `${name}: Temporal.${name};`).join(" ")} }
      export interface Holiday {
        /** @format date */
        day: Date | null;
      }
      export enum Rights { ${Array.from({ length: 12 }, (_, at) => `R${at} = 1 << ${2 * at + 4}`)} }`,
    // No tag says what these wires hold, and Day.js takes any text.
    "codecs.ts": `
      import { ObjectId } from "bson";
      import dayjs, { type Dayjs } from "dayjs";
      import { Decimal } from "decimal.js";
      export const objectId = { decode: (hex: string) => new ObjectId(hex), encode: (id: ObjectId) => id.toHexString() };
      export const decimal = { decode: (text: string) => new Decimal(text), encode: (value: Decimal) => value.toFixed() };
      export const day = { decode: (text: string) => dayjs(text), encode: (value: Dayjs) => value.toISOString() };`,
  });
  await generateIn(folder, { codecs: "codecs.ts" });
  module = await load(folder, "src/types.ts", "gen/types.schema.ts");
});
afterAll(() => vi.unstubAllGlobals());

test.each(["Payment", "Bank", "Times", "Holiday", "Rights"])(
  "values of %s are valid, vary, and come back from JSON",
  (name) => {
    const { is, stringify, parseJson } = module[`${name}Schema`];
    for (const values of [wide(module[`${name}Schema`], 40), plausible(module[`${name}Schema`], 40)]) {
      expect(values.filter((value) => !is(value))).toEqual([]);
      const texts = values.map(stringify);
      expect(texts.map((text) => stringify(parseJson(text)))).toEqual(texts);
      expect(new Set(texts).size).toBeGreaterThan(name === "Rights" ? 10 : 20);
    }
  },
);

test("a codec with a bare wire still gives many values", () => {
  const payments = plausible(module.PaymentSchema);
  for (const key of ["id", "share"]) expect(new Set(payments.map((it) => String(it[key]))).size).toBeGreaterThan(15);
  expect(payments.filter(({ due }) => due && !due.isValid())).toEqual([]);
});

test("a class is constructed, with overrides too, and shrinks", () => {
  const { owner } = sample(module.BankSchema, { overrides: { owner: { name: "kim", friends: [{ age: 20 }] } } });
  expect(owner.label).toBe("KIM");
  expect(owner.friends).toEqual([expect.any(module.Account)]);
  expect(owner.friends[0].age).toBe(20);
  expect(sample(module.BankSchema, { overrides: { owner } }).owner).toBe(owner);
  expect(() => sample(module.BankSchema, { overrides: { owner: { age: 3 } } })).toThrow("owner.age");
  for (const bank of counterexamples(module.BankSchema, (it) => it.owner.age < 30)) {
    expect({ ...bank.owner }).toEqual({ name: "", age: 30, friends: [] });
  }
});

test("a class with no codec is an error, unless it is given", () => {
  expect(() => arbitrary(module.VaultSchema)).toThrow("at secret: Secret is a class with no codec");
  const secret = new module.Secret("a");
  expect(sample(module.VaultSchema, { overrides: { secret } }).secret).toBe(secret);
});

test("a built codec is made through its JSON form", () => {
  class Point {
    constructor(readonly x: number) {}
  }
  const codec = { decode: ([x]) => new Point(x), encode: ({ x }) => [x] };
  const schema = Type.Codec(Type.Tuple(Type.Int), (value) => value instanceof Point, codec);
  expect(wide(schema, 30).filter((it) => !(it instanceof Point && Number.isInteger(it.x)))).toEqual([]);
});
