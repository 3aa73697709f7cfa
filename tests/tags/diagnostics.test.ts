import { beforeAll, describe, expect, test } from "vitest";
import { generate } from "../../src/index.js";
import { extracted, underlined } from "../extract/support.js";
import { temporaryProject } from "../support/generate.js";
import { alias, diagnosticsOf, property } from "./support.js";

const HOOKS = `export async function later(_: string) { return true; }
  export const promised = (text: string) => Promise.resolve(text);
  export const either = (_: string): boolean | Promise<boolean> => true;\n`;
const TYPE_TAG = `type Tag<Kind, Value, Schema = {}> = { "typia.tag"?: { kind: Kind; value: Value; schema: Schema } };\n`;
const members = (text) => `export interface Subject {\n${text}\n}`;

/** A source, the text that its one diagnostic underlines, and what that says. */
const TOLD = {
  error: [
    [HOOKS + alias("@check later", "string"), "@check", /"later", which is async/],
    [HOOKS + alias("@transform promised", "string"), "@transform", /"promised", which is async/],
    [alias("@minLength 1", "number[]"), "@minLength", /applies to a string.*@minItems/],
    [alias("@format email", "Date"), "@format", /applies to a string/],
    [alias("@minimum 1", "Date"), "@minimum", /@minDate/],
    [alias("@pattern /^($/", "string"), "@pattern", /valid regular expression/],
  ],
  warning: [
    [alias("@minlength 2", "string"), "@minlength", /mean @minLength 2/],
    [alias("@MaxItems 2", "string[]"), "@MaxItems", /mean @maxItems 2/],
    [alias("@min-length 2", "string"), "@min-length", /mean @minLength 2/],
    [alias("@max_length 2", "string"), "@max_length", /mean @maxLength 2/],
    [alias("@minLenght 2", "string"), "@minLenght", /mean @minLength 2/],
    [alias("@minumum 2", "number"), "@minumum", /mean @minimum 2/],
    [alias("@fromat email", "string"), "@fromat", /mean @format email/],
    [alias("@Format email", "string"), "@Format", /mean @format email/],
    [alias("@min 2", "number"), "@min", /mean @minimum 2/],
    [alias("@min 2", "string"), "@min", /mean @minLength 2/],
    [alias("The ids. @max 2", "number[]"), "@max", /mean @maxItems 2/],
    [alias("@minimum 0 @max 2", "number"), "@max", /mean @maximum 2/],
    [alias("@length 5", "string"), "@length", /mean @maxLength 5/],
    [alias("@minLength(2)", "string"), "@minLength", /not written as a tag.*mean @minLength 2/],
    [alias("Name. @Min(2)", "number"), "@Min", /mean @minimum 2/],
    [alias("@maximum5", "number"), "@maximum5", /mean @maximum 5/],
    [alias("@integer, @minimum 0", "number"), "@integer", /not written as a tag/],
    [alias("Age.@minimum 1", "number"), "@minimum", /not written as a tag.*mean @minimum 1\?/],
    [alias("Age (@minimum 1).", "number"), "@minimum", /mean @minimum 1\?/],
    [alias("@ minimum 1", "number"), "@ minimu", /mean @minimum 1\?/],
    [alias("@integer@minimum 1", "number"), "@integer", /not written as a tag/],
    [alias("@interger Whole, please", "number"), "@interger", /mean @integer Whole/],
    [alias("@patern abc", "string"), "@patern", /mean @pattern abc/],
    [alias("@uint32", "number"), "@uint32", /mean @type uint32/],
    [alias("@minKeys 1", "{ a?: 1 }"), "@minKeys", /mean @minProperties 1/],
    [alias("@int", "number"), "@int", /mean @integer/],
    [alias("@unique", "number[]"), "@unique", /mean @uniqueItems/],
    [alias("@regex ^a+$", "string"), "@regex", /mean @pattern \^a/],
    [alias("@email", "string"), "@email", /mean @format email/],
    [alias("@IsEmail()", "string"), "@IsEmail", /mean @format email/],
    [alias("@positive", "number"), "@positive", /mean @exclusiveMinimum 0/],
    [alias("@defualt 5", "number"), "@defualt", /mean @default 5/],
    [alias("@typegen-ingore", "1"), "@typegen-ingore", /mean @typegen-ignore/],
    [HOOKS + alias("@validate either", "string"), "@validate", /mean @check either/],
    [alias("@items.minlength 2", "string[]"), "@items.minlength", /mean @items.minLength 2/],
    [alias("@elementMin 2", "number[]"), "@elementMin", /mean @items.minimum 2/],

    [members("mail: string; /** @format email */\nname: string;"), "@format", /belongs to no declaration/],
    [members("mail: string /** @format email */\nname: string"), "@format", /belongs to no declaration/],
    [members("mail: string;\n/** @minLength 1 */"), "@minLength", /belongs to no declaration/],
    [members("/** @strict */"), "@strict", /belongs to no declaration/],
    [members("/** @minimum 9 */\n\n/** Age. */\nage: number"), "@minimum", /belongs to no declaration/],
    [members("age: /** @minimum 9 */ number"), "@minimum", /belongs to no declaration/],
    [members("readonly /** @min 9 */ age: number"), "@min", /belongs to no declaration/],
    [members("all: Array</** @format email */ string>"), "@format", /belongs to no declaration/],
    [members("pair: [/** @minimum 1 */ number, 2]"), "@minimum", /belongs to no declaration/],
    [members("one:\n/** @minLength 1 */\n| string\n| null"), "@minLength", /belongs to no declaration/],
    [members('map: { /** @minimum 1 */ [K in "a"]: number }'), "@minimum", /belongs to no declaration/],
    [members("/* @minimum 1 */\nage: number"), "@minimum", /not in a doc comment/],
    [members("// @format email\nmail: string"), "@format", /not in a doc comment/],
    [members("age: number; // Years. @default 5"), "@default", /not in a doc comment/],
    [members("/** @minimum 1 */\nsize(): number"), "@minimum", /on a function/],
    ["export type Subject = string; /** @format email */\nconst a = 1;", "@format", /belongs to no declaration/],
    ["export /** @format email */ type Subject = string;", "@format", /belongs to no declaration/],
    ["type Subject = string;\n/** @format email */\nexport type { Subject };", "@format", /belongs to no declaration/],
    ["export type Subject = string;\n\n/** @format email */\n", "@format", /belongs to no declaration/],
    ["// @typegen-ignore\nexport type Subject = 1;", "@typegen-ignore", /not in a doc comment/],
    ["export enum Subject { /** @minimum 1 */ A }", "@minimum", /belongs to no declaration/],
    [
      "interface Base { a: string; /** @format email */\n}\nconst b = 1;\nexport interface Subject extends Base {}",
      "@format",
      /belongs to no declaration/,
    ],

    [property("@typegen-ignore", "1"), "@typegen-ignore", /use Omit/],
    [alias("@strict", "unknown"), "@strict", /declares its keys/],
    [members("a: [/** @minItems 1 */ ...rest: 1[]]"), "@minItems", /a rest is part/],
    [alias("@instanceof", "{ a: 1 }"), "@instanceof", /on a class/],
    [alias("@patternFlags i", "string"), "@patternFlags", /needs a @pattern/],
    [alias("@examples ['a']", "string"), "@examples", /JSON/],
    [alias("@pattern /word/", "string"), "@pattern", /taken as written/],
    [alias('@pattern "+"', "string"), "@pattern", /taken with its delimiters/],
    [alias("@pattern ^[a-z]+$ Lower case only", "string"), "@pattern", /text after its \$/],

    [alias("@TJS-minimum ten", "number"), "@TJS-minimum", /needs a number/],
    [alias("@TJS-minLength 1", "number"), "@TJS-minLength", /applies to a string/],
    [alias("@TJS-ignore", "number"), "@TJS-ignore", /is not read/],
    [alias("@TJS-type string", "number"), "@TJS-type", /takes no string/],
    [alias("@items.minLength 1", "string"), "@items.minLength", /items of an array/],
    [alias("@items.minLength 1", "number[]"), "@items.minLength", /type of the items is number/],
    [alias('@items {"enum": [1]}', "number[]"), "@items", /"enum" in @items is not read/],
    [alias("@items {minimum: 1}", "number[]"), "@items", /is not read/],
    [alias('@additionalProperties {"type": "string"}', "{ a: 1 }"), "@additionalProperties", /is not read/],
    [alias('@contains {"const": 1}', "number[]"), "@contains", /is not read/],
    [alias("@schema .trim()", "string"), "@schema", /is not read/],
    [alias("@nullable", "string"), "@nullable", /Add \| null/],
    [alias("@type uint32", "string"), "@type", /applies to a number/],
    [alias("@isLong", "string"), "@isLong", /applies to a number/],
    [alias("@minDate 2024-02-30", "Date"), "@minDate", /needs an ISO date/],
    [alias("@maxDate 2024-01-01", "number"), "@maxDate", /applies to a Date/],
    [alias("@format password", "number"), "@format", /applies to a string/],
    [alias("@format email @TJS-format uri", "string"), "@TJS-format", /twice/],

    [TYPE_TAG + members('a: string & Tag<"postfix", "x">'), "a", /custom type tag "postfix".*@check/],
    [TYPE_TAG + members('a: string & Tag<"format", "phone">'), "a", /"phone" is unknown/],
    [TYPE_TAG + members('a: string & Tag<"minimum", 1>'), "a", /applies to a number/],
    [TYPE_TAG + members('a: number & Tag<"minimum", number>'), "a", /no literal value/],
    [TYPE_TAG + members('a: string[] & Tag<"format", "email">'), "a", /fits only its items/],
    [TYPE_TAG + members('a: string & Tag<"jsonPlugin", undefined, { "x-a": 1 }>'), "a", /"x-a" .* not written/],
  ],
  note: [
    [alias("@default ['a']", "string[]"), "@default", /read as prose/],
    [alias("@default 10_000", "number"), "@default", /read as prose/],
    [alias("@default { a: 1 }", "{ a: 1 }"), "@default", /read as prose/],
    [alias("@default 5 seconds", "number"), "@default", /read as prose/],
    [alias("@default True", "boolean"), "@default", /read as prose/],
    [alias("@defaultValue `5`", "number"), "@defaultValue", /write @default/],
    [property("@hidden", "1"), "@hidden", /use Omit/],
    [alias("@depricated", "1"), "@depricated", /mean @deprecated/],
    [members("/** @minimum age 18 */\nfind(age: number): void"), "@minimum", /on a function/],
  ],
};

