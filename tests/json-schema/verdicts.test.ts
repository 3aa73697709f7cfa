import { beforeAll, expect, test } from "vitest";
import { generateIn, load, temporaryProject } from "../support/generate.js";
import { compileDraft, compileOpenApi, DRAFTS, validateInDocument } from "./judges.js";

const DECLARATIONS = `
export interface Point { x: number }
export type Figure = Point | { side: number; inner?: Point };
export type Maybe = string | undefined;
/** @minLength 2 */
export type Code = string;
/** @pattern ^[a-z]+$ */
export type Slug = string;
/** @integer */
export type Whole = number;
/** @default 3 */
export type Retries = number;
export type Id = string | number | Date;
export interface Chain { /** @strict */ next?: Chain }
export type Forest = { /** @maxItems 1 */ kids: Forest }[] | null;
/** @strict */
export type Stamped<T> = T & { at: number };
export type Dated<T> = T & { at: number };
export type Scores = Record<string, number>;
export type Pair = [number, number];
export type Open<T> = { value: T; list?: T[] };
`;

/** A type, JSON that it takes, and JSON that it refuses. */
const ROWS: [type: string, valid: unknown[], invalid: unknown[]][] = [
  ["{ a: Maybe; b: unknown; c: void; d: Retries }", [{}, { a: "" }], [{ a: null }, { c: 1 }, { d: null }]],
  ["Maybe", [null, "a"], [1]],
  [
    "[Maybe[], Set<Maybe>, Map<string, Maybe>]",
    [[[null], [null], [["a", null]]]],
    [
      [[1], [], []],
      [[], [], [["a"]]],
    ],
  ],
  ["[string, number?]", [["a"], ["a", 1], ["a", null]], [[], ["a", 1, 1]]],
  ["[string, ...number[]]", [["a"], ["a", 1, 2]], [[1], ["a", "b"]]],
  ["[]", [[]], [[1], {}]],
  ["Record<string, Maybe>", [{}, { a: "" }], [{ a: null }, []]],
  ["{ a?: never }", [{}, { b: 1 }], [{ a: 1 }, { a: null }]],
  ["{}[]", [[0, "", [], {}]], [[null]]],
  ["object", [[], {}], [null, "a"]],
  ["Whole", [2 ** 53 - 1, -5], [2 ** 53, -(2 ** 53), 0.5]],
  ["bigint", ["-12", "007", 12, "9".repeat(4096)], ["1.0", "+1", "", 2 ** 53, 1.5, "9".repeat(4097)]],
  ["-12n | 0n", ["-12", "-012", -12, "-0", 0], ["12", 12, "1"]],
  ["Date", ["2024-02-29T00:00:00+01:00"], ["2023-02-29T00:00:00Z", "2024-02-29", 0]],
  ["URL", ["https://example.com/a?b"], ["/a", 1]],
  ["RegExp", ["/a+/gi", "/a/b/"], ["a", "//", "/a/x", "/a/gg"]],
  ["Uint8Array | ArrayBuffer", ["", "AQID", "AQ=="], ["AQ", "A===", [1]]],
  ["Int8Array", [[-128, 127]], [[128], [0.5], "AQID"]],
  ["Uint8ClampedArray", [[0, 255]], [[-1], [256]]],
  ["Float32Array", [[0.1, 3.4e38]], [[3.5e38]]],
  ["BigUint64Array", [["18446744073709551615", 1]], [["18446744073709551616"], ["-1"]]],
  [
    "Record<number, boolean>",
    [{ 1: true, "01": 0, a: 0, "1.0": 0 }],
    [{ 1: 0 }, { "-1.5": 0 }, { "1e+21": 0 }, { NaN: 0 }],
  ],
  ["Record<Whole, boolean>", [{ "-1": true, a: 0 }], [{ 1.5: true }]],
  [
    "{ [key: `x-${string}`]: number } & { 'x-name': string }",
    [{ "x-name": "", "x-a": 1, b: null }],
    [{ "x-name": 1 }, { "x-name": "", "x-a": "" }],
  ],
  ["{ [key: string]: Code | number; [key: number]: string }", [{ a: 1, 1: "ab" }], [{ 1: 1 }, { 1: "a" }, { a: "a" }]],
  ["{ [key: Slug]: number; ID: number }", [{ ID: 1, ab: 1 }], [{ ID: 1, aB: 1 }]],
  ["{ constructor?: string; toString: number }", [{ toString: 1 }], [{}, { toString: 1, constructor: 1 }]],
  ["{ /** @maxLength 3 */ a: Code }", [{ a: "ab" }], [{ a: "a" }, { a: "abcd" }]],
  ["{ /** @pattern ^a */ a: Slug }", [{ a: "ab" }], [{ a: "b" }, { a: "aB" }]],
  ["{ /** @maxLength 1 */ a: Id }", [{ a: "a" }, { a: 10 }, { a: "2024-01-01T00:00:00Z" }], [{ a: "ab" }]],
  [
    "{ /** @strict */ a: Figure; b?: Figure }",
    [{ a: { side: 1, inner: { x: 1, z: 1 } }, b: { x: 1, z: 1 } }],
    [{ a: { x: 1, z: 1 } }, { a: { x: 1, side: 1 } }],
  ],
  ["Chain", [{ z: 1, next: { next: {} } }], [{ next: { z: 1 } }, { next: { next: { z: 1 } } }]],
  ["Forest", [[{ kids: null }, { kids: [{ kids: [] }] }]], [[{ kids: [{ kids: [] }, { kids: [] }] }]]],
  ["string[] & { 0: string }", [["a"], ["a", "b"]], [[], [1]]],
  ["number[] & { length: 2 }", [[1, 2]], [[1], [1, 2, 3]]],
  ["string[] & { index?: number }", [[], ["a"]], [{}, [1]]],
  ["Stamped<Point>", [{ x: 1, at: 1 }], [{ x: 1 }, { x: 1, at: 1, z: 1 }]],
  ["{ /** @maxProperties 1 */ a: Record<string, 1> }", [{ a: { b: 1 } }], [{ a: { b: 1, c: 1 } }]],
];

