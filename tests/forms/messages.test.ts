import { describe, expect, test } from "vitest";
import * as builder from "../../src/builder/index.js";
import { forBothKinds } from "../values/support.js";
import { messages } from "./support.js";

const SOURCE = `
/**
 * @pattern ^\\d{5}$
 * @message Five digits
 */
export type Zip = string;
export const trim = (text: string) => text.trim();
export const isOdd = (count: number) => count % 2 === 1;
export interface Profile {
  /**
   * @minimum 18 Adults only
   * @maximum 120
   * @message Enter your age
   */
  age: number;
  zip?: Zip | null;
  /** @message Your own postcode */
  ownZip?: Zip;
  /** @transform trim */
  trimmed?: Zip;
  zips?: Zip[];
  /** @message Give an address */
  address?: { city: string };
  /**
   * @check isOdd
   * @message An odd number
   */
  odd?: number;
}
export interface Needs { zip: Zip; nullable: Zip | null; /** @message Say so */ maybe: string | undefined }
export type Payment = { /** @message Choose how to pay */ kind: "card"; number: string } | { kind: "cash" };

export const answer = ({ verdict }: { verdict: unknown }): any => verdict;
/** @check answer */
export interface Judged { verdict: unknown }
export interface Outer { inner: Judged }

export interface Limits {
  /** @minimum 0 */ a?: number;
  /** @maximum 9 Too big */ b?: number;
  /** @exclusiveMinimum 1.5 */ c?: number;
  /** @exclusiveMaximum 9007199254740993 */ d?: bigint;
  /** @multipleOf 5 */ e?: number;
  /** @minLength 2 */ f?: string;
  /** @maxItems 0 */ g?: number[];
  /** @minProperties 1 */ h?: Record<string, number>;
  /** @integer */ i?: number;
}

export const passwordsMatch = (it: Signup) => it.password === it.confirm || { path: "confirm", message: "They differ" };
/** @check passwordsMatch */
export interface Signup {
  /** @minLength 1 */ name: string;
  /** @format email */ email: string;
  /** @minLength 8 */ password: string;
  confirm: string;
  /**
   * @integer
   * @minimum 18
   */
  age: number;
  born?: Date;
  plan: "free" | "pro";
  terms: true;
  /** @pattern ^\\d+$ */ code?: string;
  /** @maxItems 1 */ tags?: string[];
  /** @maximum 3 expected at most 3 pets */ pets?: number;
  /** @format time-local */ at?: string;
  /** @format datetime-local */ until?: string;
  zip?: Zip;
  rooms?: 1 | 2;
}
`;

const SIGNUP = {
  name: "A",
  email: "a@example.com",
  password: "12345678",
  confirm: "12345678",
  age: "30",
  plan: "pro",
  terms: "on",
};