/** Comments as real code has them. */
const QUIET = [
  HOOKS + alias("@check either", "string"),
  alias("Ask @max or @min about it, or mail @email.\n * @author a@b.io\n * @max knows why", "number"),
  alias("@readonly\n * @internal @public\n * @see {@link Min}\n * @since 1.0\n * @todo check\n * @struct", "1"),
  alias("@url https://example.com\n * @email kim@example.com\n * @code 404\n * @matches the name", "string"),
  alias("@type {string}\n * @memberof Pet\n * @const\n * @enum {string}\n * @element my-button", "string"),
  alias("Needs @types/node and @scope/min. See @strict, @examples and @type for more.", "string"),
  alias("@items The things in the cart\n * @examples See the guide\n * @schema io.k8s.Pod", "string[]"),
  alias("@example\n * class A {\n * @MinLength(3)\n * @Max(5) b = 1 }", "string"),
  alias("@patterns Observer\n * @defaults to none\n * @sound loud\n * @Format", "string"),
  alias("Joined by the @separator option, with a @codec of its own. See @message for why.", "string"),
  alias('@default "5"', "bigint | Date"),
  alias("@default the current folder", "string"),
  alias("@default {@link FALLBACK}", "number"),
  alias("@nullable @TJS-type string @additionalProperties true", "Date | null"),
  alias('@asType number @TJS-id a\n * @items {"type": "string"}', "number | string[]"),
  members("// /** @minimum 1 */\n// age: number;\n// /**\n//  * @format email\n//  */\nname: string"),
  members("// @ts-ignore\n// @check later\n// @format\n// @Min(1)\n// TODO use @strict here\nname: string"),
  members("name: string; /** The name. @deprecated */\n/** @default the usual */"),
  members('a: "/** @minimum 1 */"; b: `// @minimum 1${string}`'),
  members("/** @minimum 1 */ [key: string]: number"),
  members(
    "/** @minimum 1 */\n/** Stacked. */\n// Remark.\na: [/** @minimum 1 */ x: number]; f: (/** @minimum 1 */ n: number) => void",
  ),
  "/** @format */\n\n/** @format email */\nexport type Subject = string; /** @minimum 1 */ export type B = number;",
  "export class Subject { a = /\\/* @minimum 1 /; b = { /** @minimum 1 */ c: 1 } }",
  "interface Unused { a: 1; /** @minimum 1 */ }\n/** @min 1 */ type B = 1;\nexport type Subject = 1;",
];

