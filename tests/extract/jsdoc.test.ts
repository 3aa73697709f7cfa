import { beforeAll, expect, test } from "vitest";
import { extracted, underlined } from "./support.js";

/** A doc comment, the type of the property under it, and what the property's node then says. */
const READINGS = [
  ["One line.", "1", { description: "One line." }],
  ["\n * First.\n *\n *   - indented {@link Other}\n", "1", { description: "First.\n\n  - indented {@link Other}" }],
  [
    '@title Age\n * @example 5\n * @example {"a":1}\n * @example five',
    "1",
    { title: "Age", examples: [5, { a: 1 }, "five"] },
  ],
  ["@deprecated", "1", { deprecated: true }],
  ["@deprecated Use b.", "1", { deprecated: "Use b." }],
  ["Age. @minimum 0 @maximum 1e2", "number", { description: "Age.", constraints: { minimum: 0, maximum: 100 } }],
  ["@minimum 18 Adults\n * only", "number", { constraints: { minimum: 18, messages: { minimum: "Adults only" } } }],
  ["@maximum 18446744073709551615n", "bigint", { constraints: { maximum: "18446744073709551615" } }],
  ["@exclusiveMinimum -0.5 @multipleOf .01", "number", { constraints: { exclusiveMinimum: -0.5, multipleOf: 0.01 } }],
  ["@TJS-type integer", "number", { constraints: { integer: true } }],
  ["@isInt Whole, please", "number", { constraints: { integer: true, messages: { integer: "Whole, please" } } }],
  ["@asType string", "number", {}],
  ["@uniqueItems true", "1[]", { constraints: { uniqueItems: true } }],
  ["@uniqueItems false", "1[]", {}],
  ["@additionalProperties false", "{ a: 1 }", { constraints: { strict: true } }],
  ["@pattern ^\\w+@\\w+ {2}$", "string", { constraints: { pattern: "^\\w+@\\w+ {2}$" } }],
  [
    '@pattern ^[^"]+$ @maxLength 3 Use "a"',
    "string",
    { constraints: { pattern: '^[^"]+$', maxLength: 3, messages: { maxLength: 'Use "a"' } } },
  ],
  ["@pattern ^a\\-b$", "string", { constraints: { pattern: "^a\\-b$", patternFlags: "" } }],
  ["@pattern /^a$/i", "string", { constraints: { pattern: "^a$", patternFlags: "iu" } }],
  ["@pattern /api/", "string", { constraints: { pattern: "/api/" } }],
  ["@pattern a\n * @patternFlags i", "string", { constraints: { pattern: "a", patternFlags: "i" } }],
  ["@format date-time", "Date", {}],
  ['@default {\n *   "a": [1]\n * }', "{ a: 1[] }", { default: { a: [1] } }],
  ['@default "a @title b"', "string", { default: "a @title b" }],
  ["@default null", "null", { default: null }],
  ["@default 'two words'", "string", { default: "two words" }],
  ["@default `two words`", "string", { default: "two words" }],
  ["@default `5`", "number", { default: 5 }],
  ["@default localhost", "string", { default: "localhost" }],
  ["@default none", '"none" | "all"', { default: "none" }],
  ["@default Mode.Fast", "Mode", { default: 1 }],
  ["@default 12345678901234567890", "bigint", { default: "12345678901234567890" }],
  ["@default the current folder", "string", { defaultText: "the current folder" }],
  ["@default process.cwd()", "string", { defaultText: "process.cwd()" }],
  ["@default os.EOL", "string", { defaultText: "os.EOL" }],
  ["@default undefined", "string", { defaultText: "undefined" }],
  ["@default now", "Date", { defaultText: "now" }],
];

let named;
beforeAll(() => {
  const result = extracted({
    "src/types.ts": `
      import type { Options } from "vendor";
      enum Mode { Slow, Fast }
      export interface All { ${READINGS.map(([doc, type], index) => `\n/** ${doc} */\np${index}: ${type};`).join("")} }
      type Defined<T> = { [K in keyof T]-?: Exclude<T[K], undefined> };
      export type Filled = Defined<{ /** @default "b" */ mode?: "a" | "b" }>;
      export interface Placed { /** Same line. */ a: 1; /** Of a. */
        b: 1;
        /** Left over. @minimum 9 */

        /** @minimum 1 */
        /** Stacked. */
        // A remark.
        c: number;
        options: Options;
      }`,
    "node_modules/vendor/package.json": "{}",
    "node_modules/vendor/index.d.ts": "export interface Options { /** @default 3 @minimum 1 */ retries?: number }",
  });
  expect(underlined(result.diagnostics).map(({ text }) => text)).toEqual(["@asType", "@pattern", "@minimum"]);
  named = result.named;
});

const annotations = ({ typeName, value, items, properties, id, optional, ...rest }) => rest;

test.each(READINGS.map((reading, index) => [...reading, index]))("%j on %s", (_doc, _type, expected, index) => {
  expect(annotations(named("All").properties[`p${index}`])).toEqual(expected);
});

test("a comment belongs to what follows it", () => {
  const { a, b, c } = named("Placed").properties;
  expect([a, b, c].map(annotations)).toEqual([
    { description: "Same line." },
    {},
    { description: "Stacked.", constraints: { minimum: 1 } },
  ]);
});

test("a default stays on the whole of a union that was taken apart", () => {
  expect(named("Filled").properties.mode).toMatchObject({ default: "b", items: [{ value: "a" }, { value: "b" }] });
});

test("a package's default is documentation, and its constraints hold", () => {
  expect(annotations(named("Options").properties.retries)).toEqual({ defaultText: "3", constraints: { minimum: 1 } });
});
