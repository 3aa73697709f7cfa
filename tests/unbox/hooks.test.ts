import { beforeAll, describe, expect, test } from "vitest";
import { generated } from "../support/generate.js";
import { outcome } from "./support.js";

test("a key does not hide the import that a check is a member of", async () => {
  const { isSubject, parseSubject } = await generated(`
    export const rules = { isSku: (text: string) => text.length === 3 };
    export interface Subject { /** @check rules.isSku */ sku: string; rules?: string[] }`);
  expect([isSubject({ sku: "abc" }), isSubject({ sku: "abcd" })]).toEqual([true, false]);
  expect(parseSubject({ sku: "abc", rules: ["a"] })).toEqual({ sku: "abc", rules: ["a"] });
});

const SOURCE = `
  import { isShort } from "./rules.js";
  export { isShort };

  export interface Defaults {
    /** @default "2024-01-31T00:00:00Z" */ since: Date;
    /** @default 123456789012345678901234567890 */ limit: bigint;
    /** @default ["a"] */ labels: Set<string>;
    /** @default {} */ nested: {
      /** @default [1] */ list: number[];
    };
    /** @default null */ owner?: string | null;
    size: Size;
    /** @default 9 */ ownSize: Size;
  }
  /** @default 3 */
  export type Size = number;
  export interface Documented {
    /** @default the current time */ prose?: string;
    /** @default "many" */ misfit?: number;
    /** @default 0
     * @minimum 1 */ outOfBounds?: number;
  }

  export const isOrdered = (span: Span) => span.from <= span.to || "from is after to";
  /** @check isOrdered */
  export interface Span { from: Date; to: Date }
  export function explode(value: string): boolean { throw new Error(value); }
  export const later = (async () => false) as unknown as (value: string) => boolean;
  export interface Checked {
    /** @check isShort */ imported?: string | null;
    /** @check explode */ thrown?: string;
    /** @check later */ promised?: string;
  }

  export const tidy = (text: string) => text.trim().toLowerCase();
  export const double = (value: number) => value * 2;
  export const spoil = (value: number) => String(value) as unknown as number;
  export const sort = (items: number[]) => items.sort();
  /** @transform tidy
   * @format email */
  export type Email = string;
  export interface Transformed {
    emails?: Email[];
    /** @transform double
     * @maximum 10 */ doubled?: number;
    /** @transform spoil */ spoiled?: number;
    /** @transform sort */ sorted?: number[];
    /** @transform explode */ thrown?: string;
  }
  export interface Rounded {
    /** @integer
     * @round
     * @maximum 3 */ count?: number;
    /** @round */ big?: bigint;
  }
  export interface Converted {
    /** @uniqueItems */ ids?: number[];
    /** @minItems 2 */ set?: Set<number>;
    /** @minProperties 1 */ patch?: { a?: number };
    /** @minLength 1 */ name?: string;
    /** @integer */ whole?: number;
  }

  /** @minLength 2 */
  export type Code = string;
  export interface Box<T> { item: T }
  export interface Holder { code: Code; other: number }
  export interface Aliased {
    list?: Code[];
    nullable?: Code | null;
    record?: Record<string, Code>;
    tuple?: [string, Code];
    map?: Map<string, Code>;
    box?: Box<Code>;
    plainBox?: Box<string>;
    picked?: Pick<Holder, "code">;
    partial?: Partial<Omit<Holder, "other">>;
    indexed?: Holder["code"];
    /** @maxLength 3 */ both?: Code;
  }
`;
const FILES = { "src/rules.ts": "export const isShort = (text: string) => text.length < 3;" };

let m;
beforeAll(async () => {
  m = await generated(SOURCE, {}, FILES);
});

describe("@default", () => {
  test("is converted from its JSON form, afresh each time", () => {
    for (const convert of [m.parseDefaults, m.unboxDefaults]) {
      const value = convert({});
      expect(value).toStrictEqual({
        since: new Date("2024-01-31"),
        limit: 123456789012345678901234567890n,
        labels: new Set(["a"]),
        nested: { list: [1] },
        owner: null,
        size: 3,
        ownSize: 9,
      });
      value.nested.list.push(2);
      value.labels.clear();
    }
  });

  test("does not stand in for a wrong value, or count in memory", () => {
    expect(outcome(m.DefaultsSchema.safeUnbox({ size: "x" }))).toEqual(["size type"]);
    expect(m.isDefaults({})).toBe(false);
  });

  test("is documentation when it is prose or does not fit", () => expect(m.unboxDocumented({})).toStrictEqual({}));
});

