import { beforeAll, describe, expect, test } from "vitest";
import { compileDraft } from "../json-schema/judges.js";
import { alias, property, subjectsOf } from "./support.js";

const EMAIL = "/** @format email */ type Email = string;\n";
const SPAN = `export const ordered = (span: { from: number; to: number }) => span.to > span.from || "out of order";
  /** @check ordered */ interface Span { from: number; to: number }\n`;
const CLOSED = "/** @strict */ interface Closed { a: number; b: number }\n";
const [mail, rising, falling] = ["kim@example.com", { from: 1, to: 2 }, { from: 2, to: 1 }];
const day = (text) => new Date(text);

/** A source, the values that its `Subject` takes, and those that it refuses. */
const GROUPS = {
  "a tag that fits only the items": [
    [property("@format uri", "string[]"), [{ a: ["https://example.com/"] }], [{ a: ["not a link"] }]],
    [alias("@multipleOf 10", "readonly number[] | null"), [[20], null], [[20, 5]]],
    [alias("@minLength 2 @minItems 1", "string[]"), [["ab"]], [[], ["a"]]],
    [alias("@minimum 0", "number[][]"), [[[0], []]], [[[0], [-1]]]],
    [
      alias("@minimum 0", "[number, string, ...number[]]"),
      [[0, "", 0]],
      [
        [-1, ""],
        [0, "", -1],
      ],
    ],
    [alias("@integer", "Set<number>"), [new Set([1])], [new Set([1.5])]],
    [alias("@strict", "{ a: 1 }[]"), [[{ a: 1 }]], [[{ a: 1, b: 1 }]]],
    [alias("@format date-time", "Date[]"), [[new Date()]], [[5]]],
    [alias("@maxLength 1", "string[] & { __brand: 1 }"), [["a"]], [["ab"]]],
    [alias("@maxLength 1", "Tree; type Tree = (string | Tree)[]"), [["a", ["ab"]]], [["ab"]]],
    [alias("@maxLength 1", "(string | Subject)[]"), [["a", ["a"]]], [["a", ["ab"]]]],
    [
      `${EMAIL}/** @maxItems 1 */ export type List = Email[];
      export interface Subject { /** @maxLength 9 */ a?: List; b?: List }`,
      [{ a: ["a@b.io"], b: [mail] }, {}],
      [{ a: [mail] }, { a: ["nope"] }, { a: ["a@b.io", "a@b.io"] }],
    ],
    ['type Owner = { /** @format email */ a: string[] }; export type Subject = Owner["a"][number]', [mail], ["nope"]],
    [
      `type Deep<T> = { [K in keyof T]?: Deep<T[K]> };
      export type Subject = Deep<{ /** @format email */ a: string[] }>`,
      [{ a: [mail] }, {}],
      [{ a: ["nope"] }],
    ],
    [
      "interface Page<T> { /** @minLength 1 */ a: T[] } export type Subject = Page<string>",
      [{ a: ["a"] }],
      [{ a: [""] }],
    ],
    [alias("@format email", "string | string[]"), [mail, ["anything"]], ["nope"]],
  ],

  "typescript-json-schema": [
    [alias("@TJS-minimum 2", "number"), [2], [1]],
    [alias("Text. @TJS-format email", "string"), [mail], ["nope"]],
    [alias('@TJS-pattern "^\\\\d$"', "string"), ["1"], ["d"]],
    [alias("@TJS-uniqueItems", "number[]"), [[1, 2]], [[1, 1]]],
    [alias("@TJS-additionalProperties false", "{ a: 1 }"), [{ a: 1 }], [{ a: 1, b: 1 }]],
    [alias("@items.minLength 2", "string[]"), [["ab"]], [["a"]]],
    [alias("@TJS-items.type integer @items.maximum 5", "number[]"), [[5]], [[1.5], [6]]],
    [alias("@items.minItems 2 @minItems 1", "number[][]"), [[[1, 2]]], [[], [[1]]]],
    [alias("@items.items.minimum 1", "number[][]"), [[[1]]], [[[0]]]],
    [alias("@items.pattern ^a$\n * @items.patternFlags i", "string[]"), [["A"]], [["b"]]],
    [alias('@items {"type":"integer"}', "number[]"), [[1]], [[1.5]]],
    [
      alias('@items {\n * "type": "string", "format": "email",\n * "pattern": "^\\\\w+@" }', "string[]"),
      [[mail]],
      [["k.m@example.com"], ["a@"]],
    ],
    [alias('@items {"items": {"minimum": 1}, "uniqueItems": true}', "number[][]"), [[[1, 2]]], [[[0]], [[1, 1]]]],
    [alias("@minimum 1 @TJS-minimum 2", "number"), [2], [1]],
  ],

  "ts-to-zod": [
    [alias("@elementFormat email", "string[]"), [[mail]], [["nope"]]],
    [alias("@elementMinimum 1 @elementMaximum 2", "Array<number>"), [[1, 2]], [[0], [3]]],
    [alias("@minLength 1\n * @elementMaxLength 2\n * @elementPattern ^a", "string[]"), [["ab"]], [["abc"], ["b"], []]],
    [alias("@elementMaxLength 10\n * @minLength 2", "string[]"), [["a", "b"]], [["ab"]]],
    [alias("@maxLength 1\n * @elementMinimum 0", "number[] | null"), [[1], null], [[1, 2], [-1]]],
  ],

  typia: [
    [alias("@type uint32", "number"), [0, 2 ** 32 - 1], [-1, 2 ** 32, 0.5]],
    [alias("@type {int}", "number"), [-(2 ** 31)], [2 ** 31]],
    [alias("@type uint @minimum 5 @maximum 1e12", "number"), [5], [4, 2 ** 32]],
    [alias("@type uint64", "number"), [2 ** 53 - 1], [-1, 1.5]],
    [alias("@type int64", "bigint"), [2n ** 63n - 1n], [2n ** 63n]],
    [alias("@type uint8", "number[]"), [[255]], [[256]]],
    ['import type { tags } from "typia"; export type Subject = `a${string}` & tags.MaxLength<2>', ["ab"], ["abc"]],
    [alias("@type float", "number"), [0.5, -3e38], [4e38]],
    [alias("@type {number}", "number"), [0.5], ["1"]],
    [alias("@items 2", "number[]"), [[1, 2]], [[1], [1, 2, 3]]],
    [alias("@format datetime", "string"), ["2024-01-31T10:00:00Z"], ["2024-01-31"]],
    [alias("@format password", "string"), [""], [1]],
  ],

  tsoa: [
    [alias("@isLong", "number"), [2 ** 40], [0.5]],
    [alias("@isDate", "string"), ["2024-01-31"], ["2024-02-30"]],
    [alias("@isDateTime", "string"), ["2024-01-31T10:00:00Z"], ["soon"]],
    [
      alias("@isDate @maxDate 2024-01-31", "Date[]"),
      [[day("2024-01-31")]],
      [[day("2024-01-30T10:00Z")], [day("2024-02-01")]],
    ],
    [alias("@isDateTime", "Date"), [new Date()], [5]],
    [alias("@isFloat Not a number @isString", "number"), [0.5], ["a"]],
    [
      alias("@minDate 2024-01-01 @maxDate 2024-06-30T12:00+02:00", "Date | null"),
      [day("2024-01-01"), day("2024-06-30T10:00Z"), null],
      [day("2023-12-31T23:59:59.999Z"), day("2024-06-30T10:00:00.001Z")],
    ],
    [alias("@minDate 2024-01-01", 'Date | "never"'), [day("2024-01-01"), "never"], [day("2020-01-01")]],
    [alias("@maxDate 2024-01-01", "Date[]"), [[day("2024-01-01")]], [[day("2024-01-02")]]],
    [alias("@isDate @minDate 2024-01-01", "string"), ["2024-01-01"], ["2023-12-31", "soon"]],
  ],

  "a format that names the JSON form": [
    [alias("@format byte", "Uint8Array | ArrayBuffer"), [new Uint8Array(1)], [5]],
    [alias("@format uri", "URL | null"), [new URL("https://example.com")], [5]],
    [alias("@format url", "URL[]"), [[new URL("https://example.com")]], [[5]]],
  ],

  "a delimited pattern": [
    [alias("@pattern /https?:\\/\\/\\w+/", "string"), ["https://example"], ["ftp:"]],
    [alias("@pattern /[a-f0-9]{6}/i", "string"), ["00FFaa"], ["00FF"]],
    [alias("@pattern /^[a-z/]+$/g", "string"), ["a/b", "a/b"], ["A"]],
    [alias("@pattern /(^a|b$)/", "string"), ["ax", "xb"], ["xa"]],
    [alias("@pattern /^a$/ Only a", "string"), ["a"], ["b"]],
    [alias("@pattern `^\\d+$`", "string"), ["12"], ["a"]],
    [alias("@pattern ```\\d```", "string"), ["1"], ["a"]],
    [alias("@pattern `/^a$/i`", "string"), ["A"], ["b"]],
    [alias('@pattern "^\\d+$"', "string"), ["12"], ["d"]],
    [alias("@pattern '[a-c]+'", "string"), ["abc"], ["x"]],
    [alias('@pattern "[^"]+"', "string"), ['say "a"'], ["a"]],
    [alias("@pattern /api/users", "string"), ["/api/users/1"], ["api"]],
    [alias("@pattern \\/api/", "string"), ["/api/"], ["api"]],
  ],

  "a code fence": [
    [alias("\n * @example ```json\n * 5\n * ```\n * @minimum 1\n", "number"), [1], [0]],
    [alias("Like so: ```ts\n * @maximum 0\n * ```\n * @minimum 1\n", "number"), [1], [0]],
    [alias("\n * @example\n * ```\n * 5```\n * @minimum 1\n", "number"), [1], [0]],
    [alias("\n * @example\n * ```\n * 5\n * @minimum 1\n", "number"), [1], [0]],
    [alias("\n * ````md\n * ```\n * @maximum 0\n * ````\n * @minimum 1\n", "number"), [1], [0]],
    [alias("\n * ~~~\n * @maximum 0\n * ~~~\n * @minimum 1\n", "number"), [1], [0]],
    [alias("Put ``` around code.\n * @minimum 1\n * @example\n * ```\n * 5\n * ```\n", "number"), [1], [0]],
    [alias("@example ```5``` @minimum 1", "number"), [1], [0]],
  ],

  "the tags of a base": [
    [`${SPAN}export interface Subject extends Span { label?: string }`, [rising], [falling]],
    [
      `${SPAN}interface Middle<T> extends Span { t?: T } export interface Subject extends Middle<1> {}`,
      [rising],
      [falling],
    ],
    [`${SPAN}type Both = Span & { b?: 1 }; export interface Subject extends Both { c?: 1 }`, [rising], [falling]],
    [`${SPAN}interface Stay extends Span {} export type Subject = Stay & { c?: 1 }`, [rising], [falling]],
    [`${SPAN}interface Stay extends Span {} export type Subject = Readonly<Stay>[]`, [[rising]], [[falling]]],
    [`${SPAN}export type Subject = Readonly<Span & { c?: 1 }>`, [rising], [falling]],
    [`${SPAN}export type Subject = Omit<Span, "to">`, [{ from: 1 }], [{}]],
    [`${SPAN}export class Subject implements Span { from!: number; to!: number }`, [falling], [{}]],
    [
      `export const isPositive = (it: { a: number }) => it.a > 0;
      /** @check isPositive */ class Base { a!: number } export class Subject extends Base { b?: 1 }`,
      [{ a: 1 }],
      [{ a: 0 }],
    ],
    [`${CLOSED}export interface Subject extends Closed { c: 1 }`, [{ a: 1, b: 1, c: 1 }], [{ a: 1, b: 1, c: 1, d: 1 }]],
    [`${CLOSED}export type Subject = Pick<Closed, "a">`, [{ a: 1 }], [{ a: 1, b: 1 }]],
    [`${CLOSED}export interface Subject { x: Omit<Closed, "a"> }`, [{ x: { b: 1 }, y: 1 }], [{ x: { a: 1, b: 1 } }]],
    [`${CLOSED}export interface Subject extends Partial<Omit<Closed, "a">> { c?: 1 }`, [{ c: 1 }], [{ a: 1 }]],
    [
      `${CLOSED}interface More extends Closed { c: 1 } export type Subject = Pick<More, "c">`,
      [{ c: 1 }],
      [{ c: 1, a: 1 }],
    ],
    [`${CLOSED}export type Subject = Omit<Closed & { c: 1 }, "a" | "b">`, [{ c: 1 }], [{ c: 1, a: 1 }]],
    [`${CLOSED}export type Subject = Record<keyof Closed, 1>`, [{ a: 1, b: 1, c: 1 }], [{}]],
    [
      "/** @minProperties 1 */ interface Patch { a?: 1 } export interface Subject extends Patch { b?: 1 }",
      [{ b: 1 }],
      [{}],
    ],
    ["/** @minItems 1 */ type List = number[]; export interface Subject extends List {}", [[1]], [[]]],
    [
      "/** @strict */ interface Base<T> { last?: T } export interface Subject extends Base<Partial<Subject>> { a?: 1 }",
      [{ last: { a: 1 } }],
      [{ b: 1 }, { last: { b: 1 } }],
    ],
  ],

  "@strict with no keys": [
    ["/** @strict */ export interface Subject {}", [{}], [{ admin: true }, "text", []]],
    [alias("@additionalProperties false", "object | null"), [{}, null], [{ a: 1 }]],
    [
      "interface None {} export interface Subject { /** @strict */ a?: None; b?: None }",
      [{ a: {}, b: { c: 1 } }],
      [{ a: { c: 1 } }],
    ],
    ["/** @strict */ interface None {} export type Subject = None & { a: 1 }", [{ a: 1 }], [{ a: 1, b: 1 }]],
    [`${CLOSED}export type Subject = Omit<Closed, "a" | "b">`, [{}], [{ a: 1 }]],
  ],

  "a tag in a rare place": [
    ["export type Subject = { [/** @pattern ^a */ key: string]: number }", [{ a: 1 }], [{ b: 1 }]],
    ["export type Subject = [a: number, /** @minimum 1 */ ...rest: number[]]", [[0, 1]], [[0, 0]]],
  ],

  "a mapped tuple": [
    [`${EMAIL}export type Subject = Readonly<[string, ...Email[]]>`, [["x", mail]], [["x", "nope"]]],
    [`${EMAIL}export type Subject = Readonly<[Email, ...string[]]>`, [[mail, "x"]], [["nope", "x"]]],
    [`${EMAIL}export type Subject = Required<[...string[], Email]>`, [["x", mail]], [[mail, "nope"]]],
    [`${EMAIL}export type Subject = Partial<[1, ...Email[]]>`, [[1, mail]], [[1, "nope"]]],
  ],
};