/** Schemas of generics, made at run time. */
const INSTANCES: [name: string, make: (types) => unknown, valid: unknown[], invalid: unknown[]][] = [
  ["Open", (types) => types.OpenSchema(), [{}, { value: null, list: [1] }], [{ list: 1 }]],
  ["Open<Maybe>", (types) => types.OpenSchema(types.MaybeSchema), [{}, { list: [null] }], [{ value: 1 }]],
  ["Dated<Figure>", (types) => types.DatedSchema(types.FigureSchema), [{ side: 1, at: 1 }], [{ at: 1 }, { x: 1 }]],
  ["Dated<Scores>", (types) => types.DatedSchema(types.ScoresSchema), [{ at: 1, a: 1 }], [{ at: 1, a: "" }]],
  ["Dated<Pair>", (types) => types.DatedSchema(types.PairSchema), [], [[1, 2], { at: 1 }]],
];

let types;
beforeAll(async () => {
  const rows = ROWS.map(([type], index) => `export type Row${index} = ${type.replaceAll("/**", "\n/**")};`);
  const folder = temporaryProject({
    "src/types.ts": DECLARATIONS.replaceAll("{ /**", "{\n/**") + rows.join("\n"),
    "tsconfig.json": JSON.stringify({
      compilerOptions: { strict: true, module: "nodenext", lib: ["es2022", "webworker"] },
    }),
  });
  await generateIn(folder);
  types = await load(folder, "gen/types.schema.ts");
});

async function expectVerdicts(schema, valid, invalid) {
  const judges = DRAFTS.map((target) => [target, compileDraft(schema.jsonSchema({ target }), target)]);
  for (const [judge, accepts] of [["safeParse", (value) => schema.safeParse(value).success], ...judges]) {
    expect(
      [...valid, ...invalid].filter((value) => accepts(value)),
      judge,
    ).toEqual(valid);
  }
  const openApi = schema.jsonSchema({ target: "openapi-3.0" });
  const accepts = compileOpenApi(openApi);
  expect(valid.filter((value) => !accepts(value))).toEqual([]);
  await validateInDocument([openApi]);
}

test.each(ROWS.map((row, index) => [...row, index]))("%s", (_type, valid, invalid, index) =>
  expectVerdicts(types[`Row${index}Schema`], valid, invalid),
);

test.each(INSTANCES)("%s, made at run time", (_name, make, valid, invalid) =>
  expectVerdicts(make(types), valid, invalid),
);
