import { inspect } from "node:util";
import { Ajv2020 } from "ajv/dist/2020.js";
import addFormats from "ajv-formats";
import { beforeAll, expect, test } from "vitest";
import { generated } from "../support/generate.js";
import { inEachZone, outcome, thrownIssues } from "./support.js";

const format = (name, good, bad) => [`@format ${name}`, "string", "format", [good], [bad, ""]];

/** The tag, a type that it fits, the issue's code, values that pass and values that do not. */
// biome-ignore format: a table reads best with few line breaks
const TAGS = [
  ["@minimum 18", "number", "minimum", [18, 19], [17.9]],
  ["@maximum -1.5", "number", "maximum", [-1.5], [-1]],
  ["@exclusiveMinimum 0", "number", "exclusiveMinimum", [1e-9], [0]],
  ["@exclusiveMaximum 1e3", "number", "exclusiveMaximum", [999], [1000]],
  ["@multipleOf 0.01", "number", "multipleOf", [19.99, 0], [19.995]],
  ["@minimum 9007199254740993", "bigint", "minimum", [9007199254740993n], [9007199254740992n]],
  ["@maximum 10", "bigint", "maximum", [10n], [11n]],
  ["@exclusiveMinimum 0", "bigint", "exclusiveMinimum", [1n], [0n]],
  ["@exclusiveMaximum 0", "bigint", "exclusiveMaximum", [-1n], [0n]],
  ["@multipleOf 3", "bigint", "multipleOf", [3n * 10n ** 30n], [10n ** 30n]],
  ...["@integer", "@asType integer", "@TJS-type integer", "@isInt"].map((tag) => [tag, "number", "integer", [-1], [1.5, 2 ** 53]]),
  ["@minimum 1", 'number | "a" | null', "minimum", [1, "a", null], [0]],
  ["@minLength 2", "string", "minLength", ["ab", "😀😀"], ["a", "😀"]],
  ["@maxLength 2", "string", "maxLength", ["", "😀😀"], ["abc"]],
  ["@pattern ^\\p{Lu} \\d+@x$", "string", "pattern", ["É 12@x"], ["é 12@x", "É"]],
  format("email", "someone@example.com", "someone@"),
  format("uuid", "f81d4fae-7dec-11d0-a765-00a0c91e6bf6", "f81d4fae"),
  format("uri", "urn:isbn:0451450523", "/a"),
  format("url", "https://example.com", "example.com"),
  ["@format uri-reference", "string", "format", ["../a", ""], ["a b"]],
  format("date", "2024-02-29", "2023-02-29"),
  format("time", "10:20:30Z", "10:20:30"),
  format("date-time", "2024-01-31T10:20:30Z", "2024-01-31"),
  format("duration", "P1DT2H", "P"),
  format("hostname", "example.com", "-example.com"),
  format("ipv4", "192.0.2.1", "192.0.2.256"),
  format("ipv6", "2001:db8::1", "2001::db8::1"),
  ["@format byte", "string", "format", ["Zg=="], ["Zg"]],
  ["@format regex", "string", "format", ["a+"], ["("]],
  ["@format json-pointer", "string", "format", ["/a~1b"], ["a"]],
  ["@minItems 1", "number[]", "minItems", [[1]], [[]]],
  ["@maxItems 1", "readonly number[]", "maxItems", [[1]], [[1, 2]]],
  ["@minItems 2", "Set<number>", "minItems", [new Set([1, 2])], [new Set([1])]],
  ["@maxItems 1", "Set<number>", "maxItems", [new Set([1])], [new Set([1, 2])]],
  ["@uniqueItems", "{ a: number }[]", "uniqueItems", [[{ a: 1 }, { a: 2 }]], [[{ a: 1 }, { a: 1 }]]],
  ["@uniqueItems", "Set<Date>", "uniqueItems", [new Set([new Date(1), new Date(2)])], [new Set([new Date(1), new Date(1)])]],
  ["@strict", "{ a?: number }", "unknown_key", [{ a: 1 }], [{ a: 1, b: 2 }]],
  ["@additionalProperties false", "{ a?: number }", "unknown_key", [{}], [{ b: 2 }]],
  ["@minProperties 1", "Record<string, number>", "minProperties", [{ a: 1 }], [{}]],
  ["@maxProperties 1", "{ a?: number; b?: number }", "maxProperties", [{ a: 1 }], [{ a: 1, b: 2 }]],
  ["@check isEven", "number", "check", [2], [3]],
];