const sources = [...Object.values(TOLD).flatMap((rows) => rows.map(([source]) => source)), ...QUIET];
let found;
beforeAll(() => {
  const all = diagnosticsOf(sources);
  found = (source) => underlined(all[sources.indexOf(source)]);
});

describe.each(Object.entries(TOLD))("%s", (weight, rows) => {
  test.each(rows)("%s", (source, text, says) => {
    const told = found(source).map(({ severity, verbose, text, message, hint }) => {
      return [verbose ? "note" : severity, text, `${message} ${hint}`];
    });
    expect(told).toEqual([[weight, text, expect.stringMatching(says)]]);
  });
});

test.each(QUIET)("nothing is told of %s", (source) => {
  expect(found(source)).toEqual([]);
});

test("nothing is told without tags", () => {
  expect(diagnosticsOf(sources, { tags: false }).flat()).toEqual([]);
});

test("nothing is told of a package's comments, and what is right in them holds", () => {
  const { diagnostics, named } = extracted({
    "src/types.ts": 'export type { Options } from "vendor";',
    "node_modules/vendor/package.json": "{}",
    "node_modules/vendor/index.d.ts": `export interface Options {
      /** @min 1 @TJS-minLength 1 @TJS-maximum 9 @default 10_000 */
      a: number; /** @minimum 1 */
      // @format email
    }`,
  });
  expect(diagnostics).toEqual([]);
  expect(named("Options").properties.a.constraints).toEqual({ maximum: 9 });
});

