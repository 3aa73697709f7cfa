import { beforeAll, describe, expect, test } from "vitest";
import { Type } from "../../src/builder/index.js";
import { arbitrary, sample } from "../../src/sample/index.js";
import { FORMATS } from "../../templates/graph/constraints.js";
import { compileDraft } from "../json-schema/judges.js";
import { generated } from "../support/generate.js";
import { valueSource } from "../support/random-values.js";
import { aliasesOf, plausible, wide } from "./support.js";

/** Tags, a type, and how many different values there must be among 200. Chance alone would meet few of them. */
const TIGHT = [
  ["@minimum 1000000.5 @maximum 1000000.6", "number", 30],
  ["@exclusiveMinimum 0 @exclusiveMaximum 1e-9", "number", 50],
  ["@minimum 0.1234567891 @maximum 0.1234567891", "number", 1],
  ["@exclusiveMinimum 1e300", "number", 20],
  ["@maximum -1e20 @multipleOf 4", "number", 20],
  ["@multipleOf 0.07 @minimum 19 @maximum 20", "number", 14],
  ["@multipleOf 1e-8 @exclusiveMaximum 0", "number", 50],
  ["@multipleOf 0.4 @integer @minimum 1 @maximum 9", "number", 4],
  ["@multipleOf 7 @minimum 1 @maximum 130", "BySix", 3],
  ["@integer @minimum 9007199254740990", "number", 2],
  ["@minimum 100000000000000000000000000000 @multipleOf 97", "bigint", 50],
  ["@exclusiveMinimum 0.5 @maximum 2.5", "bigint", 2],
  ["@minLength 300 @maxLength 301", "string", 150],
  ["@maxLength 0", "string", 1],
  ["@pattern ^[A-Z]{3}-\\d{4}$", "string", 150],
  ["@pattern ^(ab)+$ @minLength 41 @maxLength 45", "string", 2],
  ["@pattern ^(?=.*[a-z])(?=.*[A-Z])(?=.*\\d)(?=.*[#?!])\\S+$ @maxLength 4", "string", 150],
  ["@pattern ^(?!.*--)(?!-)[a-z-]+(?<!-)$ @minLength 60", "string", 150],
  ["@pattern ^((?!ab)[ab]){30}$", "string", 4],
  ["@pattern ^\\p{Script=Thai}{2,}$", "string", 100],
  ["@pattern ^[^\\x00-\\x7f]{5}$", "string", 150],
  ["@pattern ^([\"'])[a-z]+\\1$", "string", 100],
  ["@pattern \\bcat\\b", "string", 50],
  ["@pattern ^.{1,65535}\\.png$ @minLength 9", "string", 150],
  ["@pattern ^😀+$ @maxLength 2", "string", 2],
  ["@format email @pattern @corp\\.test$ @maxLength 13", "string", 100],
  ["@format email @minLength 80", "string", 100],
  ["@format uri @pattern ^s3://", "string", 20],
  ["@format uuid @pattern ^0{8}-[0-9]{4}-7", "string", 150],
  ["@format date @pattern ^1999-12", "string", 25],
  ["@format date-time @maxLength 20", "string", 150],
  ["@format ipv4 @maxLength 7", "string", 100],
  ["@format date @minDate 1815-06-15 @maxDate 1815-06-18", "string", 4],
  ["@format date-time @minDate 2090-01-01T00:00:00Z @maxDate 2090-01-01T00:00:01Z", "string", 50],
  ["@minDate 1815-06-15 @maxDate 1815-06-18", "Date", 50],
  ["@format date @minDate 2030-01-01 @maxDate 2030-01-03", "Date", 3],
  ["@pattern 7$ @minLength 12 @maxLength 12", "`id_${number}`", 100],
  ["@minLength 4", "`${Uppercase<string>}.${bigint}/${Capitalize<string>}`", 150],
  ["@maxLength 6", "`a${string}` & `${string}z` & Lowercase<string>", 100],
  ["@minLength 3", '"a" | "abc" | "abcd" | null', 3],
  ["@uniqueItems @minItems 3", '("a" | "b" | "c")[]', 6],
  ["@uniqueItems @minItems 50", "Small[]", 150],
  ["@uniqueItems @minItems 3", "{ on?: boolean }[]", 6],
  ["@uniqueItems", "[boolean, boolean]", 2],
  ["@minItems 2", "Set<boolean>", 2],
  ["@minItems 4 @maxItems 5", "[string, ...number[], boolean]", 150],
  ["@minProperties 40", "Record<Code, 1>", 150],
  ["@minProperties 2 @maxProperties 2", "{ a?: 1; b?: 1; c?: 1 }", 3],
  ["@minProperties 3", "{ a: 1 }", 50],
  ["@strict", "{}", 1],
  ["@minProperties 2", "{ a: 1 | undefined; b?: 1 }", 1],
  ["@strict", "{ a: Small } & { a: BySix; b?: 1 }", 14],
  ["@minProperties 3", "{ id: string; [key: `x-${string}`]: Code; [key: string]: string }", 150],
  ["@minProperties 3", "Record<number, Small>", 150],
  ["@minItems 1", "Small[] & { total: Small }", 100],
  ["@check isEven", "Small | null", 15],
  ["@check isOrdered", "{ from: Date; to: Date }", 100],
];