describe("@check", () => {
  test("sees the converted value, and a string is its message", () => {
    const { issues } = m.SpanSchema.safeUnbox({ from: "1 Feb 2024", to: "31 Jan 2024" });
    expect(issues).toMatchObject([{ code: "check", path: [], message: "from is after to" }]);
    expect(m.SpanSchema.safeUnbox({ from: "31 Jan 2024", to: "1 Feb 2024" }).success).toBe(true);
  });

  test("never sees a value of the wrong type, null or undefined", () => {
    expect(outcome(m.SpanSchema.validate({ from: 1, to: new Date() }))).toEqual(["from type"]);
    expect([m.isChecked({}), m.isChecked({ imported: null })]).toEqual([true, true]);
  });

  test.each(["imported", "thrown", "promised"])("fails in every operation: %s", (key) => {
    const value = { [key]: "hunter2" };
    expect(m.isChecked(value)).toBe(false);
    for (const run of [m.validateChecked, m.CheckedSchema.safeParse, m.CheckedSchema.safeUnbox]) {
      expect(outcome(run(value))).toEqual([`${key} check`]);
      expect(JSON.stringify(run(value))).not.toContain("hunter2");
    }
  });
});

describe("@transform", () => {
  test("runs once, on the converted value, before the constraints", () => {
    const value = { emails: ["a@example.com"], doubled: 8 };
    expect(m.unboxTransformed({ emails: " A@Example.com ", doubled: "4" })).toEqual(value);
    expect(m.parseTransformed({ emails: [" A@Example.com "], doubled: 4 })).toEqual(value);
  });

  test("has its result checked again", () => {
    const result = m.TransformedSchema.safeUnbox({ doubled: 6, spoiled: 1, thrown: "a" });
    expect(outcome(result)).toEqual(["doubled maximum", "spoiled type", "thrown transform"]);
  });

  test("cannot change the input, and does not run in validate or encode", () => {
    const input = { sorted: [2, 1], doubled: 4 };
    expect(m.parseTransformed(input).sorted).toEqual([1, 2]);
    expect(m.TransformedSchema.encode(input)).toEqual({ sorted: [2, 1], doubled: 4 });
    expect(m.validateTransformed(input).value).toEqual({ sorted: [2, 1], doubled: 4 });
  });
});

test("@round is for unbox alone, and comes before the bounds", () => {
  expect(m.unboxRounded({ count: "3.4", big: "9007199254740992.5" })).toEqual({ count: 3, big: 9007199254740993n });
  expect(outcome(m.RoundedSchema.safeUnbox({ count: 3.5 }))).toEqual(["count maximum"]);
  expect(outcome(m.RoundedSchema.safeParse({ count: 2.5, big: 2.5 }))).toEqual(["count integer", "big type"]);
});

test("constraints bind the result, not the input", () => {
  const result = m.ConvertedSchema.safeUnbox({ ids: [1, "1"], set: [1, "1"], patch: { other: 1 } });
  expect(outcome(result)).toEqual(["ids uniqueItems", "set minItems", "patch minProperties"]);
});

test("an empty string that a constraint refuses counts as missing", () => {
  expect(m.unboxConverted({ name: "" })).toStrictEqual({});
});

test.each(["1.00000000000000000001", "4503599627370497.5"])("@integer sees the fraction of %s", (whole) => {
  expect(m.ConvertedSchema.safeUnbox({ whole }).success).toBe(false);
  expect(m.ConvertedSchema.safeUnbox(`{"whole":${whole}}`).success).toBe(false);
});

test("a tag follows its alias", () => {
  const holding = (code) => ({
    list: [code],
    nullable: code,
    record: { a: code },
    tuple: ["", code],
    map: new Map([["a", code]]),
    box: { item: code },
    plainBox: { item: code },
    picked: { code },
    partial: { code },
    indexed: code,
    both: code,
  });
  expect(m.isAliased(holding("ab"))).toBe(true);
  const paths = "list.0 nullable record.a tuple.1 map.a box.item picked.code partial.code indexed both".split(" ");
  for (const run of [m.validateAliased, m.AliasedSchema.safeParse, m.AliasedSchema.safeUnbox]) {
    expect(outcome(run(holding("a")))).toEqual(paths.map((path) => `${path} minLength`));
  }
  expect(outcome(m.validateAliased(holding("abcd")))).toEqual(["both maxLength"]);
});

test("with tags off, no default is filled in and no function runs", async () => {
  const plain = await generated(SOURCE, { tags: false }, FILES);
  expect(plain.DefaultsSchema.safeUnbox({}).success).toBe(false);
  expect(plain.unboxTransformed({ doubled: "6" })).toEqual({ doubled: 6 });
  expect(plain.isChecked({ thrown: "a" })).toBe(true);
});