test("a typedef takes the tags of its comment, up to its first member", () => {
  const compilerOptions = { strict: true, allowJs: true, module: "nodenext", lib: ["es2022"], types: [] };
  const { diagnostics, named } = extracted({
    "tsconfig.json": JSON.stringify({ compilerOptions }),
    "src/types.ts": 'export type { Feed, Mail, Pet } from "../lib/pets.js";',
    "lib/pets.js": `/** An address.\n * @typedef {string} Mail\n * @format email */
      /** @strict\n * @typedef {Object} Pet\n * @property {Mail[]} vets\n * @minimum 1 */
      /** @typedef {function(string): void} Feed */
      export {};`,
  });
  expect(named("Mail")).toMatchObject({ description: "An address.", constraints: { format: "email" } });
  expect(named("Pet").constraints).toEqual({ strict: true });
  expect(named("Pet").properties.vets.items).toEqual({ typeName: "Reference", id: named("Mail").id });
  expect(underlined(diagnostics)).toMatchObject([{ text: "@minimum", message: expect.stringMatching(/several/) }]);
});

test("one slip in many places is summed up, unless each is asked for", async () => {
  const source = members(Array.from({ length: 30 }, (_, at) => `/** @min 1 */ a${at}: number;`).join("\n"));
  const cwd = temporaryProject({ "src/types.ts": source });
  const { diagnostics } = await generate({ cwd, inputs: ["src"] });
  expect(diagnostics).toHaveLength(21);
  expect(diagnostics.at(-1).message).toMatch(/^In 30 places in all: @min is not a tag/);
  expect((await generate({ cwd, inputs: ["src"], verbose: true })).diagnostics).toHaveLength(30);
});

test("a default that does not fit its type or its tags is told under --verbose", async () => {
  const source = `/** @default "5" */ export type Count = number | null;
    /** @minimum 1 */ type Page = number;
    export interface Query {
      /** @default "c" */ sort: "a" | "b";
      /** @default 0 */ page: Page;
      /** @default 0 */ skip: number;
      /** @default "5" */ id: bigint;
      inner: { /** @default {} */ at: { x: number } };
    }`;
  const options = { cwd: temporaryProject({ "src/types.ts": source }), inputs: ["src"] };
  expect((await generate(options)).diagnostics).toEqual([]);
  const { diagnostics } = await generate({ ...options, verbose: true });
  expect(
    diagnostics.map(({ position, message }) => `${position.line} ${message.split(" the type")[0]}`).sort(),
  ).toEqual([
    '1 @default "5" does not fit',
    '4 @default "c" does not fit',
    "5 @default 0 does not fit",
    "8 @default {} does not fit",
  ]);
});

describe("class-validator", () => {
  const dto = (name, from) =>
    `import { Min } from "${from}";\nexport class ${name} { @Min(1) a!: number; @Min(2) b!: number }`;
  const messages = async (files) => {
    const { diagnostics } = await generate({ cwd: temporaryProject(files), inputs: ["src"] });
    return diagnostics.map(({ severity, message }) => `${severity}: ${message}`);
  };

  test("draws one warning for the run", async () => {
    const files = { "src/a.ts": dto("A", "class-validator"), "src/b.ts": dto("B", "class-validator") };
    expect(await messages(files)).toEqual([expect.stringMatching(/^warning: The decorators of class-validator/)]);
  });

  test("is not suspected behind another decorator of the same name", async () => {
    const files = { "src/a.ts": dto("A", "./min.js"), "src/min.ts": "export const Min = (_: number): any => 0;" };
    expect(await messages(files)).toEqual([]);
  });
});