const cases = Object.values(GROUPS).flat();
let project;
beforeAll(async () => {
  const compilerOptions = { strict: true, module: "nodenext", target: "es2022", lib: ["es2022", "dom"], types: [] };
  const files = { "tsconfig.json": JSON.stringify({ compilerOptions }) };
  project = await subjectsOf(
    cases.map(([source]) => source),
    { files },
  );
});

const isJson = (value) =>
  typeof value === "object" && value !== null
    ? [Object, Array].includes(value.constructor) && Object.values(value).every(isJson)
    : typeof value !== "bigint";

describe.each(Object.entries(GROUPS))("%s", (_name, group) => {
  test.each(group)("%s", (source, valid, invalid) => {
    const schema = project.schemas[cases.findIndex(([other]) => other === source)];
    const ajv = compileDraft(schema.jsonSchema());
    for (const value of [...valid, ...invalid]) {
      const isValid = valid.includes(value);
      const verdicts = [schema.is(value), schema.validate(value).success, schema.safeParse(value).success];
      expect([value, ...verdicts]).toEqual([value, isValid, isValid, isValid]);
      // JSON Schema can say none of these, nor what follows a rest.
      if (isJson(value) && !/@check|@minDate|\[\.\.\./.test(source))
        expect([value, ajv(value)]).toEqual([value, isValid]);
    }
  });
});

test("none of them draws a diagnostic", () => {
  expect(project.diagnostics.map(({ message, position }) => [message, position?.lineText])).toEqual([]);
});