const SOURCE = `
/** @integer
 * @minimum 1
 * @maximum 50 */
type Small = number;
/** @multipleOf 6 */
type BySix = number;
/** @pattern ^[A-Z]{2}$ */
type Code = string;
export const isEven = (value: number) => value % 2 === 0;
export const isOrdered = (value: { from: Date; to: Date }) => value.from < value.to;
export const refusesAll = () => false;
`;

const IMPOSSIBLE = [
  ["", "{ a: { b: [1, never] } }", " at a.b[1]: its type is never"],
  ["@minimum 2 @maximum 3 @multipleOf 5", "number", ": no number fits its tags"],
  ["@pattern ^\\d{3}$ @minLength 4", "string", ": no text was found"],
  ["@pattern [^\\s\\S]", "string", ": no text was found"],
  ["@format uuid @maxLength 30", "string", ": no text was found"],
  ["@uniqueItems @minItems 3", "boolean[]", ": it has too few different items"],
  ["@minItems 3", "[1, 2?]", ": it cannot have as many items"],
  ["@minItems 1", "never[]", " at [0]: its type is never"],
  ["@minItems 2000000", "1[]", ": its smallest value has more than a million parts"],
  ["@strict @minProperties 2", "{ a: 1 }", ": it cannot have as many keys"],
  [
    "",
    "{ user: {\n/** @check refusesAll */ name: string } }",
    " at user.name: nothing that was tried passes refusesAll",
  ],
  ["", "{ list: Endless }", " at list.next: it must hold itself without end"],
  ["", "{ a: Refused | { b: Forked } }", " at a: nothing that was tried passes refusesAll"],
  ["", "{ cause: Error }", " at cause: Error is a class with no codec"],
];

const FORMAT_ROWS = Object.keys(FORMATS).map((name) => [`@format ${name}`, "string", 100]);
const ROWS = [...TIGHT, ...FORMAT_ROWS, ...IMPOSSIBLE];

let module;
beforeAll(async () => {
  module = await generated(`${SOURCE}${aliasesOf(ROWS)}
    interface Endless { next: Endless }
    /** @check refusesAll */
    type Refused = string;
    type Forked = Refused | { left: Forked } | { right: Forked };
    export interface Avoidable { a?: never; b: Refused | 1; c: Refused[]; d?: Endless; e: Record<string, Error>; f: Refused | null }
    export type Bounds = {
      /** @minimum -3
       * @exclusiveMaximum 1000
       * @integer */
      count: number;
      /** @minLength 2
       * @maxLength 100 */
      text: string;
      /** @maxItems 20 */
      list: boolean[];
    };`);
});
const schemaOf = (row) => module[`T${ROWS.indexOf(row)}Schema`];

describe.each([...TIGHT, ...FORMAT_ROWS].map((row) => [row]))("%j", (row) => {
  test("values fit, and vary", () => {
    const schema = schemaOf(row);
    const values = wide(schema);
    expect([...values, ...plausible(schema)].filter((value) => !schema.is(value))).toEqual([]);
    expect(new Set(values.map((value) => valueSource(value))).size).toBeGreaterThanOrEqual(row[2]);
  });
});

test.each(["email", "uuid", "uri", "date", "time", "date-time", "hostname", "ipv4", "ipv6", "byte", "json-pointer"])(
  "Ajv takes the samples of the format %s",
  (format) => {
    const schema = schemaOf(FORMAT_ROWS.find(([tag]) => tag === `@format ${format}`));
    const isValid = compileDraft({ type: "string", format });
    expect([...wide(schema), ...plausible(schema)].filter((value) => !isValid(value))).toEqual([]);
  },
);

test.each(IMPOSSIBLE.map((row) => [row]))("there is no value of %j", (row) => {
  const schema = schemaOf(row);
  for (const make of [sample, arbitrary]) {
    expect(() => make(schema)).toThrow(`No sample of ${schema.name} can be made${row[2]}`);
  }
});

test("a part that cannot be made is left out where it may be", () => {
  const schema = module.AvoidableSchema;
  for (const value of [...wide(schema, 50), ...plausible(schema)])
    expect(value).toEqual({ b: 1, c: [], e: {}, f: null });
});

test("arbitrary reaches each bound", () => {
  const values = wide(module.BoundsSchema, 400);
  const ends = (sizes) => [Math.min(...sizes), Math.max(...sizes)];
  expect(ends(values.map(({ count }) => count))).toEqual([-3, 999]);
  expect(ends(values.map(({ text }) => [...text].length))).toEqual([2, 100]);
  expect(ends(values.map(({ list }) => list.length))).toEqual([0, 20]);
});

test.each([/^[a-f]{4}$/i, /^a.b$/s, /^x$/m, /ab/y, /^[\w-.]{3}\]$/, /^(?<year>\d{4})-\k<year>$/])(
  "a built pattern keeps its flags and syntax: %s",
  (pattern) => {
    const schema = Type.String.matching(pattern);
    expect([...wide(schema, 50), ...plausible(schema)].filter((text) => !new RegExp(pattern).test(text))).toEqual([]);
  },
);