forBothKinds(SOURCE, (schemaOf, moduleOf) => {
  describe.each(["validate", "safeParse", "safeUnbox"])("%s", (operation) => {
    const run = (name, value) => messages(schemaOf(name)[operation](value));

    test.each([
      [{ age: "" }, "age: Enter your age"],
      [{ age: 121 }, "age: Enter your age"],
      [{ age: 17 }, "age: Adults only"],
      [{ zip: "1" }, "zip: Five digits"],
      [{ zip: {} }, "zip: Five digits"],
      [{ ownZip: "1" }, "ownZip: Your own postcode"],
      [{ trimmed: [] }, "trimmed: Five digits"],
      [{ zips: ["12345", "1"] }, "zips.1: Five digits"],
      [{ address: 1 }, "address: Give an address"],
      [{ address: {} }, "address.city: expected a string, but the key is missing"],
      [{ odd: 2 }, "odd: An odd number"],
    ])("@message: %j", (change, message) => {
      expect(run("Profile", { age: 30, ...change })).toEqual([message]);
    });

    test("@message covers a missing key, and keeps its code", () => {
      expect(schemaOf("Profile")[operation]({}).issues).toStrictEqual([
        { code: "missing", path: ["age"], expected: "number", received: "undefined", message: "Enter your age" },
      ]);
      const required = operation === "validate" ? ["maybe: Say so"] : [];
      expect(run("Needs", {})).toEqual(["zip: Five digits", "nullable: Five digits", ...required]);
      for (const value of [{}, { kind: "" }]) expect(run("Payment", value)).toEqual(["kind: Choose how to pay"]);
    });

    test.each([
      [{ path: "a", message: "One" }, ["inner.a: One"]],
      [{ path: ["a", 0], message: "Deep" }, ["inner.a.0: Deep"]],
      [
        [{ path: 0, message: "One" }, { message: "Two" }, { path: [], message: "Three" }],
        ["inner.0: One", "inner: Two", "inner: Three"],
      ],
      ["Text", ["inner: Text"]],
      ...[false, undefined, "", {}, 1, [true]].map((verdict) => [
        verdict,
        ["inner: expected a value that passes answer"],
      ]),
    ])("a @check that returns %j", (verdict, issues) => {
      const value = { inner: { verdict } };
      expect([run("Outer", value), schemaOf("Outer").is(value)]).toEqual([issues, false]);
    });

    test("a @check passes with true or with no issues", () => {
      for (const value of [{ verdict: true }, { verdict: [] }]) {
        expect([run("Judged", value), schemaOf("Judged").is(value)]).toEqual([{ value }, true]);
      }
    });

    test("the issue of a bound, a length or a count has its limit, and no other has", () => {
      const value = { a: -1, b: 10, c: 1, d: 2n ** 60n, e: 1, f: "a", g: [1], h: {}, i: 0.5 };
      const { issues } = schemaOf("Limits")[operation](value);
      expect(issues.map((issue) => ("limit" in issue ? issue.limit : "none"))).toEqual([
        0,
        9,
        1.5,
        "9007199254740993",
        5,
        2,
        0,
        1,
        "none",
      ]);
      expect(issues.slice(0, 2).map(({ message }) => message)).toEqual(["expected at least 0", "Too big"]);
    });
  });

  test("@message changes no value and no JSON Schema", () => {
    expect(schemaOf("Profile").unbox({ age: "30", trimmed: " 12345 ", zip: "" })).toEqual({
      age: 30,
      trimmed: "12345",
    });
    expect(JSON.stringify(schemaOf("Profile").jsonSchema())).not.toMatch(/Five|Your own|constrained/);
  });

  describe("formSchema", () => {
    const submit = (change, options) =>
      moduleOf()
        .formSchema(schemaOf("Signup").unbox, options)
        ["~standard"].validate({ ...SIGNUP, ...change });

    test("gives the unboxed value", () => {
      const value = { ...SIGNUP, age: 30, terms: true, at: "09:30", until: "2024-02-29T09:30" };
      expect(submit({ born: "", at: value.at, until: value.until })).toStrictEqual({ value });
    });

    test.each([
      [{ name: "" }, "Required"],
      [{ age: "" }, "Required"],
      [{ age: undefined }, "Required"],
      [{ plan: null }, "Required"],
      [{ terms: false }, "Required"],
      [{ age: "ten" }, "Enter a number"],
      [{ age: "18.5" }, "Enter a whole number"],
      [{ age: "17" }, "Enter at least 18"],
      [{ password: "short" }, "Enter at least 8 characters"],
      [{ email: "a" }, "Enter an email address"],
      [{ born: "2024-02-30" }, "Enter a date"],
      [{ at: "24:00" }, "Enter a time"],
      [{ until: "2023-02-29T09:30" }, "Enter a date and a time"],
      [{ rooms: "3" }, "Choose one of the options"],
      [{ plan: "gold" }, "Choose one of the options"],
      [{ tags: ["a", "b"] }, "Choose at most 1 item"],
      [{ code: "a" }, "Enter a valid value"],
      [{ tags: "[" }, "Enter a valid value"],
      [{ confirm: "other" }, "They differ"],
      [{ zip: "1" }, "Five digits"],
      [{ pets: "4" }, "expected at most 3 pets"],
    ])("%j: %s", (change, message) => {
      expect(messages(submit(change))).toEqual([`${Object.keys(change)[0]}: ${message}`]);
    });

    test("`message` wins over the author's and the default, unless it returns undefined", () => {
      const german = {
        missing: () => "Pflichtfeld",
        minLength: ({ limit }) => `Mindestens ${limit} Zeichen`,
        maximum: () => "Zu viele",
      };
      const result = submit(
        { email: "a", password: "a", age: "", pets: 4, zip: "1" },
        { message: (issue) => german[issue.code]?.(issue) },
      );
      expect(moduleOf().fieldErrors(result.issues)).toEqual({
        email: ["Enter an email address"],
        password: ["Mindestens 8 Zeichen"],
        age: ["Pflichtfeld"],
        pets: ["Zu viele"],
        zip: ["Five digits"],
      });
    });

    test("the other operations keep their messages", () => {
      submit({ age: "ten" });
      expect(messages(schemaOf("Signup").safeUnbox({ ...SIGNUP, age: "ten", terms: false }))).toEqual([
        "age: expected a number, received a string",
        "terms: expected true, received a boolean",
      ]);
    });
  });
});

test("formSchema takes the builder's schemas, and passes on an error that is no refusal", () => {
  const validate = (unbox, input) => builder.formSchema(unbox)["~standard"].validate(input);
  const { Type, objectS, intS } = builder;
  for (const schema of [Type.Record({ age: Type.Number }), objectS({ age: intS.notNull })]) {
    expect(messages(validate(schema.unbox, { age: "ten" }))).toEqual(["age: Enter a number"]);
    expect(messages(validate(schema.unbox, new URLSearchParams()))).toEqual(["age: Required"]);
  }
  expect(() => validate(JSON.parse, "{")).toThrow(SyntaxError);
});

test("fieldErrors groups messages by field, whatever the field is called", () => {
  const paths = [
    ["address", "city"],
    [],
    ["lines", 0, { key: "qty" }],
    ["address", "city"],
    undefined,
    ["__proto__"],
    ["constructor"],
  ];
  expect(Object.entries(builder.fieldErrors(paths.map((path, index) => ({ path, message: `${index}` }))))).toEqual([
    ["address.city", ["0", "3"]],
    ["", ["1", "4"]],
    ["lines.0.qty", ["2"]],
    ["__proto__", ["5"]],
    ["constructor", ["6"]],
  ]);
});