const rows = TAGS.map(([tag, type, code, good, bad], index) => ({ tag, type, code, good, bad, index }));
const withMessage = rows.filter(({ tag }) => !tag.startsWith("@pattern"));

/** Ajv divides doubles, and a schema cannot bound decimal text or run a function. */
const isBeyondAjv = ({ tag, type }) => type === "bigint" || /^@(multipleOf|check)/.test(tag);

const SOURCE = [
  "export const isEven = (value: number) => value % 2 === 0;",
  ...rows.map(
    ({ tag, type, index }) => `
      export interface OnKey${index} {
        /** ${tag} */
        v: ${type};
      }
      /** ${tag} */
      export type Alias${index} = ${type};
      export interface OnAlias${index} { v: Alias${index} }`,
  ),
  ...withMessage.map(({ tag, type, index }) => `/** ${tag} Not "that" one */\nexport type Said${index} = ${type};`),
].join("\n");

let tagged;
let untagged;
beforeAll(async () => {
  tagged = await generated(SOURCE);
  untagged = await generated(SOURCE, { tags: false });
});

inEachZone(() => {
  test.each(rows)("$tag on $type binds every operation alike", ({ code, good, bad, index }) => {
    const plain = untagged[`OnKey${index}Schema`];
    for (const schema of [tagged[`OnKey${index}Schema`], tagged[`OnAlias${index}Schema`]]) {
      for (const value of good.map((v) => ({ v }))) {
        expect(schema.is(value), inspect(value)).toBe(true);
        for (const run of [schema.validate, schema.safeParse, schema.safeUnbox]) {
          expect(outcome(run(value))).toStrictEqual({ value });
        }
        expect(schema.parseJson(schema.stringify(value))).toStrictEqual(value);
      }
      for (const value of bad.map((v) => ({ v }))) {
        expect(schema.is(value), inspect(value)).toBe(false);
        const { issues } = schema.validate(value);
        expect(issues.map((issue) => [issue.path[0], issue.code])).toEqual([["v", code]]);
        for (const run of [schema.assert, schema.parse, schema.unbox, schema.encode, schema.stringify]) {
          expect(thrownIssues(() => run(value))).toEqual(issues);
        }
        const text = code === "unknown_key" ? JSON.stringify(value) : plain.stringify(value);
        expect(thrownIssues(() => schema.parseJson(text))).toMatchObject([{ code }]);
        expect(thrownIssues(() => schema.unbox(text))).toMatchObject([{ code }]);
      }
    }
  });
});

test.each(withMessage)("$tag on $type takes a message", ({ bad, index }) => {
  const schema = tagged[`Said${index}Schema`];
  for (const run of [schema.validate, schema.safeParse, schema.safeUnbox]) {
    expect(run(bad[0]).issues).toMatchObject([{ message: 'Not "that" one' }]);
  }
});

test("JSON Schema gives the same verdicts", () => {
  const ajv = addFormats(new Ajv2020({ strict: false }));
  for (const { tag, code, good, bad, index } of rows.filter((row) => !isBeyondAjv(row))) {
    const takes = ajv.compile(tagged[`OnKey${index}Schema`].jsonSchema());
    const json = (v) => (code === "unknown_key" ? { v } : untagged[`OnKey${index}Schema`].encode({ v }));
    const verdicts = [...good, ...bad].map((v) => takes(json(v)));
    expect.soft(verdicts, tag).toEqual([...good.map(() => true), ...bad.map(() => false)]);
  }
});

test("with tags off, nothing is enforced", () => {
  for (const { tag, bad, index } of rows) {
    const { is, safeUnbox } = untagged[`OnAlias${index}Schema`];
    for (const v of bad) expect([is({ v }), safeUnbox({ v }).success], tag).toEqual([true, true]);
  }
});
